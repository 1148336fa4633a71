//! Where in a recipe a node stands.

use std::sync::Arc;

use crate::model::{Amount, Hierarchy, Recipe, Type};
use crate::reason::roles::{Reader, Surroundings, is_dish};

/// What a food goes into, what is done to it on the way and what it is there for: aquafaba stands
/// in for egg in a cake, but not in an omelette. The default is no recipe at all, where every
/// substitute applies.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Setting {
    /// The kinds of dish and mixture that it goes into.
    pub dishes: Arc<[Type]>,
    /// The plain actions that it goes through.
    pub actions: Arc<[Type]>,
    /// Its [roles](crate::reason::roles::of), if it is an ingredient or a form of one.
    pub roles: Arc<[Type]>,
    /// How much there is of it.
    pub amount: Option<Amount>,
}

impl Setting {
    /// The setting of a food in a dish of this kind.
    pub fn in_dish(dish: Type) -> Self {
        Self {
            dishes: [dish].into(),
            ..Self::default()
        }
    }

    /// The setting of each node of a recipe, by its id. Time is linear in the number of arcs,
    /// times the number of different dishes and actions.
    pub fn all(recipe: &Recipe, hierarchy: &Hierarchy) -> Vec<Self> {
        let around = Surroundings::all(recipe, hierarchy);
        let reader = Reader::new(hierarchy);
        let setting = |(id, own): (_, &Surroundings)| Self {
            dishes: own.dishes.clone(),
            actions: own.actions.clone(),
            roles: reader.roles(recipe, id, &around).into(),
            amount: recipe[id].details.amount.clone(),
        };
        let mut settings: Vec<Self> = around.iter().enumerate().map(setting).collect();
        for step in recipe.steps() {
            for &made in &recipe[step].after {
                let food = hierarchy.food_of(&recipe[made].ty);
                let mut taken = recipe[step].before.iter();
                if let Some(&from) = taken.find(|&&id| hierarchy.food_of(&recipe[id].ty) == food) {
                    settings[made].roles = settings[from].roles.clone();
                }
            }
        }
        settings
    }

    pub(super) fn surroundings(&self) -> Surroundings {
        Surroundings {
            dishes: self.dishes.clone(),
            actions: self.actions.clone(),
        }
    }

    pub(crate) fn is_anywhere(&self) -> bool {
        self.dishes.is_empty() && self.actions.is_empty()
    }

    /// Whether the kitchen knows what kind of dish this is.
    pub(crate) fn has_known_dish(&self, hierarchy: &Hierarchy) -> bool {
        self.dishes.iter().any(|dish| is_dish(dish, hierarchy))
    }
}
