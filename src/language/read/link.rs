//! A name, and the food that it means.

use std::fmt;
use std::ops::Range;

use crate::model::{Hierarchy, Type};

/// How far a [`Link`] can be trusted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certainty {
    /// The name is that of the food, apart from words for its amount and state.
    Sure,
    /// It is an unknown kind of the food, or the amount chose between two meanings.
    Guessed,
    /// No known food has the name, and the type was created for it.
    Unlinked,
}

/// A name, and the food that it was taken to mean.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The words that name the food, in lower case.
    pub name: String,
    /// The food itself, not one of its forms.
    pub food: Type,
    /// The food's label.
    pub label: String,
    /// How far to trust it.
    pub certainty: Certainty,
    /// For an unknown kind of the food, such as *Campari tomato*, the type that was created under
    /// it. That has the `rg:unexplained` words, and `rg:contains` each other food among them.
    pub kind: Option<Type>,
}

impl Link {
    /// The type with which it enters a recipe.
    pub(crate) fn bought(&self, types: &Hierarchy) -> Type {
        (self.kind.clone()).unwrap_or_else(|| types.as_bought(&self.food))
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, label, .. } = self;
        match self.certainty {
            Certainty::Sure => write!(f, "\"{name}\" is {label}"),
            Certainty::Guessed => write!(f, "\"{name}\" was taken to be {label}"),
            Certainty::Unlinked => write!(f, "\"{name}\" is no known food, and is left unlinked"),
        }
    }
}

/// A food where a line names it.
#[derive(Debug, Clone)]
pub(super) struct Named {
    pub link: Link,
    /// The bytes that name it.
    pub span: Range<usize>,
    /// The stems of the words by which a method may call it.
    pub stems: Vec<String>,
}
