//! oxigraph's SPARQL evaluator, made to give the standard's answers. Queries, updates, shapes and
//! the server all go through [`Evaluation`].

mod algebra;
mod arithmetic;
mod closures;
mod dataset;
mod departures;
mod direct;
mod evaluation;
mod extremes;
mod graph_scope;
mod guard;
mod parse;
mod source;
mod spelling;

pub(super) use algebra::{Part, pattern_mut, walk};
pub(super) use direct::Direct;
pub(crate) use evaluation::Evaluation;
pub(crate) use guard::with_deep_stack;
#[cfg(feature = "remote")]
pub(crate) use parse::IS_UPDATE;
pub(crate) use parse::parse_query;
pub(super) use parse::{parse_query_with, parse_update};
pub(crate) use source::{Found, Pattern, QuadSource};
