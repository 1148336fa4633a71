//! What the jobs work on: real recipes, stores of them, and the peers.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::Command;

use flate2::read::MultiGzDecoder;
use serde_json::Value;

use crate::Outcome;
use crate::measure::{Measure, once};

/// How many recipes the small stores have. The large ones have ten times as many.
pub const SMALL: usize = 3_000;

/// How many recipes a median is taken over.
const SAMPLE: usize = 40;

pub struct Bench {
    folder: PathBuf,
    pub large: usize,
}

impl Bench {
    /// Files and stores stay in the folder, and are used again until it is deleted.
    pub fn new() -> Outcome<Self> {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench");
        fs::create_dir_all(&folder)?;
        let large =
            std::env::var("MIREPOIX_BENCH_RECIPES").map_or(Ok(10 * SMALL), |it| it.parse())?;
        Ok(Self { folder, large })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    fn command(&self, program: impl AsRef<Path>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program.as_ref());
        command
            .args(arguments)
            .current_dir(&self.folder)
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

    /// The last release, if `MIREPOIX_RELEASED` names its binary.
    pub fn released(&self, arguments: &[&str]) -> Option<Command> {
        Some(self.command(std::env::var_os("MIREPOIX_RELEASED")?, arguments))
    }

    pub fn baseline(&self, arguments: &[&str]) -> Outcome<Command> {
        Ok(self.command(std::env::current_exe()?, arguments))
    }

    /// A Python with the peers from PyPI, which are installed at the first call.
    pub fn python(&self, arguments: &[&str]) -> Outcome<Command> {
        let python = self.path("venv/bin/python");
        if !python.exists() {
            once(&mut self.command("python3", &["-m", "venv", "venv"]), &[0])?;
        }
        let wanted = project("benches/peers/requirements.txt");
        once(
            &mut self.command(&python, &["-m", "pip", "install", "-r", &wanted]),
            &[0],
        )?;
        Ok(self.command(python, arguments))
    }

    /// The name of a data set of the first real recipes.
    pub fn data_set(&self, recipes: usize) -> Outcome<String> {
        let name = format!("{recipes}.jsonl");
        if !self.path(&name).exists() {
            fs::write(self.path(&name), rows(recipes)?.join("\n"))?;
        }
        Ok(name)
    }

    pub fn remove(&self, name: &str) -> Outcome {
        let path = self.path(name);
        if path.is_dir() {
            fs::remove_dir_all(path)?;
        } else if path.exists() {
            fs::remove_file(path)?;
        }
        Ok(())
    }

    /// Makes `store` anew from the kitchen and a data set, and gives the time of the import. A
    /// store that is left half made has another name.
    pub fn import(&self, store: &str, file: &str) -> Outcome<Measure> {
        let making = format!("making-{store}");
        for name in [store, &making] {
            self.remove(name)?;
        }
        once(&mut self.on(&making, &["init"]), &[0])?;
        // A few rows make no recipe.
        let measure = once(
            &mut self.on(&making, &["import", file, "--keep-going"]),
            &[0, 1, 2],
        )?;
        fs::rename(self.path(&making), self.path(store))?;
        Ok(measure)
    }

    /// The name of a store of the kitchen and the first recipes. `kind` is `trig` or `db`.
    pub fn store(&self, recipes: usize, kind: &str) -> Outcome<String> {
        let name = format!("{recipes}.{kind}");
        if !self.path(&name).exists() {
            self.import(&name, &self.data_set(recipes)?)?;
        }
        Ok(name)
    }

    /// The large RocksDB store, once FoodOn has been added to it.
    pub fn store_with_foodon(&self) -> Outcome<String> {
        let store = self.store(self.large, "db")?;
        let kinds = "SELECT * { ?kind rdfs:subClassOf obo:FOODON_00001002 } LIMIT 1";
        if !output(self.on(&store, &["query", kinds, "--format", "csv"]))?.contains("http") {
            once(
                self.on(&store, &["import"]).args(turtle_in("foodon")?),
                &[0],
            )?;
        }
        Ok(store)
    }

    /// A file store of the kitchen and a few recipes that every store has, with their names.
    pub fn sample(&self) -> Outcome<(&'static str, Vec<String>)> {
        let (mut titles, mut first) = (HashSet::new(), Vec::new());
        for row in rows(SMALL)? {
            let title = serde_json::from_str::<Value>(&row)?["title"]
                .to_string()
                .to_lowercase();
            // A later recipe with the same title gets another name.
            first.extend(
                titles
                    .insert(title.replace(|c: char| !c.is_alphabetic(), ""))
                    .then_some(row),
            );
        }
        let spread: Vec<String> = first
            .chunks_exact(first.len() / SAMPLE)
            .map(|it| it[0].clone())
            .collect();
        fs::write(self.path("sample.jsonl"), spread.join("\n"))?;
        self.import("sample.trig", "sample.jsonl")?;
        let mut names = names(self.on("sample.trig", &["list", "--json"]))?;
        names.retain(|(iri, _)| !iri.starts_with(mirepoix::vocab::KITCHEN));
        Ok((
            "sample.trig",
            names.into_iter().map(|(_, name)| name).collect(),
        ))
    }
}

/// The IRI and the name of each recipe that `list --json` gives.
pub fn names(list: Command) -> Outcome<Vec<(String, String)>> {
    let list: Value = serde_json::from_str(&output(list)?)?;
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let recipes = list["recipes"].as_array().ok_or("no recipes")?.iter();
    Ok(recipes
        .map(|it| (text(&it["iri"]), text(&it["name"])))
        .collect())
}

pub fn project(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

fn corpus(path: &str) -> Outcome<PathBuf> {
    let corpora =
        std::env::var("MIREPOIX_CORPORA").unwrap_or_else(|_| project("../shared/corpora"));
    let path = Path::new(&corpora).join(path);
    let absent = |error| format!("{}: {error}; set MIREPOIX_CORPORA", path.display());
    Ok(path.canonicalize().map_err(absent)?)
}

/// The first recipes from the web, each a line of JSON.
pub fn rows(count: usize) -> Outcome<Vec<String>> {
    let file = MultiGzDecoder::new(File::open(corpus("web-recipes/recipes.jsonl.gz")?)?);
    Ok(BufReader::new(file)
        .lines()
        .take(count)
        .collect::<Result<_, _>>()?)
}

/// The Turtle files of a folder of the outside data.
pub fn turtle_in(folder: &str) -> Outcome<Vec<String>> {
    let paths = fs::read_dir(corpus(folder)?)?.map(|entry| Ok(entry?.path().display().to_string()));
    let mut paths = paths.collect::<Outcome<Vec<_>>>()?;
    paths.retain(|path| path.ends_with(".ttl"));
    Ok(paths)
}

/// What a command prints.
pub fn output(mut command: Command) -> Outcome<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
