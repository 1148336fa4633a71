//! For each departure from the paper on structure, the case that calls for it.

use mirepoix::model::Type;
use mirepoix::reason::compare::Relation;
use mirepoix::reason::compose::{Join, closure, compose, decompose, making, supply, union};
use mirepoix::reason::distance::{Distance, Setting};
use mirepoix::reason::rewrite::{Rewrite, front, rewrite};

use super::figures::{FIGURE_4, FIGURE_14};
use super::kit::{Kit, breaches, graph, ids, names, ty};

#[test]
fn a_subrecipe_has_just_the_arcs_between_its_nodes_whatever_their_names() {
    let kit = Kit::new(&[]);
    let whole = kit.recipe(
        "whole",
        &["x + salt -> a1:mix -> m", "m + salt -> a2:heat -> y"],
    );
    let is_part = |steps: &[&str]| {
        let part = kit.recipe("part", steps);
        [Relation::Subrecipe, Relation::UntrimmedSubrecipe]
            .map(|relation| kit.holds(relation, &part, &whole))
    };
    assert_eq!(is_part(&["p:x + q:salt -> r:mix -> s:m"]), [true, true]);
    assert_eq!(
        is_part(&["x -> a1:mix -> m", "m -> a2:heat -> y"]),
        [true, false]
    );
    assert_eq!(
        is_part(&["x + salt -> a1:mix -> m", "m -> a2:heat -> y"]),
        [false, false]
    );
    assert_eq!(is_part(&["x -> a1:mix -> m + salt"]), [false, false]);
}

#[test]
fn alignment_ignores_node_names() {
    let kit = Kit::new(&[]);
    let by_hand = kit.recipe(
        "hand",
        &[
            "c1:flour -> a1:knead -> c2:dough",
            "c2 -> a2:bake -> c3:loaf",
        ],
    );
    assert!(kit.holds(
        Relation::InOutAligned,
        &by_hand,
        &kit.recipe("m", &["x:flour -> y:machine -> z:loaf"])
    ));
    assert!(!kit.holds(
        Relation::InOutAligned,
        &by_hand,
        &kit.recipe("m", &["c1:loaf -> y:machine -> c3:flour"])
    ));
}

#[test]
fn a_constant_map_does_not_make_a_recipe_finer_grained() {
    let kit = Kit::new(&[]);
    let salt_first = kit.recipe("first", &["x + salt -> a1 -> m", "m + oil -> a2 -> y"]);
    let oil_first = kit.recipe("second", &["x + oil -> a1 -> m", "m + salt -> a2 -> y"]);
    let longer = kit.recipe(
        "third",
        &["x -> a0 -> w", "w + salt -> a1 -> m", "m + oil -> a2 -> y"],
    );
    assert!(kit.holds(Relation::InOutAligned, &salt_first, &oil_first));
    assert!(!kit.holds(Relation::FinerGrained, &salt_first, &oil_first));
    assert!(kit.holds(Relation::FinerGrained, &longer, &salt_first));
    assert!(!kit.holds(Relation::FinerGrained, &salt_first, &longer));
}

#[test]
fn more_specific_needs_only_some_isomorphism() {
    let kit = Kit::new(&[
        "fruit < food",
        "nut < food",
        "either < fruit, nut",
        "apple < fruit",
    ]);
    let general = kit.recipe("general", &["c1:fruit + c2:nut -> mix -> salad"]);
    let specific = kit.recipe("specific", &["c1:either + c2:apple -> mix -> salad"]);
    assert!(kit.holds(Relation::MoreSpecific, &specific, &general));
}

#[test]
fn the_six_conditions_admit_two_salts_and_a_food_that_both_make() {
    let kit = Kit::new(&[]);
    let first = kit.recipe("first", &["c1:salt + x -> a1 -> m + scraps"]);
    let plus = |step, join| compose(&first, &kit.recipe("second", &[step]), join, &kit.types);
    assert_eq!(
        breaches(plus("m + c2:salt -> a2 -> y", Join::Name)),
        ["distinct-types: c1 c2"]
    );
    assert_eq!(
        breaches(plus("m + c1:sugar -> a2 -> y", Join::Name)),
        ["shared-types: c1"]
    );
    assert_eq!(
        breaches(plus("m -> a2 -> y + scraps", Join::Name)),
        ["single-producer: scraps a1 a2"]
    );
    let one_salt = plus("m + c2:salt -> a2 -> y", Join::Type).unwrap();
    assert_eq!(names(&one_salt, one_salt.inputs()), "c1 x");
}

#[test]
fn conditions_2_and_3_are_named() {
    let kit = Kit::new(&[]);
    let first = kit.recipe("first", &["x -> a1 -> m", "m -> a2 -> n"]);
    let plus =
        |steps: &[&str]| compose(&first, &kit.recipe("second", steps), Join::Name, &kit.types);
    assert_eq!(
        breaches(plus(&["n -> a3 -> m", "m -> a4 -> y"])),
        ["2: m", "6: m"]
    );
    assert_eq!(breaches(plus(&["n -> a1 -> y"])), ["3: a1"]);
}

#[test]
fn recipes_join_by_type_or_on_request_by_name_or_subtype() {
    let kit = Kit::new(&["sauce < food", "pesto < sauce"]);
    let pesto = kit.recipe("pesto", &["c1:basil -> a1:pound -> c2:pesto"]);
    let with = |step, join| compose(&pesto, &kit.recipe("dish", &[step]), join, &kit.types);
    let expected = kit.recipe(
        "both",
        &[
            "c1:basil -> a1:pound -> c2:pesto",
            "c2 + c4:pasta -> a2:toss -> c3:dish",
        ],
    );
    let exact = "c1:pesto + c2:pasta -> a1:toss -> c3:dish";
    assert_eq!(graph(&with(exact, Join::Type).unwrap()), graph(&expected));
    assert_eq!(breaches(with(exact, Join::Name)), ["3: a1", "5: c2"]);
    let general = "c1:sauce + c2:pasta -> a1:toss -> c3:dish";
    assert_eq!(breaches(with(general, Join::Type)), ["1: c2 c1"]);
    assert_eq!(
        graph(&with(general, Join::Subtype).unwrap()),
        graph(&expected)
    );
    let vague = kit.recipe("vague", &["basil -> pound -> sauce"]);
    assert!(
        compose(
            &vague,
            &kit.recipe("dish", &[exact]),
            Join::Subtype,
            &kit.types
        )
        .is_err()
    );
    let supplied = supply(&kit.recipe("dish", &[general]), 0, &pesto, 2, &kit.types).unwrap();
    assert_eq!((&*supplied[0].name, &supplied[0].ty), ("c1", &ty("pesto")));
    assert!(kit.holds(Relation::Equivalent, &supplied, &expected));
}

const FORK: [&str; 3] = ["x -> a0 -> m", "m -> a1 -> y", "m -> a2 -> z"];

#[test]
fn no_order_of_compositions_rebuilds_a_fork_but_the_union_does() {
    let kit = Kit::new(&[]);
    let fork = kit.recipe("fork", &FORK);
    for join in [Join::Name, Join::Type] {
        let all = closure(&decompose(&fork), join, 100, &kit.types);
        assert!(all.is_complete && all.recipes.iter().all(|recipe| recipe.steps().len() < 3));
        assert_eq!(
            graph(&union(&decompose(&fork), join, &kit.types).unwrap()),
            graph(&fork)
        );
    }
}

#[test]
fn the_subrecipe_that_makes_a_food_has_all_that_goes_into_it() {
    let kit = Kit::new(&[]);
    let recipe = kit.recipe("r", &FIGURE_4);
    let part = |food| making(&recipe, ids(&recipe, food)[0], &kit.types);
    assert_eq!(
        graph(&part("c7").unwrap()),
        graph(&kit.recipe("pasta", &[FIGURE_4[0], FIGURE_4[2]]))
    );
    assert_eq!(part("c1"), None);
}

#[test]
fn the_front_has_a_food_that_steps_inside_and_outside_take() {
    let kit = Kit::new(&[]);
    let fork = kit.recipe("fork", &FORK);
    assert_eq!(names(&fork, front(&fork, &ids(&fork, "a0 a1"))), "m");
    let with = |steps: &[&str]| {
        kit.rewrite(
            &fork,
            &[Rewrite::steps(["a0", "a1"], kit.recipe("r2", steps))],
        )
    };
    assert_eq!(breaches(with(&["x -> b -> y"])), ["i: m"]);
    assert_eq!(
        with(&["w -> b1 -> m", "m -> b2 -> y"])
            .unwrap()
            .steps()
            .len(),
        3
    );

    let salted = kit.recipe("salted", &["x + salt -> a1 -> m", "m + salt -> a2 -> y"]);
    assert_eq!(
        names(&salted, front(&salted, &ids(&salted, "a1"))),
        "m salt"
    );
}

#[test]
fn each_condition_of_a_rewrite_is_named() {
    let kit = Kit::new(&[]);
    let recipe = kit.recipe(
        "r",
        &["c1 -> a1 -> c2", "c2 -> a2 -> c3", "c3 + salt -> a3 -> c4"],
    );
    let with = |old: &[&str], new: &[&str], change: fn(&mut Rewrite)| {
        let mut rewrite = Rewrite::steps(old.iter().copied(), kit.recipe("r2", new));
        change(&mut rewrite);
        kit.rewrite(&recipe, &[rewrite])
    };
    assert_eq!(
        breaches(with(&["a2"], &["c2 -> b -> y"], |_| ())),
        ["i: c3"]
    );
    assert_eq!(
        breaches(with(&["a2"], &["c2 -> b1 -> c3", "c3 -> b2 -> y"], |_| ())),
        ["i: c3"]
    );
    assert_eq!(
        breaches(with(&["a2"], &["c3 -> b -> c2"], |_| ())),
        ["ii: c2", "ii: c3"]
    );
    assert_eq!(
        breaches(with(&["a1", "a3"], &["c1 -> b -> c4"], |_| ())),
        ["iii: c1 c2 a1"]
    );
    assert_eq!(
        breaches(with(&["a2"], &["c2 -> a1:b -> c3"], |r| r.join = Join::Name)),
        ["iv: a1"]
    );
    assert_eq!(
        breaches(with(&["a2"], &["c2 + s:salt -> b -> c3"], |_| ())),
        ["v: salt s"]
    );
    let shared = with(&["a2"], &["c2 + s:salt -> b -> c3"], |r| r.share = true).unwrap();
    assert_eq!(
        names(&shared, shared[ids(&shared, "salt")[0]].after.clone()),
        "a3 b"
    );
}

#[test]
fn the_five_conditions_admit_a_cycle() {
    let kit = Kit::new(&[]);
    let recipe = kit.recipe(
        "r",
        &["x -> a1 -> m + n", "m -> a2 -> p", "n + p -> a3 -> y"],
    );
    let result = kit.rewrite(
        &recipe,
        &[Rewrite::steps(
            ["a1", "a3"],
            kit.recipe("r2", &["x + p -> b -> m + y"]),
        )],
    );
    assert_eq!(breaches(result), ["acyclic: m a2 p b"]);
}

#[test]
fn condition_v_allows_two_steps_of_one_type() {
    let kit = Kit::new(&[]);
    let recipe = kit.recipe("r", &["x -> a1:chop -> m", "m -> a2:chop -> y"]);
    let same = Rewrite::steps(["a1"], decompose(&recipe).remove(0));
    assert_eq!(
        graph(&kit.rewrite(&recipe, &[same]).unwrap()),
        graph(&recipe)
    );
}

#[test]
fn a_front_joins_by_subtype_on_request() {
    let kit = Kit::new(&[
        "root < food",
        "carrot < root",
        "mash < food",
        "smooth mash < mash",
    ]);
    let recipe = kit.recipe(
        "r",
        &[
            "x -> a1 -> c1:carrot",
            "c1 -> a2 -> c2:mash",
            "c2 -> a3 -> y",
        ],
    );
    let mut rewrite = Rewrite::steps(["a2"], kit.recipe("r2", &["root -> blend -> smooth mash"]));
    assert_eq!(
        breaches(kit.rewrite(&recipe, &[rewrite.clone()])),
        ["i: c1", "i: c2"]
    );
    rewrite.join = Join::Subtype;
    let expected = kit.recipe(
        "e",
        &[
            "x -> a1 -> c1:carrot",
            "c1 -> blend -> c2:smooth mash",
            "c2 -> a3 -> y",
        ],
    );
    assert_eq!(
        graph(&kit.rewrite(&recipe, &[rewrite]).unwrap()),
        graph(&expected)
    );
}

#[test]
fn the_second_subrecipe_of_figure_14_needs_c5() {
    let kit = Kit::new(&[]);
    let printed = kit.recipe(
        "printed",
        &["c7:spaghetti in bowl -> a4:pour pasta sauce on spaghetti -> c8:spaghetti con pasata"],
    );
    let rewrite = Rewrite::subrecipe(printed, kit.recipe("serving", &[FIGURE_14[3]]));
    let refusal = kit
        .rewrite(&kit.recipe("r", &FIGURE_4), &[rewrite])
        .unwrap_err();
    assert_eq!(refusal.breaches[0].condition, "iii");
    assert!(
        refusal
            .to_string()
            .contains("leaves out heated pasta sauce (c5)"),
        "{refusal}"
    );
}

struct Quarter;

impl Distance for Quarter {
    fn between(&self, _: &Type, _: &Type, _: &Setting) -> f64 {
        0.25
    }
}

#[test]
fn a_rewrite_costs_its_graph_edits_and_type_distances() {
    let kit = Kit::new(&[]);
    let recipe = kit.recipe("r", &["x -> a1:boil -> m", "m -> a2 -> y"]);
    let cost = |steps: &[&str]| {
        let done = rewrite(
            &recipe,
            &[Rewrite::steps(["a1"], kit.recipe("r2", steps))],
            &kit.types,
        )
        .unwrap();
        done.edits[0].cost(&kit.types, &Quarter)
    };
    assert_eq!(cost(&["x -> boil -> m"]), 0.0);
    assert_eq!(cost(&["x -> steam -> m"]), 0.25);
    assert_eq!(cost(&["w -> steam -> m"]), 0.5);
    assert_eq!(cost(&["x + salt -> boil -> m"]), 1.5);
}

#[test]
fn an_as_bought_ingredient_is_filled_by_a_kind_of_its_food_but_not_by_a_form() {
    let kit = Kit::new(&[
        "pesto < food",
        "quick pesto < pesto",
        "frozen pesto < pesto",
    ]);
    let mut dish = kit.draft("dish", &["c1 + pasta -> toss -> dish"]);
    dish.nodes[0].types = vec![kit.types.as_bought(&ty("pesto"))];
    let dish = dish.build(&kit.types).unwrap();
    let fills = |step| compose(&kit.recipe("r", &[step]), &dish, Join::Subtype, &kit.types).is_ok();
    assert!(fills("basil -> pound -> quick pesto"));
    assert!(!fills("basil -> freeze -> frozen pesto"));
}
