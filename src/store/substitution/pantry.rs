//! What can be cooked from a pantry.

use rustc_hash::FxHashMap;

use crate::model::names::{name_of, natural_order};
use crate::model::{Hierarchy, Type};
use crate::reason::substitute::{Request, Solution, posing, substitute};
use crate::store::Cookbook;
use crate::store::summary::Ingredients;
use crate::{Error, Result};

/// How many recipes are searched before any that lack more are passed over.
const FEWEST_SEARCHED: usize = 100;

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
    /// Only recipes in which at least half of the ingredients are at hand are searched, since beyond
    /// that it is another dish. Those that lack the fewest come first, and once a hundred have been
    /// searched, the search ends as soon as it has enough.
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
        let (top, mut found) = (request.top.max(1), Vec::<Cookable>::new());
        for (searched, iri) in self.within_reach(&each, hierarchy)?.iter().enumerate() {
            if searched >= FEWEST_SEARCHED && found.len() >= top {
                break;
            }
            let Ok(recipe) = self.draft(iri)?.build(hierarchy) else {
                continue;
            };
            if recipe.inputs().count() > crate::limits::MENDED_INGREDIENTS {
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
        let by_cost = |a: &Cookable, b: &Cookable| a.solution.cost.total_cmp(&b.solution.cost);
        found.sort_by(|a, b| by_cost(a, b).then_with(|| by_name(&a.iri, &b.iri)));
        found.truncate(top);
        self.checked(found)
    }

    /// The imported recipes that lack no more than half of their ingredients, those that lack the
    /// fewest first.
    fn within_reach(&self, request: &Request, types: &Hierarchy) -> Result<Vec<String>> {
        let kept = self
            .derived
            .summary
            .as_ref()
            .and_then(|it| it.ingredients());
        let lists = kept.map_or_else(|| self.read_ingredients(), Ok)?;
        let mut valid =
            (lists.iter()).filter_map(|(iri, _)| self.draft(iri).ok()?.build(types).ok());
        let Some(any) = valid.next() else {
            return Ok(Vec::new());
        };
        let stock = posing::limits(self, &any, request, types)?;
        let mut lacked: FxHashMap<Type, bool> = FxHashMap::default();
        let mut near = Vec::new();
        for (iri, foods) in lists {
            let mut lacks = |ty: &&Type| {
                let known = lacked.entry((*ty).clone());
                *known.or_insert_with(|| !stock.is_at_hand(ty, types))
            };
            let most = foods.len().div_ceil(2);
            let missing = foods.iter().filter(&mut lacks).take(most + 1).count();
            near.extend((missing <= most).then_some((missing, iri)));
        }
        near.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| by_name(&a.1, &b.1)));
        Ok(near.into_iter().map(|(_, iri)| iri).collect())
    }

    fn read_ingredients(&self) -> Result<Ingredients> {
        let mut lists = Vec::new();
        for recipe in self.recipes()? {
            let recipe = recipe?;
            let foods = recipe.inputs().map(|id| recipe[id].ty.clone()).collect();
            lists.extend((recipe.derivation().is_none()).then(|| (recipe.iri().to_owned(), foods)));
        }
        Ok(lists)
    }
}

fn by_name(a: &str, b: &str) -> std::cmp::Ordering {
    natural_order(name_of(a), name_of(b)).then_with(|| a.cmp(b))
}
