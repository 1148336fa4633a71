//! `check --diet`, `list --diet`, `allergens`, `substitute --diet` and exports.

use serde_json::{Value, json};

use crate::support::Sandbox;

fn with(recipes: &[(&str, &[&str], &str)]) -> Sandbox {
    let page = |(name, lines, method): &(&str, &[&str], &str)| {
        json!({"@context": "https://schema.org", "@type": "Recipe", "name": name,
            "recipeIngredient": lines, "recipeInstructions": method})
    };
    let sandbox = Sandbox::new();
    sandbox.write(
        "pages.json",
        Value::from_iter(recipes.iter().map(page)).to_string(),
    );
    sandbox.run(&["import", "pages.json"]).ok();
    sandbox
}

#[test]
fn a_caveat_is_shown_and_leaves_the_recipe_fitting() {
    let sandbox = with(&[
        (
            "Leeks",
            &["2 leeks", "1 l chicken or vegetable stock"],
            "Boil the leeks in the stock.",
        ),
        ("Odd", &["2 leeks", "1 tbsp zorblax"], "Boil it all."),
    ]);
    let text = sandbox
        .run(&["check", "leeks", "--diet", "vegetarian"])
        .ok();
    text.says(&["leeks is vegetarian if you use vegetable stock"]);
    let answer = sandbox
        .run(&["check", "leeks", "--diet", "vegetarian", "--json"])
        .ok()
        .json();
    let caveat = &answer["diets"][0]["caveats"][0];
    assert_eq!(
        (&answer["fits"], &answer["diets"][0]["fits"]),
        (&json!(true), &json!(true))
    );
    assert_eq!(
        (&caveat["kind"], &caveat["use"]["label"]),
        (&json!("choice"), &json!("vegetable stock"))
    );

    let listed = sandbox
        .run(&["list", "--diet", "vegetarian,nut-free", "--json"])
        .ok()
        .json();
    let caveats = |name: &str| {
        let mut recipes = listed["recipes"].as_array().unwrap().iter();
        Some(
            recipes.find(|it| it["name"] == name)?["caveats"]
                .as_array()?
                .len(),
        )
    };
    let names = [
        "leeks",
        "carrot-soup",
        "odd",
        "chicken-curry",
        "banana-and-walnut-loaf",
    ];
    assert_eq!(names.map(caveats), [Some(1), Some(0), None, None, None]);
    sandbox
        .run(&["list", "--diet", "vegn"])
        .exits(2)
        .says(&["vegan"]);

    let suits = |name| {
        sandbox
            .run(&["export", name, "--format", "schema-org"])
            .ok()
            .stdout
    };
    assert!(suits("carrot-soup").contains("https://schema.org/VeganDiet"));
    assert!(
        !suits("leeks").contains("VegetarianDiet") && !suits("odd").contains("suitableForDiet")
    );
}

#[test]
fn allergens_say_which_and_why() {
    let lines = ["200 g noodles", "2 tbsp tahini", "peanuts (optional)"];
    let sandbox = with(&[(
        "Bowl",
        &lines,
        "Boil the noodles and toss with the tahini and butter.",
    )]);
    sandbox.run(&["allergens", "bowl"]).ok().says(&[
        "contains sesame: sesame seed in tahini (c2)",
        "contains milk:",
        "may contain peanuts: peanut (c3), which is optional",
        "read the packets",
    ]);
    let answer = sandbox.run(&["allergens", "bowl", "--json"]).ok().json();
    let all = answer["allergens"].as_array().unwrap();
    let status = |name: &str| &all.iter().find(|it| it["allergen"] == name).unwrap()["status"];
    assert_eq!(all.len(), 14);
    assert_eq!(
        ["sesame", "eggs", "fish"].map(status),
        ["contains", "may_contain", "absent"]
    );
}

#[test]
fn a_substitution_is_judged_words_and_all() {
    let sandbox = with(&[
        (
            "Leeks",
            &["2 leeks", "1 tbsp olive oil or butter"],
            "Butter a dish. Bake the leeks with the oil. Serve with cream.",
        ),
        (
            "Chicken leeks",
            &["2 leeks", "4 sausages", "1 tbsp zorblax"],
            "Boil it all.",
        ),
        (
            "Vegan leeks",
            &["2 leeks", "1 tbsp butter", "1 tbsp zorblax"],
            "Boil it all.",
        ),
        (
            "Ribs",
            &["2 leeks", "1 tbsp barbecue sauce", "4 sausages"],
            "Bake it all.",
        ),
    ]);
    for name in ["leeks", "ribs"] {
        let saved = format!("new-{name}");
        sandbox
            .run(&["substitute", name, "--diet", "vegan", "--save", &saved])
            .ok();
        let verdict = sandbox.run(&["check", &saved, "--diet", "vegan"]).ok();
        assert_eq!(verdict.stdout, format!("{saved} is vegan\n"));
    }
    sandbox
        .run(&["show", "new-ribs"])
        .says(&["vegan barbecue sauce", "vegan sausage"]);
    let unknown = sandbox
        .run(&["substitute", "vegan-leeks", "--diet", "vegan"])
        .ok();
    let first = unknown.stdout.lines().next().unwrap();
    assert!(
        first.starts_with("Not known to be safe") && first.contains("zorblax"),
        "{first}"
    );
    let answer = sandbox
        .run(&["substitute", "vegan-leeks", "--diet", "vegan", "--json"])
        .json();
    assert_eq!(answer["solutions"][0]["recipe"]["title"], "Leeks, adapted");
}

#[test]
fn a_result_that_still_calls_for_a_banned_food_is_not_offered() {
    let sandbox = with(&[(
        "Leeks",
        &["2 leeks"],
        "Boil the leeks. Wrap in honeyed vine leaves.",
    )]);
    let refusal = sandbox.run(&["substitute", "leeks", "--diet", "vegan"]);
    refusal
        .exits(1)
        .says(&["the result would not be vegan", "honeyed"]);
}
