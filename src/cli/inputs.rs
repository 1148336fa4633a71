//! Files, folders and standard input on the command line.

use std::path::{Path, PathBuf};

use mirepoix::formats::{Format, Input, ReadError};
use mirepoix::store::ReadOptions;
use mirepoix::{Error, Result};

/// The flags of every command that reads files.
#[derive(clap::Args)]
pub struct ReadArgs {
    /// Skip and count triples with an invalid IRI, such as one with a space in it
    #[arg(long)]
    lenient: bool,

    /// Put this class of another ontology under rg:Comestible (FoodOn needs no flag)
    #[arg(long, value_name = "CLASS", alias = "comestible-root")]
    food_root: Vec<String>,

    /// Put this class of another ontology under rg:Action
    #[arg(long, value_name = "CLASS")]
    action_root: Vec<String>,
}

impl ReadArgs {
    pub fn options<'a>(&self) -> ReadOptions<'a> {
        let mut options = ReadOptions::default();
        options.lenient = self.lenient;
        options.food_roots.clone_from(&self.food_root);
        options.action_roots.clone_from(&self.action_root);
        options
    }
}

/// The files that `paths` name, with each folder's files in its place. The store is not among those.
pub fn expand(paths: &[PathBuf], store: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let mut found = Input::files_under(path)?;
        if let Ok(store) = store.canonicalize() {
            found.retain(|file| {
                !file
                    .canonicalize()
                    .is_ok_and(|file| file.starts_with(&store))
            });
        }
        if found.is_empty() {
            return Err(Error::Request(format!(
                "the folder {} holds no file in a format that Mirepoix reads",
                path.display()
            )));
        }
        files.append(&mut found);
    }
    Ok(files)
}

/// Reads a file, or standard input for `-`.
pub fn read(path: &Path, format: Option<Format>) -> Result<Input, ReadError> {
    let input = if path == Path::new("-") {
        Input::from_reader("standard input", std::io::stdin().lock())?
    } else {
        Input::from_path(path)?
    };
    Ok(format.into_iter().fold(input, Input::with_format))
}

/// SPARQL from an argument, a file, or else standard input.
pub fn sparql(text: Option<&str>, file: Option<&Path>) -> Result<String> {
    use std::io::IsTerminal;
    match (text.filter(|text| *text != "-"), file) {
        (Some(text), _) => Ok(text.to_owned()),
        (None, None) if text.is_none() && std::io::stdin().is_terminal() => Err(Error::Request(
            "give the SPARQL as an argument, with --file, or on standard input".to_owned(),
        )),
        (None, file) => Ok(read(file.unwrap_or(Path::new("-")), None)?
            .text()
            .to_owned()),
    }
}
