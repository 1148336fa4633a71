//! One instruction of a method.

use std::ops::Range;

use super::mention::Mention;
use super::roles::Role;
use super::sentences::Mood;
use crate::language::lists::method::{MODALS, PLACES, SPOTS, STATEMENT_OPENERS};
use crate::language::lists::verbs::{ADDING, ALTERING};
use crate::language::lists::{Words, kinds};
use crate::language::vocabulary::Term;
use crate::model::Conditions;

/// A verb with its words, or a sentence that has no verb.
#[derive(Debug, Clone)]
pub(super) struct Clause {
    pub paragraph: usize,
    /// Its bytes. The clauses of a paragraph cover it.
    pub span: Range<usize>,
    pub mood: Mood,
    /// The action, and the bytes of its verb.
    pub verb: Option<(Term, Range<usize>)>,
    pub starts_sentence: bool,
    pub mentions: Vec<Mention>,
    pub conditions: Conditions,
    /// The equipment that the source marks in it.
    pub equipment: Vec<String>,
    /// What a heading or "for the sauce" says is being made from here on.
    pub purpose: Option<String>,
    /// The keys of the words before the verb.
    pub opening: Vec<String>,
    /// The keys of the verb and the words after it, up to any that describe.
    pub predicate: Vec<String>,
    /// The keys of the words that describe: "until golden".
    pub asides: Vec<String>,
    /// How many words the verb has.
    pub verb_length: usize,
}

impl Clause {
    /// Whether it may be a step.
    pub fn instructs(&self) -> bool {
        self.verb.is_some() && matches!(self.mood, Mood::Instruction | Mood::Conditional)
    }

    /// Whether it tells how things are, and gives no order.
    pub fn is_statement(&self) -> bool {
        let first = self.opening.first().or(self.predicate.first());
        self.verb.is_none()
            && (self.has(MODALS) || first.is_some_and(|key| STATEMENT_OPENERS.has(key)))
    }

    /// Whether its action is under one of these.
    pub fn does(&self, actions: impl Words) -> bool {
        (self.verb.as_ref()).is_some_and(|(action, _)| action.is_under(actions))
    }

    /// Whether its action is one of these itself.
    pub fn is(&self, actions: impl Words) -> bool {
        (self.verb.as_ref()).is_some_and(|(action, _)| action.is(actions))
    }

    /// Whether it puts its object into something else.
    pub fn adds(&self) -> bool {
        (self.does(ADDING) && !self.does(ALTERING)) || self.has_particle("in into through")
    }

    /// "Soak the bread in it".
    pub fn is_done_in_it(&self) -> bool {
        let mut pairs = self.predicate.windows(2);
        pairs.any(|pair| "in into".has(&pair[0]) && "it this".has(&pair[1]))
    }

    /// "Stir into the pot", but not "stir into a paste".
    pub fn mixes_into(&self) -> bool {
        let is_into = |pair: &[String]| pair[0] == "into" && !"a an stiff soft".has(&pair[1]);
        self.does("mix") && self.predicate.windows(2).any(is_into)
    }

    /// Whether it has one of `words`, anywhere.
    pub fn has(&self, words: impl Words) -> bool {
        self.says(words) || self.asides.iter().any(|key| words.has(key))
    }

    /// Whether it has one of `words`, other than among those that describe.
    pub fn says(&self, words: impl Words) -> bool {
        let mut keys = self.opening.iter().chain(&self.predicate);
        keys.any(|key| words.has(key))
    }

    /// Whether the verb ends in one of `words`: "stir *in*".
    pub fn has_particle(&self, words: &str) -> bool {
        let last = self.predicate[..self.verb_length].last();
        self.verb_length > 1 && last.is_some_and(|key| words.has(key))
    }

    /// Whether it says that something goes on or into a food that it does not name: "pour over",
    /// "lay on top", "spoon into each".
    pub fn has_blank_place(&self) -> bool {
        let keys = &self.predicate;
        let is_blank = |place: usize| {
            let mut rest = keys[place + 1..].iter().filter(|key| !"the a".has(key));
            match (rest.next(), rest.next()) {
                (Some(_), Some(next)) if "side sides".has(next) => false,
                (Some(_), Some(next)) if next == "of" && self.has_tool_as_place() => false,
                (Some(next), _) if !". , ; and evenly".has(next) => SPOTS.has(next),
                _ => keys[place] != "to",
            }
        };
        (1..keys.len()).any(|place| PLACES.has(&keys[place]) && is_blank(place))
    }

    pub fn has_tool_as_place(&self) -> bool {
        self.tools().any(|(_, it)| it.role == Role::Place)
    }

    pub fn in_role(&self, role: Role) -> impl Iterator<Item = &Mention> {
        self.mentions.iter().filter(move |it| it.role == role)
    }

    pub fn tools(&self) -> impl Iterator<Item = (&'static Term, &Mention)> {
        let told = self
            .mentions
            .iter()
            .filter(|it| it.role != Role::Aside && !it.is_attribute);
        told.filter_map(|mention| Some((mention.target.tool()?, mention)))
    }

    /// The piece of equipment that the verb is done to.
    pub fn tool_as_object(&self) -> Option<(&'static Term, &Mention)> {
        let object = self
            .in_role(Role::Object)
            .find(|it| !it.is_verb && !it.is_attribute)?;
        Some((object.target.tool()?, object))
    }

    /// Where the food goes, or else the vessel that the verb is done to.
    pub fn vessel(&self) -> Option<(&'static Term, &Mention)> {
        let with_role = |role: Role| {
            let mut tools = self.tools();
            tools.find(|(tool, it)| it.role == role && tool.is_under(kinds::VESSELS))
        };
        let is_moved = self.does("move");
        let order = if is_moved {
            [Role::Place, Role::Object]
        } else {
            [Role::Object, Role::Place]
        };
        order.into_iter().find_map(with_role)
    }
}
