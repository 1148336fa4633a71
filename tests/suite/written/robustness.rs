use mirepoix::formats::written::{Incomplete, interpret};

use super::{Read, kitchen, written};

#[test]
fn a_recipe_needs_steps_and_ingredients() {
    let read =
        |lines, method| interpret(&written("T", lines, method), "urn:t", &kitchen()).unwrap_err();
    assert_eq!(read("1 egg", " "), Incomplete::NoSteps);
    assert_eq!(read(" ", "Boil."), Incomplete::NoIngredients);
}

#[test]
fn any_jumble_of_words_is_a_valid_recipe_that_keeps_them_all() {
    let words: Vec<&str> = "Add mix the remaining half butter onion onions egg yolks salt and or , . . ; : ( ) \" to in with until \
        a pan bowl oven sauce mixture dry ingredients drain reserving pasta water set aside preheat chopped fry serve For 2 1/2 ½ cups \
        cloves of dish vegan İ ß 叉烧 - & let first make To of juice everything \n"
        .split(' ')
        .collect();
    let mut random = fastrand::Rng::with_seed(4);
    for round in 0..200 {
        let mut text = |parts: usize, length: usize| {
            let part = |_| {
                Vec::from_iter(
                    (0..random.usize(1..length)).map(|_| words[random.usize(..words.len())]),
                )
                .join(" ")
            };
            Vec::from_iter((0..parts).map(part)).join(" | ")
        };
        let recipe = written(
            &text(1, 3),
            &format!("{} | 1 onion", text(4, 7)),
            &format!("{} | Serve.", text(3, 30)),
        );
        let types = if round % 4 == 0 {
            crate::support::cookbook("").hierarchy()
        } else {
            kitchen()
        };
        let read = Read::of(&recipe, types);
        // The types that the first reading created do not change the second.
        let again = interpret(&recipe, read.recipe.iri(), &read.types).unwrap();
        assert_eq!(again.draft, read.report.draft);
    }
}

#[test]
fn ten_thousand_steps_are_read() {
    let read = Read::new(
        "1 egg | salt",
        &"Whisk the egg. Season with salt. ".repeat(5_000),
    );
    assert_eq!(read.recipe.actions().count(), 10_000);
}
