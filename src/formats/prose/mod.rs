//! A recipe as people write it: in Markdown, in plain text, or on a page with no markup.

pub(super) mod article;
mod front_matter;
mod html;
mod labels;
mod line;
mod markdown;
mod note;
mod outline;
mod write;

pub(super) use note::{is_recipe, read};
pub(crate) use write::write;
