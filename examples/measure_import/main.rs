//! Measures how well written recipes import. `docs/written-recipes.md` gives the method.
//!
//! ```text
//! cargo run --release --example measure_import -- CORPORA [--train | --sample SEED]
//! ```
//!
//! `--train` scores only the flow graphs meant for development, and shows each miss. `--sample`
//! prints 200 links to be labelled.

mod annotation;
mod flow;
mod imports;
mod links;

use std::path::Path;

use mirepoix::Cookbook;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let types = Cookbook::kitchen()?.hierarchy();
    match arguments[..] {
        [corpora] => {
            let corpora = Path::new(corpora);
            imports::report(corpora)?;
            links::report(&corpora.join("schema-org/en"), &types)?;
            flow::report(&corpora.join("flow-graphs/dev.conllu"), &types, false)
        }
        [corpora, "--train"] => flow::report(
            &Path::new(corpora).join("flow-graphs/train.conllu"),
            &types,
            true,
        ),
        [corpora, "--sample", seed] => links::sample(
            &Path::new(corpora).join("schema-org/en"),
            &types,
            seed.parse()?,
        ),
        _ => Err("usage: measure_import CORPORA [--train | --sample SEED]".into()),
    }
}

/// "3 of 4 (75.0%)"
fn share(part: usize, whole: usize) -> String {
    format!(
        "{part} of {whole} ({:.1}%)",
        100.0 * part as f64 / whole.max(1) as f64
    )
}
