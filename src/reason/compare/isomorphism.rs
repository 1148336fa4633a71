//! Isomorphism of directed graphs, where a node may have a list of the images that it is allowed.
//!
//! The search refines colours, splits what is left into independent components, and matches those
//! with each other. Only a component that will not split makes it guess an image. So symmetry
//! multiplies no work: trees and stars take near-linear time, or quadratic with lists. The worst
//! case is exponential, and ends with the budget.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::budget::{Budget, Exhausted};
use super::matching::Matching;
use super::refinement::{Arcs, Colouring, Pair};

/// The only images that a node may have, if it is restricted.
pub(super) type Allowed = Option<Vec<usize>>;

/// Pairs of ids, if there is an isomorphism.
type Found = Result<Option<Vec<(usize, usize)>>, Exhausted>;

/// The most guesses and splits inside one another, which bounds the stack.
const DEEPEST: usize = 200;

/// The image of each node of `left`. `allowed` is empty, or has an entry for each of those nodes.
pub(super) fn isomorphism(
    left: &Arcs,
    right: &Arcs,
    allowed: &[Allowed],
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Exhausted> {
    if left.len() != right.len() {
        return Ok(None);
    }
    let pair = Pair::new(left, right);
    let colours = Colouring::new(pair.ids.iter().map(|_| 0));
    let search = Search { allowed, depth: 0 };
    Ok(search.solve(&pair, colours, budget)?.map(|mut pairs| {
        pairs.sort_unstable();
        pairs.into_iter().map(|(_, image)| image).collect()
    }))
}

#[derive(Clone, Copy)]
struct Search<'a> {
    allowed: &'a [Allowed],
    depth: usize,
}

/// The components of the left graph and of the right graph that have the same colours.
type Alike = [Vec<Vec<usize>>; 2];

impl Search<'_> {
    fn solve(mut self, pair: &Pair, mut colours: Colouring, budget: &mut Budget) -> Found {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Exhausted);
        } else if !self.settle(pair, &mut colours, budget)? {
            return Ok(None);
        } else if pair.half() == 1 {
            return Ok(Some(vec![(pair.ids[0], pair.ids[1])]));
        }
        budget.spend_on_nodes(3 * pair.weight(0..pair.ids.len()))?;
        let components = pair.components(&colours);
        if components.len() == 2 {
            return self.guess(pair, &colours, budget);
        }
        let mut groups: BTreeMap<Vec<usize>, Alike> = BTreeMap::new();
        for component in components {
            let mut key: Vec<usize> = component.iter().map(|&node| colours.of(node)).collect();
            key.sort_unstable();
            groups.entry(key).or_default()[usize::from(component[0] >= pair.half())]
                .push(component);
        }
        if groups
            .values()
            .any(|[left, right]| left.len() != right.len())
        {
            return Ok(None);
        }
        let mut pairs = Vec::new();
        for alike in groups.into_values() {
            let found = if self.allowed.is_empty() {
                self.pair_greedily(pair, &colours, alike, budget)?
            } else {
                self.pair_by_matching(pair, &colours, &alike, budget)?
            };
            let Some(found) = found else { return Ok(None) };
            pairs.extend(found);
        }
        Ok(Some(pairs))
    }

    /// The right nodes that the list of `node` and its colour leave, if it has a list.
    fn listed(self, pair: &Pair, colours: &Colouring, node: usize) -> Option<Vec<usize>> {
        let list = self.allowed.get(pair.ids[node])?.as_ref()?;
        let present = list.iter().filter_map(|&id| pair.right(id));
        Some(
            present
                .filter(|&image| colours.of(image) == colours.of(node))
                .collect(),
        )
    }

    /// Refines, and fixes each node that has one image left. False if some node has none.
    fn settle(
        self,
        pair: &Pair,
        colours: &mut Colouring,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        while colours.refine(pair, budget)? {
            let mut is_settled = true;
            for node in 0..pair.half() {
                let list = self.allowed.get(pair.ids[node]).and_then(Option::as_ref);
                budget.spend_on_nodes(1 + list.map_or(0, Vec::len) / 4)?;
                match self.listed(pair, colours, node).as_deref() {
                    Some([]) => return Ok(false),
                    Some(&[image]) if colours.cell(node).len() > 2 => {
                        colours.individualise(node, image);
                        is_settled = false;
                    }
                    _ => {}
                }
            }
            if is_settled {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tries each image of the node that has fewest.
    fn guess(self, pair: &Pair, colours: &Colouring, budget: &mut Budget) -> Found {
        let choices = |&node: &usize| {
            let listed = self.listed(pair, colours, node);
            listed.map_or(colours.cell(node).len() / 2, |images| images.len())
        };
        let open = (0..pair.half()).filter(|&node| colours.cell(node).len() > 2);
        let node = open.min_by_key(choices).ok_or(Exhausted)?;
        let mut images =
            (self.listed(pair, colours, node)).unwrap_or_else(|| colours.cell(node).to_vec());
        images.retain(|&image| image >= pair.half());
        images.sort_unstable();
        for image in images {
            budget.spend_on_nodes(pair.half())?;
            let mut colours = colours.clone();
            colours.individualise(node, image);
            if let Some(pairs) = self.solve(pair, colours, budget)? {
                return Ok(Some(pairs));
            }
        }
        Ok(None)
    }

    fn solve_components(
        self,
        pair: &Pair,
        colours: &Colouring,
        components: [&[usize]; 2],
        budget: &mut Budget,
    ) -> Found {
        let nodes = components.concat();
        budget.spend_on_nodes(10 + 2 * pair.weight(nodes.iter().copied()))?;
        let colours = Colouring::new(nodes.iter().map(|&node| colours.of(node)));
        self.solve(&pair.induced(&nodes), colours, budget)
    }

    /// With no lists, isomorphism is an equivalence, so any partner that fits will do.
    fn pair_greedily(
        self,
        pair: &Pair,
        colours: &Colouring,
        alike: Alike,
        budget: &mut Budget,
    ) -> Found {
        let [left, mut right] = alike;
        let mut pairs = Vec::new();
        'left: for ours in left.iter().rev() {
            for place in (0..right.len()).rev() {
                if let Some(found) =
                    self.solve_components(pair, colours, [ours, &right[place]], budget)?
                {
                    pairs.extend(found);
                    right.swap_remove(place);
                    continue 'left;
                }
            }
            return Ok(None);
        }
        Ok(Some(pairs))
    }

    fn pair_by_matching(
        self,
        pair: &Pair,
        colours: &Colouring,
        [left, right]: &Alike,
        budget: &mut Budget,
    ) -> Found {
        let mut matching = Matching::new(left.len(), right.len());
        let mut solved: FxHashMap<_, Option<Vec<_>>> = FxHashMap::default();
        for start in 0..left.len() {
            let fits = |ours: usize, theirs: usize, budget: &mut Budget| {
                if let Some(known) = solved.get(&(ours, theirs)) {
                    return Ok(known.is_some());
                }
                let found =
                    self.solve_components(pair, colours, [&left[ours], &right[theirs]], budget)?;
                Ok(solved.entry((ours, theirs)).or_insert(found).is_some())
            };
            if !matching.augment(start, budget, fits)? {
                return Ok(None);
            }
        }
        let chosen = matching.right_of.into_iter().enumerate();
        let found = chosen.filter_map(|(ours, theirs)| solved.remove(&(ours, theirs?))?);
        Ok(Some(found.flatten().collect()))
    }
}
