//! Prints random requests on web recipes, each with its answer, to be graded. `docs/mending.md`
//! gives the method.
//!
//! ```text
//! cargo run --release --example sample_substitutions -- CORPORA SEED [--dev]
//! ```
//!
//! The recipes are from those held out, or with `--dev` from those meant for development.

#[path = "measure_import/web.rs"]
mod web;

use std::path::Path;

use mirepoix::formats::written::{Written, interpret};
use mirepoix::model::{Hierarchy, Recipe, Type};
use mirepoix::store::substitution::Request;
use mirepoix::{Cookbook, report};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// How many requests there are for each diet, and with none, that lack an ingredient.
const REQUESTS: [(Option<&str>, usize); 6] = [
    (Some("vegan"), 20),
    (Some("vegetarian"), 10),
    (Some("gluten-free"), 10),
    (Some("dairy-free"), 10),
    (Some("egg-free"), 10),
    (None, 40),
];

/// What nobody lacks.
const STAPLES: [&str; 4] = ["water-or-ice", "salt", "black-pepper", "white-pepper"];

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (corpora, seed, part) = match &arguments[..] {
        [corpora, seed] => (corpora, seed, web::Part::HeldOut),
        [corpora, seed, flag] if flag == "--dev" => (corpora, seed, web::Part::Development),
        _ => return Err("usage: sample_substitutions CORPORA SEED [--dev]".into()),
    };
    let cookbook = Cookbook::kitchen()?;
    let mut random = fastrand::Rng::with_seed(seed.parse()?);
    let mut pages = web::sample(Path::new(corpora), part, random.u64(..), usize::MAX)?.into_iter();
    let diets = REQUESTS
        .iter()
        .flat_map(|&(diet, count)| std::iter::repeat_n(diet, count));
    for (diet, number) in diets.zip(1..) {
        let types = cookbook.hierarchy();
        let (page, recipe, request) = loop {
            let page = pages.next().ok_or("too few recipes")?;
            let Ok(read) = interpret(&page, "https://example.org/recipe/original", &types) else {
                continue;
            };
            let recipe = read.draft.build(&types)?;
            let mut request = Request::default();
            match diet {
                Some(diet)
                    if cookbook
                        .diet(diet, &types)?
                        .check(&recipe, &types)
                        .breaches
                        .is_empty() =>
                {
                    continue;
                }
                Some(diet) => request.diets.push(diet.to_owned()),
                None => request
                    .lack
                    .extend(random.choice(lackable(&recipe, &types))),
            }
            if diet.is_some() || !request.lack.is_empty() {
                break (page, recipe, request);
            }
        };
        let lacks = request
            .lack
            .iter()
            .map(|iri| types.label(&Type::new(iri.as_str())));
        let asked = diet.map_or_else(
            || format!("I have no {}", String::from_iter(lacks)),
            |diet| format!("make it {diet}"),
        );
        println!(
            "=== {number}. Request: {asked}\n\n--- Original\n{}\n--- Answer",
            printed(&page)
        );
        match cookbook.substitute(&recipe, &request, &types) {
            Ok(outcome) => println!("{}", report::card::text(&recipe, &outcome, &types)),
            Err(error) => println!("error: {error}\n"),
        }
    }
    Ok(())
}

/// The IRIs of the foods that a recipe lists, but for the staples.
fn lackable(recipe: &Recipe, types: &Hierarchy) -> Vec<String> {
    let listed = recipe.inputs().filter(|&id| !recipe[id].details.unlisted);
    let foods = listed.map(|id| types.food_of(&recipe[id].ty));
    let is_staple = |food: &Type| {
        STAPLES
            .iter()
            .any(|class| types.is_subtype(food, &Type::kitchen(class)))
    };
    foods
        .filter(|food| !is_staple(food))
        .map(|food| food.iri().to_owned())
        .collect()
}

fn printed(page: &Written) -> String {
    let lines = page
        .ingredients
        .iter()
        .map(|line| format!("  {}\n", line.text));
    let steps = page
        .instructions
        .iter()
        .map(|step| format!("{}\n", step.text));
    [format!("{}\n", page.title)]
        .into_iter()
        .chain(lines)
        .chain(steps)
        .collect()
}
