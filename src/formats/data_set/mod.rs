//! Files of records, read a row at a time: JSON, JSON Lines and CSV.

mod json;
mod read;
mod stream;
mod table;

pub(super) use json::after_comments;
pub(super) use read::{has_recipes, read};
