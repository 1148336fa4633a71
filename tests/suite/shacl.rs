//! A user's own shapes, and the W3C SHACL test suite.

use std::path::Path;

use mirepoix::formats::{Input, rdf};
use mirepoix::oxigraph::model::{Graph, NamedNode, NamedOrBlankNodeRef, TermRef, TripleRef};
use mirepoix::store::{ReadOptions, Shapes, Subject};

use crate::support::{HEAD, Sandbox, cookbook, corpus, recipe, types};

const SH: &str = "http://www.w3.org/ns/shacl#";
const MF: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
const SHT: &str = "http://www.w3.org/ns/shacl-test#";

fn graph_of(quads: &rdf::Quads) -> Graph {
    quads.iter().map(TripleRef::from).collect()
}

fn values<'a>(
    graph: &'a Graph,
    subject: TermRef<'_>,
    namespace: &str,
    property: &str,
) -> Vec<TermRef<'a>> {
    let subject: NamedOrBlankNodeRef<'_> = match subject {
        TermRef::NamedNode(node) => node.into(),
        TermRef::BlankNode(node) => node.into(),
        TermRef::Literal(_) => return Vec::new(),
    };
    graph
        .objects_for_subject_predicate(
            subject,
            &NamedNode::new(format!("{namespace}{property}")).unwrap(),
        )
        .collect()
}

/// A report's verdict and results, with every blank node alike.
fn summary(graph: &Graph, report: TermRef<'_>) -> Vec<String> {
    let field = |subject, property| {
        let show = |term: &TermRef<'_>| {
            if term.is_blank_node() {
                "[]".to_owned()
            } else {
                term.to_string()
            }
        };
        values(graph, subject, SH, property)
            .iter()
            .map(show)
            .collect::<String>()
    };
    let fields = [
        "focusNode",
        "resultPath",
        "value",
        "sourceConstraintComponent",
        "sourceShape",
        "resultSeverity",
    ];
    let results = values(graph, report, SH, "result").into_iter();
    let mut lines: Vec<String> = results
        .map(|result| fields.map(|f| field(result, f)).join(" "))
        .collect();
    lines.sort();
    lines.push(field(report, "conforms"));
    lines
}

/// Whether the case in this file passes, if the file is a case.
fn passes(file: &Path) -> Option<bool> {
    let manifest = graph_of(
        &rdf::parse(&Input::from_path(file).unwrap(), false, &drop)
            .unwrap()
            .quads,
    );
    let action = NamedNode::new(format!("{MF}action")).unwrap();
    let case = manifest.triples_for_predicate(&action).next()?;
    let input = |property| {
        let TermRef::NamedNode(iri) = values(&manifest, case.object, SHT, property)[0] else {
            panic!()
        };
        let name = iri.as_str().rsplit('/').next().unwrap();
        let named = file.with_file_name(name);
        [Input::from_path(if name.ends_with(".ttl") { &named } else { file }).unwrap()]
    };
    let data = input("dataGraph");
    let report = Shapes::read(&input("shapesGraph")).and_then(|shapes| {
        cookbook("").validate_with(&shapes, Subject::Inputs(&data), &ReadOptions::default())
    });
    let expected = values(&manifest, case.subject.into(), MF, "result")[0];
    Some(match report {
        _ if expected.to_string() == format!("<{SHT}Failure>") => report.is_err(),
        Err(_) => false,
        Ok(report) => {
            let graph = graph_of(&report.graph);
            let conforms = NamedNode::new(format!("{SH}conforms")).unwrap();
            let ours = graph
                .triples_for_predicate(&conforms)
                .next()
                .unwrap()
                .subject;
            summary(&graph, ours.into()) == summary(&manifest, expected)
        }
    })
}

#[test]
fn every_case_of_the_w3c_suite_passes() {
    let Some(suite) = corpus("shacl-suite") else {
        return;
    };
    let files = Input::files_under(&suite).unwrap();
    let outcomes: Vec<(&Path, bool)> = files
        .iter()
        .filter_map(|f| Some((f.strip_prefix(&suite).unwrap(), passes(f)?)))
        .collect();
    let missed: Vec<&str> = outcomes
        .iter()
        .filter(|(_, passed)| !passed)
        .map(|(file, _)| file.to_str().unwrap())
        .collect();
    assert_eq!(missed, [""; 0]);
    assert_eq!(outcomes.len(), 121);
}

fn with_shapes(shapes: &str) -> Sandbox {
    let soup = recipe("soup", &["c1:leek -> a1:boil -> c2:soup"]);
    let sandbox =
        Sandbox::holding(&(types(&["leek < food", "soup < food", "boil < action"]) + &soup));
    sandbox.write("shapes.ttl", format!("{HEAD}@prefix sh: <{SH}> . {shapes}"));
    sandbox
}

#[test]
fn own_shapes_take_the_place_of_the_rules() {
    let sandbox = with_shapes(
        "[] sh:targetClass rg:Recipe ; sh:property [ sh:path rdfs:label ; sh:minCount 1 ] .",
    );
    let run = sandbox
        .run(&["validate", "soup", "--shapes", "shapes.ttl", "--json"])
        .exits(1);
    assert_eq!(
        run.json()["violations"][0]["recipe"],
        "https://example.org/recipe/soup"
    );
    assert_eq!(run.json()["violations"][0]["rule"], "MinCount");
    sandbox.write(
        "stepless.ttl",
        format!("{HEAD}<tea> a rg:Recipe ; rdfs:label \"Tea\" ."),
    );
    sandbox
        .run(&["validate", "stepless.ttl", "--shapes", "shapes.ttl"])
        .ok();
}

#[test]
fn files_are_checked_with_their_literals_as_written() {
    let sandbox = with_shapes(
        "[] sh:targetObjectsOf t:serves ; sh:datatype <http://www.w3.org/2001/XMLSchema#int> .",
    );
    sandbox.write(
        "data.ttl",
        format!("{HEAD}<tea> t:serves \"01\"^^<http://www.w3.org/2001/XMLSchema#int> ."),
    );
    sandbox
        .run(&["validate", "data.ttl", "--shapes", "shapes.ttl"])
        .ok();
}

#[test]
fn what_the_engine_cannot_run_is_an_error() {
    for shapes in [
        "[] sh:targetClass rg:Recipe ; sh:js [ sh:jsFunctionName \"check\" ] .",
        "[] sh:targetClass rg:Recipe ; sh:property [ sh:path rdfs:label ; sh:mincount 1 ] .",
        "[] sh:targetClass rg:Recipe ; sh:sparql [ sh:select \"SELECT $this WHERE {\" ] .",
        "[] sh:targetClass rg:Recipe ; sh:sparql [ sh:select \"SELECT $this { FILTER (<urn:unknown>($this)) }\" ] .",
        "[] sh:targetClass rg:Recipe ; sh:property [ sh:path rg:step ; sh:pattern \"(\" ] .",
        "[] sh:targetClass rg:Recipe ; sh:property [ sh:path rdfs:label ; sh:minCount \"one\" ] .",
        "[] sh:entailment <http://www.w3.org/ns/entailment/RDFS> .",
        "t:leek rdfs:label \"no shapes here\" .",
    ] {
        let run = with_shapes(shapes).run(&["validate", "--shapes", "shapes.ttl"]);
        assert!(
            run.code == 2 && run.stderr.contains("the shapes cannot be run"),
            "{shapes}\n{run:?}"
        );
    }
}
