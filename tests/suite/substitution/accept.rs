//! Evidence for steps.

use mirepoix::reason::accept::{Evidence, check};

use super::ask;
use crate::support::{cookbook, recipe, term, types};

fn vegetables() -> String {
    types(&[
        "vegetable < food",
        "carrot < vegetable",
        "onion < vegetable",
        "parsnip < vegetable",
        "raw carrot < carrot",
        "raw purple carrot < raw carrot",
        "raw onion < onion",
        "raw parsnip < parsnip",
        "chopped vegetable < vegetable",
        "chopped carrot < carrot, chopped vegetable",
        "finely chopped carrot < chopped carrot",
        "chopped onion < onion, chopped vegetable",
        "sliced parsnip < parsnip",
        "soup < food",
        "carrot soup < soup",
        "cake < food",
        "cut in smaller pieces < action",
        "chop < cut in smaller pieces",
        "finely chop < chop",
        "slice < cut in smaller pieces",
        "chop carrot < chop",
        "boil < action",
        "boil for 3 min < boil",
        "boil for 180 seconds < boil",
        "boil for 11 min < boil",
    ])
}

/// Turtle for tuples, each as `input, action, output`. A ban starts with `no `.
fn tuples(lines: &[&str]) -> String {
    let line = |line: &&str| {
        let (class, line) = line
            .strip_prefix("no ")
            .map_or(("Tuple", *line), |line| ("ForbiddenTuple", line));
        let [input, action, output] =
            <[String; 3]>::try_from(Vec::from_iter(line.split(", ").map(term))).unwrap();
        format!(
            "[] a rg:{class} ; rg:inputType {input} ; rg:actionType {action} ; rg:outputType {output} .\n"
        )
    };
    lines.iter().map(line).collect()
}

/// The kind of support that a step has, given some tuples.
fn support(step: &str, known: &[&str], evidence: Evidence) -> &'static str {
    let parts: Vec<&str> = step.split(", ").collect();
    let step = format!("c1:{} -> a1:{} -> c2:{}", parts[0], parts[1], parts[2]);
    let cookbook = cookbook(&(vegetables() + &tuples(known) + &recipe("r", &[&step])));
    let recipe = cookbook.recipe("r").unwrap();
    check(
        &recipe,
        &cookbook.hierarchy(),
        cookbook.tuples().unwrap(),
        evidence,
    )
    .verdicts[0]
        .support
        .name()
}

#[test]
fn a_recipe_is_no_evidence_for_itself() {
    let step = "raw carrot, chop, chopped carrot";
    assert_eq!(support(step, &[], Evidence::Analogy), "lacking");
    assert_eq!(support(step, &[step], Evidence::Exact), "seen");
}

#[test]
fn spellings_of_one_action_share_their_evidence() {
    let known = ["raw carrot, boil for 180 seconds, soup"];
    assert_eq!(
        support("raw carrot, boil for 3 min, soup", &known, Evidence::Exact),
        "seen"
    );
    assert_eq!(
        support(
            "raw carrot, boil for 11 min, soup",
            &known,
            Evidence::Analogy
        ),
        "lacking"
    );
}

#[test]
fn the_papers_five_tuples_are_inferred() {
    let known = ["carrot, chop, chopped carrot"];
    for step in [
        "raw carrot, chop, chopped vegetable",
        "raw carrot, chop, finely chopped carrot",
        "raw carrot, finely chop, chopped carrot",
        "raw carrot, cut in smaller pieces, chopped carrot",
        "raw purple carrot, chop, chopped carrot",
    ] {
        assert_eq!(
            support(step, &known, Evidence::Inferred),
            "inferred",
            "{step}"
        );
        assert_eq!(support(step, &known, Evidence::Exact), "lacking", "{step}");
    }
}

#[test]
fn a_carrot_is_never_chopped_into_onion() {
    let known = [
        "vegetable, chop, chopped vegetable",
        "raw carrot, chop, chopped carrot",
    ];
    assert_eq!(
        support("raw onion, chop, chopped onion", &known, Evidence::Inferred),
        "inferred"
    );
    assert_eq!(
        support("raw carrot, chop, chopped onion", &known, Evidence::Analogy),
        "lacking"
    );
}

#[test]
fn an_analogy_swaps_a_food_throughout() {
    let known = ["raw carrot, chop, chopped carrot", "raw carrot, boil, soup"];
    assert_eq!(
        support("raw onion, chop, chopped onion", &known, Evidence::Inferred),
        "lacking"
    );
    assert_eq!(
        support("raw onion, chop, chopped onion", &known, Evidence::Analogy),
        "analogy"
    );
    assert_eq!(
        support("raw onion, chop, chopped carrot", &known, Evidence::Analogy),
        "lacking"
    );
    assert_eq!(
        support("raw carrot, boil, cake", &known, Evidence::Analogy),
        "lacking"
    );
}

#[test]
fn the_more_specific_of_a_tuple_and_a_ban_wins() {
    let judged =
        |known: &[&str]| support("raw purple carrot, boil, soup", known, Evidence::Analogy);
    assert_eq!(
        judged(&["vegetable, boil, soup", "no carrot, boil, soup"]),
        "forbidden"
    );
    assert_eq!(
        judged(&["raw carrot, boil, soup", "no carrot, boil, soup"]),
        "inferred"
    );
    assert_eq!(
        judged(&["raw carrot, boil, food", "no carrot, boil, soup"]),
        "forbidden"
    );
    assert_eq!(
        judged(&["raw onion, boil, soup", "no carrot, boil, soup"]),
        "forbidden"
    );
}

fn soup(chop: &str, known: &[&str]) -> mirepoix::Cookbook {
    let steps = [
        &format!("c1:raw carrot -> a1:{chop} -> c2:chopped carrot"),
        "c2 -> a2:boil for 3 min -> c3:carrot soup",
    ];
    cookbook(&(vegetables() + &tuples(known) + &recipe("r", &steps)))
}

#[test]
fn analogy_creates_the_types_that_it_needs() {
    let asked = ask(&soup("chop carrot", &[]), "r", "replace carrot=parsnip");
    let mut secondary = asked.secondary();
    secondary.sort();
    assert_eq!(
        secondary,
        [
            "carrot soup > parsnip soup",
            "chop carrot > chop parsnip",
            "chopped carrot > chopped parsnip"
        ]
    );
    let product = &asked.best()[asked.best().node_named("c3").unwrap()].ty;
    assert_eq!(asked.types.label(&asked.types.parents(product)[0]), "soup");
    assert!(
        asked
            .types
            .is_marked(product, mirepoix::vocab::rg::CREATED_TYPE)
    );
}

#[test]
fn a_close_seen_step_beats_a_guess_and_a_guess_beats_another_dish() {
    let known = ["chopped onion, boil for 3 min, cake"];
    let asked = ask(&soup("chop", &known), "r", "replace carrot=onion");
    asked.says(&["onion soup"]);
    let known = "t:onion-soup rdfs:subClassOf t:soup ; rdfs:label \"onion soup\" .".to_owned()
        + &tuples(&["chopped onion, boil for 11 min, onion soup"]);
    let steps = [
        "c1:raw carrot -> a1:chop -> c2:chopped carrot",
        "c2 -> a2:boil for 3 min -> c3:carrot soup",
    ];
    let cookbook = cookbook(&(vegetables() + &known + &recipe("r", &steps)));
    ask(&cookbook, "r", "replace carrot=onion").says(&["boil for 11 min"]);
}

#[test]
fn pins_and_bans_stop_an_analogy_and_the_step_is_named() {
    ask(&soup("chop", &[]), "r", "replace carrot=parsnip; keep c2")
        .fails_with("chopped carrot (c2)");
    let banned = soup("chop", &["no parsnip, boil, soup"]);
    ask(&banned, "r", "replace carrot=parsnip").fails_with("boil for 3 min (a2)");
    ask(&banned, "r", "replace carrot=onion; evidence exact").fails_with("chop (a1)");
}

#[test]
fn a_derived_recipe_teaches_nothing_but_passes_by_analogy() {
    let mut cookbook = soup("chop carrot", &[]);
    let asked = ask(&cookbook, "r", "replace carrot=parsnip");
    let saved = cookbook
        .save_as(asked.best(), "new", &asked.types, false)
        .unwrap();
    let passes = |evidence| {
        check(
            &saved,
            &cookbook.hierarchy(),
            cookbook.tuples().unwrap(),
            evidence,
        )
        .is_acceptable()
    };
    assert!(passes(Evidence::Analogy) && !passes(Evidence::Inferred));
    ask(&cookbook, "r", "replace carrot=parsnip; evidence exact")
        .fails_with("lacks exact evidence");
    ask(&cookbook, "new", "replace parsnip=onion").says(&["chop onion", "onion soup"]);
}
