//! The paper's figures, examples and propositions, and the rulings that depart from it.

mod kit;
mod naive;

mod authors;
mod clingo;
mod commands;
mod comparisons;
mod figures;
mod propositions;
mod rulings;
mod symmetry;
mod typing;
mod words;
