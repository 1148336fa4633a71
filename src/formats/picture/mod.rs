//! Pictures of recipes and types.
