//! From the JSON of a schema.org Recipe, in the many shapes that sites give it, to a written recipe.

use std::ptr::from_ref;

use rustc_hash::FxHashSet;
use serde_json::Value;

use super::node::{Document, types};
use super::terms::{is_recipe_type, local};
use crate::formats::facts;
use crate::formats::written::Written;
use crate::language::facts::Fact;
use crate::model::{Author, RecipeDetails};
use crate::vocab::schema;

/// Whether an object says that it is schema.org, or JSON-LD of any kind.
pub(crate) fn is_typed(object: &Value) -> bool {
    ["@context", "@graph", "@type"]
        .iter()
        .any(|key| object.get(key).is_some())
        || types(object).any(is_recipe_type)
}

/// One object, which need not say that it is a recipe.
pub(crate) fn recipe(object: &Value) -> Written {
    let mut written = Written::default();
    Document::default().add_lists(object, &mut written);
    written
}

/// The recipes anywhere in `values`, in order.
pub(crate) fn recipes(values: &[Value]) -> Vec<Written> {
    let (document, mut found) = Document::of(values);
    found.retain(|object| document.has_recipe_type(object));
    // A recipe inside another is a part of that dish. Of two that hold each other, the first stays.
    let mut parts = FxHashSet::default();
    let mut wholes = Vec::new();
    for recipe in found {
        if !parts.contains(&from_ref(recipe)) {
            parts.extend(
                document.with_parts(recipe)[1..]
                    .iter()
                    .map(|it| from_ref(*it)),
            );
            wholes.push(recipe);
        }
    }
    wholes.retain(|recipe| !parts.contains(&from_ref(*recipe)));
    let mut recipes: Vec<Written> = wholes.iter().map(|value| document.recipe(value)).collect();
    recipes.dedup();
    recipes
}

impl<'a> Document<'a> {
    fn recipe(&self, recipe: &'a Value) -> Written {
        let mut details = RecipeDetails {
            description: self.text(recipe, &["description"]),
            source: self.source(recipe),
            // Of "4" and "4 servings", the second says more.
            makes: (["recipeYield", "yield"].into_iter())
                .flat_map(|property| self.texts(recipe, &[property]))
                .max_by_key(String::len),
            equipment: self.texts(recipe, &["tool"]),
            image: self.address(recipe, &["image", "thumbnailUrl"]),
            licence: (self.address(recipe, &["license"])).or(self.text(recipe, &["license"])),
            ..RecipeDetails::default()
        };
        for (fact, property) in [
            (Fact::PrepTime, "prepTime"),
            (Fact::CookTime, "cookTime"),
            (Fact::CookTime, "performTime"),
            (Fact::TotalTime, "totalTime"),
            (Fact::Category, "recipeCategory"),
            (Fact::Cuisine, "recipeCuisine"),
            (Fact::Tags, "keywords"),
            (Fact::Published, "datePublished"),
            (Fact::Language, "inLanguage"),
        ] {
            for value in self.texts(recipe, &[property]) {
                // Of a range of durations, the longer is kept.
                let longer = value.find("-P").filter(|_| value.starts_with("PT"));
                facts::set(
                    &mut details,
                    fact,
                    longer.map_or(&value, |at| &value[at + 1..]),
                );
            }
        }
        for diet in self.get(recipe, &["suitableForDiet"]) {
            let names = diet.as_str().or(diet["@id"].as_str()).unwrap_or_default();
            for name in names.split(',') {
                let iri = format!("{}{}", schema::NAMESPACE, local(name));
                let is_term = name.ends_with("Diet") && !iri.contains(' ');
                facts::set(&mut details, Fact::Diet, if is_term { &iri } else { name });
            }
        }
        for author in self.get(recipe, &["author", "creator", "creditText"]) {
            let name = self.text(author, &["name"]);
            details.add_author(Author {
                name: name.unwrap_or_else(|| self.lines(author).join(" ")),
                is_organization: types(author).any(|ty| local(ty).ends_with("Organization")),
                address: self.address(author, &["url"]),
            });
        }
        for nutrition in self.get(recipe, &["nutrition"]).into_iter().take(1) {
            facts::set(
                &mut details,
                Fact::Nutrition,
                &Self::scalar(nutrition).join("\n"),
            );
            let keys = nutrition.as_object().into_iter().flat_map(|it| it.keys());
            for key in
                keys.filter(|key| !key.starts_with('@') && !["type", "id"].contains(&local(key)))
            {
                let value = self.text(nutrition, &[local(key)]).unwrap_or_default();
                facts::set_nutrient(&mut details, local(key), &value);
            }
        }
        // A comment that has an author is a reader's.
        for comment in self.get(recipe, &["comment", "notes"]) {
            if self.get(comment, &["author", "creator"]).is_empty() {
                (self.lines(comment).iter()).for_each(|line| facts::add_note(&mut details, line));
            }
        }
        let mut written = Written {
            title: self.text(recipe, &["name", "headline"]).unwrap_or_default(),
            categories: details.categories.clone(),
            details,
            ..Written::default()
        };
        self.add_lists(recipe, &mut written);
        written
    }

    /// The first address among the values, which may be objects that have one.
    fn address(&self, object: &'a Value, properties: &[&str]) -> Option<String> {
        let of = |value: &'a Value| {
            let inner = self.get(value, &["contentUrl", "url", "@value", "@id"]);
            let address = inner.first().copied().unwrap_or(value).as_str()?.trim();
            let is_local = address.starts_with(['#', '_']) || address.starts_with("data:");
            (!is_local).then(|| address.replace("&amp;", "&"))
        };
        self.get(object, properties).into_iter().find_map(of)
    }

    fn source(&self, recipe: &'a Value) -> Option<String> {
        let places = ["url", "mainEntityOfPage", "@id", "isBasedOn"].into_iter();
        let mut addresses = places
            .flat_map(|property| self.get(recipe, &[property]))
            .filter_map(|v| v.as_str().or(v["@id"].as_str()).or(v["url"].as_str()));
        let address = addresses.find(|address| address.trim().starts_with("http"));
        let page = address.and_then(|address| address.trim().split('#').next());
        (page.map(str::to_owned)).or_else(|| self.text(recipe, &["citation"]))
    }
}
