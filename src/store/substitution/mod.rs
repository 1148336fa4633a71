//! Substitution in a cookbook: from plain names to ranked solutions.
//!
//! ```
//! use mirepoix::reason::substitute::Request;
//!
//! let cookbook = mirepoix::Cookbook::kitchen()?;
//! let (soup, types) = (cookbook.recipe("carrot soup")?, cookbook.hierarchy());
//! let mut request = Request::default();
//! request.replace.push(("carrot".into(), "parsnip".into()));
//! let outcome = cookbook.substitute(&soup, &request, &types)?;
//! assert_eq!(outcome.solutions[0].recipe.title(), "Parsnip soup");
//! # Ok::<(), mirepoix::Error>(())
//! ```

mod knowledge;
mod pantry;
mod similar;
mod substitutes;
mod tuples;

use super::Cookbook;
use crate::Result;
use crate::model::{Hierarchy, Recipe};
use crate::reason::substitute::{Outcome, Question, posing, substitute};

pub use crate::reason::substitute::{Measure, Request};
pub use pantry::Cookable;
pub use tuples::TupleList;

/// Substitutions and checks as text and as JSON. [`crate::report`] has these, and more.
pub mod report {
    pub use crate::report::check::{
        json as check_json, origin_json, text as check_text, tuple_json,
    };
    pub use crate::report::diet::{json as diet_json, text as diet_text};
    pub use crate::report::substitution::{changes, json, rounded, solution_json, text};
}

impl Cookbook {
    /// The preferred substitutions in a recipe, best first, or else what stands in the way. To save
    /// one, pass its recipe and the same `hierarchy` to [`save_as`](Self::save_as).
    pub fn substitute(
        &self,
        recipe: &Recipe,
        request: &Request,
        hierarchy: &Hierarchy,
    ) -> Result<Outcome> {
        let distance = self.distance(&request.distance, hierarchy);
        let start = std::time::Instant::now();
        let (mut question, mut warnings) = posing::pose(
            self,
            recipe,
            request,
            hierarchy,
            self.tuples()?,
            distance.as_ref(),
        )?;
        question.budget = (question.budget).map(|budget| budget.saturating_sub(start.elapsed()));
        if !question.diets.is_empty() {
            warnings.extend(self.kitchen_warning());
        }
        let outcome = substitute(
            recipe,
            &question,
            hierarchy,
            self.tuples()?,
            distance.as_ref(),
        );
        warnings.extend(outcome.warnings.iter().cloned());
        self.checked(Outcome {
            warnings,
            ..outcome
        })
    }

    /// A request with its names resolved, and the choices found for each node that must change.
    pub fn question(
        &self,
        recipe: &Recipe,
        request: &Request,
        hierarchy: &Hierarchy,
    ) -> Result<Question> {
        let distance = self.distance(&request.distance, hierarchy);
        let (question, _) = posing::pose(
            self,
            recipe,
            request,
            hierarchy,
            self.tuples()?,
            distance.as_ref(),
        )?;
        self.checked(question)
    }
}
