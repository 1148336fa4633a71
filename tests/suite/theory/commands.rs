//! The commands, their JSON and their exit statuses.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::figures::{FIGURE_4, FIGURE_14};
use crate::support::{Run, Sandbox, recipe, types};

/// Figure 4, the parts of Figure 14, and two other ways to make the sauce.
fn sandbox() -> Sandbox {
    let recipes: [(&str, &[&str]); 5] = [
        ("pasta", &FIGURE_4),
        ("jar", &[FIGURE_14[1]]),
        ("serving", &[FIGURE_14[3]]),
        (
            "quick",
            &["c1:pasata -> a1:mix and heat -> c2:heated pasta sauce"],
        ),
        (
            "pizza",
            &[
                "c1:tomato -> a1:crush -> c2:pulp",
                "c2 + c3:basil -> a2:simmer -> c4:heated pasta sauce",
                "c4 + c5:dough -> a3:bake -> c6:pizza",
            ],
        ),
    ];
    let mut lines = BTreeSet::new();
    for step in recipes.iter().flat_map(|(_, steps)| *steps) {
        for (part, root) in step.split("->").zip(["food", "action", "food"]) {
            let labels = part
                .split('+')
                .filter_map(|node| node.trim().split_once(':'));
            lines.extend(labels.map(|(_, label)| format!("{label} < {root}")));
        }
    }
    let types = types(&Vec::from_iter(lines.iter().map(String::as_str)));
    Sandbox::holding(&(types + &recipes.map(|(name, steps)| recipe(name, steps)).concat()))
}

fn run(sandbox: &Sandbox, line: &str) -> Run {
    sandbox.run(&Vec::from_iter(line.split(' ')))
}

fn each<'a>(list: &'a Value, key: &str) -> Vec<&'a str> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| item[key].as_str().unwrap())
        .collect()
}

#[test]
fn parts_are_saved_compared_found_and_composed_again() {
    let sandbox = sandbox();
    let parts = run(&sandbox, "decompose pasta --save --json").ok().json();
    assert_eq!(
        each(&parts["recipes"], "name"),
        ["pasta-a1", "pasta-a2", "pasta-a3", "pasta-a4"]
    );
    run(&sandbox, "decompose pasta --save").ok();

    let found = run(&sandbox, "compare pasta-a2 pasta --json").ok().json();
    let keys = [
        "isomorphic",
        "equivalent",
        "in_out_aligned",
        "finer_grained",
        "more_specific",
        "subrecipe",
    ];
    assert_eq!(
        keys.map(|key| found[key].as_bool().unwrap()),
        [false, false, false, false, false, true]
    );
    assert_eq!(
        (
            &found["witnesses"]["subrecipe"]["c5"],
            &found["reverse"]["subrecipe"]
        ),
        (&json!("c5"), &json!(false))
    );
    assert_eq!(
        run(&sandbox, "compare jar quick --budget 0 --json")
            .ok()
            .json()["isomorphic"],
        Value::Null
    );
    run(&sandbox, "compare jar quick").ok().says(&[
        "A is isomorphic to B",
        "only jar starts from jar of bolognese sauce (c9)",
    ]);

    let whole = run(
        &sandbox,
        "compose pasta-a4 pasta-a1 pasta-a3 pasta-a2 --save again --json",
    )
    .ok()
    .json();
    assert_eq!(
        whole["recipe"]["derivation"]["sources"]
            .as_array()
            .unwrap()
            .len(),
        4
    );
    assert_eq!(
        each(
            &run(&sandbox, "group --json").ok().json()["groups"][0],
            "name"
        ),
        ["again", "pasta"]
    );
    let holders = run(&sandbox, "containing quick --json").ok().json();
    assert_eq!(
        each(&holders["recipes"], "name"),
        ["again", "pasta", "pasta-a2"]
    );
    assert_eq!(holders["recipes"][0]["untrimmed"], false);
    run(&sandbox, "containing pizza --steps a1").exits(1);

    let all = run(
        &sandbox,
        "compose pasta-a1 pasta-a3 pasta-a4 --closure --json",
    )
    .ok()
    .json();
    assert_eq!(
        (all["recipes"].as_array().unwrap().len(), &all["complete"]),
        (6, &json!(true))
    );
    let sauce = run(&sandbox, "decompose pizza --making c4 --json")
        .ok()
        .json();
    assert_eq!(sauce["recipes"][0]["nodes"].as_array().unwrap().len(), 6);
}

#[test]
fn a_refusal_exits_1_with_its_condition_and_nodes_and_saves_nothing() {
    let sandbox = sandbox();
    let before = sandbox.read("cookbook.trig");
    let refusal = run(&sandbox, "compose serving jar --save x --json")
        .exits(1)
        .json();
    assert_eq!(
        (&refusal["recipe"], &refusal["condition"]),
        (&Value::Null, &json!("1"))
    );
    run(&sandbox, "compose serving jar").exits(1).says(&[
        "condition 1",
        "spaghetti bolognese (c8)",
        "other order",
    ]);
    let refusal = run(
        &sandbox,
        "rewrite pasta --steps a2 --with jar --save x --json",
    )
    .exits(1)
    .json();
    assert_eq!(
        (&refusal["condition"], &refusal["nodes"]),
        (&json!("i"), &json!(["c5"]))
    );
    let strict =
        "rewrite pasta --steps a2 --with jar --map c5=c5 --evidence exact --strict --save x";
    run(&sandbox, strict)
        .exits(1)
        .says(&["Not acceptable", "a4"]);
    for (line, fault) in [
        ("rewrite pasta --steps a9 --with jar", "a9"),
        ("rewrite pasta --steps a2 --with jar --map c1=c9", "front"),
        (
            "rewrite pasta --steps a2 --with jar --map 2:c5=c5",
            "rewrite 2",
        ),
        (
            "rewrite pasta --steps a2 --steps a4 --with jar",
            "one --steps for each --with",
        ),
        ("compose pasta", "two or more"),
    ] {
        run(&sandbox, line).exits(2).says(&[fault]);
    }
    assert_eq!(sandbox.read("cookbook.trig"), before);
}

#[test]
fn figure_14_is_saved_as_a_new_graph_with_its_sources() {
    let sandbox = sandbox();
    let before = run(&sandbox, "show pasta --json").ok().stdout;
    let line = "rewrite pasta --steps a2 --with jar --map c5=c5 --steps a4 --with serving --evidence exact --save new --json";
    let done = run(&sandbox, line).ok().json();
    assert_eq!(
        (&done["acceptable"], &done["rewrites"][1]["secondary"]),
        (&json!(true), &json!(true))
    );
    sandbox.write(
        "figure.ttl",
        format!("{}{}", crate::support::HEAD, recipe("figure", &FIGURE_14)),
    );
    run(&sandbox, "import figure.ttl").ok();
    assert_eq!(
        run(&sandbox, "compare new figure --json").ok().json()["equivalent"],
        true
    );
    let query = "ASK { GRAPH ?g { ?g prov:wasDerivedFrom <https://example.org/recipe/pasta>, <https://example.org/recipe/jar> } }";
    assert_eq!(
        sandbox
            .run(&["query", query, "--format", "json"])
            .ok()
            .json()["boolean"],
        true
    );
    assert_eq!(run(&sandbox, "show pasta --json").ok().stdout, before);
}

#[test]
fn suggestions_fit_the_front_and_come_cheapest_first() {
    let sandbox = sandbox();
    let found = run(
        &sandbox,
        "rewrite pasta --steps a2 --suggest --distance unit --json",
    )
    .ok()
    .json();
    assert_eq!(found["front"], json!(["c5"]));
    let found = &found["suggestions"];
    assert_eq!(
        each(found, "source"),
        ["quick", "pizza"].map(|name| format!("https://example.org/recipe/{name}"))
    );
    assert_eq!(
        (&found[0]["cost"], &found[1]["steps"]),
        (&json!(1.5), &json!(["a1", "a2"]))
    );
    let taken = run(
        &sandbox,
        "rewrite pasta --steps a2 --with pizza --with-steps a1,a2 --distance unit --json",
    );
    assert_eq!(taken.ok().json()["recipe"], found[1]["recipe"]);
    run(&sandbox, "rewrite pasta --steps a1 --suggest")
        .exits(1)
        .says(&["No stored recipe"]);
}
