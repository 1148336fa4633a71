//! What shows that a relation holds, or why it does not.

use super::budget;
use crate::model::names::{counted, listed};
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
pub(super) type Witness = Result<Vec<(NodeId, NodeId)>, Miss>;

/// The witness that sends each node `n` to `images[n]`.
pub(super) fn total(images: Vec<NodeId>) -> Vec<(NodeId, NodeId)> {
    images.into_iter().enumerate().collect()
}

/// Fails unless the recipes have as many steps, foods and arcs as each other.
pub(super) fn same_size(a: &Recipe, b: &Recipe) -> Result<(), Miss> {
    let size = |r: &Recipe| {
        [
            r.actions().count(),
            r.comestibles().count(),
            r.arcs().count(),
        ]
    };
    let mut counts = ["step", "food", "arc"]
        .into_iter()
        .zip(size(a))
        .zip(size(b));
    match counts.find(|((_, ours), theirs)| ours != theirs) {
        None => Ok(()),
        Some(((noun, ours), theirs)) => Err(Miss::Fails(format!(
            "{} has {} and {} has {theirs}",
            a.name(),
            counted(ours, noun),
            b.name()
        ))),
    }
}
