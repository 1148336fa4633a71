//! `check`, `substitute`, `tuples`, `pantry` and `types distance|similar`, run as a user would.

use serde_json::json;

use crate::support::{Sandbox, recipe, types};

/// The paper's Table 1.
fn table_one() -> Sandbox {
    let turtle = types(&[
        "vegetable < food",
        "carrot < vegetable",
        "onion < vegetable",
        "raw carrot < carrot",
        "chopped carrot < carrot",
        "raw onion < onion",
        "chopped onion < onion",
        "soup < food",
        "chop < action",
        "boil < action",
    ]);
    let soup = |name, food| {
        let chop = format!("c1:raw {food} -> a1:chop -> c2:chopped {food}");
        recipe(name, &[&chop, "c2 -> a2:boil -> c3:soup"])
    };
    Sandbox::holding(&(turtle + &soup("first", "carrot") + &soup("second", "onion")))
}

#[test]
fn a_saved_substitution_is_a_new_graph_with_its_source() {
    let sandbox = table_one();
    let before = sandbox.run(&["export", "first"]).ok().stdout;
    let flags = [
        "--replace",
        "c1=raw onion",
        "--evidence",
        "exact",
        "--distance",
        "unit",
    ];
    let run = sandbox.run(
        &[
            &["substitute", "first", "--json", "--save", "third"],
            &flags[..],
        ]
        .concat(),
    );
    let best = &run.ok().json()["solutions"][0];
    assert_eq!(
        (&best["cost"], &best["optimal"]),
        (&json!(2.0), &json!(true))
    );
    assert_eq!(best["secondary"][0]["to"]["label"], "chopped onion");
    assert_eq!(best["recipe"]["name"], "third");
    let query = "SELECT ?g ?source { GRAPH ?g { ?g prov:wasDerivedFrom ?source } }";
    sandbox
        .run(&["query", query, "--format", "csv"])
        .ok()
        .says(&["recipe/third,https://example.org/recipe/first"]);
    assert_eq!(sandbox.run(&["export", "first"]).ok().stdout, before);
}

#[test]
fn no_is_exit_one_and_a_bad_request_is_exit_two() {
    let sandbox = table_one();
    let no = sandbox.run(&[
        "substitute",
        "first",
        "--replace",
        "a1=boil",
        "--evidence",
        "exact",
        "--json",
    ]);
    assert_eq!(
        no.exits(1).says(&["lacks exact evidence"]).json()["solutions"],
        json!([])
    );
    for (flags, message) in [
        (["--replace", "carrot"], "OLD=NEW"),
        (["--replace", "carrot=onoin"], "did you mean: onion"),
        (["--replace", "onion=carrot"], "no ingredient or step"),
        (["--replace", "c1=boil"], "is no food"),
        (["--diet", "vegan"], "declares none"),
        (["--distance", "vectors"], "--vectors FILE"),
        (["--top", "0"], "--top"),
    ] {
        sandbox
            .run(&[&["substitute", "first"], &flags[..]].concat())
            .exits(2)
            .says(&[message]);
    }
}

#[test]
fn check_cites_its_evidence() {
    let sandbox = table_one();
    sandbox
        .run(&["check", "first"])
        .ok()
        .says(&["by analogy with (raw onion, chop, chopped onion) in second"]);
    let exact = sandbox
        .run(&["check", "first", "--evidence", "exact", "--json"])
        .exits(1)
        .json();
    assert_eq!(
        (&exact["acceptable"], &exact["steps"][0]["support"]),
        (&json!(false), &json!("lacking"))
    );
}

#[test]
fn a_cook_is_shown_renamed_intermediates_only_on_request() {
    let asked = ["substitute", "carrot-soup", "--replace", "carrot=parsnip"];
    let plain = Sandbox::new().run(&asked).ok();
    let plain = plain.says(&["Replace carrot with parsnip", "Confidence: ", "Method"]);
    assert!(!plain.stdout.contains(['→', '[']), "{}", plain.stdout);
    let explained = Sandbox::new().run(&[&asked[..], &["--explain"]].concat());
    explained.ok().says(&["chopped carrot → chopped parsnip"]);
}

#[test]
fn check_judges_a_diet() {
    let run = Sandbox::new().run(&["check", "buttered-spaghetti", "--diet", "vegetarian,vegan"]);
    run.exits(1).says(&[
        "is vegetarian",
        "is not vegan",
        "fresh spaghetti (c1) contains egg",
    ]);
}

#[test]
fn exported_tuples_import_into_an_empty_store() {
    let sandbox = table_one();
    sandbox
        .run(&["tuples", "onion", "chop"])
        .ok()
        .says(&["raw onion  chop  chopped onion  seen in second"]);
    let other = Sandbox::with_store("cookbook.trig");
    other.write(
        "tuples.ttl",
        sandbox.run(&["tuples", "--format", "turtle"]).ok().stdout,
    );
    other.run(&["import", "tuples.ttl"]).ok();
    assert_eq!(
        other.run(&["tuples", "--json"]).ok().json()["tuples"]
            .as_array()
            .unwrap()
            .len(),
        4
    );
    other
        .run(&["tuples", "vegetable"])
        .ok()
        .says(&["declared in tuples.ttl"]);
}

#[test]
fn distances_and_the_pantry_are_reported() {
    let sandbox = table_one();
    let unit = sandbox.run(&[
        "types",
        "distance",
        "carrot",
        "onion",
        "--distance",
        "unit",
        "--json",
    ]);
    assert_eq!(unit.ok().json()["distance"], 1.0);
    let similar = sandbox
        .run(&["types", "similar", "carrot", "--json"])
        .ok()
        .json();
    assert_eq!(similar["types"][0]["label"], "onion");
    let found = sandbox.run(&["pantry", "onion", "--json"]).ok().json();
    assert_eq!(
        [&found["recipes"][0]["name"], &found["recipes"][1]["name"]],
        ["second", "first"]
    );
}
