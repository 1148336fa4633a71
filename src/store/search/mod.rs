//! Questions about the structure of all stored recipes, answered without comparing every pair.

mod containing;
mod groups;
mod suggest;

pub use containing::Occurrence;
pub use groups::Likeness;
pub use suggest::Suggestion;
