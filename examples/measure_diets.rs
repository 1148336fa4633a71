//! Measures diet verdicts on web recipes, against their sites' own tags. `docs/diets.md` has the
//! figures.
//!
//! ```text
//! cargo run --release --example measure_diets -- CORPORA [--dev FROM COUNT]
//! ```
//!
//! It prints counts for the last 5,000 recipes, which are only for measuring. `--dev` takes some
//! of the others instead, and also lists each finding and each recipe that its tags put in doubt.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use flate2::read::GzDecoder;
use mirepoix::Cookbook;
use mirepoix::formats::written::{Ingredient, Instruction, Written, interpret};
use mirepoix::model::{Hierarchy, Recipe};
use mirepoix::reason::diet::{Assay, DietCheck};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const FOR_DEVELOPMENT: usize = 25_000;

const TREE_NUTS: &str =
    "Tree Nut,Almond,Walnut,Pecan,Pine Nut,Hazelnut,Chestnut,Cashew,Pistachio,Macadamia Nut";
const FLESH: &str = "Beef,Pork,Chicken,Turkey,Lamb,Bacon,Ham,Sausage,Duck,Veal,Meat,Poultry";
const SEAFOOD: &str = "Fish,Seafood,Shellfish,Shrimp,Salmon,Tuna,Crab,Clam,Scallop,Anchovy";
const DAIRY: &str = "Dairy,Milk/Cream,Cheese,Butter,Yogurt,Sour Cream,Cream Cheese,Buttermilk";

/// A diet, the tags that together claim it, and the tags that each speak against it.
const DIETS: [(&str, &str, &[&str]); 9] = [
    (
        "nut-free",
        "Peanut Free,Tree Nut Free",
        &[TREE_NUTS, "Nut,Peanut"],
    ),
    ("peanut-free", "Peanut Free", &["Peanut,Peanut Butter"]),
    ("tree-nut-free", "Tree Nut Free", &[TREE_NUTS]),
    ("soy-free", "Soy Free", &["Soy,Soy Sauce,Tofu"]),
    ("dairy-free", "Dairy Free", &[DAIRY]),
    (
        "gluten-free",
        "Wheat/Gluten-Free",
        &["Pasta,Bread,Barley,Couscous,Bulgur"],
    ),
    ("pescatarian", "Pescatarian", &[FLESH]),
    ("vegetarian", "Vegetarian", &[FLESH, SEAFOOD]),
    ("vegan", "Vegan", &[FLESH, SEAFOOD, DAIRY, "Egg,Honey"]),
];

const VERDICTS: [&str; 4] = ["fits", "caveat", "unknown", "breaks"];

#[derive(serde::Deserialize)]
struct Page {
    title: String,
    ingredients: Vec<String>,
    directions: Vec<String>,
    #[serde(default)]
    tags: Vec<String>,
}

/// How many recipes get each of [`VERDICTS`]: of all, of those that their site tags with the diet,
/// and of those that it tags with a food that the diet bans.
type Counts = [[usize; 4]; 3];

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (corpora, range) = match &arguments[..] {
        [corpora] => (corpora, FOR_DEVELOPMENT..usize::MAX),
        [corpora, flag, from, count] if flag == "--dev" => {
            let from: usize = from.parse()?;
            (
                corpora,
                from..FOR_DEVELOPMENT.min(from + count.parse::<usize>()?),
            )
        }
        _ => return Err("usage: measure_diets CORPORA [--dev FROM COUNT]".into()),
    };
    let is_listing = arguments.len() > 1;
    let file = File::open(Path::new(corpora).join("web-recipes/recipes.jsonl.gz"))?;
    let lines = BufReader::new(GzDecoder::new(file)).lines().enumerate();
    let kitchen = Cookbook::kitchen()?;
    let types = kitchen.hierarchy();
    let diets = DIETS.iter().map(|(name, ..)| kitchen.diet(name, &types));
    let diets: Vec<_> = diets.collect::<mirepoix::Result<_>>()?;
    let assay = Assay::new(&types);
    let (mut counts, mut unread) = ([Counts::default(); DIETS.len()], 0);
    for (number, line) in lines.skip(range.start).take(range.len()) {
        let page: Page = serde_json::from_str(&line?)?;
        let Some(recipe) = read(&page, &types) else {
            unread += 1;
            continue;
        };
        let has = |tag: &str| page.tags.iter().any(|own| own == tag);
        let checks = assay.check_all(&recipe, &diets);
        for (((diet, claims, against), check), counts) in DIETS.iter().zip(checks).zip(&mut counts)
        {
            let is_claimed = claims.split(',').all(has);
            let is_doubted = against.iter().flat_map(|tags| tags.split(',')).any(has);
            for (row, applies) in counts.iter_mut().zip([true, is_claimed, is_doubted]) {
                row[verdict(&check)] += usize::from(applies);
            }
            if !is_listing {
                continue;
            }
            let tag = if is_claimed { "tagged" } else { "-" };
            for finding in &check.findings {
                let text = recipe[finding.node]
                    .details
                    .text
                    .as_deref()
                    .unwrap_or_default();
                let (said, whole) = (finding.describe(&recipe, &types), VERDICTS[verdict(&check)]);
                println!("{number}\t{diet}\t{whole}\t{tag}\t{said}\t{text}");
            }
            if is_doubted && check.is_safe() {
                println!(
                    "{number}\t{diet}\tdoubted\t{tag}\t{}\t{:?}",
                    page.title, page.ingredients
                );
            }
        }
    }
    report(&counts, unread);
    Ok(())
}

fn read(page: &Page, types: &Hierarchy) -> Option<Recipe> {
    let mut written = Written::default();
    written.title.clone_from(&page.title);
    for text in &page.ingredients {
        let mut ingredient = Ingredient::default();
        ingredient.text.clone_from(text);
        written.ingredients.push(ingredient);
    }
    for text in &page.directions {
        let mut instruction = Instruction::default();
        instruction.text.clone_from(text);
        written.instructions.push(instruction);
    }
    let read = interpret(&written, "https://example.org/recipe", types).ok()?;
    read.draft.build(types).ok()
}

fn verdict(check: &DietCheck) -> usize {
    match (check.breaches.is_empty(), check.unknown.is_empty()) {
        (true, true) => usize::from(!check.is_clear()),
        (true, false) => 2,
        (false, _) => 3,
    }
}

fn report(counts: &[Counts], unread: usize) {
    println!(
        "{unread} recipes lack lines or steps. Counts are: {}",
        VERDICTS.join(", ")
    );
    for ((diet, ..), [all, claimed, doubted]) in DIETS.iter().zip(counts) {
        let unknown = 100.0 * all[2] as f64 / all.iter().sum::<usize>().max(1) as f64;
        println!(
            "{diet}: all {all:?}, {unknown:.1}% unknown; tagged so {claimed:?}; tagged with a banned food {doubted:?}"
        );
    }
}
