//! Grouping the recipes that are equivalent, or in-out aligned.

use indexmap::IndexMap;

use crate::reason::compare::Fingerprint;
use crate::store::RecipeSummary;
use crate::{Cookbook, Result};

/// What the recipes of a [group](Cookbook::groups) have in common.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Likeness {
    /// They have the same shape and types (Definition 6).
    Equivalent,
    /// They have the same input types and output types (Definition 7).
    Aligned,
}

impl Cookbook {
    /// Each set of two or more recipes that are alike, in order of name. This reads each recipe
    /// once, and keeps only its [`Fingerprint`].
    pub fn groups(&self, likeness: Likeness) -> Result<Vec<Vec<RecipeSummary>>> {
        let types = self.hierarchy();
        let mut groups: IndexMap<Fingerprint, Vec<RecipeSummary>> = IndexMap::new();
        for summary in self.list()? {
            let Ok(recipe) = self.draft(&summary.iri)?.build(&types) else {
                continue;
            };
            let fingerprint = match likeness {
                Likeness::Equivalent => Fingerprint::of_graph(&recipe, &types),
                Likeness::Aligned => Fingerprint::of_ends(&recipe, &types),
            };
            groups.entry(fingerprint).or_default().push(summary);
        }
        self.checked(
            groups
                .into_values()
                .filter(|group| group.len() > 1)
                .collect(),
        )
    }
}
