//! Checking and substituting with what the store knows.
