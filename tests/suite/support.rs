//! What the tests share: running the binary, writing small recipes, and finding outside data.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::store::{Contents, ImportOptions};
use serde_json::Value;

/// The prefixes and base that test recipes are written with.
pub const HEAD: &str = "@prefix rg: <https://w3id.org/mirepoix/ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix t: <https://example.org/type/> .
@base <https://example.org/recipe/> .
";

/// Turtle for types. Each is `label < parent, parent`, where `food` and `action` are the roots.
pub fn types(lines: &[&str]) -> String {
    let line = |line: &&str| {
        let (label, parents) = line.split_once(" < ").unwrap();
        let parents: Vec<String> = parents.split(", ").map(term).collect();
        format!(
            "{} rdfs:label \"{label}\" ; rdfs:subClassOf {} .\n",
            term(label),
            parents.join(", ")
        )
    };
    lines.iter().map(line).collect()
}

/// The prefixed name of a test type.
pub fn term(label: &str) -> String {
    match label {
        "food" => "rg:Comestible".to_owned(),
        "action" => "rg:Action".to_owned(),
        _ => format!("t:{}", label.replace(' ', "-")),
    }
}

/// Turtle for a recipe. Each step is `c1:raw carrot + c2:water -> a1:boil -> c3:soup`; a node's
/// type need be given only once.
pub fn recipe(name: &str, steps: &[&str]) -> String {
    let mut turtle = format!("<{name}> a rg:Recipe .\n");
    for step in steps {
        let mut nodes = |part: &str| -> Vec<String> {
            let node = |node: &str| {
                let (node, label) = node.split_once(':').unwrap_or((node, ""));
                if !label.is_empty() {
                    turtle += &format!("<{name}#{node}> rg:type {} .\n", term(label));
                }
                format!("<{name}#{node}>")
            };
            part.split('+')
                .map(str::trim)
                .filter(|node| !node.is_empty())
                .map(node)
                .collect()
        };
        let parts: Vec<Vec<String>> = step.split("->").map(&mut nodes).collect();
        let action = &parts[1][0];
        turtle += &format!("<{name}> rg:step {action} .\n");
        for (property, foods) in [("rg:input", &parts[0]), ("rg:output", &parts[2])] {
            turtle.extend(
                foods
                    .iter()
                    .map(|food| format!("{action} {property} {food} .\n")),
            );
        }
    }
    turtle
}

/// A cookbook in memory that holds only this Turtle, which needs no [`HEAD`].
pub fn cookbook(turtle: &str) -> Cookbook {
    let mut cookbook = Cookbook::in_memory(Contents::Empty).unwrap();
    let input = Input::new("test.ttl", format!("{HEAD}{turtle}"));
    cookbook
        .import([input], &ImportOptions::default())
        .unwrap_or_else(|error| panic!("{error}"));
    cookbook
}

/// Passes a test that cannot run here, saying so; in CI, fails it.
fn skip<T>(missing: &str) -> Option<T> {
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    assert!(
        std::env::var_os("CI").is_none(),
        "{missing}, and CI must run {test}"
    );
    // Unlike `eprintln!`, this is not hidden for a test that passes.
    let _ = writeln!(std::io::stderr(), "SKIPPED {test}: {missing}");
    None
}

/// A path in the outside data, which is at `MIREPOIX_CORPORA` or else `../shared/corpora`.
pub fn corpus(path: &str) -> Option<PathBuf> {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpora");
    let path = std::env::var_os("MIREPOIX_CORPORA")
        .map_or_else(beside, PathBuf::from)
        .join(path);
    if path.exists() {
        Some(path)
    } else {
        skip(&format!("{} is absent", path.display()))
    }
}

/// The files of a folder that have this extension, in order.
pub fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths: Vec<PathBuf> = paths
        .filter(|path| path.extension().is_some_and(|e| e == extension))
        .collect();
    paths.sort();
    paths
}

/// A cookbook in memory that holds the Turtle files of a folder of the outside data.
pub fn corpus_cookbook(folder: &str, contents: Contents) -> Option<Cookbook> {
    let files = files_in(&corpus(folder)?, "ttl");
    let mut cookbook = Cookbook::in_memory(contents).unwrap();
    let inputs = files.iter().map(|path| Input::from_path(path).unwrap());
    cookbook
        .import(inputs, &ImportOptions::default())
        .unwrap_or_else(|error| panic!("{error}"));
    Some(cookbook)
}

/// A Python that has `module`: the one at `MIREPOIX_PYTHON`, or else `python3`.
pub fn python_with(module: &str) -> Option<Command> {
    let python = || Command::new(std::env::var_os("MIREPOIX_PYTHON").unwrap_or("python3".into()));
    let tried = python().args(["-c", &format!("import {module}")]).output();
    if tried.is_ok_and(|output| output.status.success()) {
        Some(python())
    } else {
        skip(&format!("Python lacks {module}"))
    }
}

/// The program that `variable` names, or else `name` beside `MIREPOIX_PYTHON` or on the path.
#[cfg(feature = "remote")]
pub fn program(variable: &str, name: &str) -> Option<PathBuf> {
    let python = std::env::var_os("MIREPOIX_PYTHON").map(PathBuf::from);
    let path = std::env::var_os("PATH").unwrap_or_default();
    let usual = python.map(|python| python.with_file_name(name)).into_iter();
    let mut usual = usual.chain(std::env::split_paths(&path).map(|folder| folder.join(name)));
    let found = match std::env::var_os(variable) {
        Some(given) => std::path::absolute(given)
            .ok()
            .filter(|given| given.is_file()),
        None => usual.find(|path| path.is_file()),
    };
    found.or_else(|| skip(&format!("{name} is absent")))
}

/// A temporary folder in which the binary runs.
pub struct Sandbox {
    folder: tempfile::TempDir,
    store: Option<String>,
}

/// What one run of the binary did.
#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    /// A folder with no store, where commands use the built-in kitchen.
    pub fn new() -> Self {
        Self {
            folder: tempfile::tempdir().unwrap(),
            store: None,
        }
    }

    /// A folder with an empty store at `store`.
    pub fn with_store(store: &str) -> Self {
        let sandbox = Self {
            store: Some(store.to_owned()),
            ..Self::new()
        };
        sandbox.run(&["init", "--empty"]).ok();
        sandbox
    }

    /// A folder whose `cookbook.trig` holds only this Turtle, which needs no [`HEAD`].
    pub fn holding(turtle: &str) -> Self {
        let sandbox = Self::with_store("cookbook.trig");
        sandbox.write("start.ttl", format!("{HEAD}{turtle}"));
        sandbox.run(&["import", "start.ttl"]).ok();
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mirepoix"));
        command
            .args(arguments)
            .current_dir(self.folder.path())
            .env_remove("MIREPOIX_REMOTE_USER")
            .env_remove("MIREPOIX_REMOTE_PASSWORD")
            .env_remove("MIREPOIX_REMOTE_TOKEN")
            .env_remove("MIREPOIX_STORE");
        command.envs(self.store.iter().map(|store| ("MIREPOIX_STORE", store)));
        command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.command(arguments).output().unwrap().into()
    }
}

impl From<std::process::Output> for Run {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap_or(-1),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(
            self.code, code,
            "\nstdout: {}\nstderr: {}",
            self.stdout, self.stderr
        );
        self
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        self.exits(0)
    }

    /// Checks that each text is in the output or the messages.
    #[track_caller]
    pub fn says(self, texts: &[&str]) -> Self {
        for text in texts {
            assert!(
                self.stdout.contains(text) || self.stderr.contains(text),
                "no {text:?} in\n{}{}",
                self.stdout,
                self.stderr
            );
        }
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error} in {self:?}"))
    }
}
