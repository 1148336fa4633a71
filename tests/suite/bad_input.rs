//! Bad input gets exit 2, the file, line and cause, and an unchanged store.

use std::io::Write;

use crate::support::{HEAD, Sandbox, recipe, types};

const XML: &str = "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\" xmlns:t=\"https://example.org/type/\">
<rdf:Description rdf:about=\"https://example.org/a\"><t:p>1</t:p></rdf:Description>\n";

fn soup() -> Sandbox {
    Sandbox::holding(
        &(types(&["leek < food", "soup < food", "boil < action"])
            + &recipe("leek-soup", &["c1:leek -> a1:boil -> c2:soup"])),
    )
}

#[track_caller]
fn assert_refused(name: &str, content: impl AsRef<[u8]>, says: &[&str]) {
    let sandbox = soup();
    let before = sandbox.read("cookbook.trig");
    sandbox.write(
        "good.ttl",
        format!("{HEAD}t:kale rdfs:subClassOf rg:Comestible ."),
    );
    sandbox.write(name, content);
    sandbox
        .run(&["import", "good.ttl", name])
        .exits(2)
        .says(&[name])
        .says(says);
    assert_eq!(sandbox.read("cookbook.trig"), before);
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packed.write_all(bytes).unwrap();
    packed.finish().unwrap()
}

#[test]
fn syntax_errors_give_their_line() {
    assert_refused(
        "a.ttl",
        format!("{HEAD}t:a t:b t:c .\nt:a nope:b t:c ."),
        &["line 7", "nope"],
    );
    assert_refused(
        "a.jsonld",
        "{\"@id\": \"urn:a\",\n \"urn:p\": oops}",
        &["line 2"],
    );
    assert_refused("a.rdf", format!("{XML}<t:a></t:b>"), &["line 3"]);
}

#[test]
fn truncated_files_are_not_taken_for_whole_ones() {
    assert_refused("a.ttl", format!("{HEAD}t:a t:b"), &["line 6", "cut short"]);
    assert_refused("a.owl", XML, &["line 3", "cut short"]);
    assert_refused("a.ttl.gz", &gzip(HEAD.as_bytes())[..60], &["cut short"]);
    assert_refused("a.ttl", &"# crème brûlée".as_bytes()[..12], &["cut short"]);
    assert_refused("a.ttl", "", &["empty"]);
}

#[test]
fn what_is_not_rdf_is_named() {
    assert_refused(
        "foodon.owl",
        "<!DOCTYPE html>\n<html><body>404</body></html>",
        &["line 1", "HTML"],
    );
    assert_refused(
        "cob.owl",
        "Prefix(:=<urn:x#>)\nOntology(<urn:x>)",
        &["functional syntax", "robot convert"],
    );
    assert_refused(
        "a.owl",
        "<?xml version=\"1.0\"?>\n<Ontology xmlns=\"http://www.w3.org/2002/07/owl#\"/>",
        &["OWL/XML"],
    );
    assert_refused(
        "a.ttl",
        b"PK\x03\x04\x14\x00\x00\x00\xff",
        &["archive is damaged"],
    );
    assert_refused("a.ttl", b"\x7fELF\x02\x01\x01\x00\x00\xff", &["not text"]);
    assert_refused(
        "a.jsonld",
        "{\"@context\": \"https://example.invalid/c\", \"@id\": \"urn:a\"}",
        &["never fetched"],
    );
}

#[test]
fn inputs_past_a_limit_are_refused() {
    let entities: String = (1..10)
        .map(|n| format!("<!ENTITY e{n} \"{}\">", format!("&e{};", n - 1).repeat(10)))
        .collect();
    assert_refused(
        "a.rdf",
        format!("<!DOCTYPE r [<!ENTITY e0 \"ha\">{entities}]>{XML}</rdf:RDF>"),
        &["entity", "limit"],
    );
    assert_refused(
        "a.rdf",
        format!("{XML}{}", "<t:a><t:p>".repeat(100_000)),
        &["nested", "limit"],
    );
    assert_refused(
        "a.jsonld",
        "{\"urn:p\":".repeat(100_000),
        &["nested", "limit"],
    );
    assert_refused(
        "a.ttl.gz",
        gzip(&[b' '; 1 << 20]).repeat(70),
        &["unpacks", "limit"],
    );
}

#[test]
fn lenient_skips_and_counts_triples_with_a_bad_iri() {
    let turtle = format!(
        "{HEAD}t:a t:p <https://example.org/a b> ; t:q 1 .\n<https://example.org/c d> t:p 2 ."
    );
    let xml = format!(
        "{XML}<rdf:Description rdf:about=\"https://example.org/c d\"><t:p>2</t:p><t:q>3</t:q></rdf:Description></rdf:RDF>"
    );
    for (name, text) in [("a.ttl", turtle), ("a.owl", xml)] {
        assert_refused(name, &text, &["line", "--lenient"]);
        let sandbox = soup();
        sandbox.write(name, text);
        let report = sandbox
            .run(&["import", name, "--lenient", "--json"])
            .ok()
            .json();
        assert_eq!(
            (
                report["skipped_triples"].as_u64(),
                report["new_triples"].as_u64()
            ),
            (Some(2), Some(1))
        );
    }
}

#[test]
fn unknown_names_get_near_ones() {
    soup()
        .run(&["show", "leak-soup"])
        .exits(2)
        .says(&["did you mean: leek-soup"]);
    soup()
        .run(&["types", "ancestors", "leak"])
        .exits(2)
        .says(&["did you mean: leek"]);
    soup()
        .run(&["import", "missing.ttl"])
        .exits(2)
        .says(&["missing.ttl"]);
    soup()
        .run(&["validate", "missing.ttl"])
        .exits(2)
        .says(&["missing.ttl"]);
}

#[test]
fn a_label_cannot_command_the_terminal() {
    let sandbox = soup();
    sandbox
        .run(&[
            "update",
            "INSERT DATA { <https://example.org/recipe/leek-soup> rdfs:label \"a\\u001B[2Jb\" }",
        ])
        .ok();
    for command in [
        &["list"][..],
        &["show", "leek-soup"],
        &["query", "SELECT * { ?s rdfs:label ?o }"],
    ] {
        assert!(
            !sandbox
                .run(command)
                .ok()
                .says(&["[2Jb"])
                .stdout
                .contains('\u{1b}')
        );
    }
}
