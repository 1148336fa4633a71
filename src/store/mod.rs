//! The cookbook on oxigraph: graphs, transactions, SPARQL and SHACL.
//!
//! Each recipe is the named graph of its own IRI. Types, tuples and all else are in the default
//! graph, or in the graph that their file gave them.

mod alignment;
mod change;
mod cookbook;
mod data;
#[cfg(feature = "rocksdb")]
mod directory;
mod export;
mod file;
mod identity;
mod import;
#[cfg(feature = "rocksdb")]
mod index;
mod intake;
mod kitchen;
mod links;
mod lock;
#[cfg(feature = "rocksdb")]
mod memo;
mod named;
mod parallel;
mod placement;
mod query;
mod recipes;
pub mod search;
mod shacl;
mod shacl_syntax;
mod sparql_guard;
mod staging;
pub mod substitution;
mod tuples;
mod update;
mod validate;

pub use cookbook::{Contents, Cookbook, FORMAT_VERSION};
pub use import::{ImportOptions, ImportReport};
pub use intake::Assumptions;
pub use named::{NamedQuery, Parameter};
pub use query::{Answer, Query};
pub use recipes::RecipeSummary;
pub use shacl::{RECIPE_SHAPES, ShapeReport, ShapeResult, Shapes};
pub use staging::{Progress, ReadOptions};
pub use update::UpdateReport;
pub use validate::{Subject, Validation};
