//! The English and the units that a recipe is written in, which new words should keep to.

use super::lists::dialect::{AMERICAN, AMERICAN_SIGNS, BRITISH_SIGNS};
use super::quantity::Units;
use super::quantity::units::System;
use super::tokens::words;
use crate::model::Recipe;

/// The most words in an entry of the table.
const LONGEST: usize = 3;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// That of the kitchen's labels, with grams.
    #[default]
    British,
    /// With cups and ounces.
    American,
}

impl Dialect {
    /// The dialect that most of the telling words of a recipe's lines are in.
    pub fn of(recipe: &Recipe) -> Self {
        let lines = recipe
            .inputs()
            .filter_map(|id| recipe[id].details.text.as_deref());
        let (mut american, mut british) = (0, 0);
        for word in lines.flat_map(words) {
            american += usize::from(word.is(AMERICAN_SIGNS));
            british += usize::from(word.is(BRITISH_SIGNS));
        }
        if american > british {
            Self::American
        } else {
            Self::British
        }
    }

    /// A label of the kitchen in this dialect: "soy milk" for "soya milk".
    pub fn say(self, label: &str) -> String {
        if self == Self::British {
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
            wanted: (self == Self::American).then_some(System::Us),
            has_cups: self == Self::American,
            is_estimate: true,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_phrase_of_a_label_is_said_the_american_way() {
        for (label, said) in [
            ("vegan soured cream", "vegan sour cream"),
            ("soya yoghurt", "soy yogurt"),
            ("coriander", "cilantro"),
            ("ground coriander", "ground coriander"),
            ("Greek yoghurt", "Greek yogurt"),
        ] {
            assert_eq!(Dialect::American.say(label), said);
            assert_eq!(Dialect::British.say(label), label);
        }
    }
}
