//! The standard's answers where oxigraph alone, or a loose reading of a file, would give others.

use mirepoix::formats::{Format, Input, rdf};
use mirepoix::store::{Answer, Contents, ImportOptions, Query};
use mirepoix::{Cookbook, Result};

use crate::support::{Sandbox, cookbook};

const XSD: &str = "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .";

/// A folder with an empty store and the files of `tests/fixtures/rdf`.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::with_store("cookbook.trig");
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/rdf");
    for file in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
        sandbox.write(
            file.file_name().to_str().unwrap(),
            std::fs::read(file.path()).unwrap(),
        );
    }
    sandbox
}

fn importing(file: &str) -> Sandbox {
    let sandbox = sandbox();
    sandbox.run(&["import", file]).ok();
    sandbox
}

/// The rows in CSV, without their heading.
fn csv(cookbook: &Cookbook, query: &str) -> String {
    let mut out = Vec::new();
    (cookbook.write_query(&Query::new(query), Some("csv"), true, &mut out)).unwrap();
    let text = String::from_utf8(out).unwrap();
    text.lines().skip(1).collect::<Vec<_>>().join(" ")
}

fn triples(name: &str, text: &str) -> Result<Vec<String>> {
    let quads = rdf::parse(&Input::new(name, text), false, &drop)?.quads;
    Ok(quads.iter().map(|quad| quad.to_string()).collect())
}

fn xml(doctype: &str, properties: &str) -> String {
    format!(
        "<?xml version='1.0'?>\n{doctype}\n<rdf:RDF xmlns='urn:x:' xmlns:h='urn:h:' xml:lang='en' \
         xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\n\
         <rdf:Description rdf:about='urn:x:s'>{properties}</rdf:Description></rdf:RDF>"
    )
}

#[test]
fn arithmetic_is_right() {
    let sandbox = sandbox();
    let run = sandbox.run(&["query", "--file", "arithmetic.rq", "--format", "csv"]);
    run.ok().says(&["5,100,0,0,16.666666666666666666"]);
    sandbox
        .run(&["validate", "arith-data.ttl", "--shapes", "arith-shapes.ttl"])
        .ok();
    let mut cookbook = cookbook("t:a t:grams 200 .");
    for (expression, value) in [
        ("1000 / (100 / 3)", "30"),
        ("-1 / 3 * 0.25", "-0.083333333333333333"),
        (
            "DATATYPE(2 * 3) = xsd:integer && DATATYPE(6 / 3) = xsd:decimal",
            "true",
        ),
        (
            "DATATYPE(2 * '1'^^xsd:float) = xsd:float && 1.5 / 2e0 = 0.75",
            "true",
        ),
        (
            "COALESCE(1 / 0, 'a' * 2, 9223372036854775807 * 2, 1e0 / 0)",
            "INF",
        ),
    ] {
        assert_eq!(
            csv(&cookbook, &format!("SELECT ({expression} AS ?x) {{}}")),
            value
        );
    }
    let scale = "DELETE { ?s t:grams ?g } INSERT { ?s t:grams ?h } WHERE { ?s t:grams ?g BIND(?g / 4 * 6 AS ?h) }";
    cookbook.update(scale).unwrap();
    assert_eq!(csv(&cookbook, "SELECT ?g { ?s t:grams ?g }"), "300");
}

#[test]
fn products_and_quotients_agree_with_floating_point() {
    let (cookbook, mut random) = (cookbook(""), fastrand::Rng::with_seed(13));
    for _ in 0..200 {
        let [a, b, c] = [(); 3].map(|()| f64::from(random.i32(-99_999..99_999) | 1) / 100.0);
        let query = format!("SELECT (({a} / {b}) * {c} AS ?x) ({c} / ({a} / {b}) AS ?y) {{}}");
        let found = csv(&cookbook, &query);
        for (found, expected) in found.split(',').zip([a / b * c, c / (a / b)]) {
            assert!(
                (found.parse::<f64>().unwrap() / expected - 1.0).abs() < 1e-9,
                "{query}"
            );
        }
    }
}

#[test]
fn a_triple_in_two_graphs_counts_once() {
    let sandbox = importing("two-graphs.trig");
    let mut cookbook = Cookbook::edit(sandbox.path("cookbook.trig"), Contents::Empty).unwrap();
    let totals = "SELECT (COUNT(*) AS ?n) (SUM(?k) AS ?sum)";
    for (rest, expected) in [
        ("{ ?s ex:kcal ?k }", "1,10"),
        ("FROM ex:g1 FROM ex:g2 { ?s ex:kcal ?k }", "1,10"),
        ("{ ?s ex:kcal/^ex:kcal/ex:kcal ?k }", "1,10"),
        ("{ GRAPH ?g { ?s ex:kcal ?k } }", "2,20"),
    ] {
        assert_eq!(
            csv(&cookbook, &format!("{totals} {rest}")),
            expected,
            "{rest}"
        );
    }
    let update = "INSERT { [] ex:about ?s } WHERE { ?s ex:kcal ?k }";
    assert_eq!(cookbook.update(update).unwrap().inserted, 1);
    assert_eq!(
        csv(&cookbook, &format!("{totals} {{ ?s ex:kcal ?k }}")),
        "1,10"
    );
}

#[test]
fn shapes_give_one_verdict_before_and_after_import() {
    let sandbox = importing("int-data.ttl");
    sandbox
        .run(&["validate", "int-data.ttl", "--shapes", "int-shapes.ttl"])
        .ok();
    sandbox
        .run(&["validate", "--shapes", "int-shapes.ttl"])
        .ok();
    let literals = [
        "\"4\"^^xsd:positiveInteger",
        "\"250\"^^xsd:int",
        "\"1\"^^xsd:nonNegativeInteger",
    ];
    sandbox.run(&["export"]).ok().says(&literals);
}

#[test]
fn literals_keep_their_spelling_and_their_value() {
    let mut cookbook = cookbook(&format!(
        "{XSD} t:a t:n '04'^^xsd:int, 4, 10.50, '1'^^xsd:byte ; t:time 'PT90M'^^xsd:duration ;
        t:odd '4'^^<urn:x-mirepoix:as-written:urn:x:unit> ."
    ));
    for (query, expected) in [
        ("SELECT (SUM(?n) AS ?x) { t:a t:n ?n }", "19.5"),
        (
            "SELECT (DATATYPE(MIN(?n)) = xsd:byte AS ?x) (MAX(?n) AS ?y) { t:a t:n ?n }",
            "true,10.50",
        ),
        (
            "SELECT (SAMPLE(?t) AS ?x) (STRDT('04', xsd:int) AS ?y) { t:a t:time ?t }",
            "PT90M,04",
        ),
        (
            "SELECT ?n { t:a t:n ?n FILTER(?n != 4) } ORDER BY ?n",
            "1 10.50",
        ),
        (
            "SELECT (STR(?n) AS ?x) { t:a t:n ?n FILTER(DATATYPE(?n) = xsd:int) }",
            "04",
        ),
        (
            "SELECT (COUNT(DISTINCT ?n) AS ?x) { t:a t:n ?n FILTER(?n = 4) }",
            "2",
        ),
        (
            "SELECT ?t { t:a t:time ?t FILTER(?t > 'PT1H'^^xsd:duration) }",
            "PT90M",
        ),
        (
            "SELECT (DATATYPE(?n) AS ?x) { t:a t:odd ?n }",
            "urn:x-mirepoix:as-written:urn:x:unit",
        ),
    ] {
        assert_eq!(csv(&cookbook, query), expected, "{query}");
    }
    let report = cookbook
        .update("DELETE DATA { t:a t:n '04'^^xsd:int }")
        .unwrap();
    assert_eq!(report.deleted, 1);
    assert_eq!(
        csv(&cookbook, "SELECT ?n { t:a t:n ?n FILTER(?n = 4) }"),
        "4"
    );
}

#[test]
fn shapes_see_the_triples_of_schema_org_json_ld() {
    let sandbox = sandbox();
    let validate = |file, shapes| sandbox.run(&["validate", file, "--shapes", shapes]);
    let recipe = sandbox.read("recipe-no-image.jsonld");
    sandbox.write(
        "page.html",
        format!("<html><script type='application/ld+json'>{recipe}</script>"),
    );
    for file in ["recipe-no-image.jsonld", "menuitem.jsonld", "page.html"] {
        validate(file, "schema-shapes.ttl")
            .exits(1)
            .says(&["MinCount", "path: http://schema.org/image"]);
    }
    let shapes = sandbox.read("schema-shapes.ttl");
    sandbox.write(
        "url.ttl",
        shapes.replace("schema:image ;", "schema:url ; sh:nodeKind sh:IRI ;"),
    );
    assert_eq!(validate("menuitem.jsonld", "url.ttl").ok().stderr, "");
    sandbox.write(
        "https.ttl",
        shapes.replace("http://schema", "https://schema"),
    );
    validate("recipe-no-image.jsonld", "https.ttl").says(&["the data uses <http://schema.org/>"]);
    validate("menuitem.jsonld", "https.ttl")
        .exits(1)
        .says(&["other tools"]);
    validate("int-data.ttl", "https.ttl")
        .ok()
        .says(&["nothing was checked"]);
}

#[test]
fn prefixes_are_kept_and_clashes_reported() {
    let sandbox = sandbox();
    let run = sandbox.run(&["import", "schema-http.ttl"]).ok();
    run.says(&["schema: is <http://schema.org/>"]);
    let run = sandbox.run(&["query", "SELECT * { ?s dct:title ?t }"]).ok();
    assert_eq!(run.says(&["Leek"]).stderr, "");
    let advice = ["PREFIX schema: <http://schema.org/>"];
    sandbox
        .run(&["query", "ASK { ?s schema:name ?n }"])
        .ok()
        .says(&advice);
    sandbox
        .run(&["update", "DELETE WHERE { ?s schema:name ?n }"])
        .ok()
        .says(&advice);
}

#[test]
fn valid_rdf_is_never_taken_for_another_format() {
    let sandbox = sandbox();
    let note = "<urn:x:a> <urn:x:b> \"<html itemscope> a -> b, ld+json, @leek{2}\" .";
    let cases = [
        sandbox.read("cook-in-literal.nt"),
        sandbox.read("title-element.rdf"),
        note.to_owned(),
        "<html> <head> <title> .".to_owned(),
        "[] <urn:x:b> \"\"\"\nleek -> chop -> chopped leek\n\"\"\" .".to_owned(),
        "PREFIX : <urn:x:>\n:a :b 'Ontology: c' .".to_owned(),
        xml("<!-- <html> -->", "<p rdf:parseType='Literal'><html itemscope=''/></p>"),
        r#"[{"@id":"urn:x:a","@type":["https://schema.org/Recipe"],"urn:x:b":[{"@value":"@context"}]}]"#.to_owned(),
    ];
    for text in cases {
        for name in ["-", "a.owl", "a.txt"] {
            let found = triples(name, &text);
            assert!(
                found.as_ref().is_ok_and(|all| !all.is_empty()),
                "{name}: {text}: {found:?}"
            );
        }
    }
}

#[test]
fn rdf_xml_follows_xml() {
    let sandbox = sandbox();
    for (file, expected) in [
        ("commented-entity.owl", "<https://example.org/new/leek> "),
        ("emptylang.owl", "label> \"leek\"\n"),
    ] {
        let found = triples(file, &sandbox.read(file)).unwrap().join("\n") + "\n";
        assert!(found.contains(expected), "{found}");
    }
    let doctype = "<!DOCTYPE rdf:RDF [ <!-- it's > --> <!ENTITY a '\"&b;\" >'> <!ENTITY b 'x'>
        <!ENTITY b 'y'> <!ENTITY % b 'z'> <!ENTITY out SYSTEM 'out.xml'> <!ENTITY amp2 '&#38;#38;'> ]>";
    for (property, expected) in [
        ("<p>&a;&amp2;</p>", r#""\"x\" >&"@en"#),
        (
            "<p> <!-- a -->b<![CDATA[<c>]]> d&#13;</p>",
            r#"" b<c> d\r"@en"#,
        ),
        ("<p xml:lang=''>a</p>", r#""a""#),
        ("<p rdf:parseType='Literal'/>", r#"""^^"#),
        (
            "<p rdf:parseType='Literal'><h:b z='1' a='&b;'><h:i/></h:b></p>",
            r#""<h:b xmlns:h=\"urn:h:\" a=\"x\" z=\"1\"><h:i></h:i></h:b>"^^"#,
        ),
    ] {
        let found = triples("a.rdf", &xml(doctype, property)).unwrap().concat();
        let object = found.strip_prefix("<urn:x:s> <urn:x:p> ").unwrap();
        assert_eq!(object.split("<http").next().unwrap(), expected);
    }
    for (doctype, property, cause) in [
        (doctype, "<p>&out;</p>", "&out; is not declared"),
        ("<!DOCTYPE a [<!ENTITY a '&a;'>]>", "", "contains itself"),
        (doctype, "<!--\n\n--><p\n/><rdf:Description/>", ":8"),
    ] {
        let error = triples("a.rdf", &xml(doctype, property)).unwrap_err();
        assert!(
            error.to_string().replace("line ", ":").contains(cause),
            "{error}"
        );
    }
}

#[test]
fn every_export_restores_or_is_refused() {
    let awkward =
        "t:a a <urn:x:123>, t:Leek ; <urn:y:é-1> ' ', 'a\\r\\n]]>', ''@en ; t:b 01, 1.0e0 .";
    for turtle in ["", awkward] {
        let mut original = cookbook(turtle);
        let blanks = "INSERT { ?s t:c ?b } WHERE { ?s a t:Leek BIND(BNODE('1') AS ?b) }";
        original.update(blanks).unwrap();
        for format in "ttl trig nt nq rdf jsonld".split(' ') {
            let mut bytes = Vec::new();
            (original.export(&[""; 0], format.parse().unwrap(), &mut bytes)).unwrap();
            let mut restored = Cookbook::in_memory(Contents::Empty).unwrap();
            let backup = Input::from_reader(&format!("backup.{format}"), &bytes[..]).unwrap();
            restored
                .import([backup], &ImportOptions::default())
                .unwrap();
            let [found, expected] = [&restored, &original].map(|cookbook| {
                let query =
                    "CONSTRUCT { ?s ?p ?v } { ?s ?p ?o BIND(IF(isBlank(?o), 0, ?o) AS ?v) }";
                let Answer::Graph(graph) = cookbook.query(&Query::new(query)).unwrap() else {
                    panic!()
                };
                std::collections::BTreeSet::from_iter(graph.iter().map(|quad| quad.to_string()))
            });
            assert_eq!(found, expected, "{format}");
        }
    }
    let li = "t:a <http://www.w3.org/1999/02/22-rdf-syntax-ns#li> 1 .";
    for turtle in [
        "t:a <urn:x:123> 1 .",
        li,
        "t:a t:b '\\u0001' .",
        "t:a t:b '\\uFFFF' .",
    ] {
        let mut bytes = Vec::new();
        let refusal = cookbook(turtle).export(&[""; 0], Format::RdfXml, &mut bytes);
        assert!(refusal.is_err() && bytes.is_empty(), "{turtle}");
    }
    let control = Query::new("SELECT ('\\u0001' AS ?x) {}");
    assert!(
        cookbook("")
            .write_query(&control, Some("xml"), false, Vec::new())
            .is_err()
    );
}

#[test]
fn what_could_not_be_read_back_is_not_stored() {
    let sandbox = Sandbox::with_store("cookbook.trig");
    let property = "<p rdf:datatype='http://www.w3.org/1999/02/22-rdf-syntax-ns#langString'>a</p>";
    sandbox.write("a.rdf", xml("", property));
    let triple = "{ <urn:x:a> <urn:x:b> 'a'^^rdf:langString }";
    for command in [
        ["import", "a.rdf"],
        ["update", &format!("INSERT DATA {triple}")],
        ["query", &format!("CONSTRUCT {triple} {{}}")],
    ] {
        sandbox
            .run(&command)
            .exits(2)
            .says(&["needs a language tag"]);
    }
    sandbox.run(&["list"]).ok();
}

#[test]
fn n_triples_is_read_strictly_unless_lenient() {
    let sandbox = Sandbox::with_store("cookbook.trig");
    for text in [
        "<urn:x:a> <urn:x:b> 1 .",
        "<urn:x:a> <urn:x:b> <urn:x:c> <urn:x:g> .",
    ] {
        sandbox.write("a.nt", text);
        sandbox
            .run(&["import", "a.nt"])
            .exits(2)
            .says(&["--lenient reads it"]);
        sandbox.run(&["import", "a.nt", "--lenient"]).ok();
    }
}
