//! Other people's recipes import as valid recipes, with no listed ingredient dropped.

use std::collections::BTreeSet;

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::model::Recipe;
use mirepoix::store::{ImportOptions, Subject};
use serde_json::Value;

use super::{inputs_under, lines};
use crate::support::corpus;

/// Imports what can be imported into the kitchen, and gives each recipe after its file's name.
fn import_all(inputs: &[Input]) -> Vec<(String, Recipe)> {
    let mut cookbook = Cookbook::kitchen().unwrap();
    let mut options = ImportOptions::default();
    options.keep_going = true;
    let report = cookbook.import(inputs, &options).unwrap();
    assert_eq!(report.violations, []);
    assert!(
        cookbook
            .validate(Subject::Store, &options.read)
            .unwrap()
            .conforms()
    );
    let again = cookbook.import(inputs, &options).unwrap();
    assert_eq!(
        (again.unchanged.len(), again.new_triples),
        (report.recipes.len(), 0)
    );
    let read = report.assumptions.into_iter();
    read.map(|read| (read.file, cookbook.recipe(&read.recipe).unwrap()))
        .collect()
}

fn words(text: &str) -> BTreeSet<String> {
    let words = text
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| word.len() > 2 && word.is_ascii());
    words.map(str::to_lowercase).collect()
}

/// Checks that the recipe has a line with the words of each name.
#[track_caller]
fn assert_lists(file: &str, recipe: &Recipe, names: impl IntoIterator<Item = String>) {
    let details = recipe.details();
    let headings = recipe
        .inputs()
        .filter_map(|id| recipe[id].details.section.as_ref());
    let others = headings
        .chain(&details.equipment)
        .chain(&details.note)
        .map(String::as_str);
    let lines: Vec<BTreeSet<String>> = lines(recipe).into_iter().chain(others).map(words).collect();
    for name in names {
        assert!(
            lines.iter().any(|line| line.is_superset(&words(&name))),
            "{file} lost {name:?}"
        );
    }
}

#[test]
fn every_cooklang_file_imports() {
    let Some(folder) = corpus("cooklang") else {
        return;
    };
    let inputs = inputs_under(&folder);
    let recipes = import_all(&inputs);
    assert_eq!(recipes.len(), 36);
    for (input, (file, recipe)) in inputs.iter().zip(&recipes) {
        let parsed = cooklang::CooklangParser::canonical().parse(input.text());
        assert_lists(
            file,
            recipe,
            parsed
                .unwrap_output()
                .ingredients
                .into_iter()
                .map(|marked| marked.name),
        );
    }
}

/// The lines of a page's ingredients that have no markup in them, and are no headings.
fn plain_lines(value: &Value) -> Vec<String> {
    match value {
        Value::Array(items) => items.iter().flat_map(plain_lines).collect(),
        Value::Object(members) => match members.get("recipeIngredient").and_then(Value::as_array) {
            Some(lines) => {
                let is_plain = |line: &&str| {
                    !line.contains(['&', '<'])
                        && !line.ends_with(':')
                        && !line.to_lowercase().starts_with("for the")
                };
                let lines = lines
                    .iter()
                    .filter_map(Value::as_str)
                    .flat_map(str::lines)
                    .map(str::trim);
                lines.filter(is_plain).map(str::to_owned).collect()
            }
            None => members.values().flat_map(plain_lines).collect(),
        },
        _ => Vec::new(),
    }
}

#[test]
fn nearly_every_page_imports() {
    let Some(folder) = corpus("schema-org") else {
        return;
    };
    let inputs = inputs_under(&folder);
    let recipes = import_all(&inputs);
    println!("{} of {} pages", recipes.len(), inputs.len());
    assert!(recipes.len() * 100 >= inputs.len() * 98);
    for (file, recipe) in &recipes {
        let page = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
        assert_lists(file, recipe, plain_lines(&page));
    }
}

/// The first word of each food that no arc leads to, and that an action has as its target.
fn targets(block: &str) -> Vec<String> {
    let rows: Vec<Vec<&str>> = block
        .lines()
        .map(|line| line.split('\t').collect())
        .collect();
    let is_head = |id: &str| {
        rows.iter()
            .any(|row| row[6] == id || row[8].contains(&format!("({id},")))
    };
    let is_action = |id: &str| rows.iter().any(|row| row[0] == id && row[4] == "B-Ac");
    let foods = rows
        .iter()
        .filter(|row| row[4] == "B-F" && row[7] == "t" && row[1].is_ascii());
    foods
        .filter(|row| !is_head(row[0]) && is_action(row[6]))
        .map(|row| row[1].to_owned())
        .collect()
}

#[test]
fn nearly_every_flow_graph_imports() {
    let Some(folder) = corpus("flow-graphs") else {
        return;
    };
    let inputs = inputs_under(&folder);
    let blocks: Vec<&str> = inputs
        .iter()
        .flat_map(|input| input.text().trim().split("\n\n"))
        .collect();
    let recipes = import_all(&inputs);
    println!("{} of {} flow graphs", recipes.len(), blocks.len());
    assert!(recipes.len() * 100 >= blocks.len() * 98);
    for (file, recipe) in &recipes {
        let number: usize = recipe.title().rsplit(' ').next().unwrap().parse().unwrap();
        let input = inputs.iter().find(|input| input.name() == file).unwrap();
        assert_lists(
            recipe.title(),
            recipe,
            targets(input.text().split("\n\n").nth(number - 1).unwrap()),
        );
    }
}
