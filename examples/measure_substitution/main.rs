//! Measures diets on imported recipes, and the distance on judged pairs. `docs/diets.md` and
//! `docs/substitution.md` give the methods.
//!
//! ```text
//! cargo run --release --example measure_substitution -- CORPORA [--pairs | --failures | --sample SEED]
//! ```
//!
//! `--pairs` measures only the distance. `--failures` lists what stands in the way of each unsolved
//! recipe. `--sample` prints 100 results to be labelled.

mod diets;
mod pairs;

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
        [corpora, "--sample", seed] => {
            let trials = trials(corpora)?;
            diets::sample(&trials, seed.parse()?);
            diets::failures(&trials);
        }
        _ => {
            return Err(
                "usage: measure_substitution CORPORA [--pairs | --failures | --sample SEED]".into(),
            );
        }
    }
    Ok(())
}
