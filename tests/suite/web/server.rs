use mirepoix::web::{ServeOptions, Server, Source};

use super::{Served, another, encoded, send, soups};
use crate::support::{HEAD, Sandbox, cookbook};

#[test]
fn an_iri_gives_the_form_that_the_client_prefers() {
    let served = Served::soups(&[]);
    let iri = format!("{}recipe/onion-soup", served.url);
    for (accept, expected) in [
        ("*/*", "text/html"),
        ("text/html;q=0.2, text/turtle;q=0.8", "text/turtle"),
        ("text/*, text/html;q=0", "text/turtle"),
        ("application/ld+json, */*", "application/ld+json"),
        ("application/rdf+xml", "application/rdf+xml"),
        ("application/n-triples", "application/n-triples"),
        ("application/json", "application/json"),
    ] {
        let reply = served.get("recipe/onion-soup", accept).is(200, &iri);
        assert!(
            reply.header("content-type").starts_with(expected),
            "{accept}"
        );
        assert_eq!(reply.header("vary"), "Accept");
        assert!(!reply.text.contains("cookbook.invalid"));
    }
    let reply = served
        .get("recipe/onion-soup", "image/svg+xml")
        .is(200, "<svg");
    assert_eq!(
        reply.header("content-location"),
        "../recipe/onion-soup/picture.svg"
    );
    served
        .get("recipe/onion-soup", "audio/ogg")
        .is(406, "text/turtle");
    served
        .get("recipe/soup", "application/n-triples")
        .is(200, "https://example.org/recipe/soup");
    served
        .get("type/onion/pickled-onion", "text/html")
        .is(200, "In 0 recipes");
    served.get("", "text/turtle").is(200, "void:sparqlEndpoint");
    served
        .get("recipe/nothing", "text/html")
        .is(404, "<h1>Not Found");
}

#[test]
fn it_has_every_file_of_the_static_site() {
    let served = Served::soups(&[]);
    served
        .sandbox
        .run(&["publish", "site", "--base", &served.url])
        .ok();
    for line in served.sandbox.read("site/.mirepoix-site").lines().skip(1) {
        let path = line.split_once(' ').unwrap().1;
        let reply = served.get(path, "*/*").is(200, "");
        if path.ends_with("index.ttl") {
            assert_eq!(reply.text, served.sandbox.read(&format!("site/{path}")));
        }
    }
    let found = served
        .get("?q=ONION+raw", "text/html")
        .is(200, "1 recipe found");
    assert!(found.text.contains("Onion soup") && !found.text.contains("Carrot soup"));
}

#[test]
fn it_follows_the_store_and_keeps_the_last_good_one() {
    let served = Served::soups(&[]);
    let ask = "ASK { <https://example.org/recipe/stew> a rg:Recipe }";
    served.query(ask).is(200, "false");
    served
        .sandbox
        .write("stew.ttl", format!("{HEAD}{}", another("stew")));
    served.sandbox.run(&["import", "stew.ttl"]).ok();
    served.get("recipe/stew", "text/html").is(200, "<h1>stew");
    let good = served.sandbox.read("cookbook.trig");
    served
        .sandbox
        .write("cookbook.trig", &good[..good.len() / 2]);
    served.get("recipe/stew", "text/html").is(200, "");
    served.query(ask).is(200, "true");
    served.sandbox.write("cookbook.trig", good);
    served.sandbox.run(&["remove", "stew"]).ok();
    served.query(ask).is(200, "false");
    served.get("recipe/stew", "text/html").is(404, "");
}

#[test]
fn it_serves_the_kitchen_until_the_default_store_exists() {
    let served = Served::start(Sandbox::new(), &[]);
    served
        .get("recipe/carrot-soup", "text/html")
        .is(200, "Carrot soup");
    served.sandbox.run(&["init", "--empty"]).ok();
    served.get("", "text/html").is(200, "0 recipes");
    served.get("sparql", "text/html").is(200, "Examples");
    served
        .sandbox
        .run(&["--store", "no.trig", "serve"])
        .exits(2)
        .says(&["no store"]);
    let taken = served
        .url
        .trim_start_matches("http://")
        .trim_end_matches('/');
    served
        .sandbox
        .run(&["serve", "--bind", taken])
        .exits(2)
        .says(&["cannot listen"]);
}

#[test]
fn it_is_read_only_and_answers_only_to_its_own_name() {
    let served = Served::soups(&[]);
    let url = format!("{}recipe/soup", served.url);
    for method in ["PUT", "POST", "DELETE"] {
        let reply = send(method, &url, ("accept", "*/*"), "").is(405, "read-only");
        assert_eq!(reply.header("allow"), "GET, HEAD, OPTIONS");
    }
    assert_eq!(
        send("HEAD", &url, ("accept", "*/*"), "").is(200, "").text,
        ""
    );
    assert!(
        served
            .raw("GET /", "other.example")
            .starts_with("HTTP/1.1 421")
    );
    assert!(
        served
            .raw("GET /", "localhost.other.example")
            .starts_with("HTTP/1.1 421")
    );
    assert!(
        served
            .raw("GET /void.ttl", "localhost:9")
            .contains("<http://localhost:9/recipe/onion-soup>")
    );
    for path in [
        "/../cookbook.trig",
        "/assets/%2e%2e/cookbook.trig",
        "/recipe/%ff%00%3E",
        "/page-0.html",
    ] {
        assert!(
            served
                .raw(&format!("GET {path}"), "localhost")
                .starts_with("HTTP/1.1 404")
        );
    }
}

#[test]
fn behind_a_proxy_iris_are_under_the_base() {
    let served = Served::soups(&["--base", "https://cook.example/book"]);
    for path in [
        "/recipe/onion-soup/index.nt",
        "/book/recipe/onion-soup/index.nt",
    ] {
        let reply = served.raw(&format!("GET {path}"), "cook.example");
        assert!(
            reply.contains("<https://cook.example/book/recipe/onion-soup>"),
            "{reply}"
        );
    }
    served
        .query("ASK { <https://cook.example/book/recipe/onion-soup> ?p ?o }")
        .is(200, "true");
}

#[test]
fn a_program_can_serve_a_cookbook_in_memory() {
    let mut options = ServeOptions::default();
    options.bind.set_port(0);
    options.timeout = std::time::Duration::from_secs(1);
    let server = Server::start(Source::Cookbook(Box::new(cookbook(&soups()))), options).unwrap();
    let query = |query: &str| {
        let url = format!(
            "http://{}/sparql?query={}",
            server.address(),
            encoded(query)
        );
        send("GET", &url, ("accept", "text/csv"), "")
    };
    query("SELECT (COUNT(*) AS ?n) { ?r a rg:Recipe }").is(200, "n\r\n2\r\n");
    query(
        "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l FILTER (RAND() < 2) }",
    )
    .is(503, "time limit");
}

#[test]
fn a_client_that_has_the_document_is_not_sent_it_again() {
    let served = Served::soups(&[]);
    for path in ["recipe/soup", "api/recipes", "sparql?query=ASK%7B%7D"] {
        let url = format!("{}{path}", served.url);
        let first = served.get(path, "*/*").is(200, "");
        let tag = first.header("etag");
        for method in ["GET", "HEAD"] {
            let reply = send(
                method,
                &url,
                ("if-none-match", &format!("\"a\", W/{tag}")),
                "",
            );
            assert_eq!((reply.status, reply.header("etag")), (304, tag));
            assert_eq!((reply.text.as_str(), reply.header("vary")), ("", "Accept"));
        }
        send("GET", &url, ("if-none-match", "\"a\""), "").is(200, &first.text);
        send("GET", &url, ("if-match", tag), "").is(200, &first.text);
        send("GET", &url, ("if-match", &format!("W/{tag}")), "").is(412, "If-Match");
    }
    let tag = |accept| served.get("recipe/soup", accept).header("etag").to_owned();
    let before = tag("text/turtle");
    assert_ne!(before, tag("text/html"));
    let update = "INSERT DATA { <https://example.org/recipe/soup> rdfs:comment 'new' }";
    served.sandbox.run(&["update", update]).ok();
    assert_ne!(before, tag("text/turtle"));
}

#[test]
fn the_endpoint_and_the_command_give_one_answer() {
    let data =
        "t:a t:n 04, '4'^^<http://www.w3.org/2001/XMLSchema#int> ; <http://schema.org/name> 'a' .
        t:g { t:a t:n 04 }";
    let served = Served::start(Sandbox::holding(data), &[]);
    let query =
        "SELECT ?n (DATATYPE(?n) AS ?type) (?n / 3 * 0.5 AS ?part) { ?s t:n ?n } ORDER BY STR(?n)";
    let printed = served.sandbox.run(&["query", query, "--json"]).ok().json();
    assert_eq!(printed["results"]["bindings"].as_array().unwrap().len(), 2);
    assert_eq!(served.query(query).json(), printed);
    let reply = served.query("ASK { ?s schema:name ?n }");
    assert!(
        reply
            .header("mirepoix-warning")
            .contains("<http://schema.org/name>")
    );
}

#[test]
fn sitemap_addresses_are_escaped() {
    let odd = another("https://cookbook.invalid/recipe/crème&l'ail");
    let sandbox = Sandbox::holding(&(soups() + &odd));
    let served = Served::start(sandbox, &["--base", "https://example.org/é&'/"]);
    let sitemap = served.get("sitemap.xml", "*/*");
    let sitemap = sitemap
        .is(200, "<loc>https://example.org/%C3%A9&amp;&apos;/recipe/")
        .text;
    assert!(sitemap.is_ascii() && !sitemap.contains('\''), "{sitemap}");
    assert!(quick_xml::escape::unescape(&sitemap).is_ok(), "{sitemap}");
}
