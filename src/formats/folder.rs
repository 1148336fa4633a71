//! Telling a folder's data from its other files.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::input::Input;
use super::{Format, ReadError, schema_org, site_record};

impl Input {
    /// The files under a folder whose extension is that of a [`Format`], in order of path.
    /// Hidden files and folders are left out, as are other programs' JSON and XML and the parts of
    /// a saved page. A published site's dump stands for all its files. No folder is read twice.
    pub fn files_under(folder: &Path) -> Result<Vec<PathBuf>, ReadError> {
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
                } else if !in_a_dump.contains(&path) && is_data(&path) {
                    files.push(path);
                }
            }
        }
        files.sort();
        Ok(files)
    }
}

/// Whether a file that is met in a folder is data. Other programs' JSON and XML is not, nor is a
/// page that only describes the folder.
fn is_data(path: &Path) -> bool {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let content = || Input::from_path(path).ok();
    let has_any =
        |input: &Input, marks: &[&str]| marks.iter().any(|mark| input.text().contains(mark));
    match Format::from_file_name(&name) {
        None => false,
        Some(Format::SchemaOrg)
            if ["readme.", "license.", "licence.", "index."]
                .iter()
                .any(|n| name.starts_with(n)) =>
        {
            content().is_none_or(|input| schema_org::read(&input).is_ok())
        }
        Some(_) if name.ends_with(".json") => content().is_none_or(|input| {
            has_any(
                &input,
                &[
                    "\"@context",
                    "\"@id",
                    "\"@type",
                    "\"@graph",
                    "recipeIngredient",
                ],
            ) || serde_json::from_str::<serde::de::IgnoredAny>(input.text()).is_err()
        }),
        Some(_) if name.ends_with(".xml") => {
            content().is_none_or(|input| has_any(&input, &["rdf-syntax-ns#", "<Ontology"]))
        }
        Some(_) => true,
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
