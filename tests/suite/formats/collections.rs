//! Other people's notes, exports, data sets and pages with no markup.

use std::io::{BufRead, BufReader};

use mirepoix::Cookbook;
use mirepoix::formats::written::Written;
use mirepoix::formats::{Collection, Input};
use mirepoix::store::{Contents, ImportOptions};
use serde_json::Value;

use super::letters;
use super::round_trips::{FORMATS, lost};
use crate::support::{corpus, files_in};

/// Each folder, and how many recipes with steps it has.
const FOLDERS: [(&str, usize); 6] = [
    ("markdown", 349),
    ("recipemd", 3),
    ("paprika-html", 79),
    ("apps", 15),
    ("mealmaster", 6),
    ("data-sets", 149),
];

fn inputs(folder: &str) -> Option<Vec<Input>> {
    let mut collection = Collection::default();
    collection.add_path(&corpus(&format!("collections/{folder}"))?, |_| false);
    assert_eq!(collection.unreadable, []);
    Some(collection.inputs)
}

fn listed(written: &Written) -> String {
    let lines = written.ingredients.iter();
    lines
        .map(|it| {
            letters(&format!(
                "{}{}",
                it.section.as_deref().unwrap_or_default(),
                it.text
            ))
        })
        .collect()
}

#[test]
fn nearly_all_of_each_folder_is_read() {
    for (folder, count) in FOLDERS {
        let Some(inputs) = inputs(folder) else { return };
        let (read, refused): (Vec<_>, Vec<_>) = inputs
            .iter()
            .flat_map(Input::written)
            .partition(Result::is_ok);
        println!(
            "{folder}: {} read, {} refused {refused:?}",
            read.len(),
            refused.len()
        );
        assert!(read.len() * 100 >= count * 95, "{folder}");
    }
}

#[test]
fn no_listed_line_is_dropped() {
    let marks = regex::Regex::new(r"\]\([^)]*\)|<[^>]*>|&\w+;|&#\d+;").unwrap();
    for (folder, list, item) in [
        (
            "markdown",
            r"(?s)## Ingredients(.*?)(?:\n## |\z)",
            r"(?m)^\s*[-*+]\s+(.*)",
        ),
        ("recipemd", r"(?s)\n---(.*?)\n---", r"(?m)^- (.*)"),
        (
            "paprika-html",
            r"(?s)(.*)",
            r#"(?s)itemprop="recipeIngredient">(.*?)</p>"#,
        ),
    ] {
        let Some(inputs) = inputs(folder) else { return };
        let [list, item] = [list, item].map(|pattern| regex::Regex::new(pattern).unwrap());
        let mut count = 0;
        for input in &inputs {
            let all: Vec<Written> = input.written().flatten().collect();
            let kept: String = all.iter().map(listed).collect();
            let lists = list.captures(input.text()).filter(|_| !all.is_empty());
            for line in item.captures_iter(lists.as_ref().map_or("", |it| &it[1])) {
                count += 1;
                let plain = marks.replace_all(&line[1], " ");
                assert!(
                    plain.split(' ').all(|word| kept.contains(&letters(word))),
                    "{} lost {}",
                    input.name(),
                    &line[1]
                );
            }
        }
        println!("{folder}: {count} lines");
        assert!(count > inputs.len() * 4);
    }
}

#[test]
fn a_sample_of_each_folder_survives_each_export() {
    for (folder, _) in FOLDERS {
        let Some(inputs) = inputs(folder) else { return };
        let mut cookbook = Cookbook::in_memory(Contents::Empty).unwrap();
        let is_short = |input: &&Input| input.text().len() < 50_000;
        let sample = inputs
            .iter()
            .filter(is_short)
            .step_by(inputs.len().div_ceil(2));
        let report = cookbook.import(sample, &ImportOptions::default()).unwrap();
        for iri in report.recipes.iter().take(2) {
            let recipe = cookbook.recipe(iri).unwrap();
            for format in FORMATS {
                assert_eq!(
                    lost(&cookbook, &recipe, format),
                    [""; 0],
                    "{iri} as {format}"
                );
            }
        }
    }
}

#[test]
fn rows_of_web_recipes_keep_their_lines() {
    let Some(file) = corpus("web-recipes/recipes.jsonl.gz") else {
        return;
    };
    let rows = BufReader::new(flate2::read::GzDecoder::new(
        std::fs::File::open(&file).unwrap(),
    ))
    .lines();
    let input = Input::open(&file, &Default::default()).unwrap();
    for (row, written) in rows.zip(input.written()).take(300) {
        let row: Value = serde_json::from_str(&row.unwrap()).unwrap();
        let lines = texts(&row["ingredients"]).filter(|line| line.contains(char::is_alphabetic));
        match written {
            Ok(written) => assert!(
                written.ingredients.len() >= lines.count(),
                "{}",
                row["title"]
            ),
            Err(error) => assert!(
                lines.count() * texts(&row["directions"]).count() == 0,
                "{error}"
            ),
        }
    }
}

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().unwrap().iter().filter_map(Value::as_str)
}

#[test]
fn a_plain_page_is_read_well_or_refused() {
    let Some(folder) = corpus("plain-pages") else {
        return;
    };
    let (mut well, mut partly, mut refused) = (0, 0, 0);
    for page in files_in(&folder, "html") {
        let Some(Ok(written)) = Input::from_path(&page).unwrap().written().next() else {
            refused += 1;
            continue;
        };
        let expected: Value =
            serde_json::from_slice(&std::fs::read(page.with_extension("expected")).unwrap())
                .unwrap();
        let lines = Vec::from_iter(written.ingredients.iter().map(|it| it.text.as_str()));
        let steps = Vec::from_iter(written.instructions.iter().map(|it| it.text.as_str()));
        // The share of `ours` whose words, less any number before them, are in `theirs`.
        let share = |ours: &[&str], theirs: &[&str]| {
            let whole = letters(&theirs.concat());
            let found = ours
                .iter()
                .filter(|it| whole.contains(letters(it).trim_start_matches(char::is_numeric)));
            found.count() as f64 / ours.len() as f64
        };
        let [their_lines, their_steps] =
            ["ingredients", "steps"].map(|key| Vec::from_iter(texts(&expected[key])));
        let recall = share(&their_lines, &lines).min(share(&their_steps, &steps));
        let precision = share(&lines, &their_lines).min(share(&steps, &their_steps));
        println!(
            "{}: {recall:.2} found, {precision:.2} right",
            page.display()
        );
        assert!(
            share(&their_lines, &lines) >= 0.9 && precision >= 0.7,
            "{} is misread",
            page.display()
        );
        *(if recall >= 0.9 {
            &mut well
        } else {
            &mut partly
        }) += 1;
    }
    println!("{well} read well, {partly} in part, {refused} refused");
    assert!(well >= 15);
}
