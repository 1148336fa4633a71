//! What some words of a method can name.

use std::ops::Range;

use crate::language::inflect::singulars;
use crate::language::lists::method::MADE;
use crate::language::vocabulary::Term;
use crate::model::Type;

/// Some words that name a food or a piece of equipment.
#[derive(Debug, Clone)]
pub(super) struct Phrase {
    /// Its tokens.
    pub words: Range<usize>,
    pub target: Target,
    /// Whether the source marks it as an ingredient.
    pub is_marked: bool,
}

/// Which ingredients "the … ingredients" are.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Group {
    All,
    Dry,
    Wet,
    /// Those for a part of the dish: "the sauce ingredients".
    Part(String),
    /// "The first four": so many lines.
    First(usize),
    /// "The next two".
    Next(usize),
    /// "The last three".
    Last(usize),
}

/// What a phrase names. Numbers are places in the list of foods, the likeliest first.
#[derive(Debug, Clone)]
pub(super) enum Target {
    /// One of these foods, or all that are not named elsewhere: "the sugar", of two sugars.
    Food(Vec<usize>),
    /// A part of one of these foods: "the yolks", "lemon zest".
    Part(Vec<usize>, String),
    /// Any number of these foods: "the vegetables".
    Class(Vec<usize>),
    /// One of these foods if it is unused, and else something made: "the sauce".
    Either(String, Vec<usize>),
    /// Something made, perhaps with a food that is in it: "the batter", "the flour mixture".
    Made(String, Vec<usize>),
    Group(Group),
    /// What an earlier step left, perhaps of one of these foods: "the pasta water", "bacon fat".
    Left(String, Vec<usize>),
    /// A food that the list lacks.
    Other(Type),
    Tool(&'static Term),
}

impl Target {
    /// The listed foods that it may bring into a step.
    pub fn foods(&self) -> &[usize] {
        match self {
            Self::Food(foods)
            | Self::Part(foods, _)
            | Self::Class(foods)
            | Self::Either(_, foods) => foods,
            _ => &[],
        }
    }

    pub fn tool(&self) -> Option<&'static Term> {
        match self {
            Self::Tool(tool) => Some(tool),
            _ => None,
        }
    }
}

/// What a word for something made says that it is like.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Likeness {
    Any,
    Dough,
    /// A crust.
    Base,
    /// What goes on or with the main thing.
    Sauce,
    /// The main thing.
    Whole,
    /// A main thing that is mostly liquid.
    Soup,
    Shape,
}

impl Likeness {
    /// That of a word in the singular or the plural, if it is a word for something made.
    pub fn of(word: &str) -> Option<Self> {
        let listed = singulars(word).iter().find_map(|word| MADE.get(word))?;
        Some(match listed {
            "dough" => Self::Dough,
            "base" => Self::Base,
            "sauce" => Self::Sauce,
            "whole" => Self::Whole,
            "soup" => Self::Soup,
            "shape" => Self::Shape,
            _ => Self::Any,
        })
    }
}
