//! Comparing recipes (Definitions 5 to 9).
//!
//! ```
//! use mirepoix::reason::compare::{Budget, Relation, compare};
//!
//! let cookbook = mirepoix::Cookbook::kitchen()?;
//! let soup = cookbook.recipe("carrot soup")?;
//! let comparison = compare(&soup, &soup, &cookbook.hierarchy(), Budget::default());
//! assert_eq!(comparison.forward(Relation::Equivalent).holds(), Some(true));
//! # Ok::<(), mirepoix::Error>(())
//! ```

mod bits;
mod budget;
mod comparison;
mod covering;
mod fingerprint;
mod granularity;
mod isomorphism;
mod matching;
mod meaning;
mod order;
mod refinement;
mod shape;
mod subrecipe;
mod witness;

pub use budget::Budget;
pub use comparison::{Comparison, Finding, Relation, compare};
pub use fingerprint::Fingerprint;
pub(crate) use meaning::{Meaning, meaning, same_action};
pub(crate) use subrecipe::{embedding, foods_by_type};
pub(crate) use witness::{Miss, shown};
