//! Recipes, type hierarchies and tuples: plain data, valid by construction.
//!
//! A [`Draft`] is any graph that someone calls a recipe. [`Draft::build`] checks it against a
//! [`Hierarchy`] and gives a [`Recipe`], or every [`Violation`] of the eight [`Rule`]s.

mod amount;
mod conditions;
mod contents;
mod derivation;
mod details;
mod draft;
mod hierarchy;
mod makeup;
mod mend;
mod mention;
mod name_error;
pub(crate) mod names;
mod recipe;
mod rules;
mod tuple;
mod type_source;
mod type_table;
mod types;
mod violation;

pub use amount::Amount;
pub use conditions::{Conditions, Temperature};
pub use derivation::{Binding, Derivation};
pub use details::{Author, NodeDetails, RecipeDetails, Remark};
pub use draft::{Draft, DraftNode, NodeId};
pub(crate) use hierarchy::BROAD;
pub use hierarchy::Hierarchy;
pub(crate) use makeup::{Exclusion, Makeup};
pub use mend::{Mend, MendKind};
pub use mention::{Mention, Referent};
pub use name_error::NameError;
pub(crate) use names::{LABELS, SYNONYMS};
pub use recipe::{Node, Recipe, Role};
pub use tuple::{KnownTuple, Position, Tuple, TupleIndex, TupleOrigin, TupleSet};
pub use type_source::TypeSource;
pub use type_table::{TypeDef, TypeTable};
pub use types::{Kind, Type};
pub use violation::{Invalid, Rule, Violation};
