//! The formats of recipes that are not RDF.

mod apps;
mod asp;
mod collections;
mod cooklang;
mod corpora;
mod data_sets;
mod files;
mod flow;
mod identity;
mod notes;
mod pages;
mod round_trips;
mod schema_org;
mod steps;

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;

use mirepoix::Cookbook;
use mirepoix::formats::written::Written;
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

/// The one recipe of an input, as it is written.
#[track_caller]
fn written(name: &str, text: impl AsRef<[u8]>) -> Written {
    let input = Input::from_reader(name, text.as_ref()).unwrap();
    let all: Result<Vec<Written>, _> = input.written().collect();
    let text = String::from_utf8_lossy(text.as_ref());
    let mut all = all.unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(all.len(), 1, "{text}");
    all.remove(0)
}

/// "line | line => step | step", each after its [section].
fn outline(written: &Written) -> String {
    let headed = |section: &Option<String>, text: &str| match section {
        Some(name) => format!("[{name}] {text}"),
        None => text.to_owned(),
    };
    let lines = written
        .ingredients
        .iter()
        .map(|it| headed(&it.section, &it.text));
    let steps = written
        .instructions
        .iter()
        .map(|it| headed(&it.section, &it.text));
    format!(
        "{} => {}",
        Vec::from_iter(lines).join(" | "),
        Vec::from_iter(steps).join(" | ")
    )
}

/// Only the letters and digits of a text, in lower case.
fn letters(text: &str) -> String {
    text.to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(bytes).unwrap();
    packed.finish().unwrap()
}

/// A file of `tests/fixtures`.
fn fixture(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures")
        .join(name);
    std::fs::read_to_string(path).unwrap()
}
