//! Reading one line of a list of ingredients.
//!
//! The line is cut into chunks at its joints. The head of each chunk is a food, and the joint says
//! whether that is a further ingredient, a choice or neither.

mod chunks;
mod entries;
mod head;
mod notes;
mod parts;
mod phrase;
mod read;
mod senses;

pub(super) use entries::Entry;
pub(super) use read::Line;
pub use read::link;
pub(crate) use read::links;
