//! The names of the facts that a recipe states beside its ingredients and method.

use super::claims::diet_claimed;
use super::lists::facts::{NAMES, NUTRIENTS};
use super::tokens::tokens;
use crate::model::names::fold;

/// What a key such as "Prep time" is the name of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fact {
    Title,
    Description,
    Author,
    Source,
    /// A yield in which a bare number counts people.
    Serves,
    Makes,
    PrepTime,
    CookTime,
    TotalTime,
    Category,
    Tags,
    Cuisine,
    Image,
    Licence,
    Diet,
    Published,
    Language,
    Equipment,
    Note,
    Nutrition,
}

impl Fact {
    /// The fact that a key names, in any letter case and with any marks between its words.
    pub(crate) fn named(key: &str) -> Option<Self> {
        Some(match NAMES.get(&fold(key))? {
            "title" => Self::Title,
            "description" => Self::Description,
            "author" => Self::Author,
            "source" => Self::Source,
            "serves" => Self::Serves,
            "makes" => Self::Makes,
            "prep" => Self::PrepTime,
            "cook" => Self::CookTime,
            "total" => Self::TotalTime,
            "category" => Self::Category,
            "tags" => Self::Tags,
            "cuisine" => Self::Cuisine,
            "image" => Self::Image,
            "licence" => Self::Licence,
            "diet" => Self::Diet,
            "published" => Self::Published,
            "language" => Self::Language,
            "equipment" => Self::Equipment,
            "note" => Self::Note,
            "nutrition" => Self::Nutrition,
            _ => return None,
        })
    }
}

/// The schema.org property of a nutrient, from a name such as "Total fat" or from the property.
pub(crate) fn nutrient(name: &str) -> Option<&'static str> {
    let mut properties = NUTRIENTS.entries().map(|(_, property)| property);
    let joined = name.replace(['_', ' '], "");
    (NUTRIENTS.get(&fold(name))).or_else(|| properties.find(|it| it.eq_ignore_ascii_case(&joined)))
}

/// Each nutrient's name and schema.org property, in the order of a food label.
pub(crate) fn nutrients() -> Vec<(&'static str, &'static str)> {
    let mut all: Vec<_> = NUTRIENTS.entries().collect();
    all.dedup_by_key(|(_, property)| *property);
    all
}

/// "4 servings", for a bare number of people.
pub(crate) fn servings(count: &str) -> String {
    format!("{count} serving{}", if count == "1" { "" } else { "s" })
}

/// Whether a tag says what a dish is free of or low in: "Vegan", "no nuts", "low-fat".
pub(crate) fn is_claim(tag: &str) -> bool {
    let words = tokens(tag);
    (0..words.len()).any(|at| {
        diet_claimed(&words[at..]).is_some() || words[at].is(super::lists::facts::CLAIM_WORDS)
    })
}
