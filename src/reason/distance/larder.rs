//! How likely a kitchen is to have a food.

use crate::model::{Hierarchy, Kind, Type};
use crate::vocab::rg;

/// The scarcity of a food that a larder often has, and of one that none does.
const OFTEN: f64 = 0.07;
const SELDOM: f64 = 0.22;

/// What is added to the distance of a stand-in that a cook may well not have: nothing for a staple.
/// A food that the built-in kitchen does not know has none, nor has any in a store with no larder.
pub(crate) fn scarcity(ty: &Type, types: &Hierarchy) -> f64 {
    let food = types.food_of(ty);
    let food = types.kitchen_twin(&food).unwrap_or(food);
    let is_had = |property, food: &Type| !types.linking(property, food).is_empty();
    let is_judged = food.is_built_in()
        && types.is_a(&food, Kind::Comestible)
        && is_had(rg::ALWAYS_HAS, &Type::kitchen("water"));
    if !is_judged || is_had(rg::ALWAYS_HAS, &food) {
        0.0
    } else if is_had(rg::OFTEN_HAS, &food) {
        OFTEN
    } else {
        SELDOM
    }
}
