//! The cookbook on oxigraph: graphs, transactions, SPARQL and SHACL.
//!
//! Each recipe is the named graph of its own IRI. Types, tuples and all else are in the default
//! graph, or in the graph that their file gave them.

#[cfg(feature = "remote")]
mod adding;
mod alignment;
mod backlog;
#[cfg(feature = "rocksdb")]
mod bulk;
mod catalogue;
mod change;
mod cookbook;
mod created;
mod data;
mod database;
mod declared;
mod diet_table;
#[cfg(feature = "rocksdb")]
mod directory;
pub(crate) mod export;
#[cfg(feature = "rocksdb")]
mod facts;
mod file;
mod fitting;
mod identity;
mod import;
#[cfg(feature = "rocksdb")]
mod index;
mod intake;
mod kitchen;
mod links;
mod literals;
mod lock;
#[cfg(feature = "rocksdb")]
mod memo;
mod named;
pub(crate) mod namespaces;
mod packed;
mod parallel;
mod placement;
mod query;
mod recipes;
pub mod search;
mod shacl;
mod sidecar;
pub(crate) mod sparql;
#[cfg(feature = "rocksdb")]
mod spool;
mod staged;
mod staging;
mod stamp;
pub mod substitution;
mod summary;
mod tuple_lookup;
mod tuples;
mod unstored;
mod update;
mod upgrade;
mod validate;
mod version;
mod xsd;

pub use crate::report::recipes::RecipeSummary;
pub use crate::report::upgrade::{KitchenAge, UpgradeReport};
pub use crate::report::validation::Validation;
pub use cookbook::{Contents, Cookbook};
pub use import::{ImportOptions, ImportReport};
pub use named::{NamedQuery, Parameter};
pub use query::{Answer, Query};
pub use shacl::{RECIPE_SHAPES, ShapeReport, ShapeResult, Shapes};
pub use staged::{Assumptions, Progress, ReadOptions};
pub use unstored::Unstored;
pub use update::UpdateReport;
pub use validate::Subject;
pub use version::FORMAT_VERSION;
