//! All that Mirepoix knows of English. Its word lists are in `data/language/en`.
//!
//! [`read`] turns lines and a method into a graph with its mentions, and [`edit`] makes the words
//! follow a changed graph. The other modules serve both.

mod actions;
pub(crate) mod claims;
mod conditions;
pub(crate) mod conversion;
pub(crate) mod dialect;
pub(crate) mod distinct;
pub(crate) mod edit;
pub(crate) mod facts;
pub(crate) mod foods;
mod forms;
pub(crate) mod inflect;
pub(crate) mod labels;
pub(crate) mod layout;
pub(crate) mod lists;
mod lookup;
pub(crate) mod named;
pub(crate) mod quantity;
pub(crate) mod read;
pub(crate) mod scale;
pub(crate) mod swap;
pub(crate) mod tokens;
pub(crate) mod vocabulary;
