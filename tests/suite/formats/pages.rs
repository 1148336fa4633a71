//! What the standards of schema.org, microdata and JSON-LD allow, and pages with no markup.

use mirepoix::formats::Input;
use serde_json::json;

use super::{fixture, import, lines, outline, pantry, recipe, refusal, written};

#[test]
fn each_case_has_all_its_lines_and_steps() {
    for (name, expected) in [
        (
            "formats/keyed-steps.json",
            "200 g rice | 1 leek | 20 g butter => Slice the leek. | Fry the leek in the butter. | Add the rice and simmer for 15 minutes.",
        ),
        (
            "formats/object-ingredients.json",
            "200 g rice | 30 g butter | a handful of walnuts => Boil the rice for 12 minutes. | Stir in the rest.",
        ),
        (
            "formats/position.json",
            "2 potatoes => Peel the potatoes. | Boil the potatoes. | Mash the potatoes.",
        ),
        (
            "formats/refs.json",
            "2 potatoes => Boil the potatoes. | Mash the potatoes.",
        ),
        (
            "formats/set.json",
            "2 potatoes => Boil the potatoes. | Mash them.",
        ),
        ("formats/twotypes.html", "2 carrots => Steam the carrots."),
        (
            "formats/control-char.html",
            "2 slices bread | 40 g Gruyère => Top the bread with the Gruyère and grill.",
        ),
        (
            "amounts/supply.json",
            "200 g rice | 1 onion => Boil the rice. | Add the onion.",
        ),
    ] {
        let written = written(name, fixture(name));
        assert_eq!(outline(&written), expected);
        assert!(!written.title.contains(char::is_control));
    }
    let details = written("a.json", fixture("formats/refs.json")).details;
    assert_eq!(
        [details.author, details.prep_time, details.cook_time].map(Option::unwrap),
        ["Ann", "PT30M", "PT25M"]
    );
    assert_eq!(written("a.json", fixture("formats/set.json")).title, "Mash");
}

#[test]
fn a_page_may_have_a_recipe_in_each_syntax() {
    let all = |name: &str| {
        Vec::from_iter(
            Input::new(name, fixture(name))
                .written()
                .map(|it| outline(&it.unwrap())),
        )
    };
    assert_eq!(all("formats/mixed.html").len(), 2);
    assert_eq!(
        all("formats/items.html"),
        [
            "150 g rice | peanut oil => Boil the rice with the oil.",
            "2 potatoes | 10 g butter => Boil and mash the potatoes with the butter."
        ]
    );
}

#[test]
fn no_shape_of_ingredient_vanishes() {
    for (members, expected) in [
        (
            json!({"recipeIngredient": ["1 onion"], "supply": ["onion", "walnuts"]}),
            "1 onion | walnuts",
        ),
        (
            json!({"recipeIngredient": {"Base": ["1 onion"], "Top": ["walnuts"]}}),
            "[Base] 1 onion | [Top] walnuts",
        ),
        (
            json!({"recipeIngredient": {"onion": 1, "walnuts": "to taste"}}),
            "1 onion | walnuts, to taste",
        ),
        (
            json!({"recipeIngredient": [{"name": "Top", "ingredients": ["walnuts"]}]}),
            "[Top] walnuts",
        ),
        (
            json!({"recipeIngredient": [{"@type": "Role", "recipeIngredient": "walnuts"}]}),
            "walnuts",
        ),
        (
            json!({"recipeIngredient": [{"amount": 2, "unit": "tbsp", "item": "walnuts"}]}),
            "2 tbsp walnuts",
        ),
        (
            json!({"recipeIngredient": ["For the top 50 g walnuts", "salt"]}),
            "For the top 50 g walnuts | salt",
        ),
    ] {
        let mut dish = json!({"@context": "https://schema.org", "@type": "Recipe", "recipeInstructions": "Fry."});
        dish.as_object_mut()
            .unwrap()
            .extend(members.as_object().unwrap().clone());
        assert_eq!(
            outline(&written("a.json", dish.to_string())),
            format!("{expected} => Fry.")
        );
    }
}

#[test]
fn a_recipe_in_turtle_becomes_a_graph_once() {
    let (mut cookbook, turtle) = (pantry(), fixture("formats/schema-recipe.ttl"));
    let mash = recipe(&mut cookbook, "mash.ttl", &turtle);
    assert_eq!(
        (mash.title(), lines(&mash)),
        ("Turtle mash", vec!["2 potatoes", "10 g butter"])
    );
    let again = import(&mut cookbook, "mash.ttl", &turtle);
    assert_eq!((again.new_triples, again.warnings.len()), (0, 0));
}

#[test]
fn a_page_with_no_markup_is_read_from_its_text_and_says_so() {
    let page = fixture("formats/plain.html");
    let steps = "Boil the carrots for 5 minutes. | Fry them in the butter with the honey and salt.";
    let carrots = written("a.html", &page);
    assert_eq!(carrots.title, "Café carrots");
    assert_eq!(
        outline(&carrots),
        format!("500 g carrots | 20 g butter | [Glaze] 1 tbsp honey | [Glaze] salt => {steps}")
    );
    assert!(
        import(&mut pantry(), "a.html", &page).assumptions[0].warnings[0]
            .contains("its text was read")
    );

    let markup = json!({"@type": "Recipe", "name": "Carrots", "recipeIngredient": ["6 carrots"]});
    let page = page.replace(
        "</head>",
        &format!("<script type=\"application/ld+json\">{markup}</script></head>"),
    );
    assert_eq!(
        outline(&written("a.html", &page)),
        format!("6 carrots => {steps}")
    );
    assert!(
        import(&mut pantry(), "a.html", &page).assumptions[0].warnings[0].contains("has no steps")
    );
}

#[test]
fn a_page_that_is_unclear_or_too_deep_is_refused() {
    for body in [
        "<ul><li>10 best soups<li>5 quick suppers<li>3 ways with kale</ul><p>Sign up to get more in your inbox.",
        "<h2>Ingredients</h2><div>Water</div><div>0.2</div><div>Icing sugar</div><div>1.0</div><div>Total: 1.2</div>\
         <h2>Method</h2><p>Mix the water and the sugar.",
    ] {
        assert!(
            refusal("a.html", &format!("<html><body>{body}")).contains("has no recipe"),
            "{body}"
        );
    }
    let error = refusal(
        "a.html",
        &format!("<html><body>{}", "<div>".repeat(200_000)),
    );
    assert!(
        error.contains("nested deeper than the limit of 1024"),
        "{error}"
    );
}
