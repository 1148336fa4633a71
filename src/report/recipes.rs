//! Recipes and their nodes, as reports refer to them.

use serde_json::{Value, json};

use crate::formats::text::columns;
use crate::model::{Hierarchy, NodeId, Recipe};

pub(super) fn named(recipe: &Recipe, id: NodeId, hierarchy: &Hierarchy) -> String {
    format!("{} ({})", hierarchy.label(&recipe[id].ty), recipe[id].name)
}

/// A line of [`Cookbook::list`](crate::Cookbook::list).
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct RecipeSummary {
    /// The recipe's IRI.
    pub iri: String,
    /// Its name.
    pub name: String,
    /// Its title, or else its name.
    pub title: String,
    /// If Mirepoix derived it, the IRIs of its sources.
    pub derived_from: Vec<String>,
}

/// `{"recipes"}`
pub fn list_json(recipes: &[RecipeSummary]) -> Value {
    json!({"recipes": recipes})
}

/// Each recipe's name and title, on a line of its own.
pub fn list_text(recipes: &[RecipeSummary]) -> String {
    let row = |recipe: &RecipeSummary| {
        let mark = if recipe.derived_from.is_empty() {
            ""
        } else {
            " (derived)"
        };
        vec![recipe.name.clone(), format!("{}{mark}", recipe.title)]
    };
    columns(recipes.iter().map(row))
}

/// `{"iri", "name", "title"}`
pub fn summary_json(recipe: &Recipe) -> Value {
    json!({"iri": recipe.iri(), "name": recipe.name(), "title": recipe.title()})
}

/// Pairs of node names: "c1→c7, a1→a8".
pub fn mapping_text(pairs: &[(String, String)]) -> String {
    let pairs: Vec<String> = pairs
        .iter()
        .map(|(from, to)| format!("{from}→{to}"))
        .collect();
    pairs.join(", ")
}
