//! The English and the units that a recipe is written in, which new words should keep to.

use super::inflect::plural;
use super::lists::dialect::{AMERICAN, AMERICAN_SIGNS, BRITISH_SIGNS, SLASHED};
use super::quantity::Units;
use super::quantity::units::{System, Unit};
use super::tokens::{Token, words};
use crate::model::{Amount, NodeId, Recipe};

/// The most words in an entry of the table.
const LONGEST: usize = 3;

/// The default is that of the kitchen's labels: British, with grams, "tbsp" and "½".
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Dialect {
    /// Whether it has American names, cups and ounces.
    pub is_american: bool,
    /// "tablespoons" and "ounces"
    has_units_in_full: bool,
    /// "1 1/2"
    has_slashes: bool,
}

/// The unit that a word names, if it is one that recipes write either way.
fn shortened_unit(word: &str) -> Option<&'static Unit> {
    let is_shortened = |unit: &&Unit| unit.name != unit.in_full && unit.is_measure();
    Unit::called(word).filter(|unit| is_shortened(unit) && unit.system != Some(System::Metric))
}

/// By how many the words that are `this` outnumber those that are `that`.
fn lead(words: &[Token], this: impl Fn(&Token) -> bool, that: impl Fn(&Token) -> bool) -> isize {
    let vote = |word: &Token| isize::from(this(word)) - isize::from(that(word));
    words.iter().map(vote).sum()
}

impl Dialect {
    /// The dialect that most of the telling words of a recipe's lines are in, or else of its method.
    pub fn of(recipe: &Recipe) -> Self {
        let said = |id: NodeId| words(recipe[id].details.text.as_deref().unwrap_or_default());
        let lines: Vec<Token> = recipe.inputs().flat_map(said).collect();
        let american =
            |words: &[Token]| lead(words, |it| it.is(AMERICAN_SIGNS), |it| it.is(BRITISH_SIGNS));
        let is_in_full =
            |word: &Token| shortened_unit(&word.key).map(|unit| word.key.starts_with(unit.in_full));
        let has_units_in_full = lead(
            &lines,
            |word| is_in_full(word) == Some(true),
            |word| is_in_full(word) == Some(false),
        ) > 0;
        let is_american = match american(&lines) {
            0 => {
                let method: Vec<Token> = recipe.actions().flat_map(said).collect();
                american(&method) + isize::from(has_units_in_full) > 0
            }
            lead => lead > 0,
        };
        let has_sign = |word: &Token| SLASHED.iter().any(|sign| word.key.contains(sign));
        let slashes = lead(&lines, |word| word.key.contains('/'), has_sign);
        Self {
            is_american,
            has_units_in_full,
            has_slashes: slashes > 0 || (slashes == 0 && is_american && has_units_in_full),
        }
    }

    /// An amount as the recipe's author would write it.
    pub fn amount(self, amount: &Amount) -> String {
        let mut said = amount.to_string();
        if let Some(unit) = amount.unit.as_deref().and_then(shortened_unit)
            && self.has_units_in_full
            && let Some(number) = said.strip_suffix(unit.name)
        {
            said = match amount.is_several() {
                true => format!("{number}{}", plural(unit.in_full)),
                false => format!("{number}{}", unit.in_full),
            };
        }
        self.numbers(said)
    }

    /// Some words with their fractions and ranges as the author writes them.
    pub fn numbers(self, said: String) -> String {
        if !self.has_slashes {
            return said;
        }
        let mut slashed = String::new();
        for letter in said.replace('-', " to ").chars() {
            match SLASHED.get(letter.encode_utf8(&mut [0; 4])) {
                Some(part) if slashed.ends_with(char::is_numeric) => slashed.extend([" ", part]),
                Some(part) => slashed += part,
                None => slashed.push(letter),
            }
        }
        slashed
    }

    /// A label of the kitchen in this dialect: "soy milk" for "soya milk".
    pub fn say(self, label: &str) -> String {
        if !self.is_american {
            return label.to_owned();
        }
        let words: Vec<&str> = label.split(' ').collect();
        let (mut said, mut at) = (Vec::new(), 0);
        while at < words.len() {
            let mut ends = (at + 1..=words.len().min(at + LONGEST)).rev();
            let found = ends.find_map(|end| {
                Some((end, AMERICAN.get(&words[at..end].join(" ").to_lowercase())?))
            });
            let (end, word) = found.unwrap_or((at + 1, words[at]));
            said.push(word);
            at = end;
        }
        said.join(" ")
    }

    /// The units for an amount that is worked out from the weight of a piece.
    pub fn units(self) -> Units {
        Units {
            wanted: self.is_american.then_some(System::Us),
            has_cups: self.is_american,
            is_estimate: true,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const STATES: Dialect = Dialect {
        is_american: true,
        has_units_in_full: true,
        has_slashes: true,
    };

    #[test]
    fn an_amount_is_written_as_the_others_are() {
        for (short, long) in [
            ("1½ tbsp", "1 1/2 tablespoons"),
            ("¾ tsp", "3/4 teaspoon"),
            ("3½-4 lb", "3 1/2 to 4 pounds"),
            ("2 cups", "2 cups"),
            ("200 g", "200 g"),
        ] {
            let amount = Amount::parse(short).unwrap();
            assert_eq!(STATES.amount(&amount), long);
            assert_eq!(Dialect::default().amount(&amount), short);
        }
    }

    #[test]
    fn the_longest_phrase_of_a_label_is_said_the_american_way() {
        for (label, said) in [
            ("vegan soured cream", "vegan sour cream"),
            ("soya yoghurt", "soy yogurt"),
            ("coriander", "cilantro"),
            ("ground coriander", "ground coriander"),
            ("Greek yoghurt", "Greek yogurt"),
        ] {
            assert_eq!(STATES.say(label), said);
            assert_eq!(Dialect::default().say(label), label);
        }
    }
}
