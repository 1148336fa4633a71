//! Diets, and doing without a group of foods.

use mirepoix::model::{Kind, Type};
use mirepoix::reason::diet::Fit;
use mirepoix::vocab::rg;

use super::{KITCHEN, ask};
use crate::support::{cookbook, recipe, types};

#[test]
fn a_vegan_cake_names_nothing_that_it_lost() {
    let asked = ask(&KITCHEN, "Honey cake", "diet vegan");
    let recipe = asked.best();
    assert!(
        KITCHEN
            .diet("vegan", &asked.types)
            .unwrap()
            .check(recipe, &asked.types)
            .is_safe()
    );
    assert_eq!(asked.primary().len(), 4);
    asked.says(&[
        "peanut butter together",
        "Grease a cake tin.",
        "200 g plain flour",
    ]);
    let mut words = asked
        .words()
        .to_lowercase()
        .replace("flax eggs", "")
        .replace("flax egg", "");
    for id in recipe.inputs() {
        words = words.replace(&asked.types.label(&recipe[id].ty), "");
    }
    for gone in ["butter", "egg", "milk", "honey", "with cream"] {
        assert!(!words.contains(gone), "{gone} in {words}");
    }
}

#[test]
fn compound_foods_are_looked_into() {
    let from = |flags| ask(&KITCHEN, "Green pasta", flags).primary().join("; ");
    assert!(from("without nuts").starts_with("pesto > "));
    assert!(from("diet gluten-free").contains("soy sauce > tamari"));
}

#[test]
fn a_recipe_that_fits_stays_as_it_is() {
    let asked = ask(&KITCHEN, "Carrot and onion soup", "diet vegan");
    assert_eq!(
        (asked.outcome.solutions[0].cost, asked.primary().len()),
        (0.0, 0)
    );
}

#[test]
fn an_unlinked_or_vague_food_is_never_called_safe() {
    let (types, salad) = (KITCHEN.hierarchy(), KITCHEN.recipe("Odd salad").unwrap());
    let vegan = KITCHEN.diet("Vegan", &types).unwrap();
    let check = vegan.check(&salad, &types);
    assert!(check.breaches.is_empty() && !check.is_safe());
    assert_eq!(
        ask(&KITCHEN, "Odd salad", "diet vegan")
            .outcome
            .unknown
            .len(),
        1
    );
    assert_eq!(vegan.judge(&Type::kitchen("sauce"), &types), Fit::Unknown);
}

#[test]
fn an_unlinked_name_is_judged_by_the_food_in_it() {
    let types = KITCHEN.hierarchy();
    let vegan = KITCHEN.diet("vegan", &types).unwrap();
    let fit = |name: &str| {
        let unlinked = types.create(name, &[Kind::Comestible.root()], |ty| {
            ty.marked(rg::UNLINKED_TYPE)
        });
        vegan.judge(&unlinked, &types)
    };
    assert!(matches!(fit("zorblax cheese"), Fit::Breaks(_)));
    assert_eq!(
        [fit("zorblax carrot"), fit("sushi zorblax")],
        [Fit::Unknown, Fit::Unknown]
    );
}

#[test]
fn a_cook_can_declare_a_diet_and_its_substitutes() {
    let turtle = types(&[
        "allium < food",
        "onion < allium",
        "fennel < food",
        "relish < food",
        "jam < food",
        "dish < food",
        "mix < action",
    ]) + &recipe("r", &["c1:relish + c2:jam -> a1:mix -> c3:dish"])
        + "t:relish rg:contains t:onion .
           t:no-allium a rg:Diet ; rg:excludes t:allium ; rg:extends t:strict .
           t:strict a rg:Diet ; rdfs:label \"strict\" ; rg:extends t:no-allium .
           [] a rg:Substitute ; rg:replaces t:relish ; rg:with t:onion, t:fennel .";
    let asked = ask(&cookbook(&turtle), "r", "diet strict; top 5");
    assert_eq!(asked.offers(), ["fennel"]);
    assert!(asked.outcome.unknown.is_empty());
}

#[test]
fn a_vegetarian_dish_gets_no_meat_that_was_not_asked_for() {
    let changes = |flags| {
        ask(&KITCHEN, "carrot-and-lentil-soup", flags)
            .primary()
            .join("; ")
    };
    assert_eq!(changes("without carrot"), "raw carrot > raw parsnip");
    let stock = changes("without celery");
    assert!(
        stock.starts_with("vegetable stock > ") && !stock.contains("chicken"),
        "{stock}"
    );
}
