//! Diets, and other lists of foods to avoid.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::model::names::namespace_of;
use crate::model::{Hierarchy, NodeId, Recipe, Type};
use crate::vocab::{obo, rg};

/// The kitchen's classes whose members may hold anything.
const VAGUE: [&str; 16] = [
    "casserole",
    "curry",
    "dessert",
    "dip",
    "dish",
    "drink",
    "filling",
    "glaze",
    "made-mixture",
    "marinade",
    "salad",
    "salad-dressing",
    "sauce",
    "soup",
    "stew",
    "topping",
];

/// Classes of food to avoid, also inside other foods.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diet {
    /// What it is called: "vegan".
    pub label: String,
    /// The classes that it rules out.
    pub excludes: Vec<Type>,
    /// Whether a food of which too little is known is taken to fit, as when a cook merely lacks
    /// something.
    pub is_trusting: bool,
}

/// How a food stands with a diet.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fit {
    /// Nothing in it is ruled out.
    Fits,
    /// It is or holds this food, which is ruled out.
    Breaks(Type),
    /// Too little is known of it to say.
    Unknown,
}

/// How a recipe's ingredients stand with a diet.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DietCheck {
    /// The ingredients that break it, each with the food in it that does.
    pub breaches: Vec<(NodeId, Type)>,
    /// The ingredients that cannot be judged.
    pub unknown: Vec<NodeId>,
}

impl DietCheck {
    /// Whether every ingredient is known to fit.
    pub fn is_safe(&self) -> bool {
        self.breaches.is_empty() && self.unknown.is_empty()
    }
}

impl Diet {
    /// A diet that rules out these classes.
    pub fn new(label: impl Into<String>, excludes: Vec<Type>) -> Self {
        Self {
            label: label.into(),
            excludes,
            is_trusting: false,
        }
    }

    /// The `rg:Diet` with this IRI, with all that the diets that it extends rule out.
    pub fn declared(iri: &Type, hierarchy: &Hierarchy) -> Self {
        let mut diets = vec![iri.clone()];
        let mut excludes = Vec::new();
        let mut done = 0;
        while let Some(diet) = diets.get(done).cloned() {
            excludes.extend(hierarchy.linked(&diet, rg::EXCLUDES));
            let mut wider = hierarchy.linked(&diet, rg::EXTENDS);
            wider.retain(|wider| !diets.contains(wider));
            diets.extend(wider);
            done += 1;
        }
        Self::new(hierarchy.label(iri), excludes)
    }

    /// Judges the ingredients of a recipe.
    pub fn check(&self, recipe: &Recipe, hierarchy: &Hierarchy) -> DietCheck {
        let mut check = DietCheck::default();
        for id in recipe.inputs() {
            match self.judge(&recipe[id].ty, hierarchy) {
                Fit::Fits => {}
                Fit::Breaks(part) => check.breaches.push((id, part)),
                Fit::Unknown => check.unknown.push(id),
            }
        }
        check
    }

    /// Judges a food by its ancestors and by all that they contain, at any depth. Time is linear
    /// in the number of those.
    pub fn judge(&self, ty: &Type, hierarchy: &Hierarchy) -> Fit {
        let mut fit = Fit::Fits;
        let mut seen = FxHashSet::from_iter([ty.clone()]);
        let mut pending = VecDeque::from([ty.clone()]);
        while let Some(part) = pending.pop_front() {
            let food = hierarchy.food_of(&part);
            let classes = classes(&part, &food, hierarchy);
            if classes.iter().any(|class| self.excludes.contains(class)) {
                return Fit::Breaks(food);
            }
            let is_unlinked = hierarchy.is_marked(&food, rg::UNLINKED_TYPE);
            if is_unlinked
                || (part == *ty && !self.is_trusting && !self.can_judge(&food, hierarchy))
            {
                fit = Fit::Unknown;
            }
            let inside = classes
                .iter()
                .flat_map(|class| hierarchy.linked(class, rg::CONTAINS));
            pending.extend(inside.filter(|inside| seen.insert(inside.clone())));
        }
        fit
    }

    /// Whether finding nothing against a food means that it fits.
    fn can_judge(&self, food: &Type, hierarchy: &Hierarchy) -> bool {
        let food = &hierarchy.kitchen_twin(food).unwrap_or(food.clone());
        let is_telling = |class: &Type| {
            let is_plain = class.is_built_in()
                && !VAGUE.contains(&class.name())
                && !hierarchy.is_marked(class, rg::GROUP);
            is_plain || !hierarchy.linked(class, rg::CONTAINS).is_empty()
        };
        // A diet that was written for a vocabulary speaks for all of it. FoodOn is the exception:
        // its compound foods do not say what they hold.
        let vocabulary = namespace_of(food.iri());
        let is_written_for_it = !food.is_built_in()
            && vocabulary != obo::NAMESPACE
            && self
                .excludes
                .iter()
                .any(|class| namespace_of(class.iri()) == vocabulary);
        let mut wider = hierarchy.ancestors(food).into_iter();
        is_telling(food)
            || is_written_for_it
            || (!is_vague(food) && wider.any(|c| is_telling(&c)))
            || (food.is_built_in() && !is_vague(food))
    }
}

fn is_vague(food: &Type) -> bool {
    food.is_built_in() && VAGUE.contains(&food.name())
}

/// All that a food is a kind of, in its own vocabulary and in the kitchen's.
fn classes(ty: &Type, food: &Type, hierarchy: &Hierarchy) -> Vec<Type> {
    let mut starts = vec![ty.clone(), food.clone()];
    let mut wider = hierarchy.ancestors(food);
    if !food.is_built_in() && !wider.iter().any(Type::is_built_in) {
        wider.insert(0, food.clone());
        starts.extend(wider.iter().find_map(|class| hierarchy.kitchen_twin(class)));
    }
    let above = starts.iter().flat_map(|start| hierarchy.ancestors(start));
    let mut classes: Vec<Type> = above.chain(starts.iter().cloned()).collect();
    classes.sort();
    classes.dedup();
    classes
}
