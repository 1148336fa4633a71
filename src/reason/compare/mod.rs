//! Comparing recipes (Definitions 5 to 9).
//!
//! ```
//! use mirepoix::reason::compare::{Budget, Relation, compare};
//!
//! let cookbook = mirepoix::Cookbook::kitchen()?;
//! let soup = cookbook.recipe("carrot soup")?;
//! let comparison = compare(&soup, &soup, &cookbook.hierarchy(), Budget::default());
//! assert_eq!(comparison.forward(Relation::Equivalent).holds(), Some(true));
//! # Ok::<(), mirepoix::Error>(())
//! ```

mod bits;
mod budget;
mod comparison;
mod covering;
mod fingerprint;
mod granularity;
mod isomorphism;
mod matching;
mod meaning;
mod order;
mod refinement;
mod shape;
mod subrecipe;

pub use budget::Budget;
pub use comparison::{Comparison, Finding, Relation, compare};
pub use fingerprint::Fingerprint;
pub(crate) use meaning::{Meaning, meaning, same_action};
pub(crate) use subrecipe::{embedding, foods_by_type};

use crate::model::names::listed;
use crate::model::{Hierarchy, NodeId, Recipe};

/// "chopped carrot (c2) and soup (c3)", with a count in place of a long list's tail.
pub(crate) fn shown(recipe: &Recipe, ids: &[NodeId], types: &Hierarchy) -> String {
    const MOST_NAMED: usize = 8;
    let named = ids.iter().take(MOST_NAMED).map(|&id| &recipe[id]);
    let named = named.map(|node| format!("{} ({})", types.label(&node.ty), node.name));
    let rest = (ids.len() > MOST_NAMED).then(|| format!("{} more", ids.len() - MOST_NAMED));
    listed(named.chain(rest))
}

/// Why a relation was not shown to hold.
#[derive(Debug)]
pub(crate) enum Miss {
    /// It does not hold, for this reason.
    Fails(String),
    /// The budget ran out.
    Undecided,
}

impl From<budget::Exhausted> for Miss {
    fn from(_: budget::Exhausted) -> Self {
        Self::Undecided
    }
}

/// Pairs of a node of the first recipe and a node of the second.
type Witness = Result<Vec<(NodeId, NodeId)>, Miss>;

/// The witness that sends each node `n` to `images[n]`.
fn total(images: Vec<NodeId>) -> Vec<(NodeId, NodeId)> {
    images.into_iter().enumerate().collect()
}
