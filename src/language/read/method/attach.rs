//! Giving each phrase of a clause its role, where its preposition alone would mislead.

use std::ops::Range;

use super::fixed::is_way_up;
use super::mention::Mention;
use super::names::Names;
use super::phrase::{Likeness, Phrase, Target};
use super::roles::Role;
use crate::language::lists::method::{BRINGING, PLACES, TRIMMINGS};
use crate::language::tokens::Token;

/// The words of a clause. Ranges are of the tokens of its paragraph.
pub(super) struct Run<'a> {
    pub words: &'a [Token],
    pub clause: Range<usize>,
    /// Empty if it has no verb.
    pub verb: Range<usize>,
    /// The role at each token of the clause.
    pub roles: &'a [Role],
}

impl Run<'_> {
    /// The mentions that the clause's `phrases` make.
    pub fn mentions(&self, phrases: &[Phrase], names: &Names<'_>) -> Vec<Mention> {
        let mut mentions: Vec<Mention> = Vec::new();
        let mut floor = self.clause.start;
        for (rank, phrase) in phrases.iter().enumerate() {
            let Phrase { words, target, .. } = phrase;
            if words.start >= self.verb.end {
                floor = floor.max(self.verb.end);
            }
            let before = &self.words[floor.min(words.start)..words.start];
            let role = self.roles[words.start - self.clause.start];
            let mut mention =
                Mention::new(target.clone(), role, before, &self.words[words.clone()]);
            let foods = target.foods();
            let is_marked_elsewhere =
                !foods.is_empty() && foods.iter().all(|&it| names.is_marked(it));
            let is_joined = |next: &Phrase| {
                next.words.start == words.end
                    && self.words[words.end].is_joined
                    && !is_way_up(&self.words[next.words.end..])
            };
            mention.is_marked = phrase.is_marked;
            mention.is_echo = !phrase.is_marked && is_marked_elsewhere;
            mention.is_verb = self.verb.contains(&words.start);
            mention.is_attribute = !mention.is_verb && phrases.get(rank + 1).is_some_and(is_joined);
            mention.role = self.own_role(&mention, before);
            if is_way_up(&self.words[words.end..])
                && !phrase.is_marked
                && (rank > 0 || !mention.says("the"))
            {
                mention.role = Role::Aside;
            }
            let is_after_verb = !self.verb.is_empty() && words.start >= self.verb.end;
            let is_side = mention.role == Role::Aside && is_way_up(&self.words[words.end..]);
            if let Some(last) = mentions.last_mut().filter(|last| !last.is_verb && !is_side) {
                follow_on(&mut mention, last, before, is_after_verb);
            }
            mentions.push(mention);
            floor = words.end;
        }
        mentions
    }

    fn own_role(&self, mention: &Mention, before: &[Token]) -> Role {
        let has_particle = self.verb.len() > 1 && self.words[self.verb.end - 1].is("in through");
        match mention.role {
            role if mention.is_verb || (mention.is_marked && !role.is_input()) => Role::With,
            Role::Object if has_particle && mention.target.tool().is_some() => Role::Place,
            Role::Place if is_result(mention, before) => Role::Aside,
            role => role,
        }
    }
}

/// Whether a phrase names what a food becomes: "cut into *pieces*", "grind to *a powder*".
fn is_result(mention: &Mention, before: &[Token]) -> bool {
    let follows = |these: &str| before.iter().any(|word| word.is(these));
    match &mention.target {
        Target::Tool(_) => false,
        _ if mention.is_marked => false,
        Target::Made(word, _) if Likeness::of(word) == Some(Likeness::Shape) => {
            mention.is_new() || follows("in") || (follows("into") && !mention.says("each the"))
        }
        _ => follows("into to") && mention.says("a an") && !mention.is_portion(),
    }
}

/// Reads a mention with the `last` before it, and the words `between` them.
fn follow_on(mention: &mut Mention, last: &mut Mention, between: &[Token], is_after_verb: bool) {
    let starts = |these: &str| between.first().is_some_and(|word| word.is(these));
    let is_after_tool = last.target.tool().is_some();
    mention.is_content = is_after_tool && starts("of");
    // "Pull the leaves from the artichokes" are no other leaves of the list.
    let is_trimming = matches!(&last.words[..], [word] if word.is(TRIMMINGS)) && !last.is_marked;
    if is_trimming && starts("from off") && matches!(mention.target, Target::Food(_)) {
        last.role = Role::Aside;
        last.target = mention.target.clone();
    }
    if mention.target.tool().is_some() {
        // "The bowl of a food processor" is the food processor, and "a foil-lined tray" is new.
        last.is_attribute |= mention.is_content;
        if starts("lined covered") || between.is_empty() {
            mention
                .modifiers
                .splice(..0, last.modifiers.iter().cloned());
        }
        return;
    }
    let is_bare = between.len() == mention.modifiers.len() + usize::from(starts(", :"));
    mention.role = match (last.role, mention.role, is_after_tool) {
        _ if mention.is_marked || mention.is_content => mention.role,
        // "A baking dish or casserole".
        (_, _, true) if starts("or") => Role::Aside,
        // "Combine in a bowl the flour and the sugar".
        (_, Role::Place, true) if is_bare && is_after_verb => Role::Object,
        (Role::Object, Role::Place, _) if !has_preposition(between) => Role::Object,
        // "Add it to the pan with the onions and garlic".
        (Role::Place, Role::With, true)
            if starts("with") && !last.is_new() && !mention.is_portion() =>
        {
            Role::Place
        }
        (Role::Place, Role::With, false)
            if starts("and ,") && !between.iter().any(|it| it.is(BRINGING) || it.is("with")) =>
        {
            Role::Place
        }
        (_, role, _) => role,
    };
}

/// Whether some words have a preposition that governs what follows, as "over, then" does not.
fn has_preposition(words: &[Token]) -> bool {
    let governs = |place: usize| {
        words
            .get(place + 1)
            .is_none_or(|next| !next.is(", and then"))
    };
    (0..words.len()).any(|place| words[place].is(PLACES) && governs(place))
}
