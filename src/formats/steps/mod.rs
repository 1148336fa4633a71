//! `.steps`: a recipe's graph as plain text, with a line for each step.
//!
//! ```text
//! Carrot soup
//! carrot -> chop -> chopped carrot
//! chopped carrot + water -> boil -> soup
//! ```

mod graph;
mod parse;
mod types;
mod write;

pub(crate) use parse::{Outline, looks_like, parse};
pub(crate) use write::write;
