//! From written recipes to graphs.
