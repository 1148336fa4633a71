//! What a phrase can name, and the phrases that mean the same in every recipe.

use crate::language::tokens::Token;
use crate::language::vocabulary::{EQUIPMENT, Term};

/// Everyday words for vessels that the kitchen knows by a longer name.
const VESSELS: [(&str, &str); 8] = [
    ("dish", "baking dish"),
    ("tray", "baking tray"),
    ("rack", "wire rack"),
    ("processor", "food processor"),
    ("cooker", "slow cooker"),
    ("bag", "freezer bag"),
    ("glass", "drinking glass"),
    ("parchment", "baking paper"),
];

/// Which ingredients "the … ingredients" are.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Group {
    All,
    Dry,
    Wet,
    /// Those for a part of the dish: "the sauce ingredients".
    Part(String),
    /// "The first four", "the next two".
    Next(usize),
}

/// What a phrase names. Numbers are places in the list of foods.
#[derive(Debug, Clone)]
pub(super) enum Target {
    /// One of these foods.
    Food(Vec<usize>),
    /// A part of one of these foods: "the yolks", "lemon zest".
    Part(Vec<usize>, String),
    /// Any number of these foods: "the vegetables".
    Class(Vec<usize>),
    /// One of these foods, or all that are not named later: "the sugar", of two sugars.
    Kind(Vec<usize>),
    /// One of these foods if it is unused, and else something made: "the sauce".
    Either(String, Vec<usize>),
    /// Something made, perhaps with a food that is in it: "the batter", "the flour mixture".
    Made(String, Vec<usize>),
    Group(Group),
    /// Liquid that an earlier step left: "the pasta water".
    Kept(String),
    /// A food that the list lacks.
    Unlisted,
    Tool(&'static Term),
}

impl Target {
    /// The listed foods that it may bring into a step.
    pub fn foods(&self) -> &[usize] {
        match self {
            Self::Food(foods)
            | Self::Part(foods, _)
            | Self::Class(foods)
            | Self::Kind(foods)
            | Self::Either(_, foods) => foods,
            _ => &[],
        }
    }
}

pub(super) fn tool(words: &[Token]) -> Option<(usize, Target)> {
    let short = || {
        let (_, name) = VESSELS.iter().find(|(word, _)| {
            words[0]
                .key
                .strip_prefix(word)
                .is_some_and(|rest| ["", "s", "es"].contains(&rest))
        })?;
        Some((EQUIPMENT.called(name)?, 1))
    };
    EQUIPMENT
        .noun_starting(words)
        .or_else(short)
        .map(|(term, length)| (length, Target::Tool(term)))
}

/// Whether the food before `words` only says what a vessel is for: "the pasta pot".
pub(super) fn tool_follows(words: &[Token]) -> bool {
    words[0].is("pan pot tin tins dish bowl tray paper cutter maker machine cooker hook container stone wheel")
}

/// "Dry ingredients", "sauce ingredients", "ingredients for the sauce", "everything".
pub(super) fn group(words: &[Token]) -> Option<(usize, Target)> {
    let key = |place: usize| words.get(place).map_or("", |word| word.key.as_str());
    let count = || crate::model::Amount::parse(key(1)).map(|amount| amount.quantity as usize);
    let (length, group) = match (key(0), key(1), key(2)) {
        ("dry", "ingredients" | "mixture" | "mix", _) | ("sifted", "ingredients", _) => {
            (2, Group::Dry)
        }
        ("wet" | "liquid", "ingredients" | "mixture" | "mix", _)
        | ("creamed", "ingredients" | "mixture", _) => (2, Group::Wet),
        ("dry", "." | "," | "and", _) if key(1) != "and" || key(2) == "wet" => (1, Group::Dry),
        ("wet", "." | "," | "and", _) => (1, Group::Wet),
        ("first" | "next", _, "ingredients") => (3, Group::Next(count()?)),
        ("ingredients", "for", "the") if words.len() > 3 => (4, Group::Part(words[3].stem.clone())),
        ("ingredients" | "everything", ..) => (1, Group::All),
        ("remaining" | "other" | "listed", ..) => return None,
        (_, "ingredients", _) => (2, Group::Part(words[0].stem.clone())),
        _ => return None,
    };
    Some((length, Target::Group(group)))
}

/// "Pasta water", "cooking liquid", "reserved juice".
pub(super) fn kept(words: &[Token]) -> Option<(usize, Target)> {
    let leads = words
        .iter()
        .take(3)
        .take_while(|word| word.is("reserved pasta cooking soaking poaching starchy"))
        .count();
    let liquid = words
        .get(leads)
        .filter(|word| leads > 0 && word.is("water liquid liquor juice juices"))?;
    let kind = words[..leads]
        .iter()
        .rfind(|word| !word.is("starchy"))
        .map_or("cooking", |word| &word.key);
    Some((leads + 1, Target::Kept(format!("{kind} {}", liquid.key))))
}
