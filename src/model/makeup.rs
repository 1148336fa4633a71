//! What is said of the make-up of a food, and the classes that a diet or a claim rules out.

use super::Type;

/// What one class says of the foods under it. Nothing here is inherited yet.
#[derive(Debug, Default)]
pub(crate) struct Makeup {
    /// `rg:contains`
    pub contains: Vec<Type>,
    /// `rg:mayContain`
    pub may_contain: Vec<Type>,
    /// `rg:mayBe`
    pub may_be: Vec<Type>,
    /// `rg:variesIn`
    pub varies_in: Vec<Type>,
    /// `rg:versionOf`
    pub version_of: Vec<Type>,
    /// `rg:freeOf`
    pub free_of: Vec<Type>,
    /// Whether it is marked `rg:Vague`.
    pub is_vague: bool,
}

/// Classes of food that are ruled out.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Exclusion {
    pub classes: Vec<Type>,
    /// The classes under those that are not ruled out: peanut, under nut.
    pub exceptions: Vec<Type>,
}
