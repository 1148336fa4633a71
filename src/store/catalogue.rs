//! The list of the stored recipes.

use rustc_hash::FxHashMap;

use crate::report::recipes::RecipeSummary;

/// Every recipe, in order of name, and by the key of its name and of each of its titles.
#[derive(Debug, Default)]
pub(super) struct Catalogue {
    pub(super) recipes: Vec<RecipeSummary>,
    pub(super) by_key: FxHashMap<String, Vec<usize>>,
}
