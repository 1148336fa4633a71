//! The answer to a question: solutions, or what stands in the way.

use std::fmt;

use crate::model::{Binding, Mend, Recipe};
use crate::reason::accept::Support;

/// How far a solution can be trusted. The surest is the least.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Confidence {
    /// Each substitute is declared for its use, its amount is known, and each step has evidence.
    Sure,
    /// It should work, and its notes or mends say what to watch.
    Check,
    /// Some replacement is only near the food that it replaces.
    Guess,
}

impl fmt::Display for Confidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sure => "sure",
            Self::Check => "check",
            Self::Guess => "guess",
        })
    }
}

/// A substitution pair `(P, S)`, and the recipe that it gives.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The distances of the changes and the weakness of their evidence, summed or at their largest.
    pub cost: f64,
    /// Whether it is proved that nothing cheaper was missed. A time budget may end the search first.
    pub optimal: bool,
    /// The changes that were asked for.
    pub primary: Vec<Binding>,
    /// The changes that those made necessary.
    pub secondary: Vec<Binding>,
    /// The changes to the method, in the order of their nodes' names.
    pub mends: Vec<Mend>,
    /// How far it can be trusted.
    pub confidence: Confidence,
    /// The names of the ingredients that are left out.
    pub left_out: Vec<String>,
    /// The names of the ingredients that are made, each with the IRI of the recipe that makes it.
    pub made: Vec<(String, String)>,
    /// What supports each triple that has a change in it. Each has the names of its input, action and output.
    pub evidence: Vec<([String; 3], Support)>,
    /// What the cook should look out for, such as an amount with no known ratio.
    pub notes: Vec<String>,
    /// The whole new recipe, with its provenance.
    pub recipe: Recipe,
}

/// A reason why there is no solution.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Obstacle {
    /// The names of the nodes concerned.
    pub nodes: Vec<String>,
    /// What is wrong, in a cook's words.
    pub message: String,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The answer to a [`Question`](super::Question).
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The solutions, best first.
    pub solutions: Vec<Solution>,
    /// If there are none, why.
    pub obstacles: Vec<Obstacle>,
    /// The names of the ingredients that a diet could not judge. Unless this is empty, no solution
    /// is known to be safe.
    pub unknown: Vec<String>,
    /// Doubts about the request itself.
    pub warnings: Vec<String>,
}
