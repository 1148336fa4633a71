//! The rules of `docs/developing.md` for what may import what, checked by reading `src/`.

mod imports;
mod source;

use std::collections::{BTreeMap, VecDeque};
use std::fs;
use std::path::Path;

use imports::{Crate, Imports};

/// A file may import from its own layer and from those before it.
const LAYERS: [&str; 13] = [
    "limits", "vocab", "model", "language", "reason", "formats", "report", "error", "store", "web",
    "remote", "cli", "main",
];

fn read(folder: &Path, prefix: &str, files: &mut Vec<(String, String)>) {
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            read(&entry.path(), &format!("{name}/"), files);
        } else if name.ends_with(".rs") {
            files.push((name, fs::read_to_string(entry.path()).unwrap()));
        }
    }
}

fn sources() -> Crate {
    let mut files = Vec::new();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    read(&folder, "", &mut files);
    Crate::new(files)
}

/// `a.rs takes X, Y from b.rs`
fn describe(imports: &Imports, from: &str, to: &str) -> String {
    let names: Vec<&str> = imports[from][to].iter().map(String::as_str).collect();
    format!("{from} takes {} from {to}", names.join(", "))
}

fn downward(imports: &Imports) -> Vec<String> {
    let layer = |file: &str| {
        let name = file.split(['/', '.']).next().unwrap();
        let layer = LAYERS.iter().position(|layer| *layer == name);
        layer.unwrap_or_else(|| panic!("{file} is in no layer"))
    };
    let pairs = (imports.iter()).flat_map(|(from, all)| all.keys().map(move |to| (from, to)));
    let pairs = pairs.filter(|(from, to)| layer(from) < layer(to));
    pairs.map(|(a, b)| describe(imports, a, b)).collect()
}

/// The shortest way from `start` round to itself, beginning with `start`.
fn ring<'a>(imports: &'a Imports, start: &'a str) -> Option<Vec<&'a str>> {
    let mut reached_from: BTreeMap<&str, &str> = BTreeMap::new();
    let mut queue = VecDeque::from([start]);
    while let Some(file) = queue.pop_front() {
        // Each ring is found from the first of its files.
        let next = imports.get(file).into_iter().flat_map(BTreeMap::keys);
        for next in next.filter(|next| next.as_str() >= start) {
            if next == start {
                let back = std::iter::successors(Some(file), |f| reached_from.get(f).copied());
                return Some(Vec::from_iter(back).into_iter().rev().collect());
            } else if !reached_from.contains_key(next.as_str()) {
                reached_from.insert(next, file);
                queue.push_back(next);
            }
        }
    }
    None
}

fn rings(imports: &Imports) -> Vec<String> {
    let rings = imports.keys().filter_map(|file| ring(imports, file));
    let told = |ring: Vec<&str>| {
        let pairs = ring.iter().zip(ring.iter().cycle().skip(1));
        let steps: Vec<String> = pairs.map(|(a, b)| describe(imports, a, b)).collect();
        steps.join("; ")
    };
    rings.map(told).collect()
}

#[test]
fn imports_point_up_the_layers() {
    let faults = downward(&sources().imports());
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn no_files_import_each_other() {
    let sources = sources();
    assert_eq!(sources.globs(), [""; 0], "name what is imported");
    let faults = rings(&sources.imports());
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn faults_are_seen_through_re_exports_and_not_in_comments_or_strings() {
    let files = [
        (
            "lib.rs",
            "pub mod model; pub mod store; pub use store::Book;",
        ),
        (
            "model/mod.rs",
            "mod a; mod b; mod c; pub use {a::A, b::B as Bee};",
        ),
        (
            "model/a.rs",
            "use super::{self as up, Bee}; pub struct A(up::c::C);",
        ),
        (
            "model/b.rs",
            "pub struct B; mod tests { use super::*; use super::super::A; }",
        ),
        (
            "model/c.rs",
            "// crate::model::A\n pub struct C<'a>(crate::Book); \
             const S: (char, &str, &str) = ('\"', \"\\\" super::A\", r#\"\" super::A\"#);",
        ),
        ("store.rs", "use crate::model::*; pub struct Book;"),
    ];
    let sources = Crate::new(files.map(|(file, text)| (file.to_owned(), text.to_owned())));
    let imports = sources.imports();
    assert_eq!(downward(&imports), ["model/c.rs takes Book from store.rs"]);
    assert_eq!(
        rings(&imports),
        ["model/a.rs takes Bee from model/b.rs; model/b.rs takes A from model/a.rs"]
    );
    assert_eq!(sources.globs(), ["store.rs"]);
}
