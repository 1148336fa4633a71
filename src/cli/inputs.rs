//! Files, folders and standard input on the command line.

use std::path::{Path, PathBuf};

use mirepoix::formats::{Collection, Fields, Format, Input, ReadError};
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

    /// Take a part of each recipe from this column or key of a data set, as in steps=Preparation
    #[arg(long, value_name = "PART=NAME")]
    field: Vec<String>,
}

impl ReadArgs {
    pub fn options<'a>(&self) -> ReadOptions<'a> {
        let mut options = ReadOptions::default();
        options.lenient = self.lenient;
        options.food_roots.clone_from(&self.food_root);
        options.action_roots.clone_from(&self.action_root);
        options
    }

    /// What `paths` name, with each folder's and archive's files in its place. The store is not
    /// among those.
    pub fn collect(&self, paths: &[PathBuf], store: &Path) -> Result<Collection> {
        let mut fields = Fields::default();
        for pair in &self.field {
            let (part, name) = pair.split_once('=').ok_or_else(|| {
                Error::Request(
                    "write --field PART=NAME, as in --field steps=Preparation".to_owned(),
                )
            })?;
            fields =
                (fields.with(part, name)).map_err(|error| Error::Request(error.to_string()))?;
        }
        let store = store.canonicalize().ok();
        let is_store = |file: &Path| {
            let is_in = |store| {
                file.canonicalize()
                    .is_ok_and(|file| file.starts_with(store))
            };
            store.as_ref().is_some_and(is_in)
        };
        let mut collection = Collection::new(fields);
        for path in paths {
            match (path == Path::new("-")).then(|| read(path, None)) {
                Some(Ok(input)) => collection.add(input),
                Some(Err(error)) => collection.unreadable.push(error),
                None => collection.add_path(path, is_store),
            }
        }
        Ok(collection)
    }
}

/// Whether an argument names a file, and not a stored recipe.
pub fn is_path(argument: &str) -> bool {
    let has_extension = Format::from_file_name(argument).is_some() && !argument.contains(':');
    argument == "-" || Path::new(argument).exists() || has_extension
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
