//! Substitution with default flags, on the kitchen's recipes and on written ones.

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::store::ImportOptions;

use super::{KITCHEN, ask, request};

#[test]
fn dried_spaghetti_boils_for_longer() {
    let asked = ask(
        &KITCHEN,
        "buttered-spaghetti",
        "replace fresh spaghetti=dried spaghetti",
    );
    assert_eq!(asked.secondary(), ["boil for 3 min > boil for 11 min"]);
    let written = ask(&KITCHEN, "Green pasta", "replace spaghetti=dried spaghetti");
    written.says(&[
        "boil for 11 min",
        "Boil the spaghetti for 11 minutes.",
        "Drain the pasta.",
    ]);
}

#[test]
fn a_time_follows_the_food_through_a_mixture_but_not_between_like_foods() {
    ask(&KITCHEN, "Chicken and rice", "replace rice=brown rice").says(&["Simmer for 35 minutes."]);
    ask(&KITCHEN, "Chicken and rice", "replace rice=jasmine rice")
        .says(&["Simmer for 12 minutes."]);
}

#[test]
fn parsnip_soup_is_still_that_soup() {
    let asked = ask(&KITCHEN, "Carrot and onion soup", "replace carrot=parsnip");
    asked.says(&[
        "Parsnip and onion soup",
        "Chop the parsnips and the onion.",
        "4 parsnips",
    ]);
    assert!(
        !asked.words().to_lowercase().contains("carrot"),
        "{}",
        asked.words()
    );
    assert_eq!(asked.primary().len(), 1);
    assert_eq!(
        ask(&KITCHEN, "carrot-soup", "replace carrot=parsnip").secondary(),
        ["chopped carrot > chopped parsnip"]
    );
}

#[test]
fn a_replacement_that_is_there_already_gets_a_sibling_form() {
    let asked = ask(&KITCHEN, "Carrot and onion soup", "replace carrot=onion");
    let recipe = asked.best();
    let is_onion = |&id: &usize| asked.types.food_of(&recipe[id].ty).name() == "onion";
    assert_eq!(recipe.inputs().filter(is_onion).count(), 2);
    assert!(recipe.to_draft().violations(&asked.types).is_empty());
}

#[test]
fn egg_gives_way_to_aquafaba_or_flax_in_a_cake_and_not_in_an_omelette() {
    let is_binder = |offer: &String| offer.contains("aquafaba") || offer.contains("linseed");
    assert!(is_binder(
        &ask(&KITCHEN, "Honey cake", "without egg").offers()[0]
    ));
    let omelette = ask(&KITCHEN, "Plain omelette", "without egg; top 10").offers();
    assert!(
        !omelette.is_empty() && !omelette.iter().any(is_binder),
        "{omelette:?}"
    );
    ask(&KITCHEN, "Plain omelette", "replace egg=aquafaba").fails_with("does not work here");
}

#[test]
fn amounts_are_converted_or_else_flagged() {
    ask(&KITCHEN, "Honey cake", "replace egg=aquafaba")
        .says(&["6 tbsp aquafaba", "Beat in 6 tbsp aquafaba."]);
    let asked = ask(
        &KITCHEN,
        "Carrot and onion soup",
        "replace carrot=red lentil",
    );
    asked.says(&["amount not known"]);
    assert!(asked.outcome.solutions[0].notes[0].contains("No ratio is known"));
}

#[test]
fn a_ratio_by_weight_converts_what_has_a_known_weight() {
    for (line, new) in [
        ("150 g bacon", "150 g smoked tofu"),
        ("4 slices bacon", "110 g smoked tofu"),
        ("1 packet bacon", "smoked tofu (amount not known"),
    ] {
        let steps = format!("Snack\n{line} -> fry -> fried bacon");
        let mut cookbook = Cookbook::kitchen().unwrap();
        cookbook
            .import(
                [Input::new("snack.steps", steps)],
                &ImportOptions::default(),
            )
            .unwrap();
        ask(&cookbook, "Snack", "replace bacon=smoked tofu").says(&[new]);
    }
}

#[test]
fn a_short_name_goes_to_the_right_ingredient() {
    let asked = ask(
        &KITCHEN,
        "Chicken and rice",
        "replace chicken breast=firm tofu",
    );
    asked.says(&[
        "Fry the firm tofu for 5 minutes.",
        "500 ml chicken stock",
        "Firm tofu and rice",
    ]);
}

#[test]
fn a_missing_ingredient_can_be_made() {
    let asked = ask(&KITCHEN, "Soda scones", "without buttermilk; top 20");
    let solutions = &asked.outcome.solutions;
    // A substitute that is stirred up in one step comes before a recipe.
    assert!(solutions[0].made.is_empty());
    let made = &solutions
        .iter()
        .find(|solution| !solution.made.is_empty())
        .unwrap()
        .recipe;
    let mut inputs: Vec<String> = made
        .inputs()
        .map(|id| asked.types.label(&made[id].ty))
        .collect();
    inputs.sort();
    assert_eq!(inputs, ["lemon juice", "milk", "plain flour"]);
    assert!(
        ask(&KITCHEN, "Soda scones", "diet dairy-free; top 9")
            .outcome
            .solutions
            .iter()
            .all(|s| s.made.is_empty())
    );
}

#[test]
fn a_garnish_can_be_left_out_and_a_main_ingredient_cannot() {
    let asked = ask(
        &KITCHEN,
        "Carrot and onion soup",
        "without parsley; have carrot",
    );
    assert_eq!(asked.outcome.solutions[0].left_out.len(), 1);
    assert!(!asked.words().contains("parsley"), "{}", asked.words());
    ask(
        &KITCHEN,
        "Carrot and onion soup",
        "without carrot; have sugar",
    )
    .fails_with("nothing in the pantry");
}

#[test]
fn a_step_does_without_its_equipment() {
    let asked = ask(&KITCHEN, "Honey cake", "without oven");
    asked.says(&["Air-fry for 32 minutes."]);
    assert!(!asked.words().contains("oven"), "{}", asked.words());
}

#[test]
fn water_is_not_chopped() {
    ask(&KITCHEN, "carrot-soup", "replace carrot=water").fails_with("does not chop water");
}

#[test]
fn replacements_come_from_the_pantry() {
    assert_eq!(
        ask(
            &KITCHEN,
            "carrot-soup",
            "without carrot; have swede,flour; top 5"
        )
        .offers(),
        ["swede"]
    );
}

#[test]
fn a_pantry_lists_the_cheapest_recipes_first() {
    let pantry = request("have carrot,onion,vegetable stock,dill; top 50");
    let found = KITCHEN.cookable(&pantry, &KITCHEN.hierarchy()).unwrap();
    let place = |name: &str| found.iter().position(|dish| dish.name == name);
    assert_eq!(found[place("carrot-soup").unwrap()].solution.cost, 0.0);
    assert!(place("carrot-soup") < place("carrot-and-onion-soup"));
    assert_eq!(place("honey-cake"), None);
}

/// A recipe with this many lines of butter.
fn buttery(lines: usize) -> Cookbook {
    let recipe = serde_json::json!({
        "@context": "https://schema.org",
        "@type": "Recipe",
        "name": "Long",
        "recipeIngredient": Vec::from_iter((1..=lines).map(|n| format!("{n} g butter"))),
        "recipeInstructions": ["Mix all the ingredients."],
    });
    let mut cookbook = Cookbook::kitchen().unwrap();
    let input = Input::new("long.json", recipe.to_string());
    cookbook.import([input], &Default::default()).unwrap();
    cookbook
}

#[test]
fn a_long_recipe_stops_at_its_budget_and_a_longer_one_is_refused() {
    let mut hurried = request("diet vegan");
    hurried.budget = Some(std::time::Duration::ZERO);
    let ask = |it: Cookbook| it.substitute(&it.recipe("long")?, &hurried, &it.hierarchy());
    let outcome = ask(buttery(20)).unwrap();
    assert!(outcome.solutions.is_empty());
    assert!(outcome.obstacles[0].message.contains("time ran out"));
    let refusal = ask(buttery(501)).unwrap_err().to_string();
    assert!(
        refusal.contains("limit for a substitution is 500"),
        "{refusal}"
    );
}

#[test]
fn a_spent_budget_is_owned_up_to() {
    let mut hurried = request("diet vegan; top 3");
    hurried.budget = Some(std::time::Duration::ZERO);
    let outcome = KITCHEN.substitute(
        &KITCHEN.recipe("Honey cake").unwrap(),
        &hurried,
        &KITCHEN.hierarchy(),
    );
    assert!(!outcome.unwrap().solutions[0].optimal);
}
