//! How many ingredient lines link to the kitchen, and how many of those links are right.

use std::path::Path;

use mirepoix::formats::Input;
use mirepoix::formats::written::{Certainty, link};
use mirepoix::model::Hierarchy;
use serde_json::Value;

use crate::{Result, share};

const LABELS: &str = include_str!("../../docs/labels/links.tsv");
const SAMPLE: usize = 200;

/// The ingredient lines of a JSON-LD file, read apart from the importer.
pub fn lines_of(file: &Path) -> Result<Vec<String>> {
    fn listed(value: &Value) -> Option<&Value> {
        match value {
            Value::Object(map) => map
                .get("recipeIngredient")
                .or_else(|| map.values().find_map(listed)),
            Value::Array(items) => items.iter().find_map(listed),
            _ => None,
        }
    }
    fn texts(value: &Value) -> Vec<&str> {
        match value {
            Value::Array(items) => items.iter().flat_map(texts).collect(),
            other => other.as_str().into_iter().collect(),
        }
    }
    let json: Value = serde_json::from_str(Input::from_path(file)?.text())?;
    let lines = listed(&json)
        .into_iter()
        .flat_map(texts)
        .flat_map(str::lines);
    let tag = regex::Regex::new("</?[a-zA-Z][^>]*>")?;
    let plain = |line: &str| {
        let decoded = html_escape::decode_html_entities(line);
        tag.replace_all(&html_escape::decode_html_entities(&decoded), "")
            .trim()
            .to_owned()
    };
    Ok(lines.map(plain).filter(|line| !line.is_empty()).collect())
}

struct Line {
    file: String,
    number: usize,
    text: String,
    /// The name of its first food in the kitchen.
    food: Option<String>,
}

fn lines(folder: &Path, types: &Hierarchy) -> Result<Vec<Line>> {
    let mut all = Vec::new();
    for path in Input::files_under(folder)? {
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        for (text, number) in lines_of(&path)?.into_iter().zip(1..) {
            let link = link(&text, types);
            let food = (link.certainty != Certainty::Unlinked).then(|| link.food.name().to_owned());
            all.push(Line {
                file: file.to_string(),
                number,
                text,
                food,
            });
        }
    }
    Ok(all)
}

pub fn report(folder: &Path, types: &Hierarchy) -> Result<()> {
    let lines = lines(folder, types)?;
    let linked = lines.iter().filter(|line| line.food.is_some()).count();
    let rows = LABELS.lines().filter(|row| !row.starts_with('#')).skip(1);
    let (mut labelled, mut right, mut changed) = (0, 0, 0);
    for row in rows {
        let [file, number, food, verdict] = row.split('\t').collect::<Vec<_>>()[..] else {
            continue;
        };
        let line = lines
            .iter()
            .find(|line| line.file == file && line.number.to_string() == number);
        let is_current = line.is_some_and(|line| line.food.as_deref() == Some(food));
        labelled += 1;
        changed += usize::from(!is_current);
        right += usize::from(is_current && verdict == "right");
    }
    println!("Ingredient lines of the English pages");
    println!("  linked to a kitchen food: {}", share(linked, lines.len()));
    println!(
        "  right, in the model-labelled sample: {}",
        share(right, labelled)
    );
    println!("  changed since they were labelled, and so counted as wrong: {changed}");
    Ok(())
}

/// Prints a random sample of the links, then every line that has none.
pub fn sample(folder: &Path, types: &Hierarchy, seed: u64) -> Result<()> {
    let (mut linked, unlinked): (Vec<Line>, Vec<Line>) = lines(folder, types)?
        .into_iter()
        .partition(|line| line.food.is_some());
    fastrand::Rng::with_seed(seed).shuffle(&mut linked);
    for Line {
        file,
        number,
        text,
        food,
    } in linked.iter().take(SAMPLE).chain(&unlinked)
    {
        println!(
            "{file}\t{number}\t{}\t{text}",
            food.as_deref().unwrap_or("-")
        );
    }
    Ok(())
}
