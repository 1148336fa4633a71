//! A recipe as a schema.org Recipe.

use serde_json::{Value, json};

use crate::formats::json::with_present;
use crate::formats::method::{self, Entry};
use crate::model::{Author, Hierarchy, Recipe};
use crate::reason::diet::{Diet, DietCheck};

/// The recipe as JSON-LD with its own `@context` and no `@id`. `verdicts` gives the diets that it
/// is suitable for: those that it fits with no caveat, and those that its source claims and it
/// does not break.
pub(crate) fn of_recipe<'a>(
    recipe: &Recipe,
    verdicts: impl Iterator<Item = (&'a Diet, &'a DietCheck)>,
    hierarchy: &Hierarchy,
) -> Value {
    let details = recipe.details();
    let mut suits: Vec<&String> = (details.diets.iter())
        .filter(|diet| diet.starts_with("http"))
        .collect();
    for (diet, check) in verdicts {
        match &diet.exported_as {
            Some(iri) if check.is_clear() && !suits.contains(&iri) => suits.push(iri),
            Some(iri) if !check.breaches.is_empty() => suits.retain(|claimed| *claimed != iri),
            _ => {}
        }
    }
    suits.sort();
    let nutrition = (!details.nutrition.is_empty()).then(|| {
        let class = json!({"@type": "NutritionInformation"});
        with_present(class, json!(details.nutrition))
    });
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
            "author": one_or_many(details.credited().iter().map(author).collect()),
            "image": details.image,
            "datePublished": details.published,
            "inLanguage": details.language,
            "license": details.licence,
            "isBasedOn": address,
            "citation": citation,
            "recipeCategory": details.categories,
            "recipeCuisine": one_or_many(details.cuisines.iter().map(|it| json!(it)).collect()),
            "keywords": Some(details.tags.join(", ")).filter(|tags| !tags.is_empty()),
            "suitableForDiet": suits,
            "nutrition": nutrition,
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

fn one_or_many(mut values: Vec<Value>) -> Value {
    match values.len() {
        1 => values.remove(0),
        _ => values.into(),
    }
}

fn author(author: &Author) -> Value {
    let class = match author.is_organization {
        true => "Organization",
        false => "Person",
    };
    let named = json!({"@type": class, "name": author.name});
    with_present(named, json!({"url": author.address}))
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
