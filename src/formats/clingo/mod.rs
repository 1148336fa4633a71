//! A substitution as a program for clingo.
