//! Finding stored subrecipes that fit the front of some steps.

use rustc_hash::FxHashSet;

use crate::model::{Hierarchy, NodeId, Recipe};
use crate::reason::compare::Fingerprint;
use crate::reason::compose::subrecipe;
use crate::reason::distance::Distance;
use crate::reason::rewrite::{Rewrite, Rewritten, anchors, fitting, rewrite};
use crate::store::RecipeSummary;
use crate::{Cookbook, Result};

/// A way to rewrite some steps with those of another recipe.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Suggestion {
    /// The stored recipe that has the new steps.
    pub source: RecipeSummary,
    /// Their names there.
    pub steps: Vec<String>,
    /// The [cost](crate::reason::rewrite::Edit::cost) of the rewrite.
    pub cost: f64,
    /// Its result.
    pub rewritten: Rewritten,
}

impl Cookbook {
    /// The `most` cheapest rewrites of `steps` by a subrecipe of another stored recipe that has the
    /// same front. No two are equivalent, and none changes nothing. `share` is as in [`Rewrite`].
    ///
    /// Only the recipes that use the rarest type of the front are read.
    pub fn suggest_rewrites(
        &self,
        recipe: &Recipe,
        steps: &[NodeId],
        share: bool,
        most: usize,
        types: &Hierarchy,
        distance: &dyn Distance,
    ) -> Result<Vec<Suggestion>> {
        let mut seen = FxHashSet::from_iter([Fingerprint::of_graph(recipe, types)]);
        let mut found: Vec<Suggestion> = Vec::new();
        for donor in self.using_rarest(&anchors(recipe, steps), types)? {
            let donor = donor?;
            for theirs in fitting(recipe, steps, &donor, types) {
                let Ok(with) = subrecipe(&donor, &theirs, types) else {
                    continue;
                };
                let mut request =
                    Rewrite::steps(steps.iter().map(|&step| &recipe[step].name), with);
                request.share = share;
                if let Ok(mut rewritten) = rewrite(recipe, &[request], types)
                    && seen.insert(Fingerprint::of_graph(&rewritten.recipe, types))
                {
                    found.push(Suggestion {
                        source: RecipeSummary {
                            iri: donor.iri().to_owned(),
                            name: donor.name().to_owned(),
                            title: donor.title().to_owned(),
                            derived_from: donor
                                .derivation()
                                .map(|made| made.sources.clone())
                                .unwrap_or_default(),
                        },
                        steps: theirs
                            .iter()
                            .map(|&step| donor[step].name.clone())
                            .collect(),
                        cost: rewritten.price(types, distance),
                        rewritten,
                    });
                }
            }
            found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            found.truncate(most);
        }
        self.checked(found)
    }
}
