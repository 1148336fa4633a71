//! Hashes by which a store is grouped without comparing every pair.

use std::hash::Hash;

use siphasher::sip128::{Hasher128, SipHasher};

use super::meaning;
use crate::model::{Hierarchy, NodeId, Recipe, Type};

/// A 128-bit hash of what a relation looks at. It takes `O(n log n)` time, does not depend on the
/// names or order of nodes, and may change between releases.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Fingerprint(u128);

impl Fingerprint {
    /// Equal for equivalent recipes, and for no others short of a collision: a food's type picks
    /// out its node, so the typed steps say all there is to say.
    pub fn of_graph(recipe: &Recipe, types: &Hierarchy) -> Self {
        let step = |id: NodeId| {
            let foods = |ids: &[NodeId]| sorted_types(recipe, ids.iter().copied(), types);
            let node = &recipe[id];
            (
                meaning(&node.ty, types),
                foods(&node.before),
                foods(&node.after),
            )
        };
        let mut steps: Vec<_> = recipe.actions().map(step).collect();
        steps.sort();
        Self::of(&steps)
    }

    /// Equal for in-out aligned recipes, and for no others short of a collision.
    pub fn of_ends(recipe: &Recipe, types: &Hierarchy) -> Self {
        let inputs = sorted_types(recipe, recipe.inputs(), types);
        Self::of(&(inputs, sorted_types(recipe, recipe.outputs(), types)))
    }

    fn of(value: &impl Hash) -> Self {
        let mut hasher = SipHasher::new();
        value.hash(&mut hasher);
        Self(hasher.finish128().as_u128())
    }
}

fn sorted_types(
    recipe: &Recipe,
    ids: impl Iterator<Item = NodeId>,
    types: &Hierarchy,
) -> Vec<Type> {
    let mut found: Vec<Type> = ids.map(|id| types.canonical(&recipe[id].ty)).collect();
    found.sort();
    found
}
