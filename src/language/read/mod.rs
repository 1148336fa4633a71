//! From a recipe as people write it, a list of ingredients and a method, to a graph.

mod chain;
mod dish;
mod headings;
mod interpret;
mod kinds;
mod line;
mod link;
mod listed;
mod mentions;
mod method;
pub(super) mod modifiers;
mod naming;
mod plan;
mod recipe;
mod relink;
pub(super) mod signs;
mod supply;

pub use interpret::{Incomplete, Interpretation, interpret};

pub use line::link;
pub(crate) use line::links;
pub use link::{Certainty, Link};
pub use recipe::{Ingredient, Instruction, Written};
pub(crate) use relink::{Correction, retyping};
pub(crate) use supply::Roll;
