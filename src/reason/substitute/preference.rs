//! What a cook would sooner do, beside what is nearest: the author's own alternative, what an
//! ordinary kitchen has, or going without.

use super::{Question, Way};
use crate::model::{Hierarchy, NodeId, Recipe, Type};
use crate::reason::distance::{Setting, scarcity};
use crate::reason::roles;
use crate::vocab::rg;

/// The share of its distance that the author's own alternative costs.
const OFFERED: f64 = 0.02;
/// Added for a food that the list has already: the dish loses a flavour, as if it were left out.
const REPEATED: f64 = 0.17;
/// Added for leaving out what is more than a seasoning.
const MISSED: f64 = 0.2;
/// Added for a food that is made for a diet which nobody asked for.
const OTHER_DIET: f64 = 0.3;
/// The fewest ingredients of a dish that can spare one which is more than a seasoning.
const MANY: usize = 6;

/// The preferences at one node.
pub(super) struct Preference<'a> {
    pub recipe: &'a Recipe,
    pub node: NodeId,
    pub setting: &'a Setting,
    pub question: &'a Question,
    pub types: &'a Hierarchy,
}

impl Preference<'_> {
    fn is_missing(&self) -> bool {
        self.question
            .is_missing(&self.recipe[self.node].ty, self.types)
    }

    fn has_role(&self, name: &str) -> bool {
        let (role, mut own) = (roles::named(name), self.setting.roles.iter());
        own.any(|own| self.types.is_subtype(own, &role))
    }

    /// What to add to the cost of a choice whose distance is `distance`.
    pub fn surcharge(&self, ty: &Type, way: &Way, distance: f64) -> f64 {
        let (recipe, types) = (self.recipe, self.types);
        let (own, food) = (&recipe[self.node].details, types.food_of(ty));
        let is_listed = |id: NodeId| types.food_of(&recipe[id].ty) == food;
        match way {
            Way::LeaveOut if own.optional => 0.0,
            Way::LeaveOut if self.has_role("extra") || self.is_cooked_alone() => MISSED,
            Way::LeaveOut | Way::Make(..) | Way::Exactly => 0.0,
            Way::Swap if own.alternatives.contains(&food) => (OFFERED - 1.0) * distance,
            Way::Swap if self.claims_another_diet(&food) => OTHER_DIET,
            Way::Swap if !self.is_missing() => 0.0,
            Way::Swap if recipe.inputs().any(is_listed) && self.has_role("supporting") => 0.0,
            Way::Swap if recipe.inputs().any(is_listed) && self.has_role("main") => 3.0 * REPEATED,
            Way::Swap if recipe.inputs().any(is_listed) => REPEATED,
            Way::Swap if self.question.pantry.is_some() => 0.0,
            Way::Swap => scarcity(&food, types),
        }
    }

    /// Whether the author gives the food a step of its own: bacon that is fried first is missed.
    fn is_cooked_alone(&self) -> bool {
        let mut steps = self.recipe[self.node]
            .after
            .iter()
            .map(|&id| &self.recipe[id]);
        steps.any(|step| step.before.len() == 1 && step.details.text.is_some())
    }

    /// Whether a food is sold as free only of what the request does not mind.
    fn claims_another_diet(&self, food: &Type) -> bool {
        let (types, diets) = (self.types, &self.question.diets);
        let is_minded = |class: &Type| {
            let mut minded = diets.iter().flat_map(|diet| &diet.excludes);
            minded.any(|other| types.same_branch(class, other))
        };
        let is_wanted = |claim: &Type| types.exclusion(claim).classes.iter().any(is_minded);
        let claims = &types.makeup(food).free_of;
        !diets.is_empty() && !claims.is_empty() && !claims.iter().any(is_wanted)
    }

    /// Whether the dish can do without the ingredient, by its role.
    pub fn is_dispensable(&self) -> bool {
        let (recipe, node) = (self.recipe, self.node);
        let is_one_of_many = self.has_role("extra") && recipe.inputs().count() >= MANY;
        let joins_others = || {
            let after = recipe.downstream(node);
            let mut taken = after.iter().flat_map(|&id| &recipe[id].before);
            taken.any(|id| *id != node && !after.contains(id))
        };
        (self.has_role("minor") || is_one_of_many) && joins_others() && !self.is_alone_in_water()
    }

    /// Whether a step has only the food and water, and so would be absurd without it.
    fn is_alone_in_water(&self) -> bool {
        let (recipe, water) = (self.recipe, Type::kitchen("water"));
        let is_water = |id: &NodeId| {
            self.types
                .is_subtype(&self.types.food_of(&recipe[*id].ty), &water)
        };
        recipe[self.node].after.iter().any(|&step| {
            let taken = &recipe[step].before;
            taken.len() > 1 && taken.iter().all(|id| *id == self.node || is_water(id))
        })
    }

    /// Whether a food is no answer to someone who has run out: it is made of what is missing, or is
    /// a free-from food that no diet calls for. What the cook says is at hand always counts.
    pub fn is_beside_the_point(&self, ty: &Type) -> bool {
        let (types, question) = (self.types, self.question);
        if question.missing.is_empty() || question.pantry.is_some() {
            return false;
        }
        let food = types.food_of(ty);
        let held = types.linked(&food, rg::CONTAINS);
        let is_version = |food: &Type| {
            let has_original = |class: &Type| !types.linked(class, rg::VERSION_OF).is_empty();
            types.above(food).keys().any(has_original)
        };
        let are_versions_wanted =
            !question.diets.is_empty() || question.missing.iter().any(is_version);
        held.iter().any(|part| question.is_missing(part, types))
            || (is_version(&food) && !are_versions_wanted)
    }
}
