//! Acceptability: whether each step has evidence (Definition 4).
