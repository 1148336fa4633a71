//! What each food of a recipe holds, whatever it is called.

use std::rc::Rc;

use super::suits::{ActionKind, Suits};
use crate::model::{Hierarchy, NodeId, Recipe, Type};

/// The foods of the ingredients that have gone into each node of a recipe.
pub struct Contents<'a> {
    recipe: &'a Recipe,
    held: Vec<Rc<[Type]>>,
    alone: Vec<Option<Type>>,
}

impl<'a> Contents<'a> {
    /// Follows the ingredients through the steps.
    pub fn of(recipe: &'a Recipe, types: &Hierarchy) -> Self {
        let mut held: Vec<Rc<[Type]>> = vec![Rc::default(); recipe.nodes().len()];
        let mut alone = vec![None; held.len()];
        for node in recipe.inputs() {
            let food = types.food_of(&recipe[node].ty);
            held[node] = Rc::new([food.clone()]);
            alone[node] = Some(food);
        }
        for step in recipe.steps() {
            held[step] = match recipe[step].before[..] {
                [only] => held[only].clone(),
                ref inputs => {
                    let foods = inputs.iter().flat_map(|&input| held[input].iter().cloned());
                    let mut foods: Vec<Type> = foods.collect();
                    foods.sort();
                    foods.dedup();
                    foods.into()
                }
            };
            for &made in &recipe[step].after {
                held[made] = held[step].clone();
                let food = types.food_of(&recipe[made].ty);
                alone[made] = match &held[made][..] {
                    [only] => Some(only.clone()),
                    foods => foods.binary_search(&food).is_ok().then_some(food),
                };
            }
        }
        Self {
            recipe,
            held,
            alone,
        }
    }

    /// The foods in a comestible, or in all that a step takes.
    pub fn held(&self, node: NodeId) -> &[Type] {
        &self.held[node]
    }

    /// The one food that a comestible is. A fried onion is onion, though it holds oil.
    pub fn alone(&self, node: NodeId) -> Option<&Type> {
        self.alone[node].as_ref()
    }

    /// The foods that a step is surely done to. All that is in a pot is cooked, but it is not known
    /// which food of a mixture is melted or whipped.
    pub fn done_to(&self, step: NodeId, suits: &Suits<'_>) -> Vec<&Type> {
        let (action, inputs) = (&self.recipe[step].ty, &self.recipe[step].before);
        if suits.kind(action) == Some(ActionKind::Cooking) {
            self.held(step).iter().collect()
        } else if inputs.len() == 1 {
            Vec::from_iter(self.alone(inputs[0]))
        } else {
            Vec::new()
        }
    }

    pub(super) fn recipe(&self) -> &'a Recipe {
        self.recipe
    }
}
