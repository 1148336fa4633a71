//! Evidence from outside a recipe: which actions suit which foods.

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::model::Type;
use mirepoix::reason::accept::{Evidence, Suit, Suits, Support, check};
use mirepoix::store::ImportOptions;

use super::{KITCHEN, ask};

fn import(cookbook: &mut Cookbook, title: &str, lines: &str, method: &str) {
    let recipe = serde_json::json!({
        "@context": "https://schema.org", "@type": "Recipe", "name": title,
        "recipeIngredient": Vec::from_iter(lines.split(" | ")), "recipeInstructions": method,
    });
    let input = Input::new(format!("{title}.json"), recipe.to_string());
    cookbook.import([input], &ImportOptions::default()).unwrap();
}

/// Why a recipe is not acceptable, or nothing.
fn fault(cookbook: &Cookbook, title: &str) -> String {
    let (recipe, types) = (cookbook.recipe(title).unwrap(), cookbook.hierarchy());
    let verdicts = check(
        &recipe,
        &types,
        cookbook.tuples().unwrap(),
        Evidence::Analogy,
    )
    .verdicts;
    let failing = verdicts.iter().find(|verdict| !verdict.support.passes());
    failing.map_or(String::new(), |verdict| verdict.support.describe(&types))
}

#[test]
fn an_action_suits_the_classes_that_it_is_declared_for() {
    let types = KITCHEN.hierarchy();
    let suits = Suits::new(&types);
    let of = |food: &str, action: &str| {
        let action = types.resolve_action(action, None).unwrap();
        suits.of(&Type::kitchen(food), &action)
    };
    for (action, suited, unsuited) in [
        ("devein", "prawn", "tofu"),
        ("melt", "coconut-oil", "olive-oil"),
        ("melt", "ghee", "buttermilk"),
        ("peel", "raw-carrot", "raspberry"),
        ("whip", "aquafaba", "oat-milk"),
        ("finely chop", "parsnip", "vinegar"),
        ("simmer for 18 min", "pearl-barley", "iceberg-lettuce"),
    ] {
        assert!(of(suited, action).is_supported(), "{action} {suited}");
        assert_eq!(of(unsuited, action), Suit::Unsuited, "{action} {unsuited}");
    }
    assert_eq!(of("vinegar", "serve"), Suit::Neutral);
    assert!(matches!(of("onion", "chop"), Suit::Seen(100..)));
}

#[test]
fn the_counts_know_that_pork_simmers_for_longer_than_chicken_breast() {
    let types = KITCHEN.hierarchy();
    let suits = Suits::new(&types);
    let time = |food| suits.usual_time(&Type::kitchen(food), &Type::kitchen("action/simmer"));
    assert!(time("pork").unwrap().1 > time("chicken-breast").unwrap().1);
}

#[test]
fn real_recipes_pass_and_absurd_ones_do_not() {
    let mut cookbook = Cookbook::kitchen().unwrap();
    let risotto = "Melt the butter. Fry the onion in the butter. Add the X and the stock. Simmer for 18 minutes.";
    let icing = "Cream the X and the sugar together. Chill.";
    for (number, (food, others, method, why)) in [
        (
            "risotto rice",
            "1 onion | 20 g butter | 1 l stock",
            risotto,
            "",
        ),
        (
            "lettuce",
            "1 onion | 20 g butter | 1 l stock",
            risotto,
            "“simmer” does not suit lettuce",
        ),
        ("margarine", "100 g sugar", icing, ""),
        ("cod", "100 g sugar", icing, "does not suit"),
        (
            "prawns",
            "1 tbsp oil",
            "Devein the X. Fry in the oil for 3 minutes.",
            "",
        ),
        (
            "tofu",
            "1 tbsp oil",
            "Devein the X. Fry in the oil.",
            "“devein” does not suit tofu",
        ),
        (
            "shallots",
            "1 tsp salt",
            "Sauté the X for 5 hours. Add the salt.",
            "far too long",
        ),
    ]
    .into_iter()
    .enumerate()
    {
        let (title, lines) = (format!("Dish {number}"), format!("200 g {food} | {others}"));
        import(&mut cookbook, &title, &lines, &method.replace('X', food));
        let fault = fault(&cookbook, &title);
        assert!(
            fault.contains(why) && fault.is_empty() == why.is_empty(),
            "{food}: {fault}"
        );
    }
}

#[test]
fn a_users_declarations_counts_and_imports_add_to_the_evidence() {
    let mut cookbook = Cookbook::kitchen().unwrap();
    for (title, food) in [("One", "tempeh"), ("Two", "seitan"), ("Three", "paneer")] {
        import(
            &mut cookbook,
            title,
            &format!("1 {food}"),
            &format!("Peel the {food}. Fry it."),
        );
        assert!(fault(&cookbook, title).contains("does not suit"));
    }
    let turtle = "@prefix rg: <https://w3id.org/mirepoix/ns#> .
        @prefix act: <https://w3id.org/mirepoix/kitchen/action/> .
        act:peel rg:suits <https://w3id.org/mirepoix/kitchen/tempeh> .
        <urn:mine> rg:countsOf act:peel ; rg:counts 'seitan 12; nonsense' .";
    let options = ImportOptions::default();
    cookbook
        .import([Input::new("mine.ttl", turtle)], &options)
        .unwrap();
    assert_eq!([fault(&cookbook, "One"), fault(&cookbook, "Two")], ["", ""]);

    let suit = |cookbook: &Cookbook| {
        let types = cookbook.hierarchy();
        let suits = Suits::new(&types).learning(cookbook.tuples().unwrap(), None);
        suits.of(&Type::kitchen("paneer"), &Type::kitchen("action/peel"))
    };
    assert_eq!(suit(&cookbook), Suit::Unsuited);
    import(
        &mut cookbook,
        "Four",
        "1 paneer",
        "Peel the paneer. Grill it.",
    );
    assert_eq!(suit(&cookbook), Suit::Seen(2));
}

#[test]
fn a_substitution_cites_what_is_known_of_the_new_food() {
    let asked = ask(&KITCHEN, "Carrot and onion soup", "replace onion=shallot");
    let evidence = &asked.outcome.solutions[0].evidence;
    let is_counted = |(_, support): &(_, Support)| {
        (support.describe(&asked.types)).contains("for shallot is seen in")
    };
    assert!(evidence.iter().any(is_counted), "{evidence:?}");
}

#[test]
fn lettuce_risotto_is_never_given_as_sound() {
    let mut cookbook = Cookbook::kitchen().unwrap();
    let method = "Add the rice to the stock. Simmer for 18 minutes.";
    import(
        &mut cookbook,
        "Plain risotto",
        "200 g risotto rice | 1 l stock",
        method,
    );
    let asked = ask(&cookbook, "Plain risotto", "replace c1=lettuce");
    for solution in &asked.outcome.solutions {
        let is_flagged = solution.evidence.iter().any(|(_, it)| !it.passes());
        assert!(
            is_flagged || !solution.mends.is_empty(),
            "{:?}",
            solution.evidence
        );
    }
}
