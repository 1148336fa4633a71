//! The lists of recipes and of types.

use maud::{Markup, html};
use serde_json::json;

use super::page::{Content, Page, page_of};
use crate::formats::site_record::DUMP;
use crate::model::Kind;
use crate::model::names::counted;
use crate::web::site::{RECIPES_PER_PAGE, TYPES_PER_PAGE};
use crate::web::view::View;

/// The most ingredients that a recipe's card names. `site.js` makes the same cards.
const INGREDIENTS_PER_CARD: usize = 6;

pub(super) fn cookbook(page: &Page<'_>, number: usize) -> String {
    let View {
        site, base, title, ..
    } = page.view;
    let count = counted(site.recipes.len(), "recipe");
    let schema = json!({
        "@context": "https://schema.org",
        "@type": "Dataset",
        "@id": format!("{base}#dataset"),
        "name": title,
        "description": format!("{count}, each a typed graph of foods and actions, published as linked data."),
        "url": base.as_str(),
        "distribution": {
            "@type": "DataDownload",
            "contentUrl": format!("{base}{DUMP}"),
            "encodingFormat": "application/n-quads",
        },
    });
    let body = html! {
        (search_form(page, "", "", &count))
        #results {
            (cards(page, page_of(&site.recipes_by_title, number, RECIPES_PER_PAGE)))
            (page.pager())
        }
        (page.data(&format!("{base}#dataset")))
    };
    page.finish(Content {
        title,
        schema: Some(schema),
        body,
    })
}

/// The server's answer to the search form, for a browser that runs no script.
pub(in crate::web) fn search_results(view: &View<'_>, text: &str, diet: &str) -> String {
    let page = Page::new(view, None);
    let mut found = view.site.search(text);
    let fits = |place: &usize| {
        let mut diets = view.site.recipes[*place].diets.iter();
        diet.is_empty() || diets.any(|&own| view.site.diets[own] == diet)
    };
    found.retain(fits);
    let mut status = format!("{} found", counted(found.len(), "recipe"));
    if found.len() > RECIPES_PER_PAGE {
        status += &format!("; these are the first {RECIPES_PER_PAGE}");
    }
    let body = html! {
        (search_form(&page, text, diet, &status))
        #results { (cards(&page, page_of(&found, 1, RECIPES_PER_PAGE))) }
    };
    page.plain("Search", body)
}

/// On a static site only the script can search, so it is the script that shows the form.
fn search_form(page: &Page<'_>, text: &str, diet: &str, status: &str) -> Markup {
    let diets = &page.view.site.diets;
    html! {
        h1 { "Recipes" }
        form #search role="search" action=(page.folder("")) hidden[!page.is_served()]
            data-root=(page.root) data-page=(if page.is_served() { "" } else { "/index.html" }) {
            input type="search" name="q" value=(text) autocomplete="off"
                aria-label="Search by title or ingredient" placeholder="Title or ingredient";
            @if !diets.is_empty() {
                select name="diet" aria-label="A diet that the recipe fits with no caveat" {
                    option value="" { "any diet" }
                    @for own in diets { option value=(own) selected[own == diet] { (own) } }
                }
            }
            button { "Search" }
        }
        @if let Some(warning) = page.view.cookbook.kitchen_warning() { p.quiet { (warning) } }
        p #status .quiet role="status" { (status) }
    }
}

pub(super) fn cards(page: &Page<'_>, recipes: &[usize]) -> Markup {
    let site = page.view.site;
    html! {
        ul.cards {
            @for recipe in recipes.iter().map(|&place| &site.recipes[place]) {
                @let named = recipe.ingredients.iter().take(INGREDIENTS_PER_CARD);
                @let named: Vec<&str> = named.map(|&ty| site.types[ty].label.as_str()).collect();
                li {
                    a href=(page.folder(&recipe.folder)) { (recipe.title) }
                    p {
                        (counted(recipe.steps, "step")) " · " (named.join(", "))
                        @if recipe.ingredients.len() > named.len() { "…" }
                    }
                }
            }
        }
    }
}

pub(super) fn types(page: &Page<'_>, number: usize) -> String {
    let site = page.view.site;
    let shown = page_of(&site.types_by_label, number, TYPES_PER_PAGE);
    let body = html! {
        h1 { "Types" }
        p.quiet { "The foods and actions in use, each with its number of recipes." }
        @for group in shown.chunk_by(|&a, &b| site.types[a].kind == site.types[b].kind) {
            h2 {
                @match site.types[group[0]].kind {
                    Some(Kind::Comestible) => "Foods",
                    Some(Kind::Action) => "Actions",
                    None => "Broader classes",
                }
            }
            ul.columns {
                @for entry in group.iter().map(|&place| &site.types[place]) {
                    li { a href=(page.folder(&entry.folder)) { (entry.label) } " " small { (entry.uses) } }
                }
            }
        }
        (page.pager())
    };
    page.plain("Types", body)
}
