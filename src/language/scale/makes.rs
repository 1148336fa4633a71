//! What a recipe says that it makes: "Serves 4-6", "2 cups", "24 cookies".

use super::edit::{Edit, Text};
use super::foods::name_after;
use super::resize::{Resize, Site};
use crate::language::lists::scaling::{EACH, SERVINGS};
use crate::language::quantity::{Phrase, Portion, Role, every_phrase};
use crate::language::tokens::Token;
use crate::model::Amount;

/// A yield, with its amounts.
pub(crate) struct Makes<'a> {
    text: Text<'a>,
    phrases: Vec<Phrase>,
}

/// Whether the unit of `amount` is a serving.
pub(crate) fn is_servings(amount: &Amount) -> bool {
    (amount.unit.as_deref()).is_some_and(|unit| SERVINGS.has(&unit.to_lowercase()))
}

impl<'a> Makes<'a> {
    pub fn new(text: &'a str) -> Self {
        let text = Text::new(text);
        let mut phrases = every_phrase(text.text, &text.tokens);
        phrases.retain(|phrase| {
            let mut after = text
                .after(phrase.span.end)
                .iter()
                .take_while(|t| !t.is_mark());
            let is_article = text.text[phrase.span.clone()].eq_ignore_ascii_case("a");
            let is_size = text
                .before(phrase.span.start)
                .last()
                .is_some_and(|t| t.is("of each"));
            !after.any(|word| word.is(EACH)) && !is_article && !is_size
        });
        Self { text, phrases }
    }

    fn counts_servings(&self, phrase: &Phrase) -> bool {
        let name = name_after(self.text.after(phrase.span.end));
        let before = self.text.before(phrase.span.start).iter().rev();
        let mut around = before
            .filter(|t| !t.is(": about up to"))
            .take(1)
            .chain(name);
        let is_bare = self.phrases.len() == 1 && name.is_empty();
        let (amount, is_named) = (
            phrase.amount(),
            around.any(|word: &Token| word.is(SERVINGS)),
        );
        is_servings(&amount) || amount.unit.is_none() && (is_bare || is_named)
    }

    /// How many it serves: the least, of a range.
    pub fn servings(&self) -> Option<f64> {
        let phrase = self
            .phrases
            .iter()
            .find(|phrase| self.counts_servings(phrase));
        phrase.map(|phrase| phrase.main.first.low)
    }

    /// Its amounts other than servings.
    pub fn amounts(&self) -> impl Iterator<Item = Amount> {
        let others = self
            .phrases
            .iter()
            .filter(|phrase| !self.counts_servings(phrase));
        others.flat_map(|phrase| {
            [phrase.amount()]
                .into_iter()
                .chain(phrase.measure(Role::Equivalent))
        })
    }

    /// The yield with its amounts resized.
    pub fn scaled(&self, resize: Resize) -> String {
        let edits = |phrase| {
            let site = Site {
                text: &self.text,
                phrase,
                portion: Portion::default(),
                heads: &[],
            };
            site.edits(resize)
        };
        let edits: Vec<Edit> = self.phrases.iter().flat_map(edits).collect();
        self.text.edited(0..self.text.text.len(), &edits)
    }
}
