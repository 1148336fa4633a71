//! The paper's examples, propositions and rulings on acceptability and type substitution.

use fastrand::Rng;
use mirepoix::formats::vectors;
use mirepoix::model::{Kind, Recipe, Tuple, TupleOrigin, TupleSet, Type};
use mirepoix::reason::accept::{Evidence, check};
use mirepoix::reason::distance::{Distance, HierarchyDistance, Setting, Unit, VectorDistance};
use mirepoix::reason::rewrite::Rewrite;
use mirepoix::reason::substitute::{Choice, Primary, Question, Solution, Way, substitute};

use super::figures::{FIGURE_4, FIGURE_14};
use super::kit::{Kit, graph, ty};
use crate::support::{self, Sandbox};

/// Each is `input, action, output`.
fn declared(kit: &Kit, tuples: &[&str]) -> TupleSet {
    let mut set = TupleSet::default();
    for tuple in tuples {
        let labels: Vec<&str> = tuple.split(", ").collect();
        let [input, output] =
            [labels[0], labels[2]].map(|label| kit.of_kind(label, Kind::Comestible));
        set.insert(
            Tuple::new(input, kit.of_kind(labels[1], Kind::Action), output),
            TupleOrigin::Declared(None),
        );
    }
    set
}

/// The solutions, under exact evidence, in which each named node gets its type.
fn solutions(
    kit: &Kit,
    recipe: &Recipe,
    primary: &[(&str, &Type)],
    tuples: &TupleSet,
    distance: &dyn Distance,
) -> Vec<Solution> {
    let mut question = Question::default();
    (question.evidence, question.top) = (Evidence::Exact, 10);
    for &(node, ty) in primary {
        let choice = Choice::new(ty.clone(), Way::Exactly);
        question
            .primary
            .push(Primary::new(recipe.node_named(node).unwrap(), vec![choice]));
    }
    substitute(recipe, &question, &kit.types, tuples, distance).solutions
}

fn secondary(kit: &Kit, solution: &Solution) -> Vec<String> {
    let mut changes: Vec<String> = solution
        .secondary
        .iter()
        .map(|b| format!("{}:{}", b.node, kit.types.label(&b.to)))
        .collect();
    changes.sort();
    changes
}

#[test]
fn definition_4_asks_for_a_tuple_for_each_input_and_output_of_a_step() {
    let kit = Kit::new(&[]);
    let tuples = [
        "bread, cut, slice of bread",
        "slice of bread, put in toaster on medium, toast",
        "raw carrot, chop, chopped carrot",
        "pasata, mix and heat, heated pasta sauce",
        "fried onion, mix and heat, heated pasta sauce",
    ];
    let passes = |steps: &[&str], count: usize| {
        let known = declared(&kit, &tuples[..count]);
        check(&kit.recipe("r", steps), &kit.types, &known, Evidence::Exact).is_acceptable()
    };
    assert!(passes(
        &[
            "bread -> cut -> slice of bread",
            "slice of bread -> put in toaster on medium -> toast"
        ],
        5
    ));
    assert!(passes(&[FIGURE_4[1]], 5));
    assert!(!passes(&[FIGURE_4[1]], 4));
    assert!(!passes(&["raw carrot -> chop -> chopped onion"], 5));
}

#[test]
fn the_five_inferred_tuples_of_section_4_pass_and_carrot_never_turns_into_onion() {
    let kit = Kit::new(&[
        "vegetable < food",
        "carrot < vegetable",
        "onion < vegetable",
        "chopped vegetable < vegetable",
        "raw carrot < carrot",
        "raw purple carrot < raw carrot",
        "chopped carrot < carrot, chopped vegetable",
        "finely chopped carrot < chopped carrot",
        "chopped onion < onion, chopped vegetable",
        "cut in smaller pieces < action",
        "chop < cut in smaller pieces",
        "finely chop < chop",
    ]);
    let passes = |step: &str, known: &str, evidence| {
        check(
            &kit.recipe("r", &[step]),
            &kit.types,
            &declared(&kit, &[known]),
            evidence,
        )
        .is_acceptable()
    };
    for step in [
        "raw carrot -> chop -> chopped vegetable",
        "raw carrot -> chop -> finely chopped carrot",
        "raw carrot -> finely chop -> chopped carrot",
        "raw carrot -> cut in smaller pieces -> chopped carrot",
        "raw purple carrot -> chop -> chopped carrot",
    ] {
        assert!(
            passes(step, "carrot, chop, chopped carrot", Evidence::Inferred),
            "{step}"
        );
        assert!(
            !passes(step, "carrot, chop, chopped carrot", Evidence::Exact),
            "{step}"
        );
    }
    let general = "vegetable, chop, chopped vegetable";
    assert!(passes(
        "raw carrot -> chop -> chopped carrot",
        general,
        Evidence::Inferred
    ));
    assert!(!passes(
        "raw carrot -> chop -> chopped onion",
        general,
        Evidence::Inferred
    ));
}

const SOUP: [&str; 2] = [
    "c1:raw carrot -> a1:chop -> c2:chopped carrot",
    "c2 -> a2:boil -> c3:soup",
];
const ONION: [&str; 2] = [
    "raw onion, chop, chopped onion",
    "chopped onion, boil, soup",
];

#[test]
fn table_1_needs_chopped_onion_as_a_secondary_substitution() {
    let kit = Kit::new(&[]);
    let (soup, mut tuples) = (kit.recipe("soup", &SOUP), declared(&kit, &ONION));
    tuples.learn(&soup);
    let halfway = kit.recipe(
        "halfway",
        &["c1:raw onion -> a1:chop -> c2:chopped carrot", SOUP[1]],
    );
    assert!(!check(&halfway, &kit.types, &tuples, Evidence::Exact).is_acceptable());
    let best = &solutions(&kit, &soup, &[("c1", &ty("raw onion"))], &tuples, &Unit)[0];
    assert_eq!(secondary(&kit, best), ["c2:chopped onion"]);
    let last_row = kit.recipe(
        "last",
        &["c1:raw onion -> a1:chop -> c2:chopped onion", SOUP[1]],
    );
    assert_eq!(graph(&best.recipe), graph(&last_row));
}

#[test]
fn dried_spaghetti_boils_for_eleven_minutes() {
    let kit = Kit::new(&[]);
    let recipe = kit.recipe(
        "r",
        &["c1:fresh spaghetti -> a1:boil spaghetti for 3 minutes -> c2:cooked spaghetti"],
    );
    let tuples = declared(
        &kit,
        &["dried spaghetti, boil spaghetti for 11 minutes, cooked spaghetti"],
    );
    let best = &solutions(
        &kit,
        &recipe,
        &[("c1", &ty("dried spaghetti"))],
        &tuples,
        &Unit,
    )[0];
    assert_eq!(secondary(&kit, best), ["a1:boil spaghetti for 11 minutes"]);
}

/// A different power of two for each new type of Example 2, so that a sum shows its terms.
struct Powers;

impl Distance for Powers {
    fn between(&self, _: &Type, to: &Type, _: &Setting) -> f64 {
        let new = ["raw onion", "potato", "chop onion", "peel and chop potato"];
        f64::from(1 << new.iter().position(|label| ty(label) == *to).unwrap_or(4))
    }
}

#[test]
fn example_2_costs_the_sum_of_four_distances() {
    let kit = Kit::new(&[]);
    let steps = [
        "c1:raw carrot -> a1:chop carrot -> c3:pieces",
        "c2:barley -> a2:soak barley -> c4:starch",
        "c3 + c4 -> a3:boil -> c5:soup",
    ];
    let tuples = declared(
        &kit,
        &[
            "raw onion, chop onion, pieces",
            "potato, peel and chop potato, starch",
        ],
    );
    let primary = [("c1", &ty("raw onion")), ("c2", &ty("potato"))];
    let best = &solutions(
        &kit,
        &kit.recipe("soup", &steps),
        &primary,
        &tuples,
        &Powers,
    )[0];
    assert_eq!(
        secondary(&kit, best),
        ["a1:chop onion", "a2:peel and chop potato"]
    );
    assert_eq!(best.cost, 15.0);
}

#[test]
fn a_sibling_is_nearer_than_a_very_general_ancestor() {
    let kit = Kit::new(&[
        "vegetable < food",
        "root < vegetable",
        "carrot < root",
        "parsnip < root",
    ]);
    let from_carrot = |to| {
        HierarchyDistance::new(&kit.types).between(&ty("carrot"), &ty(to), &Setting::default())
    };
    assert_eq!(from_carrot("carrot"), 0.0);
    assert!(from_carrot("parsnip") < from_carrot("vegetable"));
}

#[test]
fn an_embedding_distance_is_one_minus_the_cosine() {
    let kit = Kit::new(&["carrot < food", "parsnip < food", "cod < food"]);
    let sandbox = Sandbox::new();
    sandbox.write("words.txt", "carrot 1 0\nparsnip 0.8 0.6\ncod 0 1\n");
    let vectors = vectors::from_path(sandbox.path("words.txt")).unwrap();
    let distance = VectorDistance::new(&kit.types, &vectors);
    for (to, expected) in [("carrot", 0.0), ("parsnip", 0.2), ("cod", 1.0)] {
        assert!(
            (distance.between(&ty("carrot"), &ty(to), &Setting::default()) - expected).abs() < 1e-6,
            "{to}"
        );
    }
}

#[test]
fn a_substitution_set_binds_a_node_once() {
    let types = support::types(&[
        "x < food",
        "y < food",
        "v < food",
        "w < food",
        "boil < action",
    ]);
    let sandbox = Sandbox::holding(&(types + &support::recipe("r", &["c1:x -> a1:boil -> c2:y"])));
    sandbox
        .run(&["substitute", "r", "--replace", "c1=v", "--replace", "c1=w"])
        .exits(2)
        .says(&["c1", "twice"]);
}

#[test]
fn a_result_that_breaks_distinct_types_is_no_solution() {
    let kit = Kit::new(&[]);
    let recipe = kit.recipe("r", &["c1:carrot + c2:onion -> a1:boil -> c3:soup"]);
    let onion = ty("onion");
    assert_eq!(
        solutions(
            &kit,
            &recipe,
            &[("c1", &onion), ("c2", &onion)],
            &TupleSet::default(),
            &Unit
        ),
        []
    );
}

#[test]
fn the_request_fixes_the_primary_set_and_the_secondary_set_is_minimal() {
    let kit = Kit::new(&[]);
    let tuples = declared(&kit, &[ONION[0], ONION[1], "chopped onion, simmer, soup"]);
    let found = solutions(
        &kit,
        &kit.recipe("soup", &SOUP),
        &[("c1", &ty("raw onion"))],
        &tuples,
        &Unit,
    );
    assert_eq!(
        Vec::from_iter(
            found
                .iter()
                .map(|solution| (solution.cost, secondary(&kit, solution)))
        ),
        [(2.0, vec!["c2:chopped onion".to_owned()])]
    );
}

#[test]
fn propositions_6_and_7_substitution_reaches_any_typing_in_any_order_and_comes_back() {
    let (kit, mut rng) = (Kit::new(&[]), Rng::with_seed(9));
    for round in 0..40 {
        let recipe = kit.random(&mut rng.clone(), "c", 1 + round % 4);
        let other = kit.random(&mut rng, "d", 1 + round % 4);
        let mut tuples = TupleSet::default();
        [&recipe, &other]
            .into_iter()
            .for_each(|known| tuples.learn(known));
        let typing =
            |recipe: &Recipe| Vec::from_iter(recipe.nodes().iter().map(|node| node.ty.clone()));
        let mut retyped = |from: &Recipe, to: &Recipe| {
            let mut bindings: Vec<_> = from
                .nodes()
                .iter()
                .zip(to.nodes())
                .map(|(a, b)| (&*a.name, &b.ty))
                .collect();
            rng.shuffle(&mut bindings);
            solutions(&kit, from, &bindings, &tuples, &Unit)
                .remove(0)
                .recipe
        };
        let there = retyped(&recipe, &other);
        assert_eq!(typing(&there), typing(&other));
        assert_eq!(graph(&retyped(&there, &recipe)), graph(&recipe));
        assert_eq!(graph(&retyped(&recipe, &recipe)), graph(&recipe));
        assert_eq!(
            graph(&solutions(&kit, &recipe, &[], &tuples, &Unit)[0].recipe),
            graph(&recipe)
        );
    }
}

#[test]
fn definition_21_the_secondary_rewrite_of_figure_14_makes_it_acceptable() {
    let kit = Kit::new(&[]);
    let [recipe, sauce, serving] =
        [&FIGURE_4[..], &[FIGURE_14[1]], &[FIGURE_14[3]]].map(|steps| kit.recipe("r", steps));
    let mut tuples = TupleSet::default();
    [&recipe, &sauce, &serving]
        .into_iter()
        .for_each(|known| tuples.learn(known));
    let mut rewrites = [
        Rewrite::steps(["a2"], sauce),
        Rewrite::steps(["a4"], serving),
    ];
    rewrites[0].map.push(("c5".to_owned(), "c5".to_owned()));
    let passes = |count: usize| {
        let result = kit.rewrite(&recipe, &rewrites[..count]).unwrap();
        check(&result, &kit.types, &tuples, Evidence::Exact).is_acceptable()
    };
    assert_eq!([passes(1), passes(2)], [false, true]);
}
