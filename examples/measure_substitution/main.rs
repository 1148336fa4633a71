//! Measures diets on imported recipes, and the distance on judged pairs. `docs/diets.md` and
//! `docs/substitution.md` give the methods.
//!
//! ```text
//! cargo run --release --example measure_substitution -- CORPORA [--pairs | --failures]
//! cargo run --release --example measure_substitution -- CORPORA --check SEED COUNT [--dev]
//! ```
//!
//! `--check` judges the steps of held-out web recipes, as they are and with a food swapped. With
//! `--dev` it takes those meant for development, and shows each miss.
//!
//! `--pairs` measures only the distance. `--failures` lists what stands in the way of each unsolved
//! recipe.

mod check;
mod diets;
mod pairs;
#[path = "../measure_import/web.rs"]
mod web;

use std::path::Path;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let trials = |corpora| diets::run(&Path::new(corpora).join("schema-org/en"));
    match arguments[..] {
        [corpora] => {
            diets::report(&trials(corpora)?);
            pairs::report(Path::new(corpora))?;
        }
        [corpora, "--pairs"] => pairs::report(Path::new(corpora))?,
        [corpora, "--failures"] => diets::failures(&trials(corpora)?),
        [corpora, "--check", seed, count, ref dev @ ..] if matches!(dev, [] | ["--dev"]) => {
            let part = match dev {
                [] => web::Part::HeldOut,
                _ => web::Part::Development,
            };
            let recipes = web::sample(Path::new(corpora), part, seed.parse()?, count.parse()?)?;
            check::report(&recipes, seed.parse()?, part == web::Part::Development)?;
        }
        _ => {
            return Err(
                "usage: measure_substitution CORPORA [--pairs | --failures | --check SEED COUNT [--dev]]".into(),
            );
        }
    }
    Ok(())
}
