//! The rules of validity, and what it is to break one.

use std::fmt;

use serde::{Serialize, Serializer};

use super::names::name_of;

/// A condition of Definitions 1 and 3.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Rule {
    /// The recipe has at least one step.
    Empty,
    /// No node is both an action and a comestible.
    Bipartite,
    /// The graph is in one piece, ignoring direction.
    Connected,
    /// No node leads back to itself.
    Acyclic,
    /// Each action has an input and an output.
    ActionArcs,
    /// At most one action makes each comestible.
    SingleProducer,
    /// Each node has exactly one type, under the root of its kind.
    Typed,
    /// No two comestibles have equal types, or one a subtype of the other.
    DistinctTypes,
}

impl Rule {
    /// The rule's name in reports, and of its shape in `shapes/recipe.ttl`.
    pub fn id(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::Bipartite => "bipartite",
            Self::Connected => "connected",
            Self::Acyclic => "acyclic",
            Self::ActionArcs => "action-arcs",
            Self::SingleProducer => "single-producer",
            Self::Typed => "typed",
            Self::DistinctTypes => "distinct-types",
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id())
    }
}

impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.id())
    }
}

/// One way in which a graph is not a recipe.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Violation {
    /// The recipe's IRI.
    pub recipe: String,
    /// The rule that is broken.
    pub rule: Rule,
    /// The names of the nodes that break it.
    pub nodes: Vec<String>,
    /// Their IRIs, in the same order.
    pub node_iris: Vec<String>,
    /// What is wrong, with the nodes by label.
    pub message: String,
    /// What would put it right.
    pub mend: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            rule,
            message,
            mend,
            ..
        } = self;
        write!(
            f,
            "{} [{rule}]: {message}\n  mend: {mend}",
            name_of(&self.recipe)
        )
    }
}

/// The error for graphs that are not recipes.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct Invalid {
    /// Every rule that is broken.
    pub violations: Vec<Violation>,
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.violations.iter().map(Violation::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}
