//! The facts in which the paper's authors give recipes to an answer set solver.
//!
//! ```text
//! recipe_graph(rg_toast).  recipe(rg_toast,tf_toast).
//! in(arcs(rg_toast),arc(c(0),a(0))).
//! type_of(tf_toast,c(0),"bread").
//! child("bread","comestible").
//! ```

mod facts;
mod recipes;
mod types;
mod write;

pub(crate) use facts::{Facts, looks_like};
pub(crate) use write::write;
