//! Type substitution as an answer set program, which [clingo](https://potassco.org) solves alone.
//!
//! The program states the problem: the recipe, the request, every known tuple, the hierarchy, and
//! each distance as an integer. It holds nothing that the native solver has worked out.

mod facts;
mod universe;

use crate::model::{Hierarchy, Recipe, TupleIndex};
use crate::reason::accept::Evidence;
use crate::reason::distance::Distance;
use crate::reason::substitute::Question;

const RULES: &str = include_str!("rules.lp");

/// The error for a question under [`Evidence::Analogy`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error(
    "analogy invents types as it goes, so a program cannot list them; use exact or inferred evidence"
)]
#[non_exhaustive]
pub struct NotFinite;

/// A program whose optimal answer sets are the preferred substitutions for `question`.
///
/// An answer has `primary(Node, Type)` and `secondary(Node, Type)` atoms, and its first cost is the
/// substitution's in millionths. The program has a line for each tuple, and one for each pair of a
/// node and a type that it could take.
pub fn program(
    recipe: &Recipe,
    question: &Question,
    hierarchy: &Hierarchy,
    tuples: &dyn TupleIndex,
    distance: &dyn Distance,
) -> Result<String, NotFinite> {
    if question.evidence == Evidence::Analogy {
        return Err(NotFinite);
    }
    Ok(format!(
        "{RULES}{}",
        facts::write(recipe, question, hierarchy, tuples, distance)
    ))
}
