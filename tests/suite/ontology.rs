//! The vocabulary documents every term that the project uses.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use mirepoix::formats::{Input, rdf};
use mirepoix::vocab::{rdfs, rg};

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                files_under(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

#[test]
fn every_term_in_use_has_a_label_and_a_comment() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let ontology = rdf::parse(
        &Input::from_path(root.join("ontology/mirepoix.ttl")).unwrap(),
        false,
        &drop,
    )
    .unwrap()
    .quads;
    let has = |name: &str, property| {
        let term = format!("<{}{name}>", rg::NAMESPACE);
        ontology
            .iter()
            .any(|quad| quad.predicate == property && quad.subject.to_string() == term)
    };
    let vocab = std::fs::read_to_string(root.join("src/vocab.rs")).unwrap();
    let constants = vocab
        .split("pub mod rg")
        .nth(1)
        .unwrap()
        .split('}')
        .next()
        .unwrap()
        .split("= \"")
        .skip(1);
    let mut used: BTreeSet<String> = constants
        .map(|rest| rest.split('"').next().unwrap().to_owned())
        .collect();
    let mention = regex::Regex::new(r"(?:\brg:|mirepoix/ns#)([A-Za-z]+)").unwrap();
    for file in ["src", "data", "shapes", "queries", "docs"]
        .iter()
        .flat_map(|folder| files_under(&root.join(folder)))
    {
        let text = std::fs::read_to_string(file).unwrap_or_default();
        used.extend(
            mention
                .captures_iter(&text)
                .map(|found| found[1].to_owned()),
        );
    }
    assert!(used.len() > 40);
    used.retain(|name| !has(name, rdfs::LABEL) || !has(name, rdfs::COMMENT));
    assert_eq!(used, BTreeSet::new());
}
