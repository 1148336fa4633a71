//! A recipe with named fields: a row of a data set, a recipe app's JSON, or front matter.

mod cell;
mod fields;
pub(super) mod mealie;
mod read;
mod tandoor;
mod values;

pub use fields::{Fields, UnknownPart};
pub(super) use read::{Origin, is_recipe, read};
