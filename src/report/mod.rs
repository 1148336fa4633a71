//! Answers as text and as JSON, for the command line and the server alike.

pub mod allergens;
pub mod card;
pub mod check;
pub mod comparison;
pub mod diet;
pub mod recipes;
pub mod substitution;
pub(crate) mod summary;
pub mod upgrade;
pub mod validation;
