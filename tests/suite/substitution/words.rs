//! The words of a result, as an editor would have them.

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::store::ImportOptions;
use mirepoix::store::substitution::Request;
use serde_json::json;

/// The title, lines and steps after `old=new` swaps and diets, all split by " | ".
fn after(title: &str, lines: &str, method: &str, asked: &str) -> String {
    let page = json!({
        "@context": "https://schema.org", "@type": "Recipe", "name": title,
        "recipeIngredient": Vec::from_iter(lines.split(" | ")),
        "recipeInstructions": method,
    });
    let mut cookbook = Cookbook::kitchen().unwrap();
    let input = Input::new("page.json", page.to_string());
    let report = cookbook.import([input], &ImportOptions::default()).unwrap();
    let mut request = Request::default();
    for wish in asked.split(" | ") {
        match wish.split_once('=') {
            Some((old, new)) => request.replace.push((old.into(), new.into())),
            None => request.diets.push(wish.into()),
        }
    }
    let recipe = cookbook.recipe(&report.assumptions[0].recipe).unwrap();
    let outcome = cookbook
        .substitute(&recipe, &request, &cookbook.hierarchy())
        .unwrap();
    let result = &outcome
        .solutions
        .first()
        .unwrap_or_else(|| panic!("{:?}", outcome.obstacles))
        .recipe;
    let texts = result
        .inputs()
        .chain(result.steps())
        .filter_map(|id| result[id].details.text.as_deref());
    let mut texts = Vec::from_iter([result.title()].into_iter().chain(texts));
    texts.dedup();
    texts.join(" | ")
}

#[test]
fn a_new_food_has_the_recipes_own_english() {
    let swapped = |lines| {
        after(
            "Porridge",
            lines,
            "Simmer the oats in the milk.",
            "milk=soya milk",
        )
    };
    assert!(swapped("50 g oats | 300 ml milk").contains("300 ml soya milk"));
    assert!(swapped("1 cup oats | 2 cups milk").contains("2 cups soy milk"));
}

#[test]
fn a_food_has_its_full_name_once_and_its_verb_agrees() {
    assert_eq!(
        after(
            "Supper",
            "200 g fresh spinach, rinsed | 200 g leeks, sliced",
            "Fry the leeks. Add the spinach and cook until the spinach is soft.",
            "spinach=oyster mushroom",
        )
        .split_once("Fry")
        .unwrap()
        .1,
        " the leeks. | Add the oyster mushrooms | and cook until the mushrooms are soft."
    );
}

#[test]
fn like_for_like_is_one_for_one_and_keeps_what_is_still_true() {
    let result = after(
        "Mash",
        "1 lb 4 oz turnips, peeled and diced",
        "Boil the turnips.",
        "turnip=kohlrabi",
    );
    assert!(
        result.contains("1 lb 4 oz kohlrabi, peeled and diced"),
        "{result}"
    );
}

#[test]
fn a_food_that_was_there_already_gets_one_line_with_its_total() {
    let result = after(
        "Greens",
        "2 tbsp lime juice | 1 leek | 1 tbsp lemon juice",
        "Toss the leek with the lime juice. Fry. Stir in the lemon juice.",
        "lime juice=lemon juice",
    );
    assert!(
        result.contains("| 3 tbsp lemon juice, divided |"),
        "{result}"
    );
    assert!(
        result.contains("with 2 tbsp of the lemon juice")
            && result.contains("in 1 tbsp of the lemon juice"),
        "{result}"
    );
}

#[test]
fn a_title_says_its_diet_once_and_never_one_that_is_broken() {
    let title = |title, lines, asked| {
        let result = after(title, lines, "Mix everything and bake.", asked);
        result.split(" | ").next().unwrap().to_owned()
    };
    let lines = "200 g macaroni | 100 g cheddar | 200 ml milk";
    assert_eq!(
        title("Macaroni Cheese", lines, "vegan"),
        "Vegan Macaroni Cheese"
    );
    let lines = "200 g oats | 200 ml soya milk";
    assert_eq!(
        title("Vegan baked oats", lines, "soya milk=whole milk"),
        "Baked oats"
    );
}
