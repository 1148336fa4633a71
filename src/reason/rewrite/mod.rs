//! Structural substitution (Definitions 17 to 21).
