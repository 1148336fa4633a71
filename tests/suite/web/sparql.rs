use std::net::TcpListener;

use scraper::{Html, Selector};

use super::{HOSTILE, Served, encoded, send};

const FORM: &str = "application/x-www-form-urlencoded";
const TITLES: &str = "SELECT ?t { ?r a rg:Recipe ; rdfs:label ?t } ORDER BY ?t";

#[test]
fn a_query_comes_in_three_ways_and_its_result_in_many() {
    let served = Served::soups(&[]);
    let get = |query: &str, accept| served.get(&format!("sparql?query={}", encoded(query)), accept);
    let by_get = get(TITLES, "*/*");
    assert_eq!(
        by_get.header("content-type"),
        "application/sparql-results+json"
    );
    assert_eq!(by_get.header("access-control-allow-origin"), "*");
    let by_get = by_get.json();
    assert_eq!(by_get["results"]["bindings"][1]["t"]["value"], "Onion soup");
    assert_eq!(served.query(TITLES).json(), by_get);
    assert_eq!(
        served
            .post("sparql", FORM, &format!("query={}", encoded(TITLES)))
            .json(),
        by_get
    );

    get(TITLES, "text/csv").is(200, "t\r\nCarrot soup\r\nOnion soup\r\n");
    get(TITLES, "text/csv;q=0.1, application/sparql-results+xml").is(200, "<literal>Onion soup");
    get(TITLES, "text/html").is(200, "<td>Onion soup</td>");
    get(TITLES, "text/turtle").is(406, "text/csv");
    get("CONSTRUCT WHERE { ?r a rg:Recipe }", "*/*").is(200, "a rg:Recipe");
    get("DESCRIBE t:soup", "application/ld+json").is(200, "\"@value\":\"soup\"");
    get("SELECT ('=1+1' AS ?x) {}", "text/csv").is(200, "\n=1+1");
    served
        .get(
            &format!(
                "sparql?format=csv&query={}",
                encoded("SELECT ('=1+1' AS ?x) {}")
            ),
            "text/html",
        )
        .is(200, "\n'=1+1");

    served
        .get("sparql", "*/*")
        .is(200, &format!("sd:endpoint <{}sparql>", served.url));
    let preflight = send(
        "OPTIONS",
        &format!("{}sparql", served.url),
        ("origin", "https://a.example"),
        "",
    );
    assert!(
        preflight
            .is(204, "")
            .header("access-control-allow-methods")
            .contains("POST")
    );
}

#[test]
fn dataset_parameters_choose_the_graphs() {
    let served = Served::soups(&[]);
    let graph = encoded(&format!("{}recipe/onion-soup", served.url));
    let rows = |query: &str, dataset: &str| {
        let path = format!("sparql?query={}&{dataset}={graph}", encoded(query));
        served.get(&path, "text/csv").is(200, "").text
    };
    assert_eq!(rows(TITLES, "default-graph-uri"), "t\r\nOnion soup\r\n");
    let from_another = TITLES.replace('{', "FROM <https://example.org/recipe/soup> {");
    assert_eq!(
        rows(&from_another, "default-graph-uri"),
        "t\r\nOnion soup\r\n"
    );
    assert_eq!(rows(&from_another, "unknown"), "t\r\nCarrot soup\r\n");
    assert_eq!(rows(TITLES, "named-graph-uri"), "t\r\n");
    assert_eq!(
        rows(
            "SELECT ?t { GRAPH ?g { ?g rdfs:label ?t } }",
            "named-graph-uri"
        ),
        "t\r\nOnion soup\r\n"
    );
    served
        .get("sparql?query=ASK%7B%7D&default-graph-uri=%3E%20x", "*/*")
        .is(400, "no IRI");
}

#[test]
fn queries_see_the_iris_that_pages_show() {
    let served = Served::soups(&[]);
    let url = &served.url;
    for (pattern, expected) in [
        (
            format!("<{url}recipe/onion-soup> rg:step/rg:output/rg:type minted:chopped-onion"),
            true,
        ),
        (
            format!("GRAPH ?g {{}} FILTER (STR(?g) = '{url}recipe/onion-soup')"),
            true,
        ),
        (
            "t:onion ^rdfs:subClassOf+ minted:pickled-onion".to_owned(),
            true,
        ),
        (
            "<https://cookbook.invalid/recipe/onion-soup> ?p ?o".to_owned(),
            false,
        ),
        (
            "?s ?p ?o FILTER (CONTAINS(CONCAT(STR(?s), STR(?o)), 'cookbook.invalid'))".to_owned(),
            false,
        ),
    ] {
        assert_eq!(
            served.query(&format!("ASK {{ {pattern} }}")).json()["boolean"],
            expected,
            "{pattern}"
        );
    }
}

#[test]
fn updates_and_service_are_refused() {
    let served = Served::soups(&[]);
    let other = TcpListener::bind("127.0.0.1:0").unwrap();
    other.set_nonblocking(true).unwrap();
    let iri = format!("<http://{}/>", other.local_addr().unwrap());
    served
        .post("sparql", "application/sparql-update", "DROP ALL")
        .is(403, "read-only");
    served
        .post("sparql", FORM, "update=DROP+ALL")
        .is(403, "read-only");
    served.query(&format!("LOAD {iri}")).is(400, "update");
    for pattern in [
        "SERVICE $ {}",
        "SERVICE SILENT $ { ?s ?p ?o }",
        "BIND ('\\\\' AS ?x) FILTER EXISTS { service silent $ {} }",
    ] {
        served
            .query(&format!("SELECT * {{ {} }}", pattern.replace('$', &iri)))
            .is(400, "SERVICE is refused");
    }
    served
        .query("SELECT ?service { BIND ('\" (service x' AS ?service) }")
        .is(200, "");
    served
        .query(&format!("ASK FROM {iri} {{ ?s ?p ?o }}"))
        .is(200, "false");
    assert!(other.accept().is_err());

    served.query("SELECT {").is(400, "syntax error at line 1");
    served
        .post("sparql", "text/plain", TITLES)
        .is(415, "application/sparql-query");
    served
        .post("sparql?query=ASK%7B%7D", FORM, "query=ASK%7B%7D")
        .is(400, "exactly one");
    served.get("sparql?query=%ff", "*/*").is(400, "UTF-8");
}

#[test]
fn the_query_page_has_examples_that_run_and_keeps_text_as_text() {
    let served = Served::soups(&[]);
    let page = Html::parse_document(&served.get("sparql", "text/html").text);
    let examples = Selector::parse(".examples a").unwrap();
    assert_eq!(
        page.select(&examples).count(),
        mirepoix::store::NamedQuery::all().len()
    );
    for link in page.select(&examples) {
        served
            .get(&link.attr("href").unwrap()[2..], "text/html")
            .is(200, "<h2>");
    }
    let query = format!(
        "SELECT ?x {{ VALUES ?x {{ {HOSTILE:?} <javascript:alert(1)> }} }} #</textarea><img>"
    );
    let page = served
        .get(&format!("sparql?query={}", encoded(&query)), "text/html")
        .is(200, "2 rows");
    assert!(!page.text.contains("<img") && !page.text.contains("href=\"javascript"));
}
