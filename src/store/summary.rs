//! What a store keeps ready, because no triple pattern finds it.

use crate::formats::rdf::NameIndex;
use crate::model::{KnownTuple, Type};

/// The IRIs of recipes, each with the types of its ingredients.
pub(super) type Ingredients = Vec<(String, Vec<Type>)>;

/// The names of types and recipes, and the tuples and ingredients of the imported recipes.
pub(super) trait Summary: NameIndex {
    /// The IRIs that have a graph of their own, and a name or title with this key.
    fn recipes_named(&self, key: &str) -> Vec<String>;

    /// Those of each imported recipe, if they are kept.
    fn ingredients(&self) -> Option<Ingredients>;

    /// The first `most` learned tuples that have these types from `position` on, going round.
    fn learned(&self, position: usize, start: &[&Type], most: usize) -> Vec<KnownTuple>;
}
