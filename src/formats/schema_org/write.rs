//! A recipe as a schema.org Recipe.

use serde_json::{Value, json};

use crate::formats::json::with_present;
use crate::formats::method::{self, Entry};
use crate::model::{Hierarchy, Recipe};
use crate::reason::diet::{Diet, DietCheck};

/// The recipe as JSON-LD with its own `@context` and no `@id`. `verdicts` gives the diets that it
/// is suitable for: those that it fits with no caveat.
pub(crate) fn of_recipe<'a>(
    recipe: &Recipe,
    verdicts: impl Iterator<Item = (&'a Diet, &'a DietCheck)>,
    hierarchy: &Hierarchy,
) -> Value {
    let fitting = verdicts.filter(|(_, check)| check.is_clear());
    let suits: Vec<&String> = fitting
        .filter_map(|(diet, _)| diet.exported_as.as_ref())
        .collect();
    let details = recipe.details();
    let lines = method::ingredients(recipe, hierarchy);
    let named = |ty: &str, name: &str| json!({"@type": ty, "name": name});
    let tools = method::equipment(recipe).into_iter();
    let (address, citation) = match &details.source {
        Some(source) if source.starts_with("http") => (Some(source), None),
        other => (None, other.as_ref()),
    };
    with_present(
        json!({"@context": "https://schema.org", "@type": "Recipe", "name": recipe.title()}),
        json!({
            "description": details.description,
            "author": details.author.as_ref().map(|name| named("Person", name)),
            "isBasedOn": address,
            "citation": citation,
            "recipeCategory": details.categories,
            "suitableForDiet": suits,
            "recipeYield": details.makes,
            "prepTime": details.prep_time,
            "cookTime": details.cook_time,
            "totalTime": details.total_time,
            "tool": tools.map(|name| named("HowToTool", name)).collect::<Vec<_>>(),
            "recipeIngredient": lines.iter().map(|line| &line.text).collect::<Vec<_>>(),
            "recipeInstructions": instructions(method::method(recipe, hierarchy)),
            "comment": details.note.as_ref().map(|text| json!({"@type": "Comment", "text": text})),
        }),
    )
}

fn instructions(mut entries: Vec<Entry>) -> Vec<Value> {
    entries.retain(|entry| !entry.is_implied);
    let mut items = Vec::new();
    for run in entries.chunk_by(|a, b| a.section == b.section) {
        let steps = run
            .iter()
            .map(|entry| json!({"@type": "HowToStep", "text": entry.text}));
        match &run[0].section {
            None => items.extend(steps),
            Some(name) => items.push(json!({
                "@type": "HowToSection",
                "name": name,
                "itemListElement": steps.collect::<Vec<_>>(),
            })),
        }
    }
    items
}
