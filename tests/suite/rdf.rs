//! RDF in and out.

use std::io::Write;

use mirepoix::Cookbook;
use mirepoix::formats::{Format, Input};
use mirepoix::oxigraph::io::{RdfFormat, RdfParser};
use mirepoix::oxigraph::model::dataset::CanonicalizationAlgorithm;
use mirepoix::oxigraph::model::{Dataset, GraphName, Quad};
use mirepoix::store::{Contents, ImportOptions};
use serde_json::json;
use sophia_api::source::TripleSource;

use crate::support::{HEAD, Sandbox, cookbook, corpus_cookbook, recipe, types};

const FORMATS: [Format; 6] = [
    Format::Turtle,
    Format::TriG,
    Format::NTriples,
    Format::NQuads,
    Format::RdfXml,
    Format::JsonLd,
];
const ALL: &[&str] = &[];

/// A recipe, with things around it that are awkward to write.
fn sample() -> String {
    types(&[
        "leek < food",
        "soup < food",
        "boil < action",
        "unused < food",
    ]) + &recipe("soup", &["c1:leek -> a1:boil -> c2:soup"])
        + r#"<soup> rdfs:label "Crème \"de\" poireaux <&>"@fr ; t:rating [ t:stars 4.5, -3, true ; t:tags ( "a" ( ) [ t:p "two\nlines" ] ) ] .
        <soup#c1> t:bought "2026-01-02"^^<http://www.w3.org/2001/XMLSchema#date> .
        t:leek rdfs:subClassOf [ owl:onProperty t:part ; owl:someValuesFrom <https://example.org/type/a.b> ] .
        _:x t:next _:y . _:y t:next _:x . [] t:same 1 . [] t:same 1 .
        t:long t:list ( 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 ) .
        [] a rg:Tuple ; rg:inputType t:leek ; rg:actionType t:boil ; rg:outputType t:soup .
        <reviews> { <soup> t:liked true . _:x t:seen "here too" }
        "#
}

fn exported(cookbook: &Cookbook, recipes: &[&str], format: Format) -> String {
    let mut bytes = Vec::new();
    cookbook.export(recipes, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn imported(name: &str, text: String) -> Cookbook {
    let mut cookbook = Cookbook::in_memory(Contents::Empty).unwrap();
    cookbook
        .import([Input::new(name, text)], &ImportOptions::default())
        .unwrap();
    cookbook
}

fn canonical(quads: impl Iterator<Item = Quad>, keep_graphs: bool) -> Dataset {
    let flatten = |quad: Quad| {
        if keep_graphs {
            quad
        } else {
            Quad {
                graph_name: GraphName::DefaultGraph,
                ..quad
            }
        }
    };
    let mut dataset: Dataset = quads.map(flatten).collect();
    dataset.canonicalize(CanonicalizationAlgorithm::Unstable);
    dataset
}

fn contents(cookbook: &Cookbook, keep_graphs: bool) -> Dataset {
    canonical(
        cookbook.all_quads().unwrap().iter().map(Quad::from),
        keep_graphs,
    )
}

fn assert_round_trips(cookbook: &Cookbook) {
    for format in FORMATS {
        let keep_graphs = format.rdf().unwrap().supports_datasets();
        // The name says nothing of the format, so it is told from the content.
        let again = imported("export.owl", exported(cookbook, ALL, format));
        assert!(
            contents(&again, keep_graphs) == contents(cookbook, keep_graphs),
            "{format}"
        );
    }
}

#[test]
fn export_then_import_is_isomorphic_in_each_format() {
    assert_round_trips(&cookbook(&sample()));
}

#[test]
fn the_authors_recipes_import_as_27_and_round_trip() {
    let Some(cookbook) = corpus_cookbook("recipe-graphs", Contents::Empty) else {
        return;
    };
    assert_eq!(cookbook.recipes().unwrap().count(), 27);
    assert_eq!(cookbook.tuples().unwrap().all().len(), 304);
    assert_round_trips(&cookbook);
}

#[test]
fn every_triple_is_kept() {
    let text = format!("{HEAD}{}", sample());
    let written = RdfParser::from_format(RdfFormat::TriG)
        .for_slice(&text)
        .map(Result::unwrap);
    let stored = cookbook(&sample()).all_quads().unwrap();
    let stored = stored
        .iter()
        .filter(|quad| quad.predicate != mirepoix::vocab::rg::DECLARED_IN);
    assert!(canonical(stored.map(Quad::from), false) == canonical(written, false));
}

#[test]
fn sophia_reads_the_turtle() {
    for cookbook in [cookbook(&sample()), Cookbook::kitchen().unwrap()] {
        let mut triples = 0;
        let turtle = exported(&cookbook, ALL, Format::Turtle);
        sophia_turtle::parser::turtle::parse_str(&turtle)
            .for_each_triple(|_| triples += 1)
            .unwrap();
        assert_eq!(triples, cookbook.all_quads().unwrap().len());
    }
}

#[test]
fn a_recipe_exported_alone_is_tidy_and_carries_only_the_types_that_it_needs() {
    let original = cookbook(&sample());
    let turtle = exported(&original, &["soup"], Format::Turtle);
    assert!(
        turtle.contains(
            "<soup#a1> rg:type t:boil ;\n    rg:input <soup#c1> ;\n    rg:output <soup#c2> .\n"
        ),
        "{turtle}"
    );
    assert!(
        turtle.contains("t:stars") && !turtle.contains("unused") && !turtle.contains("_:"),
        "{turtle}"
    );
    assert_eq!(
        imported("soup.ttl", turtle).recipe("soup").unwrap(),
        original.recipe("soup").unwrap()
    );
}

#[test]
fn importing_the_same_content_again_changes_nothing() {
    let text = sample() + "<soup> t:serves \"04\"^^<http://www.w3.org/2001/XMLSchema#int> .";
    let mut cookbook = cookbook(&text);
    for again in [
        format!("{HEAD}{text}"),
        exported(&cookbook, ALL, Format::TriG),
    ] {
        let report = cookbook
            .import(
                [Input::new("renamed.trig", again)],
                &ImportOptions::default(),
            )
            .unwrap();
        assert_eq!((report.new_triples, report.unchanged.len()), (0, 1));
    }
}

#[test]
fn blank_recipes_and_nodes_are_given_names() {
    let blank = "[] a rg:Recipe ; rdfs:label \"Leek soup\" ;
        rg:step [ rg:type t:boil ; rg:input [ rg:type t:leek ; t:grams 300 ] ; rg:output [ rg:type t:soup ] ] .";
    let sandbox =
        Sandbox::holding(&(types(&["leek < food", "soup < food", "boil < action"]) + blank));
    let shown = sandbox.run(&["show", "LEEK SOUP", "--json"]).ok().json();
    assert_eq!(
        (&shown["name"], &shown["arcs"]),
        (&json!("leek-soup"), &json!([["a1", "c2"], ["c1", "a1"]]))
    );
    sandbox
        .run(&["import", "start.ttl"])
        .ok()
        .says(&["Nothing was new"]);
    sandbox
        .run(&["query", "SELECT ?n { GRAPH ?g { ?n t:grams 300 } }"])
        .ok()
        .says(&["leek-soup#c1"]);
}

#[test]
fn a_blank_node_is_not_given_an_iri_that_the_file_uses() {
    let types = types(&["leek < food", "soup < food", "boil < action"]);
    let step = "rg:type t:boil ; rg:input [ rg:type t:leek ] ; rg:output [ rg:type t:soup ]";
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.ttl",
        format!("{HEAD}{types} <r> rg:step [] . <r#a1> {step} ."),
    );
    sandbox
        .run(&["import", "a.ttl"])
        .exits(1)
        .says(&["[typed]"]);

    let stored = cookbook(&format!(
        "{types} <r> rg:step [ {step} ] . <r#c1> rg:type t:soup ."
    ));
    let (recipe, hierarchy) = (stored.recipe("r").unwrap(), stored.hierarchy());
    let input = &recipe[recipe.inputs().next().unwrap()];
    assert_eq!(
        (input.name.as_str(), hierarchy.label(&input.ty).as_str()),
        ("c1-2", "leek")
    );
}

#[test]
fn files_as_people_save_them_read_like_clean_ones() {
    let clean = format!("{HEAD}{}", sample()).replace("two\\nlines\"", "\"\"two\nlines\"\"\"");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(clean.as_bytes()).unwrap();
    let marked = format!("\u{feff}{clean}");
    let expected = contents(&imported("a.trig", clean.clone()), true);
    for bytes in [
        marked.clone().into_bytes(),
        clean.replace('\n', "\r\n").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&clean, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(&clean).0.into_owned(),
        packed.finish().unwrap(),
    ] {
        let input = Input::from_reader("a.trig", bytes.as_slice()).unwrap();
        assert!(contents(&imported("a.trig", input.text().to_owned()), true) == expected);
    }
    let xml = exported(&cookbook(&sample()), ALL, Format::RdfXml).replace("UTF-8", "UTF-16");
    let input = Input::from_reader(
        "a.owl",
        utf16(&format!("\u{feff}{xml}"), u16::to_le_bytes).as_slice(),
    )
    .unwrap();
    assert!(
        imported("a.owl", input.text().to_owned())
            .recipe("soup")
            .unwrap()
            .title()
            .starts_with("Crème")
    );
}

#[test]
fn folders_gzip_and_standard_input_go_in_and_out() {
    let sandbox = Sandbox::holding(&sample());
    std::fs::create_dir_all(sandbox.path("out/deep")).unwrap();
    sandbox
        .run(&["export", "--output", "out/deep/ALL.NQ.gz"])
        .ok();
    sandbox.write("out/notes.docx", "not for us");
    for store in ["a.trig", "b.trig"] {
        sandbox.run(&["--store", store, "init", "--empty"]).ok();
    }
    sandbox
        .run(&["--store", "a.trig", "import", "out"])
        .ok()
        .says(&["1 recipe", "4 types", "1 file"]);
    let packed = std::fs::File::open(sandbox.path("out/deep/ALL.NQ.gz")).unwrap();
    assert!(
        sandbox
            .command(&["--store", "b.trig", "import", "-"])
            .stdin(packed)
            .output()
            .unwrap()
            .status
            .success()
    );
    assert_eq!(sandbox.read("a.trig"), sandbox.read("b.trig"));
}
