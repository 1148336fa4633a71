//! Making labels and text follow a swap.

mod case;
mod forms;
mod lexicon;
pub(crate) mod merge;
mod method;
mod omit;
pub(crate) mod pointers;
mod rewrite;
pub(crate) mod script;
pub(crate) mod seams;
mod shared;
pub(crate) mod strays;
pub(crate) mod title;
pub(crate) mod version;
mod wording;

pub(crate) use case::capitalised;
pub(crate) use forms::{names_food, restated};
pub(crate) use lexicon::{Lexicon, Mention};
pub(crate) use method::{with_action, with_time, with_tool};
pub(crate) use rewrite::{relabelled, rewritten};
pub(crate) use shared::{offers_other_amount, with_parts};
pub(crate) use wording::{Fate, Wording};
