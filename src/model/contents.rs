//! What the hierarchy says that foods hold, and are free of.

use super::{Exclusion, Hierarchy, Type};
use crate::vocab::{obo, rg};

impl Hierarchy {
    /// What a diet rules out, with the diets that it extends. A food rules out itself.
    pub(crate) fn exclusion(&self, diet_or_food: &Type) -> Exclusion {
        let mut diets = vec![diet_or_food.clone()];
        let mut rules: Vec<Exclusion> = Vec::new();
        while let Some(diet) = diets.get(rules.len()).cloned() {
            rules.push(Exclusion {
                classes: self.linked(&diet, rg::EXCLUDES),
                exceptions: self.linked(&diet, rg::ALLOWS),
            });
            let mut wider = self.linked(&diet, rg::EXTENDS);
            wider.retain(|wider| !diets.contains(wider));
            diets.extend(wider);
        }
        let mut all = Exclusion::default();
        for rule in &rules {
            all.classes.extend(rule.classes.iter().cloned());
            // One diet's exception does not loosen another.
            let stands = |food: &&Type| !rules.iter().any(|rule| self.is_excluded(food, rule));
            all.exceptions
                .extend(rule.exceptions.iter().filter(stands).cloned());
        }
        if !self.is_marked(diet_or_food, rg::DIET) && all.classes.is_empty() {
            all.classes.push(diet_or_food.clone());
        }
        all
    }

    /// Whether a food is itself ruled out, whatever it holds.
    pub(crate) fn is_excluded(&self, food: &Type, exclusion: &Exclusion) -> bool {
        let above = self.above(food);
        let is_under = |classes: &[Type]| classes.iter().any(|class| above.contains_key(class));
        is_under(&exclusion.classes) && !is_under(&exclusion.exceptions)
    }

    /// Whether a food that is free of all of `claims` is free of these `classes` too. FoodOn's
    /// classes only repeat the kitchen's, so they are passed over.
    pub(crate) fn is_covered(&self, classes: &[Type], claims: &[Exclusion]) -> bool {
        let is_claimed = |class: &Type| {
            let spares = |claim: &Exclusion| {
                (claim.exceptions.iter()).any(|spared| self.is_subtype(spared, class))
            };
            (claims.iter()).any(|claim| self.is_excluded(class, claim) && !spares(claim))
        };
        let is_foodon = |class: &&Type| class.iri().starts_with(obo::NAMESPACE);
        let mut own = classes.iter().filter(|class| !is_foodon(class)).peekable();
        own.peek().is_some() && own.all(is_claimed)
    }

    /// Whether a name says too little of what its food holds: "sauce". So does that of any of the
    /// kitchen's dishes for which no contents are given.
    pub(crate) fn is_vague(&self, food: &Type) -> bool {
        let is_silent = |class: &Type| {
            let makeup = self.makeup(class);
            makeup.contains.is_empty() && makeup.version_of.is_empty()
        };
        self.makeup(food).is_vague
            || (food.is_built_in()
                && self.is_subtype(food, &Type::kitchen("dish"))
                && self.above(food).keys().all(is_silent))
    }
}
