//! An archive in the layout of Nextcloud Cookbook, which Mealie imports too: a folder for each
//! recipe, with a `recipe.json`.

use std::io::{self, Cursor, Write};

use serde_json::{Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::formats::{duration, method};
use crate::model::{Hierarchy, Recipe};

/// The archive of recipes, each given with its folder's name and as schema.org.
pub(crate) fn write<'a>(
    recipes: impl Iterator<Item = (String, &'a Recipe, Value)>,
    hierarchy: &Hierarchy,
) -> io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (folder, recipe, described) in recipes {
        archive.start_file(
            format!("{folder}/recipe.json"),
            SimpleFileOptions::default(),
        )?;
        writeln!(archive, "{:#}", flattened(described, recipe, hierarchy))?;
    }
    Ok(archive.finish()?.into_inner())
}

/// Nextcloud Cookbook keeps only strings in its lists, one category, and a whole number as the yield.
fn flattened(mut described: Value, recipe: &Recipe, hierarchy: &Hierarchy) -> Value {
    let details = recipe.details();
    let mut above = None;
    let mut heading = |section: Option<String>| {
        let is_new = std::mem::replace(&mut above, section.clone()) != section;
        section.filter(|_| is_new).map(|name| format!("## {name}"))
    };
    let lines = method::ingredients(recipe, hierarchy).into_iter();
    let lines = lines.flat_map(|line| {
        heading(line.section.clone())
            .into_iter()
            .chain([line.with_note(recipe)])
    });
    described["recipeIngredient"] = lines.collect();
    heading(None);
    let steps = method::as_written(recipe, hierarchy).into_iter();
    let steps = steps.map(|step| match heading(step.section) {
        Some(heading) => format!("{heading}\n\n{}", step.text),
        None => step.text,
    });
    described["recipeInstructions"] = steps.collect();
    described["tool"] = json!(details.equipment);
    described["description"] = json!(details.description.as_deref().unwrap_or_default());
    described["url"] = json!(described["isBasedOn"].as_str().unwrap_or_default());
    let (category, others) = details.categories.split_at(details.categories.len().min(1));
    described["recipeCategory"] = json!(category.concat());
    described["keywords"] = json!([others, &details.tags].concat().join(","));
    if let Some(makes) = &details.makes {
        let mut numbers = makes.split(|c: char| !c.is_ascii_digit());
        described["recipeYield"] =
            json!(numbers.find_map(|it| it.parse::<u32>().ok()).unwrap_or(1));
        described["yield"] = json!(makes);
    }
    for key in ["prepTime", "cookTime", "totalTime"] {
        if let Some(seconds) = described[key].as_str().and_then(duration::seconds) {
            let (hours, minutes) = (seconds / 3600, seconds / 60 % 60);
            described[key] = json!(format!("PT{hours}H{minutes}M{}S", seconds % 60));
        }
    }
    described
}
