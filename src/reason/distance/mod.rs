//! How far one type is from another.
