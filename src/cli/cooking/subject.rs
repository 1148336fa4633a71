//! The recipe that a question is about: a stored one, or that of a file.

use std::path::Path;

use mirepoix::formats::Input;
use mirepoix::model::{Hierarchy, Recipe};
use mirepoix::store::ImportOptions;
use mirepoix::{Cookbook, Result};

use crate::cli::context::{advise_if_taken, note, warn_all};
use crate::cli::inputs;

/// The file that `name` names, unless it names a stored recipe.
fn file(cookbook: &Cookbook, name: &str) -> Result<Option<Input>> {
    let is_file = inputs::is_path(name)
        && !Path::new(name).is_dir()
        && (name == "-" || cookbook.find_recipe(name).is_err());
    Ok(is_file
        .then(|| inputs::read(Path::new(name), None))
        .transpose()?)
}

/// The recipe, with the types over which it is to be asked about.
pub fn read(cookbook: &Cookbook, name: &str) -> Result<(Recipe, Hierarchy)> {
    let Some(input) = file(cookbook, name)? else {
        return Ok((cookbook.recipe(name)?, cookbook.hierarchy()));
    };
    let read = cookbook.read_recipe(&input)?;
    warn_all(&read.warnings);
    Ok((read.recipe, read.hierarchy))
}

/// As [`read`], but a file's recipe is imported, so that what is saved can name it as its source.
pub fn stored(cookbook: &mut Cookbook, name: &str) -> Result<(Recipe, Hierarchy)> {
    let Some(input) = file(cookbook, name)? else {
        return read(cookbook, name);
    };
    let unstored = cookbook.read_recipe(&input)?;
    warn_all(&unstored.warnings);
    let report = (cookbook.import([&input], &ImportOptions::default()))
        .map_err(|error| advise_if_taken(error, "`import --replace` puts the new in its place"))?;
    let iri = report.recipes.first().or(report.unchanged.first());
    let recipe = cookbook.recipe(iri.map_or(unstored.recipe.iri(), String::as_str))?;
    if !report.recipes.is_empty() {
        note(format!(
            "note: imported {} as {}",
            input.name(),
            recipe.name()
        ));
    }
    Ok((recipe, cookbook.hierarchy()))
}
