//! Mirepoix reasons about recipes. A recipe is a typed graph of foods and actions, kept as RDF in
//! a [`Cookbook`].
//!
//! ```
//! let cookbook = mirepoix::Cookbook::kitchen()?;
//! let types = cookbook.hierarchy();
//! let soup = cookbook.recipe("carrot soup")?;
//! let ingredients: Vec<_> = soup.inputs().map(|id| types.label(&soup[id].ty)).collect();
//! assert_eq!(ingredients, ["raw carrot"]);
//! # Ok::<(), mirepoix::Error>(())
//! ```
//!
//! | module | holds |
//! | --- | --- |
//! | [`model`] | recipes, type hierarchies and tuples: plain data, valid by construction |
//! | [`reason`] | the paper's operations, as pure functions of the model |
//! | [`formats`] | outside formats, to and from the model |
//! | [`report`] | answers as text and as JSON |
//! | [`store`] | the cookbook on oxigraph: import, export, SPARQL and SHACL |
//! | [`web`] | pages, the static site and the server |
//! | `remote` | pushing to, pulling from and querying a triple store elsewhere |
//!
//! The theory is *A Graphical Formalism for Commonsense Reasoning with Recipes* (Bikakis, Diallo,
//! Dickens, Hunter and Miller). Definitions and figures are cited by their numbers there.

mod error;
pub mod formats;
mod language;
mod limits;
pub mod model;
pub mod reason;
#[cfg(feature = "remote")]
pub mod remote;
pub mod report;
pub mod store;
pub mod vocab;
pub mod web;

pub use error::{Error, Result};
/// The RDF library whose terms and query results appear in this one's interface.
pub use oxigraph;
pub use store::Cookbook;
