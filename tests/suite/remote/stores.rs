//! The same stories on each real server. They share one, which is slow to start, and each has its own base.

use serde_json::{Value, json};

use super::servers::{ROW_LIMIT, Server};
use crate::support::{HEAD, Run, Sandbox, recipe, types};

const LABEL: &str = "<http://www.w3.org/2000/01/rdf-schema#label>";

#[test]
fn oxigraph_is_shared_by_stores() {
    Server::oxigraph().inspect(shared_by_stores);
}

#[test]
fn virtuoso_is_shared_by_stores() {
    Server::virtuoso().inspect(shared_by_stores);
}

fn shared_by_stores(server: &Server) {
    let cook = parts_share_the_kitchen_and_their_types(server);
    queries_answer_as_the_store_does(server, &cook);
    recipes_come_back_as_they_went(server, &cook);
    only_changes_are_sent(server);
    others_graphs_are_left_alone(server);
    of_two_parts_at_once_one_gets_a_name(server);
    odd_text_and_blank_nodes_come_back(server);
    if server.is_virtuoso {
        virtuoso_cuts_replies_short(server);
    }
}

fn push(server: &Server, sandbox: &Sandbox, base: &str, more: &[&str]) -> Run {
    let (url, base) = (server.store(), format!("https://{base}.example/"));
    server.run(
        sandbox,
        &[&["push", &url, "--base", &base, "--json"], more].concat(),
    )
}

fn cook(sandbox: &Sandbox, name: &str, text: &str) {
    sandbox.write(&format!("{name}.cook"), text);
    sandbox
        .run(&["import", "--replace", &format!("{name}.cook")])
        .ok();
}

/// A store without the kitchen, with these recipes under minted IRIs.
pub fn plain(names: &[impl AsRef<str>]) -> Sandbox {
    let mut turtle = types(&["leek < food", "soup < food", "boil < action"]);
    turtle += "@base <https://cookbook.invalid/recipe/> .\n";
    turtle.extend(
        names
            .iter()
            .map(|name| recipe(name.as_ref(), &["c1:leek -> a1:boil -> c2:soup"])),
    );
    Sandbox::holding(&turtle)
}

fn retitle(sandbox: &Sandbox, name: &str, title: &str) {
    let update =
        format!("INSERT DATA {{ <https://cookbook.invalid/recipe/{name}> rdfs:label '{title}' }}");
    sandbox.run(&["update", &update]).ok();
}

fn parts_share_the_kitchen_and_their_types(server: &Server) -> Sandbox {
    let [north, south] = [Sandbox::new(), Sandbox::new()];
    cook(
        &north,
        "zorble-stew",
        "Chop @zorble{2} and @carrot{1/3%cup}.\n\nSimmer with @water{1%l} for ~{90%minutes}.",
    );
    cook(
        &south,
        "zorble-fry",
        "Chop @zorble{1}.\n\nFry in @butter{10%g}.",
    );
    let reports = std::thread::scope(|scope| {
        let pushes = [&north, &south]
            .map(|part| scope.spawn(|| push(server, part, "both", &[]).ok().json()));
        pushes.map(|push| push.join().unwrap())
    });
    for (report, own) in reports.iter().zip(["stew", "fry"]) {
        let own = json!(format!("https://both.example/recipe/zorble-{own}"));
        assert!(
            report["sent"].as_array().unwrap().contains(&own),
            "{report}"
        );
    }
    // Each statement is there once, even of blank nodes.
    let zorble = format!("GRAPH ?g {{ <https://both.example/type/zorble> {LABEL} ?label }}");
    assert_eq!(server.count(&zorble), 1);
    let substitutes = "?s <https://w3id.org/mirepoix/ns#replaces> ?o";
    let stored = north.run(&[
        "query",
        &format!("SELECT * {{ {substitutes} }}"),
        "--format",
        "csv",
    ]);
    assert_eq!(
        server.count(&format!("GRAPH ?g {{ {substitutes} }}")),
        stored.stdout.lines().count() - 1
    );
    assert_eq!(
        server.count("GRAPH ?g { ?s ?p ?o FILTER CONTAINS(STR(?s), 'cookbook.invalid') }"),
        0
    );

    // One part lets go of all that it had, and the other's types and kitchen stay.
    let part = reports[1]["part"].as_str().unwrap();
    let report = push(
        server,
        &Sandbox::with_store("none.trig"),
        "both",
        &["--part", part],
    )
    .ok()
    .json();
    assert_eq!(
        report["removed"][0],
        "https://both.example/recipe/zorble-fry"
    );
    assert_eq!(server.count(&zorble), 1);
    push(server, &north, "both", &[]).ok();
    assert_eq!(
        push(server, &north, "both", &[]).ok().json()["sent"],
        json!([])
    );
    north
}

fn queries_answer_as_the_store_does(server: &Server, sandbox: &Sandbox) {
    let url = server.endpoint();
    let questions: [&[&str]; 14] = [
        &["--named", "recipes-using", "zorble"],
        &["--named", "recipes-using", "carrot"],
        &["--named", "ancestors", "carrot"],
        &["--named", "descendants", "carrot"],
        &["--named", "same-branch", "vegetable", "carrot"],
        &["--named", "same-branch", "beef", "carrot"],
        &["--named", "inputs", "zorble-stew"],
        &["--named", "intermediates", "Zorble stew"],
        &["--named", "outputs", "zorble-stew"],
        &["--named", "paths", "zorble-stew"],
        &["--named", "derivations", "zorble-stew"],
        &["--named", "cycles"],
        &[
            "PREFIX k: <urn:other:> SELECT ?title { ?r a rg:Recipe ; rdfs:label ?title FILTER (?r != k:x) }",
        ],
        &["CONSTRUCT WHERE { k:carrot rdfs:subClassOf ?above }"],
    ];
    for question in questions {
        let format = if question[0].starts_with("CONSTRUCT") {
            "ntriples"
        } else {
            "csv"
        };
        let lines = |more: &[&str]| {
            let run = sandbox
                .run(&[&["query", "--format", format], question, more].concat())
                .ok();
            let text = run.stdout.replace("cookbook.invalid", "both.example");
            let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
            lines.sort();
            lines
        };
        assert_eq!(lines(&["--endpoint", &url]), lines(&[]), "{question:?}");
    }
    let ask = |query: &str| {
        server.run(
            sandbox,
            &["query", "--endpoint", &server.store(), "--json", query],
        )
    };
    let blank = ask("SELECT ?m { ?step rg:mention ?m } LIMIT 1").ok().json();
    assert_eq!(blank["results"]["bindings"][0]["m"]["type"], "bnode");
    ask("SELECT WHERE").exits(2).says(&["status 400"]);
    ask("CLEAR GRAPH <https://both.example/recipe/zorble-stew>")
        .exits(2)
        .says(&["an update"]);
}

fn recipes_come_back_as_they_went(server: &Server, origin: &Sandbox) {
    let pull = |sandbox: &Sandbox, more: &[&str]| {
        let url = server.store();
        server.run(
            sandbox,
            &[
                &["pull", &url, "--base", "https://both.example/", "--json"],
                more,
            ]
            .concat(),
        )
    };
    let stew = json!(["https://cookbook.invalid/recipe/zorble-stew"]);
    let empty = Sandbox::with_store("new.trig");
    let before = empty.read("new.trig");
    assert_eq!(
        pull(&empty, &["zorble-stew", "--dry-run"]).ok().json()["recipes"],
        stew
    );
    pull(&empty, &["zorble-stew", "no-such"])
        .exits(2)
        .says(&["no recipe called \"no-such\""]);
    assert_eq!(empty.read("new.trig"), before);
    assert_eq!(pull(&empty, &["Zorble Stew"]).ok().json()["recipes"], stew);
    for command in [
        &["show", "zorble-stew"][..],
        &["types", "ancestors", "raw carrot"],
    ] {
        assert_eq!(
            empty.run(command).ok().stdout,
            origin.run(command).ok().stdout
        );
    }
    for sandbox in [&empty, origin] {
        let report = pull(sandbox, &["zorble-stew"]).ok().json();
        assert_eq!(
            (&report["unchanged"], &report["new_triples"]),
            (&stew, &json!(0))
        );
    }
    retitle(&empty, "zorble-stew", "Mine");
    pull(&empty, &["zorble-stew"]).exits(2).says(&["--replace"]);
    assert_eq!(
        pull(&empty, &["zorble-stew", "--replace"]).ok().json()["replaced"],
        stew
    );

    let fresh = Sandbox::new();
    let all = fresh
        .run(&["pull", &server.endpoint(), "--all", "--json"])
        .ok()
        .json();
    assert_eq!(
        all["recipes"],
        json!(["https://both.example/recipe/zorble-stew"])
    );
    assert_eq!(
        all["unchanged"].as_array().unwrap().len() + 1,
        fresh.run(&["list", "--json"]).json()["recipes"]
            .as_array()
            .unwrap()
            .len()
    );
}

fn only_changes_are_sent(server: &Server) {
    let names: Vec<String> = (0..14).map(|number| format!("r{number}")).collect();
    let sandbox = plain(&names);
    let everything = || server.count("GRAPH ?g { ?s ?p ?o }");
    let before = everything();
    let plan = push(server, &sandbox, "changes", &["--dry-run"])
        .ok()
        .json();
    assert_eq!(
        (everything(), sandbox.path("cookbook.trig.part").exists()),
        (before, false)
    );
    let first = push(server, &sandbox, "changes", &[]).ok().json();
    assert_eq!(first["sent"], plan["sent"]);

    // Enough pushes for the part's log to be written anew.
    for turn in 0..8 {
        retitle(&sandbox, "r1", &format!("Title {turn}"));
        let report = push(server, &sandbox, "changes", &[]).ok().json();
        assert_eq!(report["sent"], json!(["https://changes.example/recipe/r1"]));
    }
    let part = first["part"].as_str().unwrap();
    let pages = format!(
        "GRAPH ?g {{ ?s ?p ?o }} FILTER STRSTARTS(STR(?g), 'urn:x-mirepoix:ledger:{part}')"
    );
    assert!(server.count(&pages) < 8);

    sandbox.run(&["remove", "r2"]).ok();
    let size = |name: &str| {
        server.count(&format!(
            "GRAPH <https://changes.example/recipe/{name}> {{ ?s ?p ?o }}"
        ))
    };
    for (flags, is_left) in [(&["--dry-run"][..], true), (&[], false)] {
        let report = push(server, &sandbox, "changes", flags).ok().json();
        assert_eq!(
            report["removed"],
            json!(["https://changes.example/recipe/r2"])
        );
        assert_eq!((&report["sent"], size("r2") > 0), (&json!([]), is_left));
    }
    server.update("CLEAR GRAPH <https://changes.example/recipe/r3>");
    push(server, &sandbox, "changes", &["--again"]).ok();
    assert_eq!(size("r3"), size("r4"));

    // Neither a copy of the store nor another store under its name takes its recipes away unasked.
    let other = plain(&["other"]);
    other.write("cookbook.trig.part", sandbox.read("cookbook.trig.part"));
    push(server, &other, "changes", &[])
        .exits(2)
        .says(&["If it is a copy"]);
    push(server, &other, "changes", &["--part", part])
        .exits(2)
        .says(&["13 of the 13", "--prune"]);
    assert!(size("r4") > 0);
    push(server, &other, "changes", &["--part", part, "--prune"]).ok();
    assert_eq!(size("r4"), 0);
}

fn others_graphs_are_left_alone(server: &Server) {
    let graph = |name: &str| format!("https://taken.example/recipe/{name}");
    let titles = |name: &str| {
        server.rows(&format!(
            "SELECT ?o {{ GRAPH <{}> {{ ?s {LABEL} ?o }} }}",
            graph(name)
        ))
    };
    server.update(&format!(
        "INSERT DATA {{ GRAPH <{}> {{ <urn:x> {LABEL} 'Theirs' }} }}",
        graph("old")
    ));
    let (first, second) = (plain(&["old", "pie"]), plain(&["pie", "tart"]));
    retitle(&first, "pie", "First");
    retitle(&second, "pie", "Second");
    let taken = |run: Run| -> Value { run.exits(2).says(&["left out"]).json()["taken"].clone() };
    for _ in 0..2 {
        let left = taken(push(server, &first, "taken", &["--part", "first"]));
        assert_eq!(left, json!([{"graph": graph("old"), "part": null}]));
        let left = taken(push(
            server,
            &second,
            "taken",
            &["--part", "second", "--again"],
        ));
        assert_eq!(left, json!([{"graph": graph("pie"), "part": "first"}]));
    }
    first.run(&["remove", "old"]).ok();
    second.run(&["remove", "pie"]).ok();
    for (sandbox, part) in [(&first, "first"), (&second, "second")] {
        assert_eq!(
            push(server, sandbox, "taken", &["--part", part])
                .ok()
                .json()["removed"],
            json!([])
        );
    }
    assert_eq!([titles("old"), titles("pie")], [["Theirs"], ["First"]]);
    assert!(server.count(&format!("GRAPH <{}> {{ ?s ?p ?o }}", graph("tart"))) > 0);

    let wrong = [
        "push",
        &server.endpoint(),
        "--base",
        "https://taken.example/",
    ];
    server.run(&first, &wrong).exits(2);
}

fn of_two_parts_at_once_one_gets_a_name(server: &Server) {
    let (url, base) = (server.store(), "https://race.example/");
    let parts = ["east", "west"].map(|part| (part, plain(&["pie"])));
    parts
        .iter()
        .for_each(|(part, sandbox)| retitle(sandbox, "pie", part));
    let start = |(part, sandbox): &(&str, Sandbox)| {
        let arguments = ["push", &url, "--base", base, "--part", part];
        server.command(sandbox, &arguments).spawn().unwrap()
    };
    let pushes = parts.each_ref().map(start);
    let codes = pushes.map(|push| Run::from(push.wait_with_output().unwrap()).code);
    let winner = match codes {
        [0, 2] => "east",
        [2, 0] => "west",
        _ => panic!("{codes:?}"),
    };
    let titles = format!("SELECT ?o {{ GRAPH <{base}recipe/pie> {{ ?s {LABEL} ?o }} }}");
    assert_eq!(server.rows(&titles), [winner]);
}

fn odd_text_and_blank_nodes_come_back(server: &Server) {
    let turtle = format!(
        r#"{}{}
        t:crème rdfs:label "crème" ; owl:equivalentClass [ owl:intersectionOf ( t:dairy t:rich [ owl:onProperty t:p ] ) ] .
        <brûlée> rdfs:label "<html><p about=\"x\">}} \\ 🍮\r\n"@fr ; t:n 0.123456789012e0, true ;
            t:wait "PT1H30M"^^<http://www.w3.org/2001/XMLSchema#duration> ."#,
        types(&[
            "dairy < food",
            "rich < food",
            "pudding < food",
            "burn < action"
        ]),
        recipe("brûlée", &["c1:crème -> a1:burn -> c2:pudding"]),
    );
    let (origin, copy) = (Sandbox::holding(&turtle), Sandbox::with_store("copy.trig"));
    push(server, &origin, "odd", &[]).ok();
    copy.run(&["pull", &server.endpoint(), "brûlée"]).ok();
    let all = |sandbox: &Sandbox| {
        let text = sandbox.run(&["export", "--format", "nquads"]).ok().stdout;
        let mut lines: Vec<String> = text
            .lines()
            .map(|line| line.replace("012e0", "012"))
            .collect();
        lines.sort();
        lines
    };
    assert_eq!(all(&copy), all(&origin));
}

fn virtuoso_cuts_replies_short(server: &Server) {
    let (sandbox, url) = (Sandbox::with_store("none.trig"), server.endpoint());
    let ask = |url: &str, query: &str| sandbox.run(&["query", "--endpoint", url, query]);
    let slow = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f FILTER (STR(?c) < CONCAT(STR(?f), STR(?a))) }";
    for (url, query, cause) in [
        (url.clone(), "SELECT * { ?s ?p ?o }", "300 rows"),
        (
            url.clone(),
            "CONSTRUCT WHERE { ?s rdfs:label ?o }",
            "300 triples",
        ),
        (format!("{url}?timeout=1000"), slow, "ran out of time"),
    ] {
        assert_eq!(
            ask(&url, query).exits(2).says(&["cut short", cause]).stdout,
            ""
        );
    }
    ask(&url, &format!("SELECT * {{ ?s ?p ?o }} LIMIT {ROW_LIMIT}"))
        .ok()
        .says(&["(300 rows)"]);
    ask(&url, "define input:storage \"\" ASK { k:carrot ?p ?o }")
        .ok()
        .says(&["true"]);

    let mut long = format!(
        "{HEAD}{}",
        recipe("long", &["c1:leek -> a1:boil -> c2:soup"])
    );
    long.extend((0..ROW_LIMIT).map(|number| format!("<long> t:note {number} .\n")));
    let origin = plain(&["short"]);
    origin.write("long.ttl", long);
    origin.run(&["import", "long.ttl"]).ok();
    push(server, &origin, "long", &[]).ok();
    sandbox
        .run(&["pull", &url, "long"])
        .exits(2)
        .says(&["cut short", "ResultSetMaxRows"]);

    let arguments = ["push", &server.store(), "--base", "https://long.example/"];
    origin
        .run(&arguments)
        .exits(2)
        .says(&["401", "set MIREPOIX_REMOTE_USER"]);
    let mut wrong = server.command(&origin, &arguments);
    let run: Run = wrong
        .env("MIREPOIX_REMOTE_PASSWORD", "hunter2")
        .output()
        .unwrap()
        .into();
    assert!(!run.exits(2).says(&["401"]).stderr.contains("hunter2"));
}
