//! What reading a method needs to know about each listed food.

use super::plan::Listed;
use crate::language::foods::Foods;
use crate::language::lists::method::HEADING_FILLERS;
use crate::language::lists::{List, kinds};
use crate::language::tokens::{joined, words};
use crate::model::Type;

/// Whether `food` is under one of the kitchen's `classes`.
pub(super) fn is_among(foods: &Foods<'_>, food: &Type, classes: &List) -> bool {
    classes.iter().any(|class| foods.is_under(food, class))
}

/// What a heading says that its part makes: "sauce" for "For the sauce:".
pub(super) fn section_word(heading: &str) -> Option<String> {
    let mut words = words(heading);
    words.retain(|word| !word.is(HEADING_FILLERS));
    (1..=3).contains(&words.len()).then(|| joined(&words))
}

/// A set of the kitchen's classes. `kinds.txt` says which are in each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Dry,
    Wet,
    Floury,
    Protein,
    Starch,
    Solid,
    Liquid,
    Background,
    Seasoning,
    Minor,
    Greasing,
    Fat,
    Water,
}

const CLASSES: [(Kind, &List); 13] = [
    (Kind::Dry, kinds::DRY),
    (Kind::Wet, kinds::WET),
    (Kind::Floury, kinds::FLOURY),
    (Kind::Protein, kinds::PROTEIN),
    (Kind::Starch, kinds::STARCH),
    (Kind::Solid, kinds::SOLID),
    (Kind::Liquid, kinds::LIQUID),
    (Kind::Background, kinds::BACKGROUND),
    (Kind::Seasoning, kinds::SEASONING),
    (Kind::Minor, kinds::MINOR),
    (Kind::Greasing, kinds::GREASING),
    (Kind::Fat, kinds::FAT),
    (Kind::Water, kinds::WATER),
];

/// How much a food has to do with what a mixture is called, most first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    /// Meat, fish, pasta.
    Main,
    Ordinary,
    Minor,
    /// Fat and water.
    Medium,
    Seasoning,
}

/// The kinds that one food is of.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Kinds(u16);

impl Kinds {
    pub fn of(food: &Listed, foods: &Foods<'_>) -> Self {
        let is = |(_, classes): &&(Kind, &List)| is_among(foods, &food.named.link.food, classes);
        let bits = CLASSES.iter().filter(is).map(|(kind, _)| 1 << *kind as u16);
        Self(bits.sum())
    }

    pub fn has(self, kind: Kind) -> bool {
        self.0 & 1 << kind as u16 != 0
    }

    pub fn weight(self) -> Weight {
        let weights = [
            (Kind::Seasoning, Weight::Seasoning),
            (Kind::Background, Weight::Medium),
            (Kind::Minor, Weight::Minor),
            (Kind::Protein, Weight::Main),
            (Kind::Starch, Weight::Main),
        ];
        let first = weights.into_iter().find(|(kind, _)| self.has(*kind));
        first.map_or(Weight::Ordinary, |(_, weight)| weight)
    }

    /// Whether it stays in pieces, so that a cook can point to it in a mixture.
    pub fn is_substantial(self) -> bool {
        let is_solid = self.has(Kind::Solid) && !self.has(Kind::Liquid);
        self.weight() == Weight::Main || (self.weight() == Weight::Ordinary && is_solid)
    }
}
