//! Measures diet verdicts on web recipes, against their sites' own tags. `docs/diets.md` has the
//! figures.
//!
//! ```text
//! cargo run --release --example measure_diets -- CORPORA [--dev FROM COUNT [DIET]]
//! ```
//!
//! It prints counts for the last 5,000 recipes, which are only for measuring. `--dev` takes some
//! of the others instead, and also lists each finding and each recipe that its tags put in doubt.
//! With a diet, it takes only those that are tagged with a food that the diet bans.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::thread::available_parallelism;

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
    let (corpora, range, doubted) = match &arguments[..] {
        [corpora] => (corpora, FOR_DEVELOPMENT..usize::MAX, None),
        [corpora, flag, from, count, diet @ ..] if flag == "--dev" && diet.len() < 2 => {
            let from: usize = from.parse()?;
            let end = FOR_DEVELOPMENT.min(from.saturating_add(count.parse()?));
            (corpora, from..end, diet.first())
        }
        _ => return Err("usage: measure_diets CORPORA [--dev FROM COUNT [DIET]]".into()),
    };
    let file = File::open(Path::new(corpora).join("web-recipes/recipes.jsonl.gz"))?;
    let lines = BufReader::new(GzDecoder::new(file)).lines().enumerate();
    let mut pages = Vec::new();
    for (number, line) in lines.skip(range.start).take(range.len()) {
        let page: Page = serde_json::from_str(&line?)?;
        let is_wanted = |name: &String| {
            DIETS
                .iter()
                .any(|(diet, _, tags)| diet == name && page.has_any(tags))
        };
        if doubted.is_none_or(is_wanted) {
            pages.push((number, page));
        }
    }
    let is_listing = arguments.len() > 1;
    let share = pages.len().div_ceil(available_parallelism()?.get()).max(1);
    let parts: Vec<_> = std::thread::scope(|scope| {
        let start = |pages| scope.spawn(move || measure(pages, is_listing));
        let threads: Vec<_> = pages.chunks(share).map(start).collect();
        threads.into_iter().map(|thread| thread.join()).collect()
    });
    let mut counts = [Counts::default(); DIETS.len()];
    for part in parts {
        let part = part.map_err(|_| "a thread panicked")??;
        let cells = counts.as_flattened_mut().as_flattened_mut().iter_mut();
        (cells.zip(part.as_flattened().as_flattened())).for_each(|(sum, more)| *sum += more);
    }
    report(&counts, pages.len() - counts[0][0].iter().sum::<usize>());
    Ok(())
}

impl Page {
    fn has(&self, tag: &str) -> bool {
        self.tags.iter().any(|own| own == tag)
    }

    fn has_any(&self, lists: &[&str]) -> bool {
        let mut tags = lists.iter().flat_map(|tags| tags.split(','));
        tags.any(|tag| self.has(tag))
    }
}

fn measure(pages: &[(usize, Page)], is_listing: bool) -> mirepoix::Result<[Counts; DIETS.len()]> {
    let kitchen = Cookbook::kitchen()?;
    let types = kitchen.hierarchy();
    let diets = DIETS.iter().map(|(name, ..)| kitchen.diet(name, &types));
    let diets: Vec<_> = diets.collect::<mirepoix::Result<_>>()?;
    let assay = Assay::new(&types);
    let mut counts = [Counts::default(); DIETS.len()];
    for (number, page) in pages {
        let Some(recipe) = read(page, &types) else {
            continue;
        };
        let checks = assay.check_all(&recipe, &diets);
        for (((diet, claims, against), check), counts) in DIETS.iter().zip(checks).zip(&mut counts)
        {
            let is_claimed = claims.split(',').all(|tag| page.has(tag));
            let is_doubted = page.has_any(against);
            for (row, applies) in counts.iter_mut().zip([true, is_claimed, is_doubted]) {
                row[verdict(&check)] += usize::from(applies);
            }
            let (tag, whole) = (
                if is_claimed { "tagged" } else { "-" },
                VERDICTS[verdict(&check)],
            );
            for finding in check.findings.iter().filter(|_| is_listing) {
                let text = recipe[finding.node]
                    .details
                    .text
                    .as_deref()
                    .unwrap_or_default();
                let said = finding.describe(&recipe, &types);
                println!("{number}\t{diet}\t{whole}\t{tag}\t{said}\t{text}");
            }
            if is_listing && is_doubted && check.is_safe() {
                let (title, lines) = (&page.title, &page.ingredients);
                println!("{number}\t{diet}\tdoubted\t{whole}\t{title}\t{lines:?}");
            }
        }
    }
    Ok(counts)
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
