//! The cost of a structural substitution, which the paper leaves open.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Edit, Rewritten};
use crate::model::{Hierarchy, NodeId, Recipe};
use crate::reason::compare::foods_by_type;
use crate::reason::distance::{Distance, Setting};

/// What it costs to add or remove a node.
const NODE: f64 = 1.0;

/// What it costs to add or remove an arc.
const ARC: f64 = 0.5;

/// The most pairs of nodes whose distance is asked. Beyond that, unlike nodes are not paired.
const MOST_PAIRS: usize = 250_000;

impl Rewritten {
    /// The total [cost](Edit::cost) of the rewrites, which is also put in the recipe's provenance.
    pub fn price(&mut self, types: &Hierarchy, distance: &dyn Distance) -> f64 {
        let total: f64 = self
            .edits
            .iter()
            .map(|edit| edit.cost(types, distance))
            .sum();
        let cost = (total * 1e6).round() / 1e6;
        let mut draft = self.recipe.to_draft();
        if let Some(derivation) = &mut draft.derivation {
            derivation.cost = Some(cost);
        }
        self.recipe = Recipe::from_valid(draft);
        cost
    }
}

impl Edit {
    /// The cost of editing `R1` into `R2`: 1 for each node and 0.5 for each arc that comes or goes,
    /// plus the `distance` for each node that only changes type, up to 2.
    ///
    /// The front is paired as it was joined, then equal foods and their makers, then other nodes
    /// nearest first. So this is an upper bound on the graph edit distance, found in quadratic time.
    pub fn cost(&self, types: &Hierarchy, distance: &dyn Distance) -> f64 {
        let (old, new) = (&self.removed, &self.added);
        let settings = Setting::all(old, types);
        let change = |a: NodeId, b: NodeId| {
            let (from, to) = (&old[a].ty, &new[b].ty);
            if types.same(from, to) {
                0.0
            } else {
                distance.between(from, to, &settings[a]).min(2.0 * NODE)
            }
        };
        let mut pairs = Pairs::default();
        let named = |(a, b): &(String, String)| old.node_named(a).zip(new.node_named(b));
        pairs.extend(self.front.iter().filter_map(named));
        let foods = foods_by_type(new, types);
        pairs.extend(
            old.comestibles()
                .filter_map(|a| Some((a, *foods.get(&types.canonical(&old[a].ty))?))),
        );
        let makers = pairs.makers(old, new);
        pairs.extend(makers.iter().copied().filter(|&(a, b)| change(a, b) == 0.0));
        pairs.extend(pairs.nearest_first(old, new, &makers, change));

        let retyping: f64 = (0..old.nodes().len())
            .filter_map(|a| Some(change(a, *pairs.image.get(&a)?)))
            .sum();
        let nodes = old.nodes().len() + new.nodes().len() - 2 * pairs.image.len();
        let new_arcs: FxHashSet<(NodeId, NodeId)> = new.arcs().collect();
        let images = old
            .arcs()
            .filter_map(|(a, b)| Some((*pairs.image.get(&a)?, *pairs.image.get(&b)?)));
        let arcs = old.arcs().count() + new_arcs.len()
            - 2 * images.filter(|arc| new_arcs.contains(arc)).count();
        retyping + NODE * nodes as f64 + ARC * arcs as f64
    }
}

/// The nodes of `R1` that become nodes of `R2`.
#[derive(Default)]
struct Pairs {
    image: FxHashMap<NodeId, NodeId>,
    taken: FxHashSet<NodeId>,
}

impl Pairs {
    /// Adds each pair whose two nodes are still free.
    fn extend(&mut self, pairs: impl IntoIterator<Item = (NodeId, NodeId)>) {
        for (a, b) in pairs {
            if !self.image.contains_key(&a) && self.taken.insert(b) {
                self.image.insert(a, b);
            }
        }
    }

    /// The steps that make paired foods.
    fn makers(&self, old: &Recipe, new: &Recipe) -> Vec<(NodeId, NodeId)> {
        let makers = |a: NodeId| {
            Some((
                *old[a].before.first()?,
                *new[*self.image.get(&a)?].before.first()?,
            ))
        };
        old.comestibles().filter_map(makers).collect()
    }

    /// The pairs of free nodes of one kind that are cheaper to change than to replace.
    fn nearest_first(
        &self,
        old: &Recipe,
        new: &Recipe,
        makers: &[(NodeId, NodeId)],
        change: impl Fn(NodeId, NodeId) -> f64,
    ) -> Vec<(NodeId, NodeId)> {
        let ours: Vec<NodeId> = (0..old.nodes().len())
            .filter(|a| !self.image.contains_key(a))
            .collect();
        let theirs: Vec<NodeId> = (0..new.nodes().len())
            .filter(|b| !self.taken.contains(b))
            .collect();
        if ours.len() * theirs.len() > MOST_PAIRS {
            return makers.to_vec();
        }
        let makers: FxHashSet<_> = makers.iter().copied().collect();
        let every = ours
            .iter()
            .flat_map(|&a| theirs.iter().map(move |&b| (a, b)));
        let priced = |(a, b)| {
            let saved = if makers.contains(&(a, b)) {
                2.0 * ARC
            } else {
                0.0
            };
            (change(a, b) - saved, (a, b))
        };
        let mut priced: Vec<_> = every
            .filter(|&(a, b)| old[a].role() == new[b].role())
            .map(priced)
            .collect();
        priced.sort_by(|x, y| x.0.total_cmp(&y.0).then(x.1.cmp(&y.1)));
        priced.into_iter().map(|(_, pair)| pair).collect()
    }
}
