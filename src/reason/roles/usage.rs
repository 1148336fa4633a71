//! The facts about one use of an ingredient, which cues test.

use rustc_hash::FxHashSet;

use super::surroundings::Surroundings;
use crate::language::edit::names_food;
use crate::language::quantity::Portion;
use crate::model::{Hierarchy, NodeId, Recipe, Type};

/// How many steps of an ingredient's way are followed.
const MOST_STEPS: usize = 24;
/// How many nodes are searched for the foods that it meets.
const MOST_NODES: usize = 400;

/// A step on an ingredient's way to the product.
pub(super) struct Stage {
    pub action: Type,
    /// The step's own words.
    pub text: String,
    /// The foods that join it here, other than those in something already shaped or baked.
    pub joined_by: Vec<Type>,
    /// Whether anything at all joins it here.
    pub is_joined: bool,
}

/// One use of an ingredient. The default is a use of which nothing is known.
#[derive(Default)]
pub(super) struct Usage {
    pub around: Surroundings,
    pub way: Vec<Stage>,
    /// Its line in the list, after the heading that it stands under.
    pub line: String,
    pub title: String,
    pub is_in_title: bool,
    pub grams: Option<f64>,
}

impl Usage {
    /// The use that `step` makes of an ingredient.
    pub fn new(
        recipe: &Recipe,
        (node, step): (NodeId, NodeId),
        around: Surroundings,
        types: &Hierarchy,
    ) -> Self {
        let (ty, details) = (&recipe[node].ty, &recipe[node].details);
        let line = details.section.iter().chain(&details.text);
        let weigh = |amount| Portion::of(ty, types).grams(amount);
        Self {
            around,
            way: way(recipe, node, step, types),
            line: line.cloned().collect::<Vec<_>>().join(": "),
            title: recipe.title().to_owned(),
            is_in_title: names_food(recipe.title(), &types.food_of(ty), types),
            grams: details.amount.as_ref().and_then(weigh).map(|g| g.quantity),
        }
    }
}

/// The food of a type, in the kitchen's vocabulary if it has it.
pub(super) fn kitchen_food(ty: &Type, types: &Hierarchy) -> Type {
    let food = types.food_of(ty);
    types.kitchen_twin(&food).unwrap_or(food)
}

fn kitchen_action(ty: &Type, types: &Hierarchy) -> Type {
    let (plain, _) = types.plain_action(ty);
    types.kitchen_twin(&plain).unwrap_or(plain)
}

fn way(recipe: &Recipe, node: NodeId, first: NodeId, types: &Hierarchy) -> Vec<Stage> {
    let mut seen = FxHashSet::from_iter([node]);
    let mut stages = Vec::new();
    let mut next = Some(first);
    while let Some(step) = next.filter(|_| stages.len() < MOST_STEPS) {
        let own = &recipe[step];
        stages.push(Stage {
            action: kitchen_action(&own.ty, types),
            text: own.details.text.clone().unwrap_or_default(),
            is_joined: own.before.len() > 1,
            joined_by: loose_foods(recipe, step, &mut seen, types),
        });
        seen.extend(own.after.iter().copied());
        let mut onward = own.after.iter().flat_map(|&made| &recipe[made].after);
        next = onward.next().copied();
    }
    stages
}

/// The ingredients that go into a step and are not yet `seen`. An egg that is poured into a pastry
/// case does not meet its flour, so the search stops at what is shaped or baked.
fn loose_foods(
    recipe: &Recipe,
    step: NodeId,
    seen: &mut FxHashSet<NodeId>,
    types: &Hierarchy,
) -> Vec<Type> {
    let closing = ["action/roll", "action/press", "action/bake", "action/line"].map(Type::kitchen);
    let is_closed = |maker: NodeId| {
        let action = kitchen_action(&recipe[maker].ty, types);
        closing.iter().any(|class| types.is_subtype(&action, class))
    };
    let mut foods = Vec::new();
    let mut pending = recipe[step].before.to_vec();
    while let Some(food) = pending.pop().filter(|_| seen.len() < MOST_NODES) {
        match recipe[food].before.first() {
            _ if !seen.insert(food) => {}
            None => foods.push(kitchen_food(&recipe[food].ty, types)),
            Some(&maker) if !is_closed(maker) => pending.extend(recipe[maker].before.iter()),
            Some(_) => {}
        }
    }
    foods
}
