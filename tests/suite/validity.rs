//! The eight rules: natively, as SHACL on our engine, and as SHACL on pySHACL.

use std::collections::BTreeSet;

use mirepoix::formats::Input;
use mirepoix::store::{RECIPE_SHAPES, ReadOptions, Shapes, Subject};
use serde_json::json;

use crate::support::{HEAD, Run, Sandbox, cookbook, python_with, recipe, types};

fn hierarchy() -> String {
    let plain = types(&[
        "onion < food",
        "raw onion < onion",
        "fried onion < onion",
        "oil < food",
        "soup < food",
        "stock < food",
        "salt < food",
        "fry < action",
        "boil < action",
    ]);
    plain + "t:broth owl:equivalentClass t:stock .
        t:shallot owl:equivalentClass [ owl:intersectionOf ( t:onion [ owl:onProperty t:size ; owl:someValuesFrom t:oil ] ) ] .
        t:plate rdfs:label \"plate\" .\n"
}

/// Each case's name and Turtle, and the rules that it breaks.
fn cases() -> Vec<(&'static str, String, Vec<&'static str>)> {
    let fry = "c1:raw onion + c2:oil -> a1:fry -> c3:fried onion";
    let case =
        |name, steps: &[&str], rules: &[&'static str]| (name, recipe(name, steps), rules.to_vec());
    vec![
        case("one-step", &[fry], &[]),
        case(
            "two-steps",
            &[fry, "c3 + c4:stock -> a2:boil -> c5:soup"],
            &[],
        ),
        case(
            "shared-food",
            &[fry, "c2 + c3 -> a2:fry -> c5:soup + c6:salt"],
            &[],
        ),
        case(
            "defined-types",
            &["c1:shallot + c2:oil -> a1:fry -> c3:broth"],
            &[],
        ),
        case(
            "one-type-twice",
            &["c1:stock -> a1:boil -> c2:soup", "c1:broth -> a1 -> c2"],
            &[],
        ),
        case("no-steps", &[], &["empty"]),
        case(
            "step-as-food",
            &[fry, "a1 -> a2:boil -> c5:soup"],
            &["bipartite"],
        ),
        case(
            "two-pieces",
            &[fry, "c4:stock -> a2:boil -> c5:soup"],
            &["connected"],
        ),
        case("loop", &[fry, "c3 -> a2:boil -> c1"], &["acyclic"]),
        case("no-input", &[" -> a1:boil -> c1:soup"], &["action-arcs"]),
        case("no-output", &[fry, "c3 -> a2:boil -> "], &["action-arcs"]),
        case(
            "made-twice",
            &[fry, "c4:stock -> a2:boil -> c3"],
            &["single-producer"],
        ),
        case("untyped", &["c1 -> a1:boil -> c2:soup"], &["typed"]),
        case(
            "two-types",
            &["c1:oil -> a1:boil -> c2:soup", "c1:salt -> a1 -> c2"],
            &["typed"],
        ),
        case(
            "food-as-action",
            &["c1:oil -> a1:salt -> c2:soup"],
            &["typed"],
        ),
        case("rootless", &["c1:plate -> a1:boil -> c2:soup"], &["typed"]),
        case(
            "undefined",
            &["c1:unheard of -> a1:boil -> c2:soup"],
            &["typed"],
        ),
        case(
            "subtype",
            &["c1:onion -> a1:fry -> c2:fried onion"],
            &["distinct-types"],
        ),
        case(
            "equal",
            &["c1:oil + c2:oil -> a1:fry -> c3:soup"],
            &["distinct-types"],
        ),
        case(
            "equivalent",
            &["c1:stock -> a1:boil -> c2:broth"],
            &["distinct-types"],
        ),
        case(
            "by-definition",
            &["c1:onion -> a1:fry -> c2:shallot"],
            &["distinct-types"],
        ),
        case(
            "many",
            &[
                "c1:onion -> a1:fry -> c2:fried onion",
                "c2 -> a2 -> c1",
                "c3:oil -> a3:boil -> ",
            ],
            &[
                "acyclic",
                "action-arcs",
                "connected",
                "distinct-types",
                "typed",
            ],
        ),
    ]
}

type Verdicts = BTreeSet<(String, String)>;

/// Each recipe's name with each rule that it breaks, from pairs of IRIs or names.
fn verdicts<A: AsRef<str>, B: AsRef<str>>(pairs: impl IntoIterator<Item = (A, B)>) -> Verdicts {
    let name = |iri: &str| iri.rsplit(['/', '#']).next().unwrap().to_owned();
    let mut verdicts: Verdicts = pairs
        .into_iter()
        .map(|(a, b)| (name(a.as_ref()), name(b.as_ref())))
        .collect();
    // A node of both kinds cannot have the type of both. The shapes say so; the native check does not repeat itself.
    verdicts.remove(&("step-as-food".to_owned(), "typed".to_owned()));
    verdicts
}

fn expected() -> Verdicts {
    verdicts(
        cases()
            .into_iter()
            .flat_map(|(name, _, rules)| rules.into_iter().map(move |rule| (name, rule))),
    )
}

fn all_cases() -> String {
    format!(
        "{HEAD}{}{}",
        hierarchy(),
        cases().into_iter().map(|case| case.1).collect::<String>()
    )
}

#[test]
fn the_native_check_finds_exactly_the_rules_that_each_case_breaks() {
    let inputs = [Input::new("cases.ttl", all_cases())];
    let validation = cookbook("")
        .validate(Subject::Inputs(&inputs), &ReadOptions::default())
        .unwrap();
    assert_eq!(
        verdicts(
            validation
                .violations
                .iter()
                .map(|v| (&v.recipe, v.rule.id()))
        ),
        expected()
    );
}

#[test]
fn the_shapes_agree_on_our_engine() {
    let inputs = [Input::new("cases.ttl", all_cases())];
    let shapes = Shapes::read(&[Input::new("recipe.ttl", RECIPE_SHAPES)]).unwrap();
    let report = cookbook("")
        .validate_with(&shapes, Subject::Inputs(&inputs), &ReadOptions::default())
        .unwrap();
    assert_eq!(
        verdicts(
            report
                .results
                .iter()
                .map(|result| (&result.focus, &result.rule))
        ),
        expected()
    );
}

#[test]
fn the_shapes_agree_on_pyshacl() {
    let Some(mut python) = python_with("pyshacl") else {
        return;
    };
    let sandbox = Sandbox::new();
    sandbox.write("cases.ttl", all_cases());
    python
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args(["tests/peers/pyshacl_rules.py", "shapes/recipe.ttl"]);
    let broken = Run::from(python.arg(sandbox.path("cases.ttl")).output().unwrap())
        .ok()
        .json();
    assert_eq!(
        verdicts(serde_json::from_value::<Vec<(String, String)>>(broken).unwrap()),
        expected()
    );
}

fn validating(name: &str, flags: &[&str]) -> Run {
    let sandbox = Sandbox::holding(&hierarchy());
    let (_, turtle, _) = cases().into_iter().find(|case| case.0 == name).unwrap();
    sandbox.write("case.ttl", format!("{HEAD}{turtle}"));
    let run = sandbox.run(&[&["validate", "case.ttl"], flags].concat());
    assert_eq!(
        sandbox.run(&["list", "--json"]).json(),
        json!({"recipes": []})
    );
    run
}

#[test]
fn a_violation_names_the_nodes_by_label_and_a_mend() {
    validating("subtype", &[]).exits(1).says(&[
        "subtype [distinct-types]",
        "fried onion (c2) is a kind of onion (c1)",
        "\"raw onion\"",
    ]);
    validating("loop", &[])
        .exits(1)
        .says(&["fry (a1) → fried onion (c3) → boil (a2) → raw onion (c1) → fry (a1)"]);
    validating("two-steps", &[]).ok().says(&["Valid: 1 recipe"]);
}

#[test]
fn reports_come_as_json_and_as_a_w3c_report() {
    let report = validating("made-twice", &["--json"]).exits(1).json();
    assert_eq!(report["conforms"], false);
    assert_eq!(
        report["violations"][0]["recipe"],
        "https://example.org/recipe/made-twice"
    );
    assert_eq!(report["violations"][0]["nodes"], json!(["c3", "a1", "a2"]));
    let report = validating("made-twice", &["--format", "turtle"]).exits(1);
    report.says(&[
        "a sh:ValidationReport",
        "sh:conforms false",
        "sh:sourceShape rgs:single-producer",
    ]);
}
