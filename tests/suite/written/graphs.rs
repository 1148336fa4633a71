use mirepoix::formats::written::interpret;
use mirepoix::model::Type;

use super::{Read, kitchen, written};
use crate::support::Sandbox;

const PASTA: &str =
    "300 g spaghetti | 2 tbsp olive oil | 2 onions, finely chopped | 400 g passata | parmesan";
const METHOD: &str = "Heat the oil in a frying pan and fry the onions for 5 minutes. Add the passata and simmer. | \
    Meanwhile, boil the spaghetti for 10 minutes. Drain, reserving some of the cooking water. | \
    Toss the pasta with the sauce. Sprinkle with parmesan.";

#[test]
fn the_sauce_and_the_pasta_are_branches_that_meet() {
    let read = Read::new(PASTA, METHOD);
    assert_eq!(read.meeting(0, 3), "toss");
    assert_eq!(read.meeting(1, 2), "fry for 5 min");
    read.has(&[
        "raw onion -> finely chop -> finely chopped onion",
        "-> simmer -> sauce",
        "-> sprinkle -> Supper",
    ]);
    assert!(read.report.warnings.is_empty() && !read.report.is_fallback);
}

#[test]
fn draining_leaves_a_by_product_that_a_later_step_may_take() {
    Read::new(PASTA, METHOD)
        .has(&["boiled spaghetti -> drain -> cooking water + drained spaghetti"]);
    let read = Read::new(
        PASTA,
        &format!("{METHOD} Stir in the reserved pasta water."),
    );
    assert_eq!(read.recipe.outputs().count(), 1);
    assert!(read.steps().last().unwrap().contains("cooking water"));
}

#[test]
fn preheating_is_a_remark_whose_temperature_goes_to_the_bake() {
    let read = Read::new(
        "4 potatoes",
        "Preheat the oven to 400 degrees. | Prick the potatoes. Bake for 1 hour.",
    );
    assert_eq!(
        read.recipe.details().remarks[0].text,
        "Preheat the oven to 400 degrees."
    );
    assert_eq!(
        read.steps(),
        [
            "raw potato -> prick -> pricked potato",
            "pricked potato -> bake at 400F for 1 h -> Supper"
        ]
    );
}

#[test]
fn the_dry_ingredients_are_those_mixed_before_or_else_those_listed() {
    let lines = "200 g flour | 1 tsp baking powder | 2 eggs | 100 ml milk";
    let mixed = "Sift the flour and baking powder into a bowl. In a jug, whisk the eggs and milk. Fold in the dry ingredients. Bake the batter.";
    let read = Read::new(lines, mixed);
    read.has(&[
        "baking powder + flour -> sift -> dry ingredients",
        "-> fold -> batter",
    ]);
    assert_eq!(read.meeting(0, 2), "fold");
    let read = Read::new(
        lines,
        "Mix the dry ingredients. Beat in the remaining ingredients.",
    );
    assert_eq!(
        (read.meeting(0, 1).as_str(), read.meeting(2, 3).as_str()),
        ("mix", "beat")
    );
}

#[test]
fn the_remaining_butter_is_the_same_node_or_the_second_line() {
    let method = "Melt half the butter and fry the leeks. Top with the remaining butter.";
    assert_eq!(
        Read::new("50 g butter | 2 leeks", method).takers(0),
        ["melt", "top"]
    );
    let read = Read::new("25 g butter | 2 leeks | Topping: | 25 g butter", method);
    read.has(&["butter (topping) + fried leek -> top"]);
}

#[test]
fn an_ingredient_that_no_step_names_is_attached_with_a_warning() {
    let read = Read::new(
        "2 eggs | 1 tsp zorb | 100 ml milk",
        "Whisk the eggs and milk. Bake.",
    );
    assert_eq!(read.takers(1), ["whisk"]);
    assert!(read.report.warnings[0].contains("zorb"));
    assert_eq!(read.report.guesses[0].name, "zorb");
}

#[test]
fn what_is_set_aside_leaves_the_pan_and_comes_back() {
    let read = Read::new(
        "500 g lamb | 2 onions | 300 ml stock",
        "Brown the lamb in a pan, then set aside. Add the onions to the pan and fry. Pour in the stock. Return the meat to the pan and simmer.",
    );
    assert_eq!(
        (read.meeting(1, 2).as_str(), read.meeting(0, 1).as_str()),
        ("pour", "return")
    );
}

#[test]
fn a_food_that_is_also_a_verb_is_read_by_its_place() {
    let read = Read::new(
        "butter | brown sugar | cream",
        "Cream the butter and brown sugar. Stir in the cream.",
    );
    assert_eq!(
        [0, 1, 2].map(|line| read.takers(line).concat()),
        ["cream together", "cream together", "stir in"]
    );
}

#[test]
fn the_product_is_under_the_dish_that_the_title_names() {
    for (title, dish) in [
        ("Gran's carrot cake", "carrot-cake"),
        ("Leek soup with cheese scones", "soup"),
        ("Cake pops filling", "filling"),
        ("Sunshine", "dish"),
    ] {
        let read = Read::of(&written(title, "1 leek", "Boil the leek."), kitchen());
        let product = read.recipe.outputs().next().unwrap();
        assert_eq!(
            *read.types.parents(&read.recipe[product].ty),
            [Type::kitchen(dish)],
            "{title}"
        );
    }
}

#[test]
fn another_language_is_one_chain_and_says_so() {
    let read = Read::new(
        "2 paprika | 1 ui",
        "Snijd de ui in ringen. | Voeg de paprika toe en laat sudderen.",
    );
    assert!(read.report.is_fallback && read.report.warnings[0].contains("chain"));
    assert_eq!(read.recipe.actions().count(), 2);
    assert_eq!(
        read.report.guesses.len(),
        2,
        "a Dutch paprika is not the spice"
    );
}

#[test]
fn an_empty_store_gives_the_same_branches() {
    let read = Read::of(
        &written(
            "Supper",
            PASTA,
            &METHOD.replace("the pasta", "the spaghetti"),
        ),
        crate::support::cookbook("").hierarchy(),
    );
    assert_eq!(read.meeting(0, 3), "toss");
    assert_eq!(read.report.guesses.len(), 5);
}

#[test]
fn foods_that_are_cut_in_one_clause_stay_apart() {
    let read = Read::new(
        "1 leek | 1 parsnip",
        "Peel and chop the leek and parsnip. Fry the leek. Add the parsnip.",
    );
    read.has(&[
        "peeled leek -> chop -> chopped leek",
        "peeled parsnip -> chop -> chopped parsnip",
    ]);
    assert_eq!(read.meeting(0, 1), "add");
}

#[test]
fn separated_eggs_go_two_ways() {
    let read = Read::new(
        "3 eggs | sugar",
        "Separate the eggs. Beat the yolks with the sugar. In a clean bowl, whisk the egg whites. Fold into the yolks.",
    );
    read.has(&[
        "egg -> separate -> separated egg white + separated egg yolk",
        "separated egg white -> whisk",
    ]);
    assert_eq!(read.recipe.outputs().count(), 1);
}

#[test]
fn advice_on_leftovers_is_no_step() {
    let read = Read::new(
        "4 apples",
        "Stew the apples. | Freeze leftovers for a month. Thaw overnight.",
    );
    assert_eq!(read.steps(), ["apple -> stew -> Supper"]);
}

#[test]
fn a_method_that_is_printed_twice_is_kept_once() {
    let method = "Melt the butter in a wide pan over a low heat. | Add the leeks and fry them until they are soft.";
    let twice = written(
        "Leeks",
        "50 g butter | 2 leeks",
        &format!("{method} | {method}"),
    );
    let read = interpret(&twice, "urn:leeks", &kitchen()).unwrap();
    assert_eq!(read.verbs.len(), 3);
    assert!(read.draft.details.remarks.is_empty());
}

#[test]
fn a_mixture_has_a_plain_name() {
    let read = Read::new(
        "100 g caster sugar | 2 eggs | 100 g flour",
        "Whisk the sugar and eggs. Add the flour to the egg mixture. Spread the batter in a tin. Bake.",
    );
    read.has(&[
        "-> whisk -> egg mixture",
        "-> add -> batter",
        "-> spread -> batter in tin",
    ]);
}

#[test]
fn only_the_authors_lines_and_steps_are_exported() {
    let sandbox = Sandbox::new();
    let page = serde_json::json!({
    "@type": "Recipe",
    "name": "Greens",
    "recipeIngredient": ["1 onion, sliced", "1 cabbage", "20 g butter"],
    "recipeInstructions": "Fry the onion and cabbage in the butter. Season with salt.",
    });
    sandbox.write("greens.json", page.to_string());
    sandbox.run(&["import", "greens.json"]).ok();
    let shown = sandbox.run(&["show", "greens"]);
    shown.ok().says(&[
        "Not in the author's list:\n    salt",
        "1. Fry the onion",
        "slice → ",
    ]);
    let changed = sandbox.run(&["substitute", "greens", "--replace", "onion=leek"]);
    changed.ok().says(&["1. Fry the leek"]);
    let exported = sandbox
        .run(&["export", "greens", "--format", "schema-org"])
        .ok()
        .json();
    assert_eq!(exported["recipeIngredient"], page["recipeIngredient"]);
    assert_eq!(exported["recipeInstructions"].as_array().unwrap().len(), 2);
}
