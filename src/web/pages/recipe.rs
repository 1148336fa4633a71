//! The page of a recipe, and the parts of it that a substitution's results share.

use maud::{Markup, html};
use serde_json::json;

use super::directions::{changes, directions};
use super::page::{Content, Page, commas, is_web_address, link_as, outside_link};
use super::{diets, lists, substitute};
use crate::formats::picture::Picture;
use crate::formats::{duration, facts, schema_org};
use crate::language::edit::capitalised;
use crate::model::{Derivation, Recipe};
use crate::reason::diet::Assay;
use crate::web::view::Form;

pub(super) fn page(page: &Page<'_>, recipe: &Recipe) -> String {
    let view = page.view;
    let details = recipe.details();
    let diets = view.cookbook.diets(&view.hierarchy);
    let checks = Assay::new(&view.hierarchy).check_all(recipe, &diets);
    let image = details.image.as_deref().filter(|it| is_web_address(it));
    let body = html! {
        @if recipe.derivation().is_some() { p.kind { "Derived recipe · " (recipe.name()) } }
        h1 { (recipe.title()) }
        @if let Some(description) = &details.description { p.lead { (description) } }
        @if let Some(image) = image.filter(|_| view.loads_images) {
            img.photo src=(image) alt=(recipe.title()) referrerpolicy="no-referrer";
        }
        (about(recipe, image.filter(|_| !view.loads_images)))
        @if page.is_served() { (substitute::form(page, recipe, &substitute::Choice::default())) }
        .split {
            div {
                (directions(page, recipe))
                (diets::section(page, recipe, &diets, &checks))
                @if let Some(derivation) = recipe.derivation() { (origin(page, recipe, derivation)) }
                @if let Some(note) = &details.note { h2 { "Notes" } p.lines { (note) } }
                (nutrition(recipe))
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

fn about(recipe: &Recipe, image: Option<&str>) -> Markup {
    let details = recipe.details();
    let time = |time: &Option<String>| time.as_deref().map(duration::in_words);
    let joined = |names: &[String]| Some(names.join(", ")).filter(|all| !all.is_empty());
    let authors = details.credited();
    let facts = [
        ("Makes", details.makes.clone()),
        ("Preparation", time(&details.prep_time)),
        ("Cooking", time(&details.cook_time)),
        ("Total time", time(&details.total_time)),
        ("Course", joined(&details.categories)),
        ("Cuisine", joined(&details.cuisines)),
        ("Tags", joined(&details.tags)),
    ];
    html! {
        dl.facts {
            @if !authors.is_empty() {
                div { dt { "By" } dd { (commas(authors.iter().map(|it| link_as(it.address.as_deref(), &it.name)))) } }
            }
            @for (name, value) in facts {
                @if let Some(value) = value { div { dt { (name) } dd { (value) } } }
            }
            @if let Some(source) = &details.source { div { dt { "Source" } dd { (outside_link(source)) } } }
            @if let Some(licence) = &details.licence { div { dt { "Licence" } dd { (outside_link(licence)) } } }
            @if image.is_some() { div { dt { "Photograph" } dd { (link_as(image, "On another site")) } } }
        }
    }
}

fn nutrition(recipe: &Recipe) -> Markup {
    let nutrients = facts::nutrition(recipe.details());
    html! {
        @if !nutrients.is_empty() {
            h2 { "Nutrition, as the source gives it" }
            dl.facts {
                @for (name, value) in nutrients {
                    div { dt { (capitalised(if name.is_empty() { "other" } else { name })) } dd { (value) } }
                }
            }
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
