//! Composing and decomposing recipes (Definitions 10 and 11).
//!
//! ```
//! use mirepoix::reason::compose::{Join, compose, decompose};
//!
//! let cookbook = mirepoix::Cookbook::kitchen()?;
//! let types = cookbook.hierarchy();
//! let parts = decompose(&cookbook.recipe("carrot soup")?);
//! assert!(compose(&parts[0], &parts[1], Join::Type, &types).is_ok());
//! let refusal = compose(&parts[1], &parts[0], Join::Type, &types).unwrap_err();
//! assert_eq!(refusal.breaches[0].condition, "1");
//! # Ok::<(), mirepoix::Error>(())
//! ```

mod assembly;
mod closure;
mod composition;
mod join;
mod method;
mod parts;
mod refusal;

pub(crate) use assembly::Assembly;
pub use closure::{Closure, closure};
pub(crate) use composition::clashes;
pub use composition::{compose, supply, union};
pub use join::Join;
pub(crate) use method::origin;
pub(crate) use parts::foods_of;
pub use parts::{decompose, find_node, making, subrecipe};
pub use refusal::{Breach, Refusal};
