//! Where one food is not enough: making an ingredient, or leaving it out.

use crate::language::edit::names_food;
use crate::language::labels;

use crate::model::{Draft, Hierarchy, NodeId, Recipe, Type};
use crate::reason::compose;

/// The recipe with an ingredient made by `maker`, if the two fit together.
pub(super) fn with_made(
    recipe: &Recipe,
    ingredient: NodeId,
    maker: &Recipe,
    made: NodeId,
    types: &Hierarchy,
) -> Option<Recipe> {
    compose::supply(recipe, ingredient, maker, made, types).ok()
}

/// The nodes that go with some ingredients: the steps that take nothing else, and what they make.
fn going_with(recipe: &Recipe, ingredients: &[NodeId]) -> Vec<bool> {
    let mut goes = vec![false; recipe.nodes().len()];
    ingredients.iter().for_each(|&id| goes[id] = true);
    for step in recipe.steps() {
        if recipe[step].before.iter().all(|&input| goes[input]) {
            goes[step] = true;
            recipe[step]
                .after
                .iter()
                .for_each(|&output| goes[output] = true);
        }
    }
    goes
}

/// Whether an ingredient is optional, or only a garnish, and the dish is not named after it.
pub(super) fn can_leave_out(recipe: &Recipe, ingredient: NodeId, types: &Hierarchy) -> bool {
    let node = &recipe[ingredient];
    let goes = going_with(recipe, &[ingredient]);
    let is_under = |step: NodeId, actions: &str| {
        let (plain, _) = types.plain_action(&recipe[step].ty);
        let ty = types.kitchen_twin(&plain).unwrap_or(plain);
        actions
            .split(' ')
            .any(|name| types.is_subtype(&ty, &Type::kitchen(&format!("action/{name}"))))
    };
    let joining: Vec<NodeId> = recipe
        .actions()
        .filter(|&step| !goes[step] && recipe[step].before.iter().any(|&input| goes[input]))
        .collect();
    let mut words = node.details.text.iter().chain(&node.details.section);
    let is_called_garnish = words.any(|text| labels::is_garnish(text));
    let is_put_on_last = |&step: &NodeId| {
        let mut later = recipe
            .downstream(step)
            .into_iter()
            .filter(|&id| recipe[id].role().is_none());
        is_under(step, "garnish decorate sprinkle scatter") && !later.any(|id| is_under(id, "cook"))
    };
    !joining.is_empty()
        && (node.details.optional || is_called_garnish || joining.iter().all(is_put_on_last))
        && !names_food(recipe.title(), &types.food_of(&node.ty), types)
}

/// Takes ingredients out of a draft of `recipe`. A step that only added them goes too, unless its
/// text has more to say.
pub(super) fn leave_out(draft: &mut Draft, recipe: &Recipe, ingredients: &[NodeId]) {
    let mut goes = going_with(recipe, ingredients);
    let lost = goes.clone();
    // For each food, the step that makes it once idle steps are gone.
    let mut makers: Vec<Option<NodeId>> = recipe
        .nodes()
        .iter()
        .map(|n| n.before.first().copied())
        .collect();
    for step in recipe.steps().into_iter().filter(|&step| !lost[step]) {
        let kept: Vec<NodeId> = recipe[step]
            .before
            .iter()
            .copied()
            .filter(|&id| !lost[id])
            .collect();
        if let (&[input], &[output]) = (kept.as_slice(), recipe[step].after.as_slice())
            && recipe[step].before.len() > 1
            && recipe[input].after.len() == 1
            && draft.nodes[step].details.text.is_none()
            && let Some(maker) = makers[input]
        {
            (goes[step], goes[input], makers[output]) = (true, true, Some(maker));
            draft.arcs.push((maker, output));
        }
    }
    draft.remove(&goes);
}
