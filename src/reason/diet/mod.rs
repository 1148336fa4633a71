//! Diets, and what foods contain.
