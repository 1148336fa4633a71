//! From a recipe as people write it, a list of ingredients and a method, to a graph.

mod recipe;

pub use recipe::{Ingredient, Instruction, Written};
