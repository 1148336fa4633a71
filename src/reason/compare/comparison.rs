//! The relations between two recipes, and what is found about each.

use super::witness::total;
use super::{Budget, Miss, granularity, shape, subrecipe};
use crate::model::{Hierarchy, Recipe};

/// What one recipe may be to another.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// The graphs have the same shape, whatever their types.
    Isomorphic,
    /// They have the same shape and the same types (Definition 6).
    Equivalent,
    /// They have the same input types and the same output types (Definition 7).
    InOutAligned,
    /// They are in-out aligned, and an order-preserving map from the first onto the second keeps
    /// each input and output (Definition 8).
    FinerGrained,
    /// Under some isomorphism, each type of the first is its image's or under it (Definition 9).
    MoreSpecific,
    /// The first is contained in the second, whatever its nodes are called (Definition 5).
    Subrecipe,
    /// It is a subrecipe that has every input and output of its steps (Definition 18).
    UntrimmedSubrecipe,
}

impl Relation {
    /// Every relation, in the order of reports.
    pub const ALL: &[Self] = &[
        Self::Isomorphic,
        Self::Equivalent,
        Self::InOutAligned,
        Self::FinerGrained,
        Self::MoreSpecific,
        Self::Subrecipe,
        Self::UntrimmedSubrecipe,
    ];

    /// Its key in JSON: `in_out_aligned`.
    pub fn key(self) -> &'static str {
        self.names().0
    }

    /// The words between two recipes that say it: "is finer-grained than".
    pub fn phrase(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Isomorphic => ("isomorphic", "is isomorphic to"),
            Self::Equivalent => ("equivalent", "is equivalent to"),
            Self::InOutAligned => ("in_out_aligned", "is in-out aligned with"),
            Self::FinerGrained => ("finer_grained", "is finer-grained than"),
            Self::MoreSpecific => ("more_specific", "is more specific than"),
            Self::Subrecipe => ("subrecipe", "is a subrecipe of"),
            Self::UntrimmedSubrecipe => ("untrimmed_subrecipe", "is an untrimmed subrecipe of"),
        }
    }

    /// Whether it holds of `a` and `b` exactly when it holds of `b` and `a`.
    pub fn is_symmetric(self) -> bool {
        matches!(
            self,
            Self::Isomorphic | Self::Equivalent | Self::InOutAligned
        )
    }

    /// Whether `a` is so related to `b`.
    ///
    /// Equivalence, alignment and the subrecipe relations take linear time, since a food's type
    /// picks out its node, and are always decided. The other three are searches within `budget`.
    pub fn test(self, a: &Recipe, b: &Recipe, types: &Hierarchy, mut budget: Budget) -> Finding {
        let budget = &mut budget;
        let witness = match self {
            Self::Isomorphic => shape::isomorphic(a, b, types, budget),
            Self::Equivalent => subrecipe::equivalent(a, b, types),
            Self::InOutAligned => subrecipe::aligned(a, b, types),
            Self::FinerGrained => granularity::finer_grained(a, b, types, budget),
            Self::MoreSpecific => shape::more_specific(a, b, types, budget),
            Self::Subrecipe => subrecipe::embedding(a, b, types).map(total),
            Self::UntrimmedSubrecipe => subrecipe::untrimmed(a, b, types),
        };
        let names = |(from, to): (usize, usize)| (a[from].name.clone(), b[to].name.clone());
        match witness {
            Ok(pairs) => Finding::Holds(pairs.into_iter().map(names).collect()),
            Err(Miss::Fails(reason)) => Finding::Fails(reason),
            Err(Miss::Undecided) => Finding::Undecided,
        }
    }
}

/// Whether a [`Relation`] holds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Finding {
    /// It does. The witness pairs each node name of the first recipe with one of the second.
    Holds(Vec<(String, String)>),
    /// It does not, for this reason.
    Fails(String),
    /// The budget ran out first.
    Undecided,
}

impl Finding {
    /// The answer, if there is one.
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Holds(_) => Some(true),
            Self::Fails(_) => Some(false),
            Self::Undecided => None,
        }
    }

    fn inverse(&self) -> Self {
        match self {
            Self::Holds(pairs) => Self::Holds(pairs.iter().cloned().map(|(a, b)| (b, a)).collect()),
            other => other.clone(),
        }
    }
}

/// Every [`Relation`] between two recipes, in both directions.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Comparison {
    forward: Vec<Finding>,
    backward: Vec<Finding>,
}

/// Tests every relation between `a` and `b`. Each search has a `budget` of its own.
pub fn compare(a: &Recipe, b: &Recipe, types: &Hierarchy, budget: Budget) -> Comparison {
    let both_ways = |relation: &Relation| {
        let forward = relation.test(a, b, types, budget);
        let backward = if relation.is_symmetric() {
            forward.inverse()
        } else {
            relation.test(b, a, types, budget)
        };
        (forward, backward)
    };
    let (forward, backward) = Relation::ALL.iter().map(both_ways).unzip();
    Comparison { forward, backward }
}

impl Comparison {
    /// Whether the first recipe is so related to the second.
    pub fn forward(&self, relation: Relation) -> &Finding {
        &self.forward[relation as usize]
    }

    /// Whether the second recipe is so related to the first.
    pub fn backward(&self, relation: Relation) -> &Finding {
        &self.backward[relation as usize]
    }
}
