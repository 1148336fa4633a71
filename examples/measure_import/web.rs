//! The corpus of web recipes: one JSON object to a line, in random order.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use flate2::read::GzDecoder;
use mirepoix::formats::written::{Ingredient, Instruction, Written};
use serde::Deserialize;

use crate::Result;

/// How many recipes, from the start of the file, the importer may be developed on.
const FOR_DEVELOPMENT: usize = 25_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// The first 25,000.
    Development,
    /// The last 5,000, which are only for measuring.
    HeldOut,
}

#[derive(Deserialize)]
struct Page {
    title: String,
    ingredients: Vec<String>,
    directions: Vec<String>,
    url: Option<String>,
}

/// The recipes of one part of the corpus, in the order of the file.
pub fn recipes(corpora: &Path, part: Part) -> Result<Vec<Written>> {
    lines(corpora, part)?
        .iter()
        .map(|line| read(line))
        .collect()
}

/// `count` recipes of one part, drawn at random.
pub fn sample(corpora: &Path, part: Part, seed: u64, count: usize) -> Result<Vec<Written>> {
    let mut recipes = recipes(corpora, part)?;
    fastrand::Rng::with_seed(seed).shuffle(&mut recipes);
    recipes.truncate(count);
    Ok(recipes)
}

fn lines(corpora: &Path, part: Part) -> Result<Vec<String>> {
    let file = File::open(corpora.join("web-recipes/recipes.jsonl.gz"))?;
    let lines = BufReader::new(GzDecoder::new(file)).lines();
    let (skipped, most) = match part {
        Part::Development => (0, FOR_DEVELOPMENT),
        Part::HeldOut => (FOR_DEVELOPMENT, usize::MAX),
    };
    let lines: std::io::Result<_> = lines.skip(skipped).take(most).collect();
    Ok(lines?)
}

/// The text as the importer of pages has it.
fn decoded(text: &str) -> String {
    html_escape::decode_html_entities(text).into_owned()
}

fn read(line: &str) -> Result<Written> {
    let page: Page = serde_json::from_str(line)?;
    let mut written = Written::default();
    written.title = decoded(&page.title);
    written.details.source = page.url;
    for text in page.ingredients {
        let mut ingredient = Ingredient::default();
        ingredient.text = decoded(&text);
        written.ingredients.push(ingredient);
    }
    for text in page.directions {
        let mut instruction = Instruction::default();
        instruction.text = decoded(&text);
        written.instructions.push(instruction);
    }
    Ok(written)
}
