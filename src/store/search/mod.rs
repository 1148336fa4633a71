//! Comparing recipes across the store.
