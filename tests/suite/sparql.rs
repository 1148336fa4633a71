//! Queries and updates.

use serde_json::json;

use crate::support::{Sandbox, recipe, types};

const BASE: &str = "BASE <https://example.org/recipe/> ";

fn kitchen() -> Sandbox {
    let types = types(&[
        "allium < food",
        "leek < allium",
        "chopped leek < food",
        "stock < food",
        "soup < food",
        "scum < food",
        "tea < food",
        "chop < action",
        "boil < action",
    ]);
    let soup = recipe(
        "soup",
        &[
            "c1:leek -> a1:chop -> c2:chopped leek",
            "c2 + c3:stock -> a2:boil -> c4:soup + c5:scum",
        ],
    );
    let tea = recipe("tea", &["c1:stock -> a1:boil -> c2:tea"]);
    Sandbox::holding(&format!(
        "{types}{soup}{tea}<tea> <http://www.w3.org/ns/prov#wasDerivedFrom> <soup> ."
    ))
}

/// The names in the first column.
fn names(sandbox: &Sandbox, arguments: &[&str]) -> Vec<String> {
    let csv = sandbox
        .run(&[&["query", "--format", "csv"], arguments].concat())
        .ok()
        .stdout;
    let name = |line: &str| {
        line.split(',')
            .next()
            .unwrap()
            .rsplit(['#', '/'])
            .next()
            .unwrap()
            .to_owned()
    };
    csv.lines().skip(1).map(name).collect()
}

#[test]
fn named_queries_take_parameters() {
    let sandbox = kitchen();
    assert_eq!(
        names(&sandbox, &["--named", "inputs", "soup"]),
        ["c1", "c3"]
    );
    assert_eq!(
        names(
            &sandbox,
            &["--named", "intermediates", "--param", "recipe=soup"]
        ),
        ["c2"]
    );
    assert_eq!(
        names(&sandbox, &["--named", "outputs", "soup"]),
        ["c4", "c5"]
    );
    assert_eq!(
        names(&sandbox, &["--named", "paths", "tea"]),
        ["a1", "c1", "c1"]
    );
    assert_eq!(
        names(&sandbox, &["--named", "recipes-using", "allium"]),
        ["soup"]
    );
    assert_eq!(
        names(&sandbox, &["--named", "recipes-using", "stock"]),
        ["soup", "tea"]
    );
    assert_eq!(
        names(&sandbox, &["--named", "derivations", "soup"]),
        ["tea"]
    );
    assert_eq!(names(&sandbox, &["--named", "cycles"]), [""; 0]);
    sandbox
        .run(&[
            "update",
            "INSERT DATA { t:churn rg:input t:x ; rg:output t:x }",
        ])
        .ok();
    assert_eq!(names(&sandbox, &["--named", "cycles"]), ["churn"]);
    sandbox
        .run(&["query", "--named", "inputs"])
        .exits(2)
        .says(&["--param recipe="]);
    sandbox
        .run(&["query", "--named", "inputs", "soup> } #"])
        .ok();
}

#[test]
fn the_default_graph_is_the_union_unless_the_query_names_one() {
    let sandbox = kitchen();
    let labels = "{ ?r rg:step/rg:type/rdfs:label ?l } ORDER BY ?l";
    assert_eq!(
        names(&sandbox, &[&format!("SELECT ?l {labels}")]),
        ["boil", "boil", "chop"]
    );
    assert_eq!(
        names(
            &sandbox,
            &[&format!("{BASE}SELECT ?r FROM <tea> {{ ?r a rg:Recipe }}")]
        ),
        ["tea"]
    );
    assert_eq!(
        names(
            &sandbox,
            &["SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } } ORDER BY ?g"]
        ),
        ["soup", "tea"]
    );
}

#[test]
fn results_come_in_each_format() {
    let sandbox = kitchen();
    let run = |query: &str, format: &str| sandbox.run(&["query", query, "--format", format]);
    let select = "SELECT ?t ?l { ?t rdfs:subClassOf t:allium ; rdfs:label ?l }";
    assert_eq!(
        run(select, "table").stdout,
        "t       l\nt:leek  leek\n(1 row)\n"
    );
    assert_eq!(
        run(select, "tsv").stdout,
        "?t\t?l\n<https://example.org/type/leek>\t\"leek\"\n"
    );
    assert_eq!(
        run(select, "json").json()["results"]["bindings"][0]["l"],
        json!({"type": "literal", "value": "leek"})
    );
    run(select, "xml").ok().says(&["<literal>leek</literal>"]);
    assert_eq!(
        run("ASK { t:leek a t:leek }", "json").ok().json()["boolean"],
        false
    );
    run("DESCRIBE t:leek", "turtle")
        .ok()
        .says(&["t:leek rdfs:label \"leek\" ;"]);
    run("DESCRIBE t:leek", "csv")
        .exits(2)
        .says(&["gives a graph"]);
}

#[test]
fn a_csv_cell_is_never_a_formula_unless_raw() {
    let query = "SELECT * { VALUES ?x { \"=1+1\" \"@SUM(A1)\" \"-2+3\" -2 \"a=b\" } }";
    let sandbox = kitchen();
    assert_eq!(
        names(&sandbox, &[query]),
        ["'=1+1", "'@SUM(A1)", "'-2+3", "-2", "a=b"]
    );
    assert_eq!(
        names(&sandbox, &[query, "--raw"]),
        ["=1+1", "@SUM(A1)", "-2+3", "-2", "a=b"]
    );
}

#[test]
fn an_update_that_would_break_a_recipe_changes_nothing() {
    let sandbox = kitchen();
    let before = sandbox.read("cookbook.trig");
    for (update, says) in [
        (
            "DELETE WHERE { GRAPH ?g { ?step rg:output <soup#c2> } }",
            "[connected]",
        ),
        ("DELETE DATA { <soup#c1> rg:type t:leek }", "[typed]"),
        ("INSERT DATA { <soup#a2> rg:output <soup#c1> }", "[acyclic]"),
        (
            "INSERT DATA { GRAPH <elsewhere> { <soup#c1> rg:type t:tea } }",
            "[typed]",
        ),
        (
            "INSERT DATA { t:kale rdfs:label \"kale\" } ; INSERT DATA { t:stock rdfs:subClassOf t:soup }",
            "[distinct-types]",
        ),
        (
            "INSERT DATA { t:soup owl:equivalentClass [ owl:intersectionOf ( t:stock ) ] }",
            "[distinct-types]",
        ),
        (
            "DELETE DATA { t:allium rdfs:subClassOf rg:Comestible }",
            "[typed]",
        ),
        ("CLEAR DEFAULT", "[typed]"),
        ("INSERT DATA { <toast> a rg:Recipe }", "[empty]"),
        ("DELETE WHERE { <tea> ?p ?o }", "only part"),
        ("LOAD <file:///recipes.ttl>", "LOAD"),
    ] {
        let run = sandbox
            .run(&["update", &format!("{BASE}{update}")])
            .says(&[says]);
        assert_ne!(run.code, 0, "{update}");
        assert_eq!(sandbox.read("cookbook.trig"), before, "{update}");
    }
}

#[test]
fn an_update_may_pass_through_invalid_states_and_keeps_recipes_in_their_graphs() {
    let sandbox = kitchen();
    let update = |text: &str| {
        sandbox
            .run(&["update", &format!("{BASE}{text}"), "--json"])
            .ok()
            .json()
    };
    let retype = "DELETE DATA { <tea#c1> rg:type t:stock } ; INSERT DATA { <tea#c1> rg:type t:leek ; t:grams 01 }";
    assert_eq!(update(retype), json!({"inserted": 2, "deleted": 1}));
    update(
        "INSERT DATA { <tea> rg:step <tea#a2> . <tea#a2> rg:type t:chop ; rg:input <tea#c2> ; rg:output [ rg:type t:scum ] }",
    );
    assert_eq!(names(&sandbox, &["--named", "outputs", "tea"]), ["c3"]);
    assert_eq!(
        names(&sandbox, &["SELECT ?g { GRAPH ?g { ?n t:grams 01 } }"]),
        ["tea"]
    );
    assert_eq!(
        update("DELETE { ?s t:grams ?o } INSERT { ?s t:grams ?o } WHERE { ?s t:grams ?o }"),
        json!({"inserted": 0, "deleted": 0})
    );
    update("DROP GRAPH <tea>");
    assert_eq!(names(&sandbox, &["SELECT ?g { GRAPH ?g { } }"]), ["soup"]);
}

#[test]
fn no_query_overflows_the_stack_or_stalls_the_parser() {
    let sandbox = kitchen();
    let run = |query: String| {
        sandbox.write("q.rq", query);
        sandbox.run(&["query", "--file", "q.rq"])
    };
    let nested = |open: &str, close: &str, depth| {
        format!(
            "ASK {{ FILTER ({}1{}) }}",
            open.repeat(depth),
            close.repeat(depth)
        )
    };
    for (open, close) in [
        ("(", ")"),
        ("!", ""),
        ("1+", ""),
        ("1<(", ")"),
        ("STR(", ")"),
    ] {
        run(nested(open, close, 200_000)).exits(2).says(&["limit"]);
    }
    run(format!(
        "ASK {{ FILTER (1<{}1{}>0) }}",
        "(".repeat(200_000),
        ")".repeat(200_000)
    ))
    .exits(2)
    .says(&["limit"]);
    run(format!("ASK {{ {} }}", "{} UNION ".repeat(100_000) + "{}"))
        .exits(2)
        .says(&["limit"]);
    run(nested("(", ")", 60)).ok();
    for (open, close) in [
        ("!(", ")"),
        ("!EXISTS { FILTER (", ") }"),
        ("REPLACE(", ", 'a', 'b')"),
    ] {
        run(nested(open, close, 25)).exits(2).says(&["nested uses"]);
        run(nested(open, close, 6)).ok();
    }
    run(nested("1+", "", 4_900)).ok();
    run(format!(
        "ASK {{ VALUES ?x {{ {} }} FILTER (?x != \"{}\") }}",
        "t:a-b ".repeat(20_000),
        "(".repeat(999)
    ))
    .ok();
}
