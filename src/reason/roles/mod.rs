//! What an ingredient is there for: an egg binds, glazes, sets a custard or is the dish itself.
//!
//! Roles are classes under `rg:Role`. Those directly under it are *families*, and each use of an
//! ingredient has at most one role of each family: that of the first `rg:Cue` that it meets. The
//! built-in roles and cues are in `data/roles.ttl`.
//!
//! ```
//! use mirepoix::reason::roles;
//!
//! let cookbook = mirepoix::Cookbook::kitchen()?;
//! let (soup, types) = (cookbook.recipe("carrot soup")?, cookbook.hierarchy());
//! let is_main = |id| roles::of(&soup, id, &types).contains(&roles::named("main"));
//! assert!(soup.inputs().any(is_main));
//! # Ok::<(), mirepoix::Error>(())
//! ```

mod cue;
mod reader;
mod surroundings;
mod usage;

use crate::model::{Hierarchy, NodeId, Recipe, Type};

pub(crate) use reader::{Reader, family};
pub(crate) use surroundings::{Surroundings, is_dish};

/// The roles of an ingredient. One that feeds several steps may have several of one family, and
/// then the one that matters most comes first. A step or a mixture has none.
pub fn of(recipe: &Recipe, node: NodeId, types: &Hierarchy) -> Vec<Type> {
    Reader::new(types).roles(recipe, node, &Surroundings::all(recipe, types))
}

/// The built-in role with this name, such as `binds`.
pub fn named(name: &str) -> Type {
    Type::kitchen(&format!("role/{name}"))
}
