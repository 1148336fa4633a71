//! The foods that a recipe lists, and the words by which its steps may refer to them.

use rustc_hash::FxHashSet;

use super::scan::{Named, Scanner};
use crate::language::tokens::{stemmed, words};
use crate::model::Type;

/// Some foods, and their names.
#[derive(Debug, Default)]
pub(crate) struct Listed {
    /// The foods, their ordinary versions, and all that is above either.
    kinds: FxHashSet<Type>,
    /// The stems of each name, between spaces, and with a bar after each name.
    names: String,
    /// The stems of the title and the headings, between spaces.
    headings: String,
    /// The names of what the steps so far have made.
    pub(super) made: FxHashSet<String>,
}

impl Listed {
    pub fn add(&mut self, food: &Type, scanner: &Scanner<'_>) {
        let types = scanner.foods.types;
        let food = types.food_of(food);
        let mut pending = vec![food.clone()];
        while let Some(next) = pending.pop() {
            for class in types.above(&next).keys() {
                if self.kinds.insert(class.clone()) {
                    pending.extend(types.makeup(class).version_of.iter().cloned());
                }
            }
        }
        self.names += &scanner.names_of(&food);
    }

    pub fn add_name(&mut self, stems: &str) {
        self.names += &format!(" {stems} |");
    }

    pub fn add_heading(&mut self, text: &str) {
        self.headings += &format!(" {} ", stemmed(&words(text)));
    }

    /// Whether one of the foods is of this kind, or is a version of such a food.
    pub fn has(&self, kind: &Type) -> bool {
        self.kinds.contains(kind)
    }

    /// Whether the name is among the words of a listed one: "coconut", of "coconut milk".
    pub fn has_words_of(&self, named: &Named) -> bool {
        self.names.contains(&format!(" {} ", named.name))
    }

    /// Whether the name ends a listed one: "milk", of "coconut milk".
    pub(super) fn has_head(&self, named: &Named) -> bool {
        self.names.contains(&format!(" {} |", named.name))
    }

    pub(super) fn is_in_heading(&self, named: &Named) -> bool {
        self.headings.contains(&format!(" {} ", named.name))
    }
}
