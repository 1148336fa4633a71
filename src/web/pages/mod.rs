//! HTML. `maud` escapes all text, and every link within the site is relative.

mod beside;
mod diets;
mod directions;
mod lists;
mod page;
#[cfg(feature = "server")]
pub(super) mod query;
mod recipe;
pub(super) mod substitute;
mod type_page;
mod vocabulary;

use maud::html;

use super::view::{Topic, View};
use crate::Result;
use page::Page;

#[cfg(feature = "server")]
pub(super) use {lists::search_results, page::CONTENT_SECURITY_POLICY};

pub(super) fn of_topic(view: &View<'_>, topic: &Topic, number: usize) -> Result<String> {
    let page = Page::new(view, Some((topic, number)));
    Ok(match topic {
        Topic::Cookbook => lists::cookbook(&page, number),
        Topic::Types => lists::types(&page, number),
        Topic::Vocabulary => vocabulary::page(&page)?,
        Topic::Recipe(recipe) => recipe::page(&page, recipe),
        Topic::Type(ty) => type_page::page(&page, ty, number),
    })
}

/// The page for a request that failed.
pub(super) fn problem(view: &View<'_>, title: &str, message: &str) -> String {
    let page = Page::new(view, None);
    let body = html! {
        h1 { (title) }
        p.problem role="alert" { (message) }
        p { a href=(page.folder("")) { "Back to the recipes" } }
    };
    page.plain(title, body)
}
