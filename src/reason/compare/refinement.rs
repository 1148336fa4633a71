//! Colour refinement of two graphs at once.
//!
//! Nodes that an isomorphism could pair keep one colour. Refining splits a colour until all its
//! nodes have equally many arcs to and from each colour. As in Hopcroft's algorithm, the largest
//! piece of a split is not used to split others, so refining takes `O(m log² n)` time.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::budget::{Budget, Exhausted};

/// Two graphs of one size as one. The first half of its nodes is the left graph.
pub(super) struct Pair {
    /// Each node's number in the graph that it first came from. Each half is in order.
    pub ids: Vec<usize>,
    after: Arcs,
    before: Arcs,
}

impl Pair {
    pub fn new(left: &Arcs, right: &Arcs) -> Self {
        let shifted = |next: &Vec<usize>| next.iter().map(|to| to + left.len()).collect();
        let after = left.iter().cloned().chain(right.iter().map(shifted));
        Self::with_arcs(
            (0..left.len()).chain(0..right.len()).collect(),
            after.collect(),
        )
    }

    fn with_arcs(ids: Vec<usize>, after: Arcs) -> Self {
        let mut before = vec![Vec::new(); after.len()];
        for (from, next) in after.iter().enumerate() {
            next.iter().for_each(|&to| before[to].push(from));
        }
        Self { ids, after, before }
    }

    /// The pair of graphs that these nodes induce. They are in order, and half of them are left.
    pub fn induced(&self, nodes: &[usize]) -> Self {
        let kept = |&node: &usize| {
            let next = self.after[node].iter();
            next.filter_map(|to| nodes.binary_search(to).ok()).collect()
        };
        let ids = nodes.iter().map(|&node| self.ids[node]).collect();
        Self::with_arcs(ids, nodes.iter().map(kept).collect())
    }

    /// The number of nodes in each graph.
    pub fn half(&self) -> usize {
        self.ids.len() / 2
    }

    /// The nodes, and the arcs that leave them.
    pub fn weight(&self, nodes: impl IntoIterator<Item = usize>) -> usize {
        nodes
            .into_iter()
            .map(|node| 1 + self.after[node].len())
            .sum()
    }

    /// The node of the right graph that has this id.
    pub fn right(&self, id: usize) -> Option<usize> {
        let place = self.ids[self.half()..].binary_search(&id).ok()?;
        Some(self.half() + place)
    }

    /// The groups of nodes that can be mapped independently, given refined colours.
    ///
    /// Where most of the arcs from one colour to another exist, it is the missing ones that tie
    /// nodes together. So a node whose image is settled is tied to none.
    pub fn components(&self, colours: &Colouring) -> Vec<Vec<usize>> {
        let mut sets = UnionFind::<usize>::new(self.ids.len());
        for (node, next) in self.after.iter().enumerate() {
            let mut next = next.clone();
            next.sort_unstable_by_key(|&to| (colours.of(to), to));
            for reached in next.chunk_by(|&a, &b| colours.of(a) == colours.of(b)) {
                let cell = colours.cell(reached[0]);
                let is_dense = reached.len() * 4 > cell.len();
                let is_tied = |to: &&usize| {
                    let same_side = (**to < self.half()) == (node < self.half());
                    !is_dense || (same_side && reached.binary_search(to).is_err())
                };
                for &to in (if is_dense { cell } else { reached })
                    .iter()
                    .filter(is_tied)
                {
                    sets.union(node, to);
                }
            }
        }
        let mut components: indexmap::IndexMap<usize, Vec<usize>> = indexmap::IndexMap::new();
        for node in 0..self.ids.len() {
            components
                .entry(sets.find_mut(node))
                .or_default()
                .push(node);
        }
        components.into_values().collect()
    }
}

/// A partition of the nodes of a [`Pair`], with as many left nodes as right ones in each cell.
#[derive(Clone)]
pub(super) struct Colouring {
    colour: Vec<usize>,
    /// Each node's place in its cell.
    place: Vec<usize>,
    cells: Vec<Vec<usize>>,
    /// The colours that have yet to split others.
    pending: Vec<usize>,
    is_pending: Vec<bool>,
}

/// A node, with the number of its arcs from and to a colour.
type Touched = (usize, [usize; 2]);

impl Colouring {
    /// The colouring in which nodes with equal keys share a colour.
    pub fn new(keys: impl Iterator<Item = usize>) -> Self {
        let mut colours = FxHashMap::default();
        let (mut colour, mut place, mut cells) = (Vec::new(), Vec::new(), Arcs::new());
        for (node, key) in keys.enumerate() {
            let own = *colours.entry(key).or_insert_with(|| {
                cells.push(Vec::new());
                cells.len() - 1
            });
            colour.push(own);
            place.push(cells[own].len());
            cells[own].push(node);
        }
        Self {
            colour,
            place,
            pending: (0..cells.len()).collect(),
            is_pending: vec![true; cells.len()],
            cells,
        }
    }

    pub fn of(&self, node: usize) -> usize {
        self.colour[node]
    }

    /// The nodes with the colour of `node`.
    pub fn cell(&self, node: usize) -> &[usize] {
        &self.cells[self.colour[node]]
    }

    /// Gives two nodes of one colour a colour of their own.
    pub fn individualise(&mut self, left: usize, right: usize) {
        let colour = self.split_off([left, right]);
        self.enqueue(colour);
    }

    fn split_off(&mut self, nodes: impl IntoIterator<Item = usize>) -> usize {
        let mut cell = Vec::new();
        for node in nodes {
            let old = &mut self.cells[self.colour[node]];
            old.swap_remove(self.place[node]);
            if let Some(&moved) = old.get(self.place[node]) {
                self.place[moved] = self.place[node];
            }
            (self.colour[node], self.place[node]) = (self.cells.len(), cell.len());
            cell.push(node);
        }
        self.cells.push(cell);
        self.is_pending.push(false);
        self.cells.len() - 1
    }

    fn enqueue(&mut self, colour: usize) {
        if !std::mem::replace(&mut self.is_pending[colour], true) {
            self.pending.push(colour);
        }
    }

    /// Refines the colours. False if that shows that no isomorphism keeps them.
    pub fn refine(&mut self, pair: &Pair, budget: &mut Budget) -> Result<bool, Exhausted> {
        while let Some(splitter) = self.pending.pop() {
            self.is_pending[splitter] = false;
            let mut counts: FxHashMap<usize, [usize; 2]> = FxHashMap::default();
            for &node in &self.cells[splitter] {
                budget.spend_on_nodes(1 + pair.after[node].len() + pair.before[node].len())?;
                for (way, arcs) in [&pair.after, &pair.before].into_iter().enumerate() {
                    arcs[node]
                        .iter()
                        .for_each(|&to| counts.entry(to).or_default()[way] += 1);
                }
            }
            let mut touched: Vec<_> = counts.into_iter().map(|t| (self.colour[t.0], t)).collect();
            touched.sort_unstable_by_key(|&(colour, (node, counts))| (colour, counts, node));
            for members in touched.chunk_by(|a, b| a.0 == b.0) {
                if !self.split(members, pair.half()) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Splits one colour by the counts of its touched members. False if a piece is lopsided.
    fn split(&mut self, members: &[(usize, Touched)], half: usize) -> bool {
        let colour = members[0].0;
        let mut pieces = vec![colour];
        for group in members.chunk_by(|(_, a), (_, b)| a.1 == b.1) {
            let nodes = group.iter().map(|(_, (node, _))| *node);
            if nodes.clone().filter(|&node| node < half).count() * 2 != group.len() {
                return false;
            } else if group.len() < self.cells[colour].len() {
                pieces.push(self.split_off(nodes));
            }
        }
        if !self.is_pending[colour] {
            pieces.sort_by_key(|&piece| self.cells[piece].len());
            pieces.pop();
        }
        pieces.into_iter().for_each(|piece| self.enqueue(piece));
        true
    }
}

/// The nodes that each node has an arc to.
pub(super) type Arcs = Vec<Vec<usize>>;
