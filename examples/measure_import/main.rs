//! Measures how well written recipes import. `docs/written-recipes.md` gives the method.
//!
//! ```text
//! cargo run --release --example measure_import -- CORPORA [--train]
//! cargo run --release --example measure_import -- CORPORA (--sample | --graphs) SEED [--count N] [--dev]
//! ```
//!
//! `--train` scores only the flow graphs meant for development, and shows each miss. `--sample`
//! prints 200 links to be labelled. `--graphs` prints 40 web recipes with their graphs, to be
//! judged: from those held out, or with `--dev` from those meant for development.

mod annotation;
mod flow;
mod graphs;
mod imports;
mod links;
mod web;

use std::path::Path;

use mirepoix::Cookbook;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str =
    "usage: measure_import CORPORA [--train | (--sample | --graphs) SEED [--count N] [--dev]]";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let types = Cookbook::kitchen()?.hierarchy();
    match arguments[..] {
        [corpora] => {
            let corpora = Path::new(corpora);
            imports::report(corpora)?;
            links::report(corpora, &types)?;
            flow::report(&corpora.join("flow-graphs/dev.conllu"), &types, false)
        }
        [corpora, "--train"] => flow::report(
            &Path::new(corpora).join("flow-graphs/train.conllu"),
            &types,
            true,
        ),
        [corpora, "--sample", seed, ref options @ ..] => {
            let (part, count) = sample_options(options, 200)?;
            links::sample(Path::new(corpora), part, seed.parse()?, count, &types)
        }
        [corpora, "--graphs", seed, ref options @ ..] => {
            let (part, count) = sample_options(options, 40)?;
            let recipes = web::sample(Path::new(corpora), part, seed.parse()?, count)?;
            graphs::print(&recipes, &types)
        }
        _ => Err(USAGE.into()),
    }
}

/// Which part of the web recipes to draw from, and how many.
fn sample_options(mut options: &[&str], mut count: usize) -> Result<(web::Part, usize)> {
    let mut part = web::Part::HeldOut;
    loop {
        match options {
            [] => return Ok((part, count)),
            ["--dev", rest @ ..] => (part, options) = (web::Part::Development, rest),
            ["--count", number, rest @ ..] => (count, options) = (number.parse()?, rest),
            _ => return Err(USAGE.into()),
        }
    }
}

/// "3 of 4 (75.0%)"
fn share(part: usize, whole: usize) -> String {
    format!(
        "{part} of {whole} ({:.1}%)",
        100.0 * part as f64 / whole.max(1) as f64
    )
}
