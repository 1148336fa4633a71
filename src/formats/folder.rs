//! Telling a folder's data from its other files.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::archive::{self, Member};
use super::input::Input;
use super::record::Fields;
use super::{Format, ReadError, data_set, meal_master, prose, schema_org, site_record};

impl Input {
    /// The files under a folder whose extension is that of a [`Format`], in order of path.
    /// Hidden files and folders are left out, as are text, tables and archives with no recipe, other
    /// programs' JSON and XML, and the parts of a saved page. A published site's dump stands for all
    /// its files. No folder is read twice.
    pub fn files_under(folder: &Path) -> Result<Vec<PathBuf>, ReadError> {
        let mut files = files_of(folder)?;
        files.retain(|path| {
            let name = path.to_string_lossy().to_lowercase();
            let read = || Self::open(path, &Fields::default()).ok();
            Format::from_file_name(&name).is_some()
                && (!may_be_other(&name) || read().is_none_or(|input| is_data(&input)))
        });
        Ok(files)
    }
}

/// The files under a folder, but for those that are hidden, or part of a saved page or of a dump.
pub(super) fn files_of(folder: &Path) -> Result<Vec<PathBuf>, ReadError> {
    let mut files = Vec::new();
    let (mut seen, mut in_a_dump) = (HashSet::new(), HashSet::new());
    let mut pending = vec![folder.to_owned()];
    while let Some(folder) = pending.pop() {
        let fault = |error| ReadError::new(&folder.display().to_string(), error);
        if !seen.insert(fs::canonicalize(&folder).map_err(fault)?) {
            continue;
        }
        site_record::read(&folder, |path, _| {
            in_a_dump.extend((path != site_record::DUMP).then(|| folder.join(path)));
        })
        .map_err(fault)?;
        for entry in fs::read_dir(&folder).map_err(fault)? {
            let entry = entry.map_err(fault)?;
            let (path, name) = (entry.path(), entry.file_name());
            let name = name.to_string_lossy();
            if name.starts_with('.') || holds_page_parts(&path) {
                continue;
            } else if path.is_dir() {
                pending.push(path);
            } else if !in_a_dump.contains(&path) {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}

/// Whether a file with this name, in lower case, may be something other than data.
fn may_be_other(path: &str) -> bool {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let is_about = ["readme.", "license.", "licence.", "index."]
        .iter()
        .any(|it| name.starts_with(it));
    match Format::from_file_name(name) {
        Some(Format::SchemaOrg) => is_about,
        Some(Format::Markdown | Format::MealMaster | Format::Zip) => true,
        Some(Format::Records) => !name.ends_with("recipe"),
        _ => name.ends_with(".json") || name.ends_with(".xml"),
    }
}

/// Whether a file that is met in a folder or an archive is data. Other programs' JSON and XML is
/// not, nor is a text or a table with no recipe, or a page that only describes the folder.
pub(super) fn is_data(input: &Input) -> bool {
    let name = input.name().to_lowercase();
    let has_any = |marks: &[&str]| marks.iter().any(|mark| input.text().contains(mark));
    match Format::from_file_name(&name) {
        _ if !may_be_other(&name) => true,
        _ if input.format == Some(Format::Zip) => archive::members(input).is_ok_and(|members| {
            (members.iter()).any(|it| matches!(it, Member::Read(Ok(input)) if is_data(input)))
        }),
        Some(Format::SchemaOrg) => schema_org::read(input).is_ok(),
        Some(Format::Markdown | Format::MealMaster) => {
            name.ends_with(".mmf")
                || meal_master::looks_like(input.text())
                || prose::is_recipe(input)
        }
        Some(Format::Records) => data_set::has_recipes(input) || has_any(&["\"recipeIngredient"]),
        Some(Format::JsonLd) => {
            has_any(&[
                "\"@context",
                "\"@id",
                "\"@type",
                "\"@graph",
                "recipeIngredient",
            ]) || data_set::has_recipes(input)
                || serde_json::from_str::<serde::de::IgnoredAny>(input.text()).is_err()
        }
        Some(Format::RdfXml) => has_any(&["rdf-syntax-ns#", "<Ontology"]),
        _ => true,
    }
}

/// Whether a folder is where a browser put the pictures and frames of a page that it saved.
fn holds_page_parts(folder: &Path) -> bool {
    let page = folder.to_str().and_then(|name| name.strip_suffix("_files"));
    page.is_some_and(|page| {
        ["html", "htm"]
            .iter()
            .any(|ending| Path::new(&format!("{page}.{ending}")).is_file())
    })
}
