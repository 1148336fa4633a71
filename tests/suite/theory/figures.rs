//! The figures and examples on structure, each with the outcome that the paper states.

use mirepoix::model::{Recipe, Rule};
use mirepoix::reason::compare::{Budget, Finding, Relation};
use mirepoix::reason::compose::{Join, closure, compose, decompose, subrecipe, union};
use mirepoix::reason::rewrite::{Rewrite, front};

use super::kit::{Kit, breaches, graph, ids, names, ty};

pub const FIGURE_4: [&str; 4] = [
    "c0:boiling salted water + c1:spaghetti -> a1:boil pasta for 10 min -> c2:cooked spaghetti",
    "c3:pasata + c4:fried onion -> a2:mix and heat -> c5:heated pasta sauce",
    "c2 -> a3:drain and pour in bowl -> c6:pasta water + c7:spaghetti in bowl",
    "c5 + c7 -> a4:pour pasta sauce on spaghetti -> c8:spaghetti con pasata",
];

pub const FIGURE_14: [&str; 4] = [
    FIGURE_4[0],
    "c9:jar of bolognese sauce -> a2:mix and heat -> c5:heated bolognese sauce",
    FIGURE_4[2],
    "c5:heated bolognese sauce + c7:spaghetti in bowl -> a4:pour bolognese sauce on spaghetti -> c8:spaghetti bolognese",
];

#[test]
fn figure_1_is_a_hierarchy_of_actions_with_several_parents() {
    let Kit { types } = Kit::new(&[
        "fry < action",
        "chop < action",
        "bake < action",
        "fry onion < fry",
        "fry for 4 min < fry",
        "finely chop < chop",
        "chop onion < chop",
        "fry onion for 4 min < fry onion, fry for 4 min",
        "finely chop onion < finely chop, chop onion",
    ]);
    assert!(types.is_subtype(&ty("finely chop onion"), &ty("chop")));
    assert!(!types.is_subtype(&ty("chop"), &ty("finely chop onion")));
    assert!(types.same_branch(&ty("fry"), &ty("fry for 4 min")));
    assert!(!types.same_branch(&ty("fry"), &ty("bake")));
    assert!(!types.same_branch(&ty("fry onion"), &ty("fry for 4 min")));
    let [celsius, fahrenheit] = ["bake at 180C for 45min", "bake at 356F for 45min"]
        .map(|label| types.resolve_action(label, None).unwrap());
    assert!(types.same(&celsius, &fahrenheit));
    assert!(types.is_subtype(&celsius, &ty("bake")) && !types.same(&celsius, &ty("bake")));
}

#[test]
fn figure_2_lets_a_recipe_have_two_forms_of_onion_but_not_onion_and_a_form() {
    let kit = Kit::new(&[
        "vegetable < food",
        "onion < vegetable",
        "raw onion < onion",
        "fried onion < onion",
    ]);
    assert!(kit.types.is_subtype(&ty("fried onion"), &ty("vegetable")));
    kit.recipe("forms", &["c1:raw onion -> a1:fry -> c2:fried onion"]);
    let violations = kit
        .draft("branch", &["c1:onion -> a1:fry -> c2:fried onion"])
        .violations(&kit.types);
    assert_eq!(
        Vec::from_iter(violations.iter().map(|v| v.rule)),
        [Rule::DistinctTypes]
    );
}

#[test]
fn figure_3_is_atomic() {
    let recipe = Kit::new(&[]).recipe("r", &["c1 + c2 -> a1 -> c3"]);
    assert_eq!(
        Vec::from_iter(decompose(&recipe).iter().map(graph)),
        [graph(&recipe)]
    );
}

#[test]
fn figure_4_has_the_stated_nodes_and_paths() {
    let recipe = &Kit::new(&[]).recipe("r", &FIGURE_4);
    assert_eq!(
        names(recipe, recipe.comestibles()),
        "c0 c1 c2 c3 c4 c5 c6 c7 c8"
    );
    assert_eq!(names(recipe, recipe.actions()), "a1 a2 a3 a4");
    assert_eq!(names(recipe, recipe.inputs()), "c0 c1 c3 c4");
    assert_eq!(names(recipe, recipe.outputs()), "c6 c8");
    assert_eq!(names(recipe, recipe.intermediates()), "c2 c5 c7");
    let leads = |path| {
        recipe
            .downstream(ids(recipe, path)[0])
            .contains(&ids(recipe, path)[1])
    };
    assert_eq!(
        ["c1 c7", "c3 c8", "c5 c8", "c3 c6"].map(leads),
        [true, true, true, false]
    );
}

#[test]
fn figure_5_shows_equivalent_recipes() {
    let kit = Kit::new(&[]);
    let top = kit.recipe("top", &["c1:raw onion -> a1:fry -> c2:fried onion"]);
    let bottom = kit.recipe("bottom", &["c7:raw onion -> a8:fry -> c4:fried onion"]);
    let witness =
        [("c1", "c7"), ("a1", "a8"), ("c2", "c4")].map(|(a, b)| (a.to_owned(), b.to_owned()));
    let finding = Relation::Equivalent.test(&top, &bottom, &kit.types, Budget::default());
    assert_eq!(finding, Finding::Holds(witness.to_vec()));
}

#[test]
fn figure_6_is_aligned_with_figure_4_which_is_finer_grained() {
    let kit = Kit::new(&[]);
    let fine = kit.recipe("fine", &FIGURE_4);
    let coarse = kit.recipe("coarse", &[
        "c0:boiling salted water + c1:spaghetti + c3:pasata + c4:fried onion -> a1:boil and serve -> c8:spaghetti con pasata + c6:pasta water",
    ]);
    assert!(kit.holds(Relation::InOutAligned, &fine, &coarse));
    assert!(kit.holds(Relation::FinerGrained, &fine, &coarse));
    assert!(!kit.holds(Relation::FinerGrained, &coarse, &fine));
    assert!(!kit.holds(Relation::Isomorphic, &fine, &coarse));
}

/// This is also the counterexample to Definition 9 as printed.
#[test]
fn figure_7_has_the_more_specific_recipe_at_the_bottom() {
    let kit = Kit::new(&["fry < action", "fry for 4 min < fry"]);
    let top = kit.recipe("top", &["c1:raw onion -> a1:fry -> c2:fried onion"]);
    let bottom = kit.recipe(
        "bottom",
        &["c1:raw onion -> a2:fry for 4 min -> c2:fried onion"],
    );
    assert!(kit.holds(Relation::MoreSpecific, &bottom, &top));
    assert!(!kit.holds(Relation::MoreSpecific, &top, &bottom));
    assert!(!kit.holds(Relation::Equivalent, &top, &bottom));
}

fn there_and_back(kit: &Kit) -> [Recipe; 2] {
    [
        kit.recipe("g1", &["c1 -> a1 -> c2"]),
        kit.recipe("g2", &["c2 -> a2 -> c1"]),
    ]
}

#[test]
fn figure_8_has_a_union_with_a_cycle() {
    let kit = Kit::new(&[]);
    assert_eq!(
        breaches(union(&there_and_back(&kit), Join::Name, &kit.types)),
        ["acyclic: c1 a1 c2 a2"]
    );
}

#[test]
fn figure_9_breaks_condition_4() {
    let kit = Kit::new(&[]);
    let [first, second] = there_and_back(&kit);
    for join in [Join::Name, Join::Type] {
        assert_eq!(
            breaches(compose(&first, &second, join, &kit.types)),
            ["4: c1", "6: c1"]
        );
    }
}

/// The caption asks for `F1(c1) = F2(c3)`, which condition 6 forbids; `F1(c2) = F2(c2)` is meant.
#[test]
fn figure_10_composes() {
    let kit = Kit::new(&[]);
    let first = kit.recipe("g1", &["c1 -> a1 -> c2"]);
    let with = |step| compose(&first, &kit.recipe("g2", &[step]), Join::Name, &kit.types);
    let expected = kit.recipe("both", &["c1 -> a1 -> c2", "c2 -> a2 -> c3"]);
    assert_eq!(graph(&with("c2 -> a2 -> c3").unwrap()), graph(&expected));
    assert_eq!(breaches(with("c2:other -> a2 -> c3")), ["5: c2"]);
    assert_eq!(breaches(with("c2 -> a2 -> c3:c1")), ["6: c1 c3"]);
}

#[test]
fn figure_11_shows_that_composition_is_not_associative() {
    let kit = Kit::new(&[]);
    let steps = [
        "c1:tomato -> a1:chop -> c2:chopped tomato",
        "c3:lettuce -> a2:chop -> c4:chopped lettuce",
        "c2:chopped tomato + c4:chopped lettuce -> a3:mix -> c5:salad",
    ];
    let [r1, r2, r3] = steps.map(|step| kit.recipe("r", &[step]));
    for join in [Join::Name, Join::Type] {
        let plus = |a: &Recipe, b: &Recipe| compose(a, b, join, &kit.types);
        let salad = plus(&r1, &plus(&r2, &r3).unwrap()).unwrap();
        assert_eq!(graph(&salad), graph(&kit.recipe("salad", &steps)));
        assert_eq!(breaches(plus(&r1, &r2)), ["1: c2 c3"]);
    }
}

#[test]
fn example_1_refreezes_peas_but_cannot_thaw_them_again() {
    let kit = Kit::new(&[]);
    let parts = [
        "c1:fresh peas -> a1:put in freezer -> c2:frozen peas",
        "c2:frozen peas -> a2:take out of freezer -> c3:thawed peas",
        "c3:thawed peas -> a3:put in freezer -> c4:refrozen peas",
        "c4:refrozen peas -> a4:take out of freezer -> c5:thawed peas",
    ]
    .map(|step| kit.recipe("peas", &[step]));
    let plus = |a: &Recipe, b: &Recipe| compose(a, b, Join::Name, &kit.types);
    let refrozen = plus(&plus(&parts[0], &parts[1]).unwrap(), &parts[2]).unwrap();
    assert_eq!(
        names(&refrozen, refrozen.inputs().chain(refrozen.outputs())),
        "c1 c4"
    );
    assert_eq!(breaches(plus(&refrozen, &parts[3])), ["6: c3 c5"]);
    let all = closure(&parts, Join::Name, 100, &kit.types);
    assert_eq!((all.recipes.len(), all.is_complete), (7, true));
    let some = closure(&parts, Join::Name, 6, &kit.types);
    assert_eq!((some.recipes.len(), some.is_complete), (6, false));
}

const CHAIN: [&str; 3] = ["c1 -> a1 -> c2", "c2 -> a2 -> c3", "c3 -> a3 -> c4"];

#[track_caller]
fn rewrites_the_chain(steps: &str, expected_front: &str, with: &[&str], kept: &[&str]) {
    let kit = Kit::new(&[]);
    let (recipe, r2) = (kit.recipe("r", &CHAIN), kit.recipe("r2", with));
    let r1 = subrecipe(&recipe, &ids(&recipe, steps), &kit.types).unwrap();
    assert_eq!(
        names(&recipe, front(&recipe, &ids(&recipe, steps))),
        expected_front
    );
    assert!(kit.holds(Relation::UntrimmedSubrecipe, &r1, &recipe));
    for join in [Join::Name, Join::Type] {
        let mut rewrite = Rewrite::subrecipe(r1.clone(), r2.clone());
        rewrite.join = join;
        let result = kit.rewrite(&recipe, &[rewrite]).unwrap();
        assert_eq!(
            graph(&result),
            graph(&kit.recipe("expected", &[with, kept].concat()))
        );
        assert!(kit.holds(Relation::UntrimmedSubrecipe, &r2, &result));
    }
}

#[test]
fn figure_12_replaces_the_start() {
    rewrites_the_chain("a1 a2", "c3", &["c7 + c8 -> a9 -> c3"], &[CHAIN[2]]);
}

#[test]
fn figure_13_replaces_the_middle() {
    rewrites_the_chain(
        "a2",
        "c2 c3",
        &["c2 -> a4 -> c5", "c5 -> a6 -> c3"],
        &[CHAIN[0], CHAIN[2]],
    );
}

#[test]
fn figure_14_is_two_rewrites_of_figure_4() {
    let kit = Kit::new(&[]);
    let mut primary = Rewrite::steps(["a2"], kit.recipe("sauce", &[FIGURE_14[1]]));
    primary
        .map
        .push(("c5".to_owned(), "heated bolognese sauce".to_owned()));
    let mut secondary = Rewrite::steps(["a4"], kit.recipe("serving", &[FIGURE_14[3]]));
    secondary.is_secondary = true;
    let result = kit
        .rewrite(&kit.recipe("r", &FIGURE_4), &[primary, secondary])
        .unwrap();
    assert_eq!(graph(&result), graph(&kit.recipe("expected", &FIGURE_14)));
    let derivation = result.derivation().unwrap();
    assert_eq!(derivation.sources.len(), 3);
    assert_eq!(derivation.primary[0].to, ty("heated bolognese sauce"));
}
