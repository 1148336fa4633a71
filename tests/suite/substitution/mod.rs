//! Acceptability, distances, diets and substitution.
