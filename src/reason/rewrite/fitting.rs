//! The subrecipes of another recipe that could stand in for some steps.

use rustc_hash::FxHashSet;

use super::front;
use crate::model::{Hierarchy, NodeId, Recipe, Type};
use crate::reason::compare::foods_by_type;
use crate::reason::compose::foods_of;

/// The types that a recipe must have to offer a stand-in: those of the front, or for a whole
/// recipe those of what its last step makes.
pub(crate) fn anchors<'a>(recipe: &'a Recipe, steps: &[NodeId]) -> Vec<&'a Type> {
    let mut foods = front(recipe, steps);
    if foods.is_empty() {
        foods.extend(
            recipe
                .steps()
                .last()
                .into_iter()
                .flat_map(|&step| &recipe[step].after),
        );
    }
    foods.into_iter().map(|food| &recipe[food].ty).collect()
}

/// Sets of steps of `donor` that may fit the front of `steps`: at most four, in linear time.
///
/// Each has all the steps that make the front's products, and perhaps the subrecipe's other
/// products too. It goes back to the front's inputs, and perhaps only to the subrecipe's other
/// inputs. Where steps end a recipe, a donor that lacks their products offers its own ending.
pub(crate) fn fitting(
    recipe: &Recipe,
    steps: &[NodeId],
    donor: &Recipe,
    types: &Hierarchy,
) -> Vec<Vec<NodeId>> {
    let inside: FxHashSet<NodeId> = steps.iter().copied().collect();
    let theirs = foods_by_type(donor, types);
    let split = |foods: Vec<NodeId>| -> [Vec<NodeId>; 2] {
        let is_made = |food: &NodeId| {
            recipe[*food]
                .before
                .iter()
                .any(|step| inside.contains(step))
        };
        let (made, taken): (Vec<_>, Vec<_>) = foods.into_iter().partition(is_made);
        let image = |food: NodeId| theirs.get(&types.canonical(&recipe[food].ty)).copied();
        [made, taken].map(|foods| foods.into_iter().filter_map(image).collect())
    };
    let [made, taken] = split(front(recipe, steps));
    let mut ends = foods_of(recipe, steps);
    ends.retain(|&food| recipe[food].before.is_empty() || recipe[food].after.is_empty());
    let [mut products, inputs] = split(ends);
    if made.is_empty() && products.is_empty() {
        products = taken
            .first()
            .map(|&food| donor.downstream(food))
            .unwrap_or_default();
        products.retain(|&id| donor[id].after.is_empty());
    }
    let mut found = Vec::new();
    for goals in [made.clone(), [made, products].concat()] {
        for stops in [taken.clone(), [&taken[..], &inputs].concat()] {
            let steps = steps_between(donor, &stops, &goals);
            if !steps.is_empty() && !found.contains(&steps) {
                found.push(steps);
            }
        }
    }
    found
}

/// The steps that go into `goals`, other than by way of `stops`.
fn steps_between(recipe: &Recipe, stops: &[NodeId], goals: &[NodeId]) -> Vec<NodeId> {
    let mut seen: FxHashSet<NodeId> = stops.iter().copied().collect();
    let mut pending = goals.to_vec();
    let mut steps = Vec::new();
    while let Some(id) = pending.pop() {
        if seen.insert(id) {
            steps.extend(recipe[id].role().is_none().then_some(id));
            pending.extend(&recipe[id].before);
        }
    }
    steps.sort_unstable();
    steps
}
