//! Structural substitution (Definitions 17 to 21).
//!
//! ```
//! use mirepoix::reason::compose::decompose;
//! use mirepoix::reason::rewrite::{Rewrite, rewrite};
//!
//! let cookbook = mirepoix::Cookbook::kitchen()?;
//! let soup = cookbook.recipe("carrot soup")?;
//! let chopping = decompose(&soup).remove(0);
//! let again = rewrite(&soup, &[Rewrite::steps(["a1"], chopping)], &cookbook.hierarchy())?;
//! assert_eq!(again.edits[0].front, [("c2".to_owned(), "c2".to_owned())]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod apply;
mod conditions;
mod cost;
mod fitting;
mod request;
mod splice;

pub use apply::{Edit, RewriteError, Rewritten, rewrite};
pub use conditions::front;
pub(crate) use fitting::{anchors, fitting};
pub use request::Rewrite;
