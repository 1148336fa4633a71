//! Rewrites, alone and in sequence.

use crate::model::Recipe;
use crate::reason::compose::Join;

/// `[R1/R2]`: a subrecipe to take out, and a recipe to put in its place.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Rewrite {
    pub(super) target: Target,
    /// `R2`.
    pub with: Recipe,
    /// How the foods of the front find their nodes in `R2`.
    pub join: Join,
    /// Foods of the front, each with the food of `R2` that it is, whatever `join` says. Both are
    /// given by node name or label. The food takes its type from `R2`.
    pub map: Vec<(String, String)>,
    /// Whether an ingredient of `R2` may be a food of its type that the rest of the recipe has.
    /// Definition 20 forbids that.
    pub share: bool,
    /// Whether this only mends what earlier rewrites made unacceptable (Definition 21).
    pub is_secondary: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Target {
    Steps(Vec<String>),
    Subrecipe(Box<Recipe>),
}

impl Rewrite {
    /// Replaces the steps with these names or labels, along with their inputs and outputs.
    pub fn steps(steps: impl IntoIterator<Item = impl Into<String>>, with: Recipe) -> Self {
        Self::new(
            Target::Steps(steps.into_iter().map(Into::into).collect()),
            with,
        )
    }

    /// Replaces the untrimmed subrecipe `part`, whatever its nodes are called.
    pub fn subrecipe(part: Recipe, with: Recipe) -> Self {
        Self::new(Target::Subrecipe(Box::new(part)), with)
    }

    fn new(target: Target, with: Recipe) -> Self {
        Self {
            target,
            with,
            join: Join::Type,
            map: Vec::new(),
            share: false,
            is_secondary: false,
        }
    }
}
