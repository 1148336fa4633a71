//! The recipe flow graphs of Yamakata, Mori and Carroll (2020), in CoNLL-U.
//!
//! People marked each food, action and tool, and drew an arc from each to where it goes. The
//! recipe is read from that annotation, and the text is only kept.

mod graph;
mod parse;
mod route;

pub(crate) use parse::{FlowGraph, looks_like, parse};
