//! Finding the verbs that tell the cook to do something.

use std::ops::Range;

use super::phrase::{Phrase, Target};
use super::senses;
use super::surroundings::{Scope, Sequel, Slot};
use crate::language::lists::Words;
use crate::language::lists::method::{
    DENIALS, DETERMINERS, MODALS, STATEMENT_OPENERS, SUBORDINATORS,
};
use crate::language::lists::verbs::{
    ADJECTIVES, AFTER_VERBS, BARE_NOUNS, CONNECTIVES, FILLERS, FOODS, HELPERS, LEAD_OPENERS,
    LIKELY_VERBS, NOT_BEFORE_VERBS, NOUNS, ORDERS, PREPARING_NOUNS, RARE, RESULTS, SURE,
    WITH_PARTICLE,
};
use crate::language::read::modifiers::is_adverb;
use crate::language::tokens::Token;
use crate::language::vocabulary::{ACTIONS, Term};

/// A verb of a paragraph.
#[derive(Debug, Clone)]
pub(super) struct Verb {
    /// Its tokens.
    pub words: Range<usize>,
    pub action: Term,
}

struct Finder<'a> {
    /// The tokens of the sentence.
    words: &'a [Token],
    /// The place of the first in its paragraph.
    offset: usize,
    phrases: &'a [Phrase],
    scope: Scope,
    is_first: bool,
    /// The place after the last verb.
    last_end: usize,
}

/// The verbs of a sentence of a paragraph.
pub(super) fn verbs(words: &[Token], sentence: Range<usize>, phrases: &[Phrase]) -> Vec<Verb> {
    let mut finder = Finder {
        offset: sentence.start,
        words: &words[sentence],
        phrases,
        scope: Scope::Order,
        is_first: true,
        last_end: 0,
    };
    let mut verbs = Vec::new();
    let mut place = 0;
    while place < finder.words.len() {
        let word = &finder.words[place];
        let found = (word.depth == 0 && word.is_word()).then(|| finder.verb_at(place));
        let Some((action, length)) = found.flatten() else {
            finder.scope = finder.scope_after(place);
            place += 1;
            continue;
        };
        let start = finder.offset + place;
        let words = start..start + length;
        verbs.push(Verb { words, action });
        (finder.scope, finder.is_first) = (Scope::Order, false);
        place += length;
        finder.last_end = place;
    }
    verbs
}

impl Finder<'_> {
    fn is_at(&self, place: usize, these: impl Words) -> bool {
        self.words.get(place).is_some_and(|word| word.is(these))
    }

    /// The phrase that a token is in.
    fn phrase_at(&self, place: usize) -> Option<&Phrase> {
        let place = place + self.offset;
        let after = self.phrases.partition_point(|it| it.words.start <= place);
        self.phrases[..after]
            .last()
            .filter(|it| it.words.contains(&place))
    }

    fn is_food_at(&self, place: usize) -> bool {
        let phrase = self.phrase_at(place);
        phrase.is_some_and(|phrase| phrase.target.tool().is_none())
    }

    /// The place of the word before, past adverbs and the like.
    fn previous(&self, place: usize) -> Option<usize> {
        let is_skipped = |word: &Token| is_adverb(word) || word.is(FILLERS);
        let is_bullet = |place: usize| self.words[..=place].iter().rev().all(|w| !w.is_word());
        let previous = (0..place).rfind(|&place| !is_skipped(&self.words[place]))?;
        (!is_bullet(previous)).then_some(previous)
    }

    fn scope_after(&self, place: usize) -> Scope {
        let word = &self.words[place];
        let is_subject = self.is_first && self.previous(place).is_none();
        let is_aim = word.is("to") && self.is_at(place + 1, RESULTS) && !self.has_helper(place);
        match self.scope {
            scope if word.depth > 0 => scope,
            _ if word.is("; : then") => Scope::Order,
            Scope::Statement if word.is("so but") => Scope::Order,
            Scope::Statement if word.is(",") && !self.is_first => Scope::Order,
            Scope::Statement => Scope::Statement,
            _ if word.is(",") => Scope::Order,
            _ if self.opens_other_way(place) => Scope::Statement,
            Scope::Result => Scope::Result,
            _ if word.is("not") && place > 0 && self.is_at(place - 1, "but") => self.scope,
            _ if word.is(DENIALS) || word.is(MODALS) && self.is_main_clause() => Scope::Statement,
            _ if is_subject && self.opens_statement(place) => Scope::Statement,
            _ if word.is("once") && place > 0 && self.is_at(place - 1, "at") => self.scope,
            _ if word.is(SUBORDINATORS) || word.is("before") || is_aim => Scope::Result,
            scope => scope,
        }
    }

    /// "Shred the meat, *or* lift it out and chop it".
    fn opens_other_way(&self, place: usize) -> bool {
        let is_choice = !self.is_first && self.is_at(place, "or") && self.is_at(place - 1, ",");
        is_choice
            && senses::action(&self.words[place + 1..]).is_some()
            && !self.is_food_at(place + 1)
    }

    fn is_main_clause(&self) -> bool {
        self.is_first && !self.is_at(0, SUBORDINATORS)
    }

    /// Whether a first word is a subject, and not the start of "a day before serving, …".
    fn opens_statement(&self, place: usize) -> bool {
        let mut lead = self.words[place..].iter().take_while(|word| !word.is(","));
        self.is_at(place, STATEMENT_OPENERS)
            && !lead.any(|word| word.is("before day time morning night"))
    }

    fn slot(&self, place: usize) -> Option<Slot> {
        let Some(previous) = self.previous(place) else {
            return Some(Slot::Start);
        };
        let follows = |these: &str| self.is_at(previous, these);
        let has_lead = self.has_lead(place);
        let is_free = !self.is_at(previous, NOT_BEFORE_VERBS) && self.words[place].is_joined;
        Some(match () {
            () if follows("; : then") || (follows("we i") && previous == 0) => Slot::Start,
            () if self.scope == Scope::Statement => return None,
            () if previous == 1 && self.is_at(0, "if") && follows("desired necessary needed") => {
                Slot::Start
            }
            () if follows("to") && self.has_helper(previous) => Slot::Start,
            () if follows("it")
                && previous > 1
                && self.is_at(previous - 1, "in")
                && self.is_at(previous - 2, "and") =>
            {
                Slot::Start
            }
            () if self.is_first && follows(", )") => Slot::AfterLead,
            () if self.is_at(previous, CONNECTIVES) => Slot::Joint,
            () if has_lead && is_free && self.scope == Scope::Order => Slot::AfterLead,
            () if is_free && self.is_at(place, SURE) => Slot::RunOn,
            () => return None,
        })
    }

    /// Whether an opening phrase stands before `place`: "in a bowl", "and on a tray".
    fn has_lead(&self, place: usize) -> bool {
        if self.is_first {
            let first = self.words.iter().find(|it| it.is_word() && !it.is(FILLERS));
            return first.is_some_and(|it| it.is(LEAD_OPENERS));
        }
        let joint = (0..place)
            .rev()
            .take(16)
            .find(|&it| self.is_at(it, "and then , ;"));
        let is_after_tool = self
            .phrase_at(place - 1)
            .is_some_and(|it| it.target.tool().is_some());
        is_after_tool && joint.is_some_and(|joint| self.is_at(joint + 1, "in on with into using"))
    }

    /// Whether the "to" at `place` opens the instruction: "use a fork to", "continue to".
    fn has_helper(&self, place: usize) -> bool {
        let is_near = place > 0 && self.is_at(place - 1, "continue sure");
        let mut lead = self.words[..place].iter().rev().take(9);
        let helper = lead.find(|word| word.is(HELPERS) || word.is(", ; and"));
        let is_order =
            helper.is_some_and(|word| word.is("use") || (self.is_first && word.is(HELPERS)));
        let is_aside = place > 1 && self.is_at(place - 2, "making being");
        (is_near || is_order) && !is_aside && self.scope == Scope::Order
    }

    /// "Before *slicing*", "continue *cooking*", "by *mixing*".
    fn gerund_at(&self, place: usize) -> Option<(Term, usize)> {
        let word = self.words.get(place)?;
        let previous = self.previous(place)?;
        let is_due = match self.words[previous].key.as_str() {
            "before" => {
                !self.is_first
                    && (!self.is_at(
                        place,
                        "serving adding baking cooking filling frosting icing topping",
                    ) || self.is_at(place + 1, "over with"))
            }
            "continue" | "keep" | "finish" => true,
            "by" => self.scope == Scope::Order && self.is_first_way(previous),
            _ => false,
        };
        let action = ACTIONS.doing(&word.key)?;
        let particle = self.words.get(place + 1).filter(|it| it.is("out up"));
        let whole = particle.and_then(|it| ACTIONS.called(&format!("{} {}", action.label, it.key)));
        let found = whole.map_or((action.clone(), 1), |whole| (whole.clone(), 2));
        (is_due && self.scope != Scope::Statement).then_some(found)
    }

    /// Whether the "by" at `place` says how to do what has been named only vaguely.
    fn is_first_way(&self, place: usize) -> bool {
        let is_vague = |word: &Token| word.is("start begin finish make prepare assemble");
        self.words[..place].iter().rev().take(8).any(is_vague)
    }

    fn verb_at(&self, place: usize) -> Option<(Term, usize)> {
        if let Some(found) = self.gerund_at(place) {
            return Some(found);
        }
        let slot = self.slot(place)?;
        let phrase = self.phrase_at(place);
        if phrase.is_some_and(|it| it.is_marked || it.words.start < place + self.offset) {
            return None;
        }
        let Some((action, length)) = senses::action(&self.words[place..]) else {
            let is_due = self
                .previous(place)
                .is_none_or(|it| slot == Slot::AfterLead && self.is_at(it, ","));
            let may_be = is_due && phrase.is_none();
            return Some((senses::unusual(&self.words[place..]).filter(|_| may_be)?, 1));
        };
        let noun = phrase.map_or(0, |phrase| phrase.words.len());
        let is_verb = match slot {
            _ if self.is_no_verb(place, length) => false,

            Slot::Start => self.starts_order(place, noun),
            _ if noun > length => false,
            Slot::RunOn => self.runs_on(place, length),
            Slot::AfterLead => self.follows_lead(place, length),
            Slot::Joint => self.follows_joint(place, length),
        };
        let length = length + usize::from(self.has_particle(&action, place + length));
        is_verb.then_some((action, length))
    }

    /// "*Cut* side down", "*keep* stirring", "a *pinch* of salt", "*steam* will escape".
    fn is_no_verb(&self, place: usize, length: usize) -> bool {
        let next = place + length;
        let is_side = self.is_at(next, "side sides") && self.is_at(next + 1, "up down");
        let is_helper = self.is_at(place, "keep finish") && self.gerund_at(place + 1).is_some();
        let is_counted = length == 1 && self.is_at(next, "of :") && !self.is_at(place, SURE);
        is_side || is_helper || is_counted || self.is_at(next, MODALS)
    }

    /// Whether the word at `place` is the "in" of "blend in the sugar".
    fn has_particle(&self, action: &Term, place: usize) -> bool {
        let is_free =
            !self.is_at(place - 1, "in into together") && !self.is_at(place + 1, "batches");
        action.is_under(WITH_PARTICLE) && self.is_at(place, "in") && is_free
    }

    /// At the start, a name of `noun` words is a verb and its object, unless it is a subject.
    fn starts_order(&self, place: usize, noun: usize) -> bool {
        let next = place + 1;
        let is_subject = noun > 0 && self.is_at(place + noun, MODALS);
        let is_food = self.is_at(place, FOODS) && !self.is_at(place, "butter");
        if is_subject || (is_food && (noun > 1 || self.is_at(next, ", ."))) {
            return false;
        }
        // "Beat in the eggs, then *cream*."
        let is_made = self
            .phrase_at(place)
            .is_some_and(|it| matches!(it.target, Target::Made(..)))
            && self.is_at(next, ". ;");
        let is_thing =
            noun > 0 && !is_made && (self.is_at(place, NOUNS) || self.is_at(place, FOODS));
        let goes_on =
            self.takes_object(next) || self.is_at(next, AFTER_VERBS) || self.is_at(next, "and");
        self.is_first || !is_thing || goes_on
    }

    /// Whether an object starts at `place`.
    fn takes_object(&self, place: usize) -> bool {
        matches!(
            self.sequel(place),
            Sequel::Article | Sequel::Number | Sequel::Name
        )
    }

    fn runs_on(&self, place: usize, length: usize) -> bool {
        let ends_phrase = self.phrase_at(place - 1).is_some() || self.is_at(place - 1, "minutes");
        let is_noun = self.is_at(place, "mix heat place") && !self.is_at(place + 1, "the together");
        let goes_on = length > 1 || self.takes_object(place + length);
        let is_awaited = self.words[..place]
            .iter()
            .rev()
            .take(5)
            .any(|w| w.is("let"));
        let is_result = self.scope == Scope::Result && self.is_at(place, RESULTS) && !self.is_first;
        (ends_phrase || self.is_first) && goes_on && !(is_noun || is_awaited || is_result)
    }

    fn follows_lead(&self, place: usize, length: usize) -> bool {
        let next = place + length;
        let is_thing = [NOUNS, FOODS, RARE, ADJECTIVES]
            .iter()
            .any(|list| self.is_at(place, *list));
        let is_after_comma = self.previous(place).is_some_and(|it| self.is_at(it, ","));
        let is_vessel = self
            .phrase_at(next)
            .is_some_and(|it| it.target.tool().is_some());
        let goes_on = self
            .words
            .get(next)
            .is_some_and(|it| !it.is_mark() && !it.is("and or"));
        let has_object = self.takes_object(next) || self.is_at(next, "together into with");
        match () {
            () if length > 1 => true,
            () if is_after_comma && self.is_at(place, ADJECTIVES) => goes_on && !is_vessel,
            () if is_after_comma => goes_on || !is_thing || !self.is_food_at(place),
            () if self.is_at(place, "heat") => has_object && self.phrase_at(place - 1).is_some(),
            () if is_thing => has_object && !is_vessel && self.ends_lead(place - 1),
            () => !is_vessel && !self.is_at(next, "proof safe"),
        }
    }

    /// Whether an opening phrase may end at this token.
    fn ends_lead(&self, place: usize) -> bool {
        self.phrase_at(place).is_some() || self.is_at(place, "heat speed hands fingers")
    }

    fn follows_joint(&self, place: usize, length: usize) -> bool {
        let previous = self.previous(place).unwrap_or_default();
        let is_in_list = previous > 0 && self.is_after_food(previous);
        let is_listed = self.phrase_at(place).is_some_and(|phrase| {
            !phrase.target.foods().is_empty() || matches!(phrase.target, Target::Left(..))
        });
        let next = self.sequel(place + length);
        let is = |these| self.is_at(place, these);
        match () {
            // "Mix the sauce and *cream together*".
            () if length > 1 => !(is(FOODS) && is_in_list && !self.takes_object(place + length)),
            () if self.scope == Scope::Result && is(RESULTS) => {
                let is_order = is(ORDERS) && !matches!(next, Sequel::End | Sequel::Other);
                is_order || self.is_at(place + 1, "until for") || self.is_at(place, "let")
            }
            () if is(FOODS) => {
                self.is_at(place + 1, "a an the") || (!is_in_list && next == Sequel::Name)
            }
            // "Peel, *seed* and chop".
            () if is(PREPARING_NOUNS)
                && !self.is_first
                && (self.last_end..=previous).all(|it| self.is_at(it, ", and"))
                && !is_in_list
                && matches!(next, Sequel::End) =>
            {
                true
            }
            () if is(RARE) => {
                matches!(next, Sequel::Article | Sequel::Number) || self.is_at(place + 1, "through")
            }
            () if next == Sequel::Article => true,
            () if is_listed && is_in_list => {
                matches!(next, Sequel::Time | Sequel::Number)
                    && self.is_at(place, "roast toast mix blend chop")
            }
            () if is(ADJECTIVES) => self.is_adjective_a_verb(place, is_in_list),
            () if is(NOUNS) => match next {
                Sequel::Other => is(LIKELY_VERBS),
                Sequel::End => !is(BARE_NOUNS),
                Sequel::Adverb | Sequel::Time => {
                    !(is_in_list && is(BARE_NOUNS)) || self.is_at(place, "top")
                }
                _ => true,
            },
            () => true,
        }
    }

    fn sequel(&self, place: usize) -> Sequel {
        match self.words.get(place) {
            None => Sequel::End,
            Some(word) if word.is(". ; , and or") => Sequel::End,
            Some(word) if word.is(DETERMINERS) || word.is("top tops edges sides") => {
                Sequel::Article
            }
            Some(word) if word.is_number() => Sequel::Number,
            Some(_) if self.phrase_at(place).is_some() => Sequel::Name,
            Some(word) if word.is("until for about") => Sequel::Time,
            Some(word) if word.is(AFTER_VERBS) || word.is(FILLERS) || is_adverb(word) => {
                Sequel::Adverb
            }
            Some(word) if ACTIONS.done(&word.key).is_some() || word.is("remaining") => Sequel::Name,
            Some(_) => Sequel::Other,
        }
    }

    /// Whether the comma or "and" at `place` follows a food.
    fn is_after_food(&self, place: usize) -> bool {
        let before = place - usize::from(place > 1 && self.is_at(place - 1, ","));
        self.is_food_at(before - 1)
    }

    /// "And *cool* completely", but not "and *warm* water" or "golden, and *crisp*".
    fn is_adjective_a_verb(&self, place: usize, is_in_list: bool) -> bool {
        let next = place + 1;
        let is_bare = self.words.get(next).is_none_or(|it| it.is(". ; , and"));
        let is_usual = self.is_at(place, "cool brown set dry");
        match () {
            () if self.takes_object(next) && !self.words[next].is_number() => {
                !is_in_list || self.is_at(place, "brown smooth")
            }
            () if is_bare => self.is_at(place, "cool") || (is_in_list && is_usual),
            () => {
                (is_usual && !self.is_at(next, "place spot")) || self.is_at(next, "with over until")
            }
        }
    }
}
