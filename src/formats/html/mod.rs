//! HTML, as a tree and inside text.

pub(crate) mod markup;
pub(crate) mod tree;
