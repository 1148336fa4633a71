//! The page of a recipe, and the parts of it that a substitution's results share.

use maud::{Markup, html};
use serde_json::json;

use super::directions::{changes, directions};
use super::page::{Content, Page, commas, outside_link};
use super::{diets, lists, substitute};
use crate::formats::picture::Picture;
use crate::formats::{duration, schema_org};
use crate::model::{Derivation, Recipe};
use crate::reason::diet::Assay;
use crate::web::view::Form;

pub(super) fn page(page: &Page<'_>, recipe: &Recipe) -> String {
    let view = page.view;
    let details = recipe.details();
    let diets = view.cookbook.diets(&view.hierarchy);
    let checks = Assay::new(&view.hierarchy).check_all(recipe, &diets);
    let body = html! {
        @if recipe.derivation().is_some() { p.kind { "Derived recipe · " (recipe.name()) } }
        h1 { (recipe.title()) }
        @if let Some(description) = &details.description { p.lead { (description) } }
        (facts(recipe))
        @if page.is_served() { (substitute::form(page, recipe, &substitute::Choice::default())) }
        .split {
            div {
                (directions(page, recipe))
                (diets::section(page, recipe, &diets, &checks))
                @if let Some(derivation) = recipe.derivation() { (origin(page, recipe, derivation)) }
                @if let Some(note) = &details.note { h2 { "Notes" } p.lines { (note) } }
            }
            figure {
                (page.picture(&Picture::of_recipe(recipe, &view.hierarchy)))
                figcaption { a href=[page.own(Form::Picture)] { "Open the picture" } }
            }
        }
        @if let Some(derived) = view.site.derived.get(recipe.iri()) {
            h2 { "Derived from this" }
            (lists::cards(page, derived))
        }
        (page.data(recipe.iri()))
    };
    let mut schema = schema_org::of_recipe(recipe, diets.iter().zip(&checks), &view.hierarchy);
    schema["@id"] = json!(recipe.iri());
    schema["url"] = json!(page.canonical());
    if let Some(derivation) = recipe.derivation() {
        schema["isBasedOn"] = derivation
            .sources
            .iter()
            .map(|iri| json!({"@id": iri}))
            .collect();
    }
    page.finish(Content {
        title: recipe.title(),
        schema: Some(view.base.json(schema)),
        body,
    })
}

fn facts(recipe: &Recipe) -> Markup {
    let details = recipe.details();
    let time = |time: &Option<String>| time.as_deref().map(duration::in_words);
    let facts = [
        ("By", details.author.clone()),
        ("Makes", details.makes.clone()),
        ("Preparation", time(&details.prep_time)),
        ("Cooking", time(&details.cook_time)),
        ("Total time", time(&details.total_time)),
    ];
    html! {
        dl.facts {
            @for (name, value) in facts {
                @if let Some(value) = value { div { dt { (name) } dd { (value) } } }
            }
            @if let Some(source) = &details.source { div { dt { "Source" } dd { (outside_link(source)) } } }
        }
    }
}

fn origin(page: &Page<'_>, recipe: &Recipe, derivation: &Derivation) -> Markup {
    html! {
        h2 { "Derived from" }
        p {
            (commas(derivation.sources.iter().map(|source| page.recipe_link(source))))
            ", by " code { (derivation.operation) }
        }
        (changes(page, recipe, derivation))
    }
}
