//! The page of a food or an action.

use maud::{Markup, html};
use serde_json::json;

use super::lists;
use super::page::{Content, Page, commas, page_of};
use crate::formats::picture::Picture;
use crate::model::names::counted;
use crate::model::{Hierarchy, Kind, Type};
use crate::vocab::{obo, rdfs, rg};
use crate::web::site::RECIPES_PER_PAGE;

/// The most types that one line of facts names.
const MOST_NAMED: usize = 60;

pub(super) fn page(page: &Page<'_>, ty: &Type, number: usize) -> String {
    let hierarchy = &page.view.hierarchy;
    let label = hierarchy.label(ty);
    let entry = page.view.site.types.get(ty);
    let (recipes, uses) = entry.map_or((&[][..], 0), |e| (e.recipes.as_slice(), e.uses));
    let body = html! {
        p.kind {
            @match hierarchy.kind(ty) {
                Some(Kind::Comestible) if hierarchy.is_marked(ty, rg::AS_BOUGHT_FORM) => "Food, as bought",
                Some(Kind::Comestible) => "Food",
                Some(Kind::Action) => "Action",
                None => "Class",
            }
        }
        h1 { (label) }
        @if number == 1 {
            .split {
                (facts(page, ty))
                figure { (page.picture(&Picture::of_type(ty, hierarchy))) }
            }
        }
        h2 { "In " (counted(uses, "recipe")) }
        @if uses > recipes.len() {
            p.quiet { "Here are " (recipes.len()) "; the pages of narrower types list the rest." }
        }
        (lists::cards(page, page_of(recipes, number, RECIPES_PER_PAGE)))
        (page.pager())
        (page.data(ty.iri()))
    };
    let schema = json!({
        "@context": "https://schema.org",
        "@type": "DefinedTerm",
        "@id": page.view.base.iri(ty.iri()),
        "name": label,
        "alternateName": hierarchy.synonyms(ty),
        "url": page.canonical(),
    });
    page.finish(Content {
        title: &label,
        schema: Some(schema),
        body,
    })
}

fn facts(page: &Page<'_>, ty: &Type) -> Markup {
    let hierarchy = &page.view.hierarchy;
    let has_page = |ty: &Type| page.view.site.types.contains_key(ty);
    let mut broader = hierarchy.parents(ty).to_vec();
    broader.retain(|parent| has_page(parent) || !is_foodon(parent));
    let mut narrower = hierarchy.children(ty).to_vec();
    narrower.retain(has_page);
    narrower.sort_by_cached_key(|child| hierarchy.label(child).to_lowercase());
    let related = [
        ("A form of", hierarchy.linked(ty, rg::FOOD)),
        ("Broader", broader),
        ("Narrower, in use", narrower),
        ("Contains", hierarchy.linked(ty, rg::CONTAINS)),
        ("Needs", hierarchy.linked(ty, rg::NEEDS)),
    ];
    let (synonyms, foodon) = (hierarchy.synonyms(ty), foodon_classes(ty, hierarchy));
    html! {
        dl.about {
            @if let Some(comment) = hierarchy.texts(ty, rdfs::COMMENT).first() {
                dt { "About" } dd { (comment) }
            }
            @if !synonyms.is_empty() { dt { "Also called" } dd { (synonyms.join(", ")) } }
            @for (name, types) in related.iter().filter(|(_, types)| !types.is_empty()) {
                dt { (name) }
                dd {
                    (commas(types.iter().take(MOST_NAMED).map(|ty| page.type_link(ty))))
                    @if types.len() > MOST_NAMED { " and " (types.len() - MOST_NAMED) " more" }
                }
            }
            @if !foodon.is_empty() {
                dt { @if is_foodon(ty) { "FoodOn" } @else { "Nearest in FoodOn" } }
                dd { (commas(foodon.iter().map(|c| html! { a href=(c.iri()) { (hierarchy.label(c)) } }))) }
            }
            @if hierarchy.is_marked(ty, rg::CREATED_TYPE) {
                dt { "Origin" } dd { "Created by Mirepoix for an imported or derived recipe." }
            }
        }
    }
}

fn is_foodon(ty: &Type) -> bool {
    let name = ty.iri().strip_prefix(obo::NAMESPACE);
    name.is_some_and(|name| name.starts_with("FOODON_"))
}

/// The FoodOn classes that the fewest links lead to.
fn foodon_classes(ty: &Type, hierarchy: &Hierarchy) -> Vec<Type> {
    let above = hierarchy.above(ty);
    let classes = || above.iter().filter(|(class, _)| is_foodon(class));
    let least = classes().map(|(_, links)| links).min();
    let nearest = classes().filter(|(_, links)| Some(*links) == least);
    let mut nearest: Vec<Type> = nearest.map(|(class, _)| class.clone()).collect();
    nearest.sort();
    nearest
}
