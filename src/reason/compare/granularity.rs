//! Finer-grained (Definition 8).
//!
//! As printed, a constant map always qualifies. Here the map is also onto, and sends each input
//! and output to the one of its type. Counting settles most cases; [`covering`] searches the rest.

use super::isomorphism::{Allowed, isomorphism};
use super::order::Order;
use super::witness::{Witness, same_size, total};
use super::{Budget, Miss, covering, shape, shown, subrecipe};
use crate::model::{Hierarchy, NodeId, Recipe};

pub(super) fn finer_grained(
    fine: &Recipe,
    coarse: &Recipe,
    types: &Hierarchy,
    budget: &mut Budget,
) -> Witness {
    let ends = subrecipe::aligned(fine, coarse, types)?;
    let (ours, theirs) = (fine.name(), coarse.name());
    let sizes = [fine, coarse].map(|recipe| recipe.nodes().len());
    if sizes[0] < sizes[1] {
        let [few, many] = sizes;
        return Err(Miss::Fails(format!(
            "{ours} has {few} steps and foods, too few to cover the {many} of {theirs}"
        )));
    }
    let mut fixed: Vec<Allowed> = vec![None; sizes[0]];
    ends.iter()
        .for_each(|&(end, image)| fixed[end] = Some(vec![image]));
    if let Some(images) = evident(fine, coarse, &fixed, types, budget) {
        return Ok(total(images));
    }
    let orders = [Order::of(fine, budget)?, Order::of(coarse, budget)?];
    if let Some(path) = lost_path(&ends, &orders, budget)? {
        let [from, to] = path.map(|id| shown(fine, &[id], types));
        return Err(Miss::Fails(format!(
            "{from} goes into {to} in {ours}, but not in {theirs}"
        )));
    }
    let is_like = |node: NodeId, image: NodeId| types.same(&fine[node].ty, &coarse[image].ty);
    onto(&orders, &fixed, &is_like, budget)?.map(total).ok_or_else(|| {
        Miss::Fails(format!(
            "the steps and foods of {ours} cannot be merged into all those of {theirs} with their order kept"
        ))
    })
}

/// A witness that needs no table of the order: onto one step, or onto a copy.
fn evident(
    fine: &Recipe,
    coarse: &Recipe,
    fixed: &[Allowed],
    types: &Hierarchy,
    budget: &Budget,
) -> Option<Vec<NodeId>> {
    if let [step] = coarse.steps()[..] {
        let image = |end: &Allowed| end.as_ref().map_or(step, |images| images[0]);
        return Some(fixed.iter().map(image).collect());
    }
    same_size(fine, coarse).ok()?;
    subrecipe::embedding(fine, coarse, types).ok().or_else(|| {
        let (fine, coarse) = (shape::arcs(fine), shape::arcs(coarse));
        isomorphism(&fine, &coarse, fixed, &mut budget.clone()).ok()?
    })
}

/// An input and an output that a path joins in the first order only.
fn lost_path(
    ends: &[(NodeId, NodeId)],
    [fine, coarse]: &[Order; 2],
    budget: &mut Budget,
) -> Result<Option<[NodeId; 2]>, Miss> {
    for &(from, start) in ends {
        budget.spend(ends.len())?;
        let is_lost = |&&(to, end): &&(NodeId, NodeId)| {
            fine.beyond[0][from].contains(to) && !coarse.beyond[0][start].contains(end)
        };
        if let Some(&(to, _)) = ends.iter().find(is_lost) {
            return Ok(Some([from, to]));
        }
    }
    Ok(None)
}

fn onto(
    [fine, coarse]: &[Order; 2],
    fixed: &[Allowed],
    is_like: &dyn Fn(NodeId, NodeId) -> bool,
    budget: &mut Budget,
) -> Result<Option<Vec<NodeId>>, Miss> {
    if fine.len() == coarse.len() {
        // The map is one to one, so it sends ordered pairs to different ordered pairs.
        if fine.pairs() > coarse.pairs() {
            return Ok(None);
        } else if fine.pairs() == coarse.pairs() {
            return Ok(isomorphism(&fine.next[0], &coarse.next[0], fixed, budget)?);
        }
    }
    // Nodes with no path between them come from nodes with no path between them.
    if fine.width(budget)? < coarse.width(budget)? {
        return Ok(None);
    }
    Ok(covering::search(fine, coarse, fixed, is_like, budget)?)
}
