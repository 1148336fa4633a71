//! Comparing, composing and rewriting.
