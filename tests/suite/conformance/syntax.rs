//! Turtle, TriG, N-Triples, N-Quads and RDF/XML: each file is decoded, recognised and imported.

use mirepoix::formats::{Format, Input};
use oxigraph::io::RdfFormat;
use oxigraph::model::Term;

use super::manifest::{BASE, Manifest, imported, isomorphic, parse, stored, text};
use super::{assert_as_listed, expect};
use crate::support::corpus;

fn run(manifest: &Manifest, case: &Term, kind: &str) -> Result<(), String> {
    let file = manifest.one(case, "action").unwrap();
    let input = Input::from_path(manifest.path(file)).map_err(|error| error.to_string());
    let cookbook = input.and_then(imported);
    if kind.contains("Negative") {
        return expect(cookbook.is_err(), || "it was accepted".to_owned());
    }
    let cookbook = cookbook?;
    for format in [Format::TriG, Format::NQuads, Format::JsonLd] {
        let mut backup = Vec::new();
        cookbook.export(&[""; 0], format, &mut backup).unwrap();
        let restored = imported(Input::from_reader("backup", &backup[..]).unwrap());
        restored
            .and_then(|restored| isomorphic(stored(&restored), stored(&cookbook)))
            .map_err(|why| format!("its backup in {format}: {why}"))?;
    }
    let Some(result) = manifest.one(case, "result") else {
        return Ok(());
    };
    // The suite takes a file to be at its address on the web, and the product at its own base.
    let name = text(file).strip_prefix(BASE).unwrap();
    let suite = manifest.folder.file_name().unwrap().to_str().unwrap();
    let address = format!("https://w3c.github.io/rdf-tests/rdf/rdf11/{suite}/{name}");
    let (folder, name) = address.rsplit_once('/').unwrap();
    let stem = name.rsplit_once('.').unwrap().0;
    let expected = (manifest.read(result))
        .replace(&address, &format!("{BASE}{stem}"))
        .replace(&format!("{folder}/"), BASE);
    isomorphic(
        stored(&cookbook),
        parse(expected.as_bytes(), RdfFormat::NQuads),
    )
}

#[test]
fn rdf_syntaxes() {
    let Some(suites) = corpus("rdf-tests/rdf/rdf11") else {
        return;
    };
    let mut outcomes = Vec::new();
    for manifest in Manifest::all_in(&suites) {
        let cases = manifest.cases().into_iter();
        outcomes.extend(cases.map(|(case, name, kind)| (name, run(&manifest, case, kind))));
    }
    assert_as_listed("RDF 1.1 syntaxes", outcomes);
}
