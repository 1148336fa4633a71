//! What can be cooked from a pantry.

use crate::model::Hierarchy;
use crate::reason::substitute::{Request, Solution, posing, substitute};
use crate::store::Cookbook;
use crate::{Error, Result};

/// A stored recipe that a pantry allows, with the changes that it needs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Cookable {
    /// The stored recipe's IRI.
    pub iri: String,
    /// Its name.
    pub name: String,
    /// Its title.
    pub title: String,
    /// The cheapest way to cook it. That costs 0 if nothing need change.
    pub solution: Solution,
}

impl Cookbook {
    /// The recipes that can be cooked from `request.have`, cheapest changes first, and at most
    /// `request.top` of them. Diets and `without` apply too, and the budget is for each recipe.
    ///
    /// Every recipe is read once. Only those in which at least half of the ingredients are at hand
    /// are searched, since beyond that it is another dish.
    pub fn cookable(&self, request: &Request, hierarchy: &Hierarchy) -> Result<Vec<Cookable>> {
        if request.have.is_empty() {
            return Err(Error::Request(
                "the pantry is empty: say what you have".to_owned(),
            ));
        }
        let each = Request {
            top: 1,
            replace: Vec::new(),
            keep: Vec::new(),
            ..request.clone()
        };
        let distance = self.distance(&request.distance, hierarchy);
        let mut stock = None;
        let mut found = Vec::new();
        for recipe in self.recipes()? {
            let recipe = recipe?;
            if stock.is_none() {
                stock = Some(posing::limits(self, &recipe, &each, hierarchy)?);
            }
            let lacks = |id: &usize| {
                stock
                    .iter()
                    .any(|stock| !stock.is_at_hand(&recipe[*id].ty, hierarchy))
            };
            let (all, missing) = (
                recipe.inputs().count(),
                recipe.inputs().filter(lacks).count(),
            );
            if recipe.derivation().is_some() || missing > all.div_ceil(2) {
                continue;
            }
            let (question, _) = posing::pose_with(
                self,
                &recipe,
                &each,
                hierarchy,
                self.tuples()?,
                distance.as_ref(),
                true,
            )?;
            let outcome = substitute(
                &recipe,
                &question,
                hierarchy,
                self.tuples()?,
                distance.as_ref(),
            );
            if outcome.unknown.is_empty() {
                found.extend(outcome.solutions.into_iter().map(|solution| Cookable {
                    iri: recipe.iri().to_owned(),
                    name: recipe.name().to_owned(),
                    title: recipe.title().to_owned(),
                    solution,
                }));
            }
        }
        found.sort_by(|a, b| a.solution.cost.total_cmp(&b.solution.cost));
        found.truncate(request.top.max(1));
        self.checked(found)
    }
}
