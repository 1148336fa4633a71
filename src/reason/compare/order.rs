//! The partial order `n ≤ n'` on the nodes of a recipe, as a table.

use super::bits::Bits;
use super::budget::{Budget, Exhausted};
use super::matching::Matching;
use super::refinement::Arcs;
use crate::model::{NodeId, Recipe};

pub(super) struct Order {
    /// For each node, those that a path from it reaches, and those with a path to it.
    pub beyond: [Vec<Bits>; 2],
    /// The same, but only those with no other node between.
    pub next: [Arcs; 2],
}

impl Order {
    /// Takes `O(nm / 64)` time.
    pub fn of(recipe: &Recipe, budget: &mut Budget) -> Result<Self, Exhausted> {
        let count = recipe.nodes().len();
        budget.spend(count.saturating_mul(recipe.arcs().count()) / 8)?;
        let made = |step: NodeId| std::iter::once(step).chain(recipe[step].after.iter().copied());
        let sorted: Vec<NodeId> = (recipe.inputs())
            .chain(recipe.steps().into_iter().flat_map(made))
            .collect();
        let forward = closure(sorted.iter().rev(), count, |id| &recipe[id].after);
        let backward = closure(sorted.iter(), count, |id| &recipe[id].before);
        Ok(Self {
            beyond: [forward.0, backward.0],
            next: [forward.1, backward.1],
        })
    }

    pub fn len(&self) -> usize {
        self.beyond[0].len()
    }

    /// For each node, how many come after it and how many before.
    pub fn reach(&self) -> Vec<[usize; 2]> {
        let both = self.beyond[0].iter().zip(&self.beyond[1]);
        both.map(|(after, before)| [after.len(), before.len()])
            .collect()
    }

    /// The number of pairs `n < n'`.
    pub fn pairs(&self) -> usize {
        self.beyond[0].iter().map(Bits::len).sum()
    }

    /// The most nodes with no path between any two, by Dilworth's theorem.
    pub fn width(&self, budget: &mut Budget) -> Result<usize, Exhausted> {
        let mut chains = Matching::new(self.len(), self.len());
        let mut width = 0;
        for node in 0..self.len() {
            let follows = |a: usize, b, _: &mut Budget| Ok(self.beyond[0][a].contains(b));
            width += usize::from(!chains.augment(node, budget, follows)?);
        }
        Ok(width)
    }
}

/// The transitive closure and reduction of `arcs`. A node comes after those that it leads to.
fn closure<'a>(
    sorted: impl Iterator<Item = &'a NodeId>,
    count: usize,
    arcs: impl Fn(NodeId) -> &'a Vec<NodeId>,
) -> (Vec<Bits>, Arcs) {
    let mut beyond = vec![Bits::empty(count); count];
    let mut next = vec![Vec::new(); count];
    for &node in sorted {
        let mut reached = Bits::empty(count);
        arcs(node).iter().for_each(|&to| reached.unite(&beyond[to]));
        next[node] = arcs(node)
            .iter()
            .copied()
            .filter(|&to| !reached.contains(to))
            .collect();
        arcs(node).iter().for_each(|&to| reached.insert(to));
        beyond[node] = reached;
    }
    (beyond, next)
}
