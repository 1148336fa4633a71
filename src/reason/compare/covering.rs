//! The search for an order-preserving map from one partial order onto another.
//!
//! The problem is NP-complete. Each node keeps the set of images that it may still have. Arc
//! consistency keeps those sets in order, a matching shows that every image can still be covered,
//! and the search guesses for the node that has the fewest images for the trouble it has caused.

use super::bits::Bits;
use super::budget::{Budget, Exhausted};
use super::isomorphism::Allowed;
use super::matching::Matching;
use super::order::Order;

/// The image of each node of `fine`. Among images that will do, a node takes one that it `is_like`.
pub(super) fn search(
    fine: &Order,
    coarse: &Order,
    fixed: &[Allowed],
    is_like: &dyn Fn(usize, usize) -> bool,
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Exhausted> {
    budget.spend(fine.len().saturating_mul(coarse.len()).saturating_mul(4))?;
    let mut state = State {
        fine,
        coarse,
        images: first_images(fine, coarse, fixed),
        reaches: [fine.reach(), coarse.reach()],
        trail: Vec::new(),
        changed: (0..fine.len()).collect(),
        cover: Matching::new(coarse.len(), fine.len()),
        failures: vec![1; fine.len()],
    };
    // Each guess, with the length that the trail had before it.
    let mut guesses: Vec<(usize, usize, usize)> = Vec::new();
    loop {
        if state.propagate(budget)? {
            let Some((node, image)) = state.choose(is_like, budget)? else {
                return Ok(state.images.iter().map(|set| set.iter().next()).collect());
            };
            guesses.push((node, image, state.trail.len()));
            state.narrow(node, Bits::of(coarse.len(), [image]));
        } else if let Some((node, image, mark)) = guesses.pop() {
            state.failures[node] += 1;
            state.undo(mark);
            state.forbid(node, image);
        } else {
            return Ok(None);
        }
    }
}

/// What comes after a node maps to what comes after its image, and the other nodes must be enough
/// to cover the other images. The same goes for what comes before.
fn first_images(fine: &Order, coarse: &Order, fixed: &[Allowed]) -> Vec<Bits> {
    let spare = fine.len() - coarse.len();
    let reaches = coarse.reach();
    let images = |([after, before], fixed): ([usize; 2], &Allowed)| {
        let fits = |&image: &usize| {
            let [later, earlier] = reaches[image];
            after.saturating_sub(later) + before.saturating_sub(earlier) <= spare
                && fixed.as_ref().is_none_or(|only| only.contains(&image))
        };
        Bits::of(coarse.len(), (0..coarse.len()).filter(fits))
    };
    fine.reach().into_iter().zip(fixed).map(images).collect()
}

struct State<'a> {
    fine: &'a Order,
    coarse: &'a Order,
    /// The images that each node may still have.
    images: Vec<Bits>,
    /// How many nodes come after and before each node, and each image.
    reaches: [Vec<[usize; 2]>; 2],
    /// The sets that were replaced, oldest first.
    trail: Vec<(usize, Bits)>,
    /// The nodes whose neighbours have yet to hear of a change.
    changed: indexmap::IndexSet<usize, rustc_hash::FxBuildHasher>,
    /// A different node for each image.
    cover: Matching,
    /// One more than the number of dead ends at each node.
    failures: Vec<usize>,
}

impl State<'_> {
    fn narrow(&mut self, node: usize, images: Bits) {
        let old = std::mem::replace(&mut self.images[node], images);
        self.trail.push((node, old));
        self.changed.insert(node);
    }

    fn forbid(&mut self, node: usize, image: usize) {
        let mut rest = self.images[node].clone();
        rest.remove(image);
        self.narrow(node, rest);
    }

    fn undo(&mut self, mark: usize) {
        self.changed.clear();
        for (node, old) in self.trail.drain(mark..).rev() {
            self.images[node] = old;
        }
    }

    /// Draws the consequences of the changes. False at a dead end.
    fn propagate(&mut self, budget: &mut Budget) -> Result<bool, Exhausted> {
        while !self.changed.is_empty() {
            if !self.keep_order(budget)? || !self.keep_cover(budget)? {
                return Ok(false);
            }
            self.bind_needed_nodes(budget)?;
        }
        Ok(true)
    }

    fn keep_order(&mut self, budget: &mut Budget) -> Result<bool, Exhausted> {
        let (fine, coarse) = (self.fine, self.coarse);
        while let Some(node) = self.changed.pop() {
            let own = self.images[node].clone();
            if own.len() == 0 {
                self.failures[node] += 1;
                return Ok(false);
            }
            for (next, beyond) in fine.next.iter().zip(&coarse.beyond) {
                budget.spend(50 + (own.len() + next[node].len()) * (2 + own.words()))?;
                let mut reached = Bits::empty(coarse.len());
                for image in own.iter() {
                    if !reached.contains(image) {
                        reached.unite(&beyond[image]);
                    }
                }
                // Two nodes can share an image only if there are nodes to spare.
                if fine.len() > coarse.len() {
                    reached.unite(&own);
                }
                for &other in &next[node] {
                    if !self.images[other].is_subset(&reached) {
                        let mut kept = reached.clone();
                        kept.intersect(&self.images[other]);
                        self.narrow(other, kept);
                    }
                }
            }
        }
        Ok(true)
    }

    fn keep_cover(&mut self, budget: &mut Budget) -> Result<bool, Exhausted> {
        let Self { images, cover, .. } = self;
        for image in 0..self.coarse.len() {
            if cover.right_of[image].is_some_and(|node| !images[node].contains(image)) {
                cover.unmatch(image);
            }
        }
        for image in 0..self.coarse.len() {
            let fits = |image, node: usize, _: &mut Budget| Ok(images[node].contains(image));
            if cover.right_of[image].is_none() && !cover.augment(image, budget, fits)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A node that no spare node can relieve, even through others, is needed by every cover. The
    /// needed nodes are just enough for their images, so they can take no others.
    fn bind_needed_nodes(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        let count = self.fine.len();
        let is_spare = |&node: &usize| self.cover.left_of[node].is_none();
        let mut relieved: Vec<usize> = (0..count).filter(is_spare).collect();
        let mut scarce = Bits::of(self.coarse.len(), 0..self.coarse.len());
        while let Some(node) = relieved.pop() {
            let mut reached = self.images[node].clone();
            reached.intersect(&scarce);
            for image in reached.iter() {
                scarce.remove(image);
                relieved.extend(self.cover.right_of[image]);
            }
        }
        let is_needed = |node: usize| self.cover.left_of[node].is_some_and(|i| scarce.contains(i));
        let needed: Vec<usize> = (0..count).filter(|&node| is_needed(node)).collect();
        // One that has a single image keeps the others from it.
        let mut open = scarce.clone();
        for images in needed.iter().map(|&node| &self.images[node]) {
            if images.len() == 1 {
                images.iter().for_each(|image| open.remove(image));
            }
        }
        for node in needed {
            if self.images[node].len() > 1 && !self.images[node].is_subset(&open) {
                let mut kept = open.clone();
                kept.intersect(&self.images[node]);
                self.narrow(node, kept);
            }
        }
        budget.spend(count * (20 + 4 * open.words()))
    }

    /// A node that has several images, and the one to try first: one of its type, or else one
    /// that nothing covers yet and that stands in a like place.
    fn choose(
        &self,
        is_like: &dyn Fn(usize, usize) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<(usize, usize)>, Exhausted> {
        budget.spend(self.fine.len() * (10 + 3 * self.images[0].words()))?;
        let sizes = self.images.iter().map(Bits::len).enumerate();
        let open = sizes.filter(|&(_, size)| size > 1);
        let Some((node, size)) =
            open.min_by_key(|&(node, size)| (size << 16) / self.failures[node])
        else {
            return Ok(None);
        };
        budget.spend_on_nodes(size)?;
        let mut covered = Bits::empty(self.coarse.len());
        let settled = self.images.iter().filter(|images| images.len() == 1);
        settled.for_each(|images| covered.unite(images));
        let [after, before] = self.reaches[0][node];
        let rank = |&image: &usize| {
            let [later, earlier] = self.reaches[1][image];
            let unlikeness = after.abs_diff(later) + before.abs_diff(earlier);
            (!is_like(node, image), covered.contains(image), unlikeness)
        };
        Ok(self.images[node]
            .iter()
            .min_by_key(rank)
            .map(|image| (node, image)))
    }
}
