//! SPARQL 1.1: each request goes through the guard, and runs on a cookbook that imported its data.

use mirepoix::Cookbook;
use mirepoix::formats::{Format, Input, rdf};
use mirepoix::store::{Answer, Query};
use oxigraph::io::RdfFormat;
use oxigraph::model::vocab::xsd;
use oxigraph::model::{BlankNode, GraphName, Literal, NamedNode, Quad, Term};
use oxigraph::sparql::results::{
    QueryResultsFormat, QueryResultsParser, SliceQueryResultsParserOutput,
};

use super::manifest::{Manifest, imported, isomorphic, parse, stored, text};
use super::{Outcome, assert_as_listed, expect};
use crate::support::corpus;

/// The graph that holds a query's default data when there are named graphs beside it.
const DEFAULT: &str = "urn:test:default";

fn iri(text: &str) -> NamedNode {
    NamedNode::new(text).unwrap()
}

/// The quads that an action or a result names, and the names of their graphs.
fn dataset(manifest: &Manifest, node: &Term, default: &GraphName) -> (Vec<Quad>, Vec<NamedNode>) {
    let files = manifest.all(node, "data").into_iter();
    let mut files: Vec<_> = files.map(|file| (file, default.clone())).collect();
    let mut names = Vec::new();
    for graph in manifest.all(node, "graphData") {
        let name = iri(text(manifest.one(graph, "label").unwrap_or(graph)));
        files.push((
            manifest.one(graph, "graph").unwrap_or(graph),
            name.clone().into(),
        ));
        names.push(name);
    }
    let mut quads = Vec::new();
    for (file, graph_name) in files {
        let format = Format::from_file_name(text(file)).unwrap().rdf().unwrap();
        let parser = oxigraph::io::RdfParser::from_format(format).rename_blank_nodes();
        let parser = parser.with_base_iri(text(file)).unwrap();
        let content = manifest.read(file);
        let parser = parser.with_default_graph(graph_name).for_slice(&content);
        quads.extend(parser.map(Result::unwrap));
    }
    (quads, names)
}

fn holding(quads: Vec<Quad>) -> Result<Cookbook, String> {
    let mut text = Vec::new();
    rdf::write(&quads.into_iter().collect(), Format::NQuads, &mut text).unwrap();
    imported(Input::from_reader("data.nq", &text[..]).unwrap())
}

fn request(manifest: &Manifest, file: &Term) -> String {
    format!("BASE <{}>\n{}", text(file), manifest.read(file))
}

/// A number as its value, since the suite spells computed ones in several ways.
fn by_value(term: &Term) -> Term {
    match term {
        Term::Literal(n) if [xsd::DECIMAL, xsd::DOUBLE, xsd::FLOAT].contains(&n.datatype()) => {
            let value = n.value().parse::<f64>().map(|value| value.to_string());
            Literal::new_typed_literal(value.unwrap_or(n.value().to_owned()), n.datatype()).into()
        }
        _ => term.clone(),
    }
}

/// Results as a graph, with a blank node for each row.
fn table(text: &[u8], format: QueryResultsFormat, is_ordered: bool) -> Vec<Quad> {
    let cell = |row: &BlankNode, column: &str, value: Term| {
        Quad::new(
            row.clone(),
            iri(&format!("urn:test:{column}")),
            value,
            GraphName::DefaultGraph,
        )
    };
    let rows = match QueryResultsParser::from_format(format)
        .for_slice(text)
        .unwrap()
    {
        SliceQueryResultsParserOutput::Solutions(rows) => rows,
        SliceQueryResultsParserOutput::Boolean(answer) => {
            return vec![cell(
                &BlankNode::default(),
                "answer",
                Literal::from(answer).into(),
            )];
        }
    };
    let mut quads = Vec::new();
    for (place, row) in (0..).zip(rows.map(Result::unwrap)) {
        let node = BlankNode::default();
        quads.push(cell(
            &node,
            "-place",
            Literal::from(place * i32::from(is_ordered)).into(),
        ));
        quads.extend(
            row.iter()
                .map(|(name, value)| cell(&node, name.as_str(), by_value(value))),
        );
    }
    quads
}

fn query(manifest: &Manifest, action: &Term, result: &Term) -> Result<(), String> {
    let request = request(manifest, manifest.one(action, "query").unwrap());
    let has_graphs = manifest.one(action, "graphData").is_some();
    let default = if has_graphs {
        iri(DEFAULT).into()
    } else {
        GraphName::DefaultGraph
    };
    let (quads, names) = dataset(manifest, action, &default);
    let mut query = Query::new(&request);
    if has_graphs && !request.contains("FROM") {
        query = query.with_dataset(vec![iri(DEFAULT)], names);
    }
    let (cookbook, expected) = (holding(quads)?, manifest.read(result));
    let extension = text(result).rsplit('.').next().unwrap();
    if extension == "ttl"
        && let Ok(Answer::Graph(graph)) = cookbook.query(&query)
    {
        let expected = parse(expected.as_bytes(), RdfFormat::Turtle);
        return isomorphic(graph.iter().map(Quad::from).collect(), expected);
    }
    let mut found = Vec::new();
    let format = if extension == "ttl" { "srx" } else { extension };
    (cookbook.write_query(&query, Some(format), true, &mut found)).map_err(|e| e.to_string())?;
    match QueryResultsFormat::from_extension(extension) {
        Some(QueryResultsFormat::Csv) => {
            let unlabelled = |text: &str| {
                let labels = regex::Regex::new(r"_:\w+").unwrap();
                // `SELECT *` leaves the order of the columns open.
                let text = labels.replace_all(text, "_:");
                let lines = text.lines().map(|line| {
                    let mut cells: Vec<&str> = line.split(',').collect();
                    cells.sort_unstable();
                    cells.join(",")
                });
                lines.collect::<Vec<_>>().join("\n")
            };
            let found = unlabelled(std::str::from_utf8(&found).unwrap());
            expect(found == unlabelled(&expected), || found.clone())
        }
        Some(format) => {
            let is_ordered = request.rsplit('}').next().unwrap().contains("ORDER BY");
            isomorphic(
                table(&found, format, is_ordered),
                table(expected.as_bytes(), format, is_ordered),
            )
        }
        None => isomorphic(
            table(&found, QueryResultsFormat::Xml, false),
            result_set(&expected),
        ),
    }
}

/// A [`table`] from results in the suite's own vocabulary.
fn result_set(turtle: &str) -> Vec<Quad> {
    let quads = parse(turtle.as_bytes(), RdfFormat::Turtle);
    let with = |name: &'static str| {
        quads
            .iter()
            .filter(move |q| q.predicate.as_str().ends_with(name))
    };
    let of = |node: &Term, name| {
        &with(name)
            .find(|q| *node == q.subject.clone().into())
            .unwrap()
            .object
    };
    let graph = || GraphName::DefaultGraph;
    let rows = with("#solution").map(|row| {
        let node = BlankNode::try_from(row.object.clone()).unwrap();
        Quad::new(node, iri("urn:test:-place"), Literal::from(0), graph())
    });
    let cells = with("#binding").map(|cell| {
        let column = iri(&format!("urn:test:{}", text(of(&cell.object, "#variable"))));
        Quad::new(
            cell.subject.clone(),
            column,
            by_value(of(&cell.object, "#value")),
            graph(),
        )
    });
    rows.chain(cells).collect()
}

fn update(manifest: &Manifest, action: &Term, result: &Term) -> Result<(), String> {
    let mut cookbook = holding(dataset(manifest, action, &GraphName::DefaultGraph).0)?;
    let request = request(manifest, manifest.one(action, "request").unwrap());
    cookbook.update(&request).map_err(|e| e.to_string())?;
    isomorphic(
        stored(&cookbook),
        dataset(manifest, result, &GraphName::DefaultGraph).0,
    )
}

/// A request that is well-formed may still fail, as by dropping a graph that is not there.
fn syntax(request: &str, is_update: bool, is_valid: bool) -> Result<(), String> {
    let mut cookbook = holding(Vec::new())?;
    let outcome = match is_update {
        true => cookbook.update(request).map(drop),
        false => cookbook.query(&Query::new(request)).map(drop),
    };
    let outcome = outcome.map_err(|error| error.to_string());
    let runs_to = ["there is no graph", "custom function"];
    let is_parsed = match &outcome {
        Ok(()) => true,
        Err(why) => runs_to.iter().any(|cause| why.contains(cause)),
    };
    expect(is_parsed == is_valid, || format!("{outcome:?}"))
}

fn outcomes(for_updates: bool) -> Option<Vec<Outcome>> {
    let fetches = regex::Regex::new(r"\b(LOAD|SERVICE)\b").unwrap();
    let mut outcomes = Vec::new();
    for manifest in Manifest::all_in(&corpus("rdf-tests/sparql/sparql11")?) {
        for (case, name, kind) in manifest.cases() {
            let action = manifest.one(case, "action").unwrap();
            let file = manifest
                .one(action, "query")
                .or(manifest.one(action, "request"));
            let file = file.unwrap_or(action);
            let (request, is_update) = (request(&manifest, file), text(file).ends_with(".ru"));
            if is_update != for_updates || fetches.is_match(&request) {
                continue;
            }
            let outcome = match manifest.one(case, "result") {
                Some(result) if is_update => update(&manifest, action, result),
                Some(result) => query(&manifest, action, result),

                None => syntax(&request, is_update, kind.starts_with("Positive")),
            };
            outcomes.push((name, outcome));
        }
    }
    Some(outcomes)
}

#[test]
fn queries() {
    if let Some(outcomes) = outcomes(false) {
        assert_as_listed("SPARQL 1.1 Query", outcomes);
    }
}

#[test]
fn updates() {
    if let Some(outcomes) = outcomes(true) {
        assert_as_listed("SPARQL 1.1 Update", outcomes);
    }
}
