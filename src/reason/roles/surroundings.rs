//! The dishes that a node goes into, and the actions that it goes through.

use std::sync::Arc;

use crate::language::labels;
use crate::model::{Hierarchy, Kind, Recipe, Type};
use crate::vocab::rg;

/// How many of the dishes and mixtures nearest to the product are kept.
const MOST_DISHES: usize = 32;

/// What a food goes into, and what is done to it on the way.
#[derive(Debug, Clone, Default)]
pub(crate) struct Surroundings {
    /// The kinds of dish and mixture that it goes into.
    pub dishes: Arc<[Type]>,
    /// The plain actions that it goes through.
    pub actions: Arc<[Type]>,
}

impl Surroundings {
    /// The dishes and the actions.
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        self.dishes.iter().chain(self.actions.iter())
    }

    /// The surroundings of each node of a recipe, by its id. Time is linear in the number of arcs,
    /// times the number of different dishes and actions.
    pub fn all(recipe: &Recipe, hierarchy: &Hierarchy) -> Vec<Self> {
        let mut around = vec![Self::default(); recipe.nodes().len()];
        let titled = dish_named(recipe.title(), hierarchy);
        for product in recipe.outputs() {
            let ty = &recipe[product].ty;
            let mut dishes = classes(ty, hierarchy);
            if !dishes.iter().any(|dish| is_dish(dish, hierarchy)) {
                dishes.extend(dish_named(&hierarchy.label(ty), hierarchy).or(titled.clone()));
            }
            around[product].dishes = dishes.into();
        }
        for step in recipe.steps().into_iter().rev() {
            let (plain, _) = hierarchy.plain_action(&recipe[step].ty);
            let own = Self {
                dishes: [].into(),
                actions: hierarchy
                    .kitchen_twin(&plain)
                    .into_iter()
                    .chain([plain])
                    .collect(),
            };
            let outputs = recipe[step].after.iter();
            around[step] = outputs.fold(own, |own, &output| own.with(&around[output]));
            for &input in &recipe[step].before {
                let node = &recipe[input];
                let dishes = if node.before.is_empty() {
                    let section = node.details.section.as_deref();
                    Vec::from_iter(section.and_then(|section| dish_named(section, hierarchy)))
                } else if hierarchy.food_of(&node.ty) == node.ty
                    && around[step].dishes.len() < MOST_DISHES
                {
                    classes(&node.ty, hierarchy)
                } else {
                    Vec::new()
                };
                let own = Self {
                    dishes: dishes.into(),
                    actions: [].into(),
                };
                around[input] = around[step].with(&around[input]).with(&own);
            }
        }
        around
    }

    fn with(&self, other: &Self) -> Self {
        let union = |a: &Arc<[Type]>, b: &Arc<[Type]>| {
            if b.iter().all(|ty| a.contains(ty)) {
                return a.clone();
            }
            let more = b.iter().filter(|ty| !a.contains(ty));
            a.iter().chain(more).cloned().collect()
        };
        Self {
            dishes: union(&self.dishes, &other.dishes),
            actions: union(&self.actions, &other.actions),
        }
    }
}

/// What a context may name of a type: itself, or for one made up for a recipe, its parents.
fn classes(ty: &Type, hierarchy: &Hierarchy) -> Vec<Type> {
    if hierarchy.is_marked(ty, rg::CREATED_TYPE) {
        hierarchy.parents(ty).to_vec()
    } else {
        vec![ty.clone()]
    }
}

pub(crate) fn is_dish(ty: &Type, hierarchy: &Hierarchy) -> bool {
    let mixture = Type::kitchen("made-mixture");
    let under = |path| *ty != Type::kitchen(path) && hierarchy.is_subtype(ty, &Type::kitchen(path));
    (under("dish") || hierarchy.is_subtype(ty, &Type::kitchen("bread"))) && *ty != mixture
}

/// The kitchen's dish that a title names: the last, before any "with" or "in".
fn dish_named(title: &str, hierarchy: &Hierarchy) -> Option<Type> {
    let mut words = labels::dish_words(title);
    words.truncate(20);
    (1..=words.len()).rev().find_map(|end| {
        (end.saturating_sub(3)..end).find_map(|start| {
            let named = hierarchy.kitchen_called(&words[start..end].join(" "), Kind::Comestible)?;
            is_dish(&named, hierarchy).then_some(named)
        })
    })
}
