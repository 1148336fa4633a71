//! A phrase in its clause, with what the words before it say.

use std::ops::Range;

use super::phrase::Target;
use super::roles::Role;
use crate::language::lists::Words;
use crate::language::lists::method::{
    FINISHED, KNOWN, MODIFIERS, NEW, PORTIONS, REST, SIZES, TABLEWARE,
};
use crate::language::read::modifiers::{harmless, is_adverb, is_preparation, varieties};
use crate::language::tokens::{Token, joined};
use crate::language::vocabulary::{ACTIONS, Term};
use crate::model::Amount;

/// The most words before a noun that belong to it.
const REACH: usize = 12;

#[derive(Debug, Clone)]
pub(super) struct Mention {
    pub target: Target,
    pub role: Role,
    /// The tokens of the phrase.
    pub words: Vec<Token>,
    /// The words before it that belong to it: "half of the chopped".
    pub modifiers: Vec<Token>,
    /// Whether the source marks it as an ingredient.
    pub is_marked: bool,
    /// Whether it can only point back, because the source marks the food's first use elsewhere.
    pub is_echo: bool,
    /// Whether it is part of a longer name: "*garlic* butter".
    pub is_attribute: bool,
    /// Whether it is another choice for the food before it: "butter or *margarine*".
    pub is_choice: bool,
    /// Whether it is what the vessel before it holds: "a pot of *water*".
    pub is_content: bool,
    /// Whether it is the verb itself: "*butter* the tin".
    pub is_verb: bool,
}

impl Mention {
    /// The phrase of these `words`, after the tokens that stand `before` it in its clause.
    pub fn new(target: Target, role: Role, before: &[Token], words: &[Token]) -> Self {
        let before = &before[before.len().saturating_sub(REACH)..];
        let (harmless, varieties) = (harmless(before), varieties(before));
        let is_modifier = |&place: &usize| {
            let word = &before[place];
            let is_plain = harmless[place] || varieties[place] || word.is(MODIFIERS);
            word.depth > 0 || (is_plain && !is_joint(before, place))
        };
        let start = (0..before.len()).rev().take_while(is_modifier).last();
        let (lead, modifiers) = before.split_at(start.unwrap_or(before.len()));
        let modifiers = modifiers.iter().filter(|word| word.depth == 0);
        Self {
            target,
            role,
            words: words.to_vec(),
            modifiers: modifiers.cloned().collect(),
            is_marked: false,
            is_echo: false,
            is_attribute: false,
            is_choice: matches!(lead, [or] if or.is("or /"))
                || (!before.is_empty() && before.iter().all(|word| word.depth > 0)),
            is_content: false,
            is_verb: false,
        }
    }

    /// Its bytes.
    pub fn span(&self) -> Range<usize> {
        let ends = self.words.first().zip(self.words.last());
        ends.map_or(0..0, |(first, last)| first.span.start..last.span.end)
    }

    /// Whether one of these words stands before it.
    pub fn says(&self, these: impl Words) -> bool {
        self.modifiers.iter().any(|word| word.is(these))
    }

    /// "The remaining", "more".
    pub fn is_rest(&self) -> bool {
        self.says(REST)
    }

    /// "Half of the", "2 tbsp".
    pub fn is_portion(&self) -> bool {
        let is_top_layer = self.says("layer") && !self.says("a another");
        (self.says(PORTIONS) && !is_top_layer) || self.modifiers.iter().any(Token::is_number)
    }

    /// "The cooked", "the reserved".
    pub fn is_finished(&self) -> bool {
        self.says(FINISHED)
    }

    /// Whether it is a vessel that is not yet in use: "a bowl", "in medium bowl".
    pub fn is_new(&self) -> bool {
        let is_sized = self.says(SIZES) || self.modifiers.iter().any(Token::is_number);
        let is_for_table = self.words.last().is_some_and(|it| it.is(TABLEWARE));
        !self.says("same prepared")
            && (self.says(NEW) || ((is_sized || is_for_table) && !self.says(KNOWN)))
    }

    /// The amount before it.
    pub fn amount(&self) -> Option<Amount> {
        let start = self.modifiers.iter().position(Token::is_number)?;
        let words = &self.modifiers[start..];
        let mut lengths = (1..=words.len().min(3)).rev();
        lengths.find_map(|length| {
            let last = &words[length - 1];
            let is_amount = last.is_number() || Amount::unit_called(&last.key).is_some();
            Amount::parse(&joined(&words[..length])).filter(|_| is_amount)
        })
    }

    /// The work that the participles before it ask for, with their bytes: "the *chopped* onion".
    pub fn done(&self) -> impl Iterator<Item = (&'static Term, Range<usize>)> {
        let words = &self.modifiers;
        (0..words.len()).filter_map(move |place| {
            let action = ACTIONS.done(&words[place].key)?;
            let adverb = words[..place].last().filter(|word| is_adverb(word));
            let refined = adverb.and_then(|_| ACTIONS.done(&joined(&words[place - 1..=place])));
            let is_work = is_preparation(action) && !action.is("grind crack");
            is_work.then(|| (refined.unwrap_or(action), words[place].span.clone()))
        })
    }
}

/// Whether a word parts a noun from what went before. In "a large, deep pan" the comma does not.
fn is_joint(words: &[Token], place: usize) -> bool {
    let is_quality = |word: &Token| {
        word.is(SIZES) || word.is("clean separate") || ACTIONS.done(&word.key).is_some()
    };
    let is_between_qualities =
        words[place].is(", and") && words[..place].last().is_some_and(is_quality);
    let is_range = words[place].is("to or") && words[..place].last().is_some_and(Token::is_number);
    words[place].is("and or to in , ; : /") && !is_between_qualities && !is_range
}
