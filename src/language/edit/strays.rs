//! Foods that a text names, and that are not among the recipe's ingredients.

use super::lexicon::{Lexicon, Mention, Use};
use crate::language::inflect::is_plural;
use crate::language::lists::edit::NOT_FOOD;
use crate::language::lists::edit::{LIKENESS, SETTLED};
use crate::language::tokens::{Token, stemmed, words as words_of};
use crate::model::{Kind, Type};

impl Lexicon<'_> {
    /// The places where a text names a kitchen food that is no ingredient and is `wanted`, and those
    /// foods. The `node` of a mention is the place of its food.
    pub fn strays(&self, text: &str, wanted: impl Fn(&Type) -> bool) -> (Vec<Mention>, Vec<Type>) {
        let (words, listed) = (words_of(text), self.mentions(text, None, true));
        let (mut mentions, mut foods) = (Vec::new(), Vec::new());
        let (mut start, mut is_likeness) = (0, false);
        while start < words.len() {
            is_likeness =
                words[start].is(LIKENESS) || (is_likeness && !words[start].starts_sentence);
            let Some((length, food)) = self.food_at(&words[start..]) else {
                start += 1;
                continue;
            };
            let run = start..start + length;
            start = run.end;
            let span = words[run.start].span.start..words[run.end - 1].span.end;
            let is_part_of_egg = ["egg-yolk", "egg-white"].contains(&food.name());
            let is_passed_over = is_likeness
                || listed
                    .iter()
                    .any(|other| other.span.start < span.end && span.start < other.span.end)
                || (words[..run.start]
                    .last()
                    .is_some_and(|word| word.is(SETTLED))
                    && !is_part_of_egg)
                || words
                    .get(run.end)
                    .is_some_and(|word| word.is_joined && self.is_head(word))
                || self.types.is_subtype(&food, &Type::kitchen("dish"))
                    && !self.is_served(&words[..run.start]);
            let is_verb = self.is_verb(&words, &run);
            if !is_passed_over && (!is_verb || words[run.start].is("butter flour")) && wanted(&food)
            {
                mentions.push(Mention {
                    node: foods.len(),
                    span,
                    usage: if is_verb { Use::Verb } else { Use::Noun },
                    is_plural: is_plural(&words[run.end - 1].key),
                    starts_sentence: words[run.start].starts_sentence,
                    key: stemmed(&words[run]),
                });
                foods.push(food);
            }
        }
        (mentions, foods)
    }

    /// Whether a word makes the name before it a mere attribute: "goat cheese", "pastry brush".
    fn is_head(&self, word: &Token) -> bool {
        word.is(NOT_FOOD)
            || self
                .types
                .kitchen_called(&word.key, Kind::Comestible)
                .is_some()
    }

    /// Whether a dish that comes after these words goes beside the one that is made.
    fn is_served(&self, before: &[Token]) -> bool {
        let mut sentence = before.iter().rev().take(9);
        before
            .iter()
            .rfind(|word| !word.key.ends_with("ed"))
            .is_some_and(|word| word.is("with of or"))
            && sentence.any(|word| word.is("serve served top drizzle"))
    }

    /// The kitchen food with the longest name that the words start with.
    fn food_at(&self, words: &[Token]) -> Option<(usize, Type)> {
        let joined = words[1..]
            .iter()
            .take(3)
            .take_while(|word| word.is_joined)
            .count();
        (1..=joined + 1).rev().find_map(|length| {
            let name: Vec<&str> = words[..length]
                .iter()
                .map(|word| word.key.as_str())
                .collect();
            let food = self
                .types
                .kitchen_called(&name.join(" "), Kind::Comestible)?;
            (self.types.is_proposable(&food) && self.types.food_of(&food) == food)
                .then_some((length, food))
        })
    }
}
