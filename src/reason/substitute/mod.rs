//! Type substitution (Definitions 12 to 16).
