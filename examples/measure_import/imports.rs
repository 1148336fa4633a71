//! How many files import as valid recipes that keep every listed ingredient.

use std::path::Path;

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::model::Recipe;
use mirepoix::store::ImportOptions;
use serde_json::Value;

use crate::{Result, annotation, share};

/// The letters of a text, so that spacing and markup do not count. Nor do accented letters, which
/// the flow graphs garble and the importer mends.
fn letters(text: &str) -> String {
    let counts = |c: &char| c.is_alphabetic() && !('\u{80}'..='\u{24f}').contains(c);
    text.to_lowercase().chars().filter(counts).collect()
}

/// The lines, headings and labels of a recipe's foods, with its equipment and notes.
fn ingredient_words(recipe: &Recipe, cookbook: &Cookbook) -> String {
    let types = cookbook.hierarchy();
    let words = recipe.comestibles().flat_map(|id| {
        let details = &recipe[id].details;
        let is_listed = details.text.is_some() || recipe[id].before.is_empty();
        [
            details.section.clone(),
            details.text.clone(),
            is_listed.then(|| types.label(&recipe[id].ty)),
        ]
    });
    let details = recipe.details();
    let others = details.equipment.iter().chain(&details.note).cloned();
    letters(&words.flatten().chain(others).collect::<String>())
}

/// The ingredient lines of a JSON-LD file, read apart from the importer.
fn lines_of(file: &Path) -> Result<Vec<String>> {
    fn listed(value: &Value) -> Option<&Value> {
        match value {
            Value::Object(map) => map
                .get("recipeIngredient")
                .or_else(|| map.values().find_map(listed)),
            Value::Array(items) => items.iter().find_map(listed),
            _ => None,
        }
    }
    fn texts(value: &Value) -> Vec<&str> {
        match value {
            Value::Array(items) => items.iter().flat_map(texts).collect(),
            other => other.as_str().into_iter().collect(),
        }
    }
    let json: Value = serde_json::from_str(Input::from_path(file)?.text())?;
    let lines = listed(&json)
        .into_iter()
        .flat_map(texts)
        .flat_map(str::lines);
    let tag = regex::Regex::new("</?[a-zA-Z][^>]*>")?;
    let plain = |line: &str| {
        let decoded = html_escape::decode_html_entities(line);
        tag.replace_all(&html_escape::decode_html_entities(&decoded), "")
            .trim()
            .to_owned()
    };
    Ok(lines.map(plain).filter(|line| !line.is_empty()).collect())
}

/// The ingredients that each recipe of a file lists.
fn listed(file: &Path) -> Result<Vec<Vec<String>>> {
    let input = Input::from_path(file)?;
    Ok(
        match file.extension().and_then(|extension| extension.to_str()) {
            Some("cook") => {
                let parser = cooklang::CooklangParser::new(
                    cooklang::Extensions::empty(),
                    cooklang::Converter::empty(),
                );
                let recipe = parser
                    .parse(input.text())
                    .into_output()
                    .ok_or("no recipe")?;
                vec![
                    recipe
                        .ingredients
                        .iter()
                        .filter(|food| food.reference.is_none())
                        .map(|food| food.name.clone())
                        .collect(),
                ]
            }
            Some("conllu") => {
                let names = |recipe: &annotation::Annotated| {
                    recipe
                        .ingredients()
                        .iter()
                        .map(|(food, _)| recipe.words(*food).to_owned())
                        .collect()
                };
                annotation::read(input.text()).iter().map(names).collect()
            }
            _ => vec![lines_of(file)?],
        },
    )
}

pub fn report(corpora: &Path) -> Result<()> {
    println!("Recipes that import as valid graphs");
    for folder in ["cooklang", "schema-org", "flow-graphs"] {
        let files = Input::files_under(&corpora.join(folder))?;
        let inputs: Vec<Input> = files
            .iter()
            .map(Input::from_path)
            .collect::<std::result::Result<_, _>>()?;
        let mut cookbook = Cookbook::kitchen()?;
        let mut options = ImportOptions::default();
        options.keep_going = true;
        let report = cookbook.import(&inputs, &options)?;
        let (mut given, mut valid, mut foods, mut dropped) = (0, 0, 0, 0);
        for (file, input) in files.iter().zip(&inputs) {
            let lists = listed(file)?;
            given += lists.len();
            let own = report
                .assumptions
                .iter()
                .filter(|read| read.file == input.name());
            for (read, list) in own.zip(lists) {
                let Ok(recipe) = cookbook.recipe(&read.recipe) else {
                    continue;
                };
                let words = ingredient_words(&recipe, &cookbook);
                valid += 1;
                foods += list.len();
                for name in list.iter().filter(|name| !words.contains(&letters(name))) {
                    eprintln!("{}: \"{name}\" was dropped", recipe.name());
                    dropped += 1;
                }
            }
        }
        report
            .unreadable
            .iter()
            .for_each(|error| eprintln!("{error}"));
        let chains = report
            .assumptions
            .iter()
            .filter(|read| read.is_fallback)
            .count();
        println!(
            "  {folder}: {}, {chains} as one chain; {dropped} of {foods} listed ingredients dropped",
            share(valid, given)
        );
    }
    Ok(())
}
