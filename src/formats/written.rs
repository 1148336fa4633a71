//! From a recipe as people write it, a list of ingredients and a method, to a graph.

pub use crate::language::read::{
    Certainty, Incomplete, Ingredient, Instruction, Interpretation, Link, Written, interpret, link,
};
