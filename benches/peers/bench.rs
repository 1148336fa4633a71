//! What the jobs work on: generated files, stores, the outside data and the peers.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{Measure, once};
use crate::{Outcome, generate};

pub struct Bench {
    folder: tempfile::TempDir,
}

impl Bench {
    pub fn new() -> Outcome<Self> {
        Ok(Self {
            folder: tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?,
        })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn command(&self, program: impl AsRef<Path>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program.as_ref());
        command
            .args(arguments)
            .current_dir(self.folder.path())
            .env_remove("MIREPOIX_STORE");
        command
    }

    /// The product, on the built-in kitchen unless the arguments name a store.
    pub fn mirepoix(&self, arguments: &[&str]) -> Command {
        self.command(env!("CARGO_BIN_EXE_mirepoix"), arguments)
    }

    pub fn on(&self, store: &str, arguments: &[&str]) -> Command {
        self.mirepoix(&[&["--store", store], arguments].concat())
    }

    pub fn baseline(&self, arguments: &[&str]) -> Outcome<Command> {
        Ok(self.command(std::env::current_exe()?, arguments))
    }

    /// A Python with the peers from PyPI, which are installed at the first call.
    pub fn python(&self, arguments: &[&str]) -> Outcome<Command> {
        let environment = Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers");
        let python = environment.join("bin/python");
        if !python.exists() {
            once(
                Command::new("python3")
                    .args(["-m", "venv"])
                    .arg(&environment),
                &[0],
            )?;
        }
        once(
            &mut self.command(
                &python,
                &[
                    "-m",
                    "pip",
                    "install",
                    "-r",
                    &project("benches/peers/requirements.txt"),
                ],
            ),
            &[0],
        )?;
        Ok(self.command(python, arguments))
    }

    /// The name of a file of this many generated recipes.
    pub fn cookbook(&self, recipes: usize) -> Outcome<String> {
        let name = format!("{recipes}.ttl");
        if !self.path(&name).exists() {
            generate::cookbook(&self.path(&name), recipes)?;
        }
        Ok(name)
    }

    pub fn remove(&self, name: &str) -> Outcome {
        let path = self.path(name);
        if path.is_dir() {
            std::fs::remove_dir_all(path)?;
        } else if path.exists() {
            std::fs::remove_file(path)?;
        }
        Ok(())
    }

    /// Makes `store` anew from `files`, and gives the time of the import.
    pub fn import(&self, store: &str, files: &[&str]) -> Outcome<Measure> {
        self.remove(store)?;
        once(&mut self.on(store, &["init", "--empty"]), &[0])?;
        once(&mut self.on(store, &[&["import"], files].concat()), &[0])
    }

    /// The name of a RocksDB store of this many generated recipes.
    pub fn store(&self, recipes: usize) -> Outcome<String> {
        let name = format!("{recipes}.db");
        if !self.path(&name).exists() {
            self.import(&name, &[&self.cookbook(recipes)?])?;
        }
        Ok(name)
    }

    /// The same store, once FoodOn has been added to it.
    pub fn store_with_foodon(&self, recipes: usize) -> Outcome<String> {
        let store = self.store(recipes)?;
        once(
            self.on(&store, &["import"]).args(turtle_in("foodon")?),
            &[0],
        )?;
        Ok(store)
    }
}

pub fn project(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// The Turtle files of a folder of the outside data.
pub fn turtle_in(folder: &str) -> Outcome<Vec<String>> {
    let corpora =
        std::env::var("MIREPOIX_CORPORA").unwrap_or_else(|_| project("../shared/corpora"));
    let folder = Path::new(&corpora).join(folder);
    let absent = |error| format!("{}: {error}; set MIREPOIX_CORPORA", folder.display());
    let entries = std::fs::read_dir(folder.canonicalize().map_err(absent)?)?;
    let paths = entries
        .map(|entry| Ok(entry?.path().display().to_string()))
        .collect::<Outcome<Vec<_>>>()?;
    Ok(paths
        .into_iter()
        .filter(|path| path.ends_with(".ttl"))
        .collect())
}

/// What a command prints.
pub fn output(mut command: Command) -> Outcome<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
