//! The relations that ask for an isomorphism: isomorphic, and more specific (Definition 9).

use super::isomorphism::{Allowed, isomorphism};
use super::meaning::action_is_under;
use super::refinement::Arcs;
use super::witness::{Witness, same_size, total};
use super::{Budget, Miss, embedding, foods_by_type, shown};
use crate::model::{Hierarchy, NodeId, Recipe};

pub(super) fn arcs(recipe: &Recipe) -> Arcs {
    recipe
        .nodes()
        .iter()
        .map(|node| node.after.clone())
        .collect()
}

pub(super) fn isomorphic(
    a: &Recipe,
    b: &Recipe,
    types: &Hierarchy,
    budget: &mut Budget,
) -> Witness {
    same_size(a, b)?;
    // The witness that also keeps types is the one that a reader expects.
    if let Ok(images) = embedding(a, b, types) {
        return Ok(total(images));
    }
    let fault = "they are as large as each other, but their steps are joined differently";
    let images = isomorphism(&arcs(a), &arcs(b), &[], budget)?;
    images
        .map(total)
        .ok_or_else(|| Miss::Fails(fault.to_owned()))
}

pub(super) fn more_specific(
    a: &Recipe,
    b: &Recipe,
    types: &Hierarchy,
    budget: &mut Budget,
) -> Witness {
    same_size(a, b)?;
    let allowed = generalisations(a, b, types)?;
    let fault = || {
        Miss::Fails(format!(
            "no isomorphism puts each type of {} under its counterpart in {}",
            a.name(),
            b.name()
        ))
    };
    let images = isomorphism(&arcs(a), &arcs(b), &allowed, budget)?;
    images.map(total).ok_or_else(fault)
}

/// For each food of `a`, the foods of `b` that are as general, and are made by as general a step.
/// An isomorphism sends a step where it sends the step's outputs, so steps need no list.
fn generalisations(a: &Recipe, b: &Recipe, types: &Hierarchy) -> Result<Vec<Allowed>, Miss> {
    let foods = foods_by_type(b, types);
    let mut allowed = vec![None; a.nodes().len()];
    for food in a.comestibles() {
        let above = types.above(&a[food].ty);
        let mut images: Vec<NodeId> = above
            .keys()
            .filter_map(|ty| foods.get(ty).copied())
            .collect();
        images.sort_unstable();
        let ours = || format!("{} of {}", shown(a, &[food], types), a.name());
        let Some(&first) = images.first() else {
            return Err(Miss::Fails(format!(
                "{} is not a kind of any food of {}",
                ours(),
                b.name()
            )));
        };
        images.retain(
            |&image| match (a[food].before.first(), b[image].before.first()) {
                (Some(&ours), Some(&theirs)) => action_is_under(&a[ours].ty, &b[theirs].ty, types),
                (ours, theirs) => ours == theirs,
            },
        );
        if images.is_empty() {
            return Err(Miss::Fails(format!(
                "{} is {}, but in {} it is {}",
                ours(),
                origin(a, food, types),
                b.name(),
                origin(b, first, types)
            )));
        }
        allowed[food] = Some(images);
    }
    Ok(allowed)
}

fn origin(recipe: &Recipe, food: NodeId, types: &Hierarchy) -> String {
    match recipe[food].before.as_slice() {
        [] => "an ingredient".to_owned(),
        maker => format!("made by {}", shown(recipe, maker, types)),
    }
}
