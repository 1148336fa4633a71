//! The formats of recipes that are not RDF.

mod asp;
mod cooklang;
mod corpora;
mod flow;
mod identity;
mod schema_org;
mod steps;

use std::collections::BTreeSet;
use std::path::Path;

use mirepoix::Cookbook;
use mirepoix::formats::{Format, Input};
use mirepoix::model::{NodeId, Recipe};
use mirepoix::store::{ImportOptions, ImportReport};

use crate::support;

const TYPES: &[&str] = &[
    "onion < food",
    "carrot < food",
    "raw carrot < carrot",
    "chopped carrot < carrot",
    "water < food",
    "salt < food",
    "basil < food",
    "pasta < food",
    "soup < food",
    "chop < action",
    "boil < action",
    "fry < action",
];

/// A cookbook with a few types and no recipes.
fn pantry() -> Cookbook {
    support::cookbook(&support::types(TYPES))
}

/// The same for the binary.
fn sandbox() -> support::Sandbox {
    support::Sandbox::holding(&support::types(TYPES))
}

#[track_caller]
fn import(cookbook: &mut Cookbook, name: &str, text: &str) -> ImportReport {
    let imported = cookbook.import([Input::new(name, text)], &ImportOptions::default());
    imported.unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// The one recipe that a text adds.
#[track_caller]
fn recipe(cookbook: &mut Cookbook, name: &str, text: &str) -> Recipe {
    let report = import(cookbook, name, text);
    assert_eq!(report.recipes.len(), 1, "{report:?}");
    cookbook.recipe(&report.recipes[0]).unwrap()
}

#[track_caller]
fn refusal(name: &str, text: &str) -> String {
    let imported = pantry().import([Input::new(name, text)], &ImportOptions::default());
    imported.unwrap_err().to_string()
}

fn export(cookbook: &Cookbook, names: &[&str], format: Format) -> String {
    let mut bytes = Vec::new();
    cookbook.export(names, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn inputs_under(folder: &Path) -> Vec<Input> {
    let files = Input::files_under(folder).unwrap();
    files
        .iter()
        .map(|file| Input::from_path(file).unwrap())
        .collect()
}

/// Each step by the types of its inputs, action and outputs. No two foods share a type, so recipes
/// are equivalent just when these are equal.
fn typed_steps(recipe: &Recipe) -> BTreeSet<[BTreeSet<String>; 3]> {
    let types = |ids: &[NodeId]| {
        ids.iter()
            .map(|&id| recipe[id].ty.iri().to_owned())
            .collect()
    };
    let step = |id: NodeId| {
        [
            types(&recipe[id].before),
            types(&[id]),
            types(&recipe[id].after),
        ]
    };
    recipe.actions().map(step).collect()
}

/// The lines of the ingredients, in order.
fn lines(recipe: &Recipe) -> Vec<&str> {
    let mut foods: Vec<_> = recipe.comestibles().map(|id| &recipe[id].details).collect();
    foods.sort_by_key(|details| details.position);
    foods
        .iter()
        .filter_map(|details| details.text.as_deref())
        .flat_map(str::lines)
        .collect()
}
