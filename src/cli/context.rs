//! What every command shares: the store, and the two output streams.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use mirepoix::formats::text::printable;
use mirepoix::model::{Hierarchy, Recipe};
use mirepoix::store::Contents;
use mirepoix::{Cookbook, Error, Result};
use serde_json::Value;

const DEFAULT_STORE: &str = "cookbook.trig";

/// How a command ends. The number is its exit status.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Yes = 0,
    No = 1,
    Trouble = 2,
}

impl From<bool> for Verdict {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub struct Context {
    store: Option<PathBuf>,
    pub json: bool,
}

impl Context {
    pub fn new(store: Option<PathBuf>, json: bool) -> Self {
        Self { store, json }
    }

    pub fn store_path(&self) -> &Path {
        self.store.as_deref().unwrap_or(Path::new(DEFAULT_STORE))
    }

    /// The store, for reading. The process is about to end, and freeing it would only take time.
    pub fn read(&self) -> Result<ManuallyDrop<Cookbook>> {
        if self.has_no_store() {
            note(format!(
                "note: there is no {DEFAULT_STORE} here, so this uses the built-in kitchen"
            ));
        }
        self.read_quietly()
    }

    fn has_no_store(&self) -> bool {
        self.store.is_none() && !Cookbook::exists(DEFAULT_STORE)
    }

    /// As [`read`](Self::read), for a command whose answer does not come from the store.
    pub fn read_quietly(&self) -> Result<ManuallyDrop<Cookbook>> {
        if self.has_no_store() {
            return Cookbook::kitchen().map(ManuallyDrop::new);
        }
        Cookbook::open(self.store_path()).map(ManuallyDrop::new)
    }

    /// Runs `work` on the store, opened for writing. The first write creates a missing store.
    pub fn write<T>(&self, work: impl FnOnce(&mut Cookbook) -> Result<T>) -> Result<T> {
        let path = self.store_path();
        let mut cookbook = Cookbook::edit(path, Contents::Kitchen)?;
        let is_new = !Cookbook::exists(path);
        let result = work(&mut cookbook);
        if is_new && Cookbook::exists(path) {
            note(format!(
                "note: created {} from the built-in kitchen",
                path.display()
            ));
        }
        result
    }

    /// Runs `work` on the store, opened for writing only if it `saves`.
    pub fn read_or_write<T>(
        &self,
        saves: bool,
        work: impl FnOnce(&mut Cookbook) -> Result<T>,
    ) -> Result<T> {
        if saves {
            self.write(work)
        } else {
            work(&mut *self.read()?)
        }
    }

    /// Prints a command's result: as JSON if that was asked for, and else as text.
    pub fn report(
        &self,
        json: impl FnOnce() -> Value,
        text: impl FnOnce() -> String,
    ) -> Result<()> {
        if self.json {
            self.print_json(&json())
        } else {
            print(&printable(&text()))
        }
    }

    pub fn print_json(&self, value: &Value) -> Result<()> {
        print(&format!("{value:#}\n"))
    }
}

/// `--save NAME` and `--overwrite`.
#[derive(clap::Args)]
pub struct SaveArgs {
    /// Store the result as a new recipe with this name or IRI
    #[arg(long, value_name = "NAME")]
    pub save: Option<String>,

    /// With --save, take the place of a recipe that has the name
    #[arg(long, requires = "save")]
    pub overwrite: bool,
}

impl SaveArgs {
    /// The recipe as saved, or as it is if no name was given.
    pub fn apply(
        &self,
        cookbook: &mut Cookbook,
        recipe: Recipe,
        hierarchy: &Hierarchy,
    ) -> Result<Recipe> {
        let Some(name) = &self.save else {
            return Ok(recipe);
        };
        let saved = cookbook.save_as(&recipe, name, hierarchy, self.overwrite);
        let saved = saved
            .map_err(|error| advise_if_taken(error, "choose another name, or add --overwrite"))?;
        note(format!("saved as {} <{}>", saved.name(), saved.iri()));
        Ok(saved)
    }
}

/// Adds this command's way out to the error for a name that is taken.
pub fn advise_if_taken(error: Error, advice: &str) -> Error {
    match error {
        Error::Taken(_) => Error::Request(format!("{error}; {advice}")),
        other => other,
    }
}

/// Writes to standard output. A reader that has gone does not change a command's answer.
pub fn print(text: &str) -> Result<()> {
    match stream(None, |out| Ok(out.write_all(text.as_bytes())?)) {
        Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Lets `write` write to standard output, or to a file that appears only when it is whole.
pub fn stream(file: Option<&Path>, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let buffered = |out: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        write(&mut out)?;
        Ok(out.flush()?)
    };
    let Some(path) = file.filter(|path| *path != Path::new("-")) else {
        return buffered(&mut io::stdout().lock());
    };
    let fault = |source| Error::File {
        action: "write",
        path: path.to_owned(),
        source,
    };
    if path.is_symlink() || (path.exists() && !path.is_file()) {
        return buffered(&mut File::create(path).map_err(fault)?);
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let mut temporary = tempfile::Builder::new()
        .make_in(folder, |path| File::create_new(path))
        .map_err(fault)?;
    buffered(temporary.as_file_mut())?;
    temporary
        .persist(path)
        .map(drop)
        .map_err(|error| fault(error.error))
}

/// Writes a line to standard error.
pub fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable(&text.to_string()));
}

pub fn warn_all(warnings: &[String]) {
    warnings
        .iter()
        .for_each(|warning| note(format!("warning: {warning}")));
}

/// "1 recipe", "2 recipes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
