//! Composed and rewritten recipes keep their words and amounts, and still read in order.

use mirepoix::model::{Amount, Recipe, Remark};
use mirepoix::reason::compose::{Join, compose, decompose, union};
use mirepoix::reason::rewrite::Rewrite;

use super::kit::Kit;

/// A recipe with 10 g of each ingredient. `method` has the names of its steps, and its remarks.
fn written(kit: &Kit, name: &str, steps: &[&str], method: &[&str]) -> Recipe {
    let plain = kit.recipe(name, steps);
    let mut draft = plain.to_draft();
    for (id, position) in plain.inputs().zip(1..) {
        let mut amount = Amount::default();
        (amount.quantity, amount.unit) = (10.0, Some("g".to_owned()));
        let details = &mut draft.nodes[id].details;
        (details.position, details.amount) = (Some(position), Some(amount));
        details.text = Some(format!("10 g {}", plain[id].name));
    }
    for (&line, position) in method.iter().zip(1..) {
        if let Some(step) = plain.node_named(line) {
            draft.nodes[step].details.position = Some(position);
            draft.nodes[step].details.text = Some(line.to_owned());
        } else {
            let mut remark = Remark::default();
            (remark.text, remark.position) = (line.to_owned(), Some(position));
            draft.details.remarks.push(remark);
        }
    }
    draft.build(&kit.types).unwrap()
}

/// The lines of the ingredients and of the method, which must be numbered from 1 with no gaps.
fn lines(recipe: &Recipe) -> [Vec<String>; 2] {
    let line = |id: usize| {
        (
            recipe[id].details.position.unwrap(),
            recipe[id].details.text.clone().unwrap(),
        )
    };
    let remarks = recipe
        .details()
        .remarks
        .iter()
        .map(|remark| (remark.position.unwrap(), remark.text.clone()));
    [
        Vec::from_iter(recipe.inputs().map(line)),
        recipe.actions().map(line).chain(remarks).collect(),
    ]
    .map(|mut lines| {
        lines.sort();
        assert!(
            lines.iter().zip(1..).all(|(line, number)| line.0 == number),
            "{lines:?}"
        );
        lines.into_iter().map(|line| line.1).collect()
    })
}

fn sauce_and_bake(kit: &Kit) -> [Recipe; 2] {
    let bake = [
        "pasta + salt -> boil -> boiled",
        "boiled + sauce -> toss -> tossed",
        "tossed -> bake -> dish",
    ];
    [
        written(
            kit,
            "sauce",
            &["tomato + salt -> simmer -> sauce"],
            &["Warm a pan", "simmer"],
        ),
        written(
            kit,
            "bake",
            &bake,
            &["boil", "toss", "Heat the oven", "bake", "Serve"],
        ),
    ]
}

#[test]
fn a_composition_reads_in_order_and_adds_up_shared_ingredients() {
    let kit = Kit::new(&[]);
    let [sauce, bake] = sauce_and_bake(&kit);
    let both = compose(&sauce, &bake, Join::Type, &kit.types).unwrap();
    let [ingredients, method] = lines(&both);
    assert_eq!(
        ingredients,
        ["10 g tomato", "10 g salt, plus 10 g salt", "10 g pasta"]
    );
    assert_eq!(
        method,
        [
            "Warm a pan",
            "simmer",
            "boil",
            "toss",
            "Heat the oven",
            "bake",
            "Serve"
        ]
    );
    let salt = &both[both.node_named("salt").unwrap()];
    assert_eq!(salt.details.amount.as_ref().unwrap().quantity, 20.0);
    assert_eq!(both.title(), "bake with sauce");

    let [_, method] = lines(&union(&[bake, sauce], Join::Type, &kit.types).unwrap());
    assert_eq!(
        method,
        [
            "boil",
            "Warm a pan",
            "simmer",
            "toss",
            "Heat the oven",
            "bake",
            "Serve"
        ]
    );
}

#[test]
fn the_parts_of_a_recipe_give_back_its_lines_and_amounts() {
    let kit = Kit::new(&[]);
    let [sauce, bake] = sauce_and_bake(&kit);
    let both = compose(&sauce, &bake, Join::Type, &kit.types).unwrap();
    let mut parts = decompose(&both);
    parts.reverse();
    assert_eq!(
        lines(&union(&parts, Join::Type, &kit.types).unwrap()),
        lines(&both)
    );
}

#[test]
fn new_steps_stand_where_the_old_ones_stood() {
    let kit = Kit::new(&[]);
    let [_, bake] = sauce_and_bake(&kit);
    let steps = [
        "boiled + oil -> coat -> coated",
        "coated + sauce -> layer -> tossed",
    ];
    let with = written(&kit, "layers", &steps, &["coat", "layer"]);
    let [ingredients, method] = lines(
        &kit.rewrite(&bake, &[Rewrite::steps(["toss"], with)])
            .unwrap(),
    );
    assert_eq!(
        ingredients,
        ["10 g pasta", "10 g salt", "10 g oil", "10 g sauce"]
    );
    assert_eq!(
        method,
        ["boil", "coat", "layer", "Heat the oven", "bake", "Serve"]
    );
}
