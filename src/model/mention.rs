//! What the words of a recipe name.

use std::ops::Range;

use super::{Amount, Temperature, Type};

/// Some words of a title, a line or a step, and what they name.
///
/// The mentions of a text are those of one reading. If any of them no longer fits the text, a
/// [`Recipe`](super::Recipe) keeps none, and they are read again where they are needed.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Mention {
    /// The byte of the text at which the words start.
    pub start: usize,
    /// The words.
    pub words: String,
    /// What they name.
    pub referent: Referent,
}

/// What a [`Mention`] names.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Referent {
    /// The food node with this name. "The onions" names the ingredient, whatever has been done to
    /// it since, and "the batter" names an intermediate.
    Node(String),
    /// A food that is no node, such as an alternative or a serving suggestion.
    Food(Type),
    /// An amount of food.
    Amount(Amount),
    /// The shortest and the longest time, in seconds.
    Time(u32, u32),
    /// A temperature.
    Temperature(Temperature),
    /// A sign that a step is done: "until golden".
    Doneness,
}

impl Mention {
    /// The mention that the bytes `span` of `text` are. It has no words if `span` is not in `text`.
    pub fn new(text: &str, span: Range<usize>, referent: Referent) -> Self {
        Self {
            start: span.start,
            words: text.get(span).unwrap_or_default().to_owned(),
            referent,
        }
    }

    /// Its bytes in the text.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start.saturating_add(self.words.len())
    }

    /// How many characters of `text` stand before it.
    pub(crate) fn offset(&self, text: &str) -> usize {
        text.get(..self.start)
            .map_or(0, |before| before.chars().count())
    }
}

/// Puts the mentions of a text in order, or drops them all if one is untrue of it.
pub(super) fn settle(
    mentions: &mut Vec<Mention>,
    text: Option<&str>,
    has_node: impl Fn(&str) -> bool,
) {
    let is_true = |mention: &Mention| {
        let words = text.and_then(|text| text.get(mention.span()));
        let names_nothing = matches!(&mention.referent, Referent::Node(name) if !has_node(name));
        words == Some(&mention.words) && !mention.words.is_empty() && !names_nothing
    };
    if !mentions.iter().all(is_true) {
        mentions.clear();
    }
    mentions.sort_by_cached_key(|mention| {
        let name = match &mention.referent {
            Referent::Node(name) => Some(name.clone()),
            _ => None,
        };
        (mention.start, mention.words.len(), name)
    });
}
