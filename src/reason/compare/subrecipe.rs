//! The relations that need no search: subrecipe, equivalence and in-out alignment.
//!
//! No two foods of a recipe have one type, and no two steps make one food. So types fix the only
//! mapping that could be a witness, and each test takes linear time.

use rustc_hash::{FxHashMap, FxHashSet};

use super::witness::{Witness, same_size, total};
use super::{Miss, same_action, shown};
use crate::model::{Hierarchy, NodeId, Recipe, Role, Type};

/// The foods of a recipe, by [canonical](Hierarchy::canonical) type.
pub(crate) fn foods_by_type(recipe: &Recipe, types: &Hierarchy) -> FxHashMap<Type, NodeId> {
    let entry = |id: NodeId| (types.canonical(&recipe[id].ty), id);
    recipe.comestibles().map(entry).collect()
}

/// The node of `whole` that each node of `part` is, if `part` is a subrecipe (Definition 5).
pub(crate) fn embedding(
    part: &Recipe,
    whole: &Recipe,
    types: &Hierarchy,
) -> Result<Vec<NodeId>, Miss> {
    let mut images = food_images(part, whole, types)?;
    let kept: FxHashSet<NodeId> = part.comestibles().map(|food| images[food]).collect();
    for step in part.actions() {
        let made = part[step].after[0];
        let fail = |fault: &str| {
            let [step, made] = [step, made].map(|id| shown(part, &[id], types));
            let (part, whole) = (part.name(), whole.name());
            Miss::Fails(format!(
                "{part} makes {made} by {step}, but {whole} {fault}"
            ))
        };
        let Some(&image) = whole[images[made]].before.first() else {
            return Err(fail("has it as an ingredient"));
        };
        let by = || format!("makes it by {}", shown(whole, &[image], types));
        if !same_action(&part[step].ty, &whole[image].ty, types) {
            return Err(fail(&by()));
        }
        let agree = |ours: &[NodeId], theirs: &[NodeId]| {
            let ours: FxHashSet<NodeId> = ours.iter().map(|&food| images[food]).collect();
            ours == theirs
                .iter()
                .copied()
                .filter(|food| kept.contains(food))
                .collect()
        };
        if !agree(&part[step].before, &whole[image].before) {
            let inputs = shown(whole, &whole[image].before, types);
            return Err(fail(&format!("{} from {inputs}", by())));
        } else if !agree(&part[step].after, &whole[image].after) {
            let outputs = shown(whole, &whole[image].after, types);
            return Err(fail(&format!("{}, which makes {outputs}", by())));
        }
        images[step] = image;
    }
    Ok(images)
}

/// The food of `whole` with the type of each food of `part`. The places of steps hold nothing yet.
fn food_images(part: &Recipe, whole: &Recipe, types: &Hierarchy) -> Result<Vec<NodeId>, Miss> {
    let foods = foods_by_type(whole, types);
    let mut images = vec![0; part.nodes().len()];
    let mut missing = Vec::new();
    for food in part.comestibles() {
        match foods.get(&types.canonical(&part[food].ty)) {
            Some(&image) => images[food] = image,
            None => missing.push(food),
        }
    }
    if missing.is_empty() {
        return Ok(images);
    }
    let missing = shown(part, &missing, types);
    Err(Miss::Fails(format!("{} lacks {missing}", whole.name())))
}

/// Definition 18.
pub(super) fn untrimmed(part: &Recipe, whole: &Recipe, types: &Hierarchy) -> Witness {
    let images = embedding(part, whole, types)?;
    let kept: FxHashSet<NodeId> = images.iter().copied().collect();
    for step in part.actions().map(|step| images[step]) {
        let foods = whole[step].before.iter().chain(&whole[step].after);
        let trimmed: Vec<NodeId> = foods.copied().filter(|food| !kept.contains(food)).collect();
        if !trimmed.is_empty() {
            return Err(Miss::Fails(format!(
                "{} leaves out {} from the step {} of {}",
                part.name(),
                shown(whole, &trimmed, types),
                shown(whole, &[step], types),
                whole.name()
            )));
        }
    }
    Ok(total(images))
}

/// Definition 6. A subrecipe that is as large as the whole is the whole.
pub(super) fn equivalent(a: &Recipe, b: &Recipe, types: &Hierarchy) -> Witness {
    same_size(a, b)?;
    embedding(a, b, types).map(total)
}

/// Definition 7, by sets of types. The witness pairs the inputs and the outputs.
pub(super) fn aligned(a: &Recipe, b: &Recipe, types: &Hierarchy) -> Witness {
    let pairs = shared_ends(a, b, types)?;
    shared_ends(b, a, types)?;
    Ok(pairs)
}

/// Each input and output of `a`, with the node of `b` that has its type and role.
fn shared_ends(a: &Recipe, b: &Recipe, types: &Hierarchy) -> Witness {
    let foods = foods_by_type(b, types);
    let mut pairs = Vec::new();
    for (role, verb) in [(Role::Input, "starts from"), (Role::Output, "ends with")] {
        let mut missing = Vec::new();
        for food in a.comestibles().filter(|&food| a[food].role() == Some(role)) {
            match foods.get(&types.canonical(&a[food].ty)) {
                Some(&image) if b[image].role() == Some(role) => pairs.push((food, image)),
                _ => missing.push(food),
            }
        }
        if !missing.is_empty() {
            let missing = shown(a, &missing, types);
            return Err(Miss::Fails(format!("only {} {verb} {missing}", a.name())));
        }
    }
    Ok(pairs)
}
