//! Counts how many published recipes put each food through each action, and for how long.
//!
//! ```text
//! cargo run --release --example count_actions -- CORPORA [COUNT] > counts.ttl && mv counts.ttl data/
//! ```
//!
//! It reads the web recipes that are meant for development, or the first `COUNT` of them.

#[allow(dead_code, reason = "nothing held out is read here")]
#[path = "measure_import/web.rs"]
mod web;

use std::collections::BTreeMap;
use std::path::Path;

use mirepoix::Cookbook;
use mirepoix::formats::written::interpret;
use mirepoix::model::{Hierarchy, Kind, Recipe, Type};
use mirepoix::reason::accept::{ActionKind, Contents, Suits};
use mirepoix::vocab::{KITCHEN, rg};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The reader makes mistakes. A pair is kept if this many recipes have it,
const FEWEST: usize = 4;
/// and if those are at least one in so many of the recipes with the food.
const RAREST: usize = 100;
/// The fewest timed recipes that give a usual time.
const FEWEST_TIMED: usize = 8;
/// A food in fewer recipes than this needs no total.
const FEWEST_FOR_TOTAL: usize = 100;

#[derive(Default)]
struct Tally {
    recipes: usize,
    seconds: Vec<(u32, u32)>,
}

/// By action, then by food. The root action has the recipes that have the food at all.
type Tallies = BTreeMap<Type, BTreeMap<Type, Tally>>;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (corpora, most) = match &arguments[..] {
        [corpora] => (corpora, usize::MAX),
        [corpora, count] => (corpora, count.parse()?),
        _ => return Err("usage: count_actions CORPORA [COUNT]".into()),
    };
    let mut pages = web::recipes(Path::new(corpora), web::Part::Development)?;
    pages.truncate(most);
    let (kitchen, mut tallies) = (Cookbook::kitchen()?, Tallies::new());
    // The types that reading creates would slow one hierarchy down.
    for pages in pages.chunks(50) {
        let types = kitchen.hierarchy();
        let suits = Suits::new(&types);
        let read = pages
            .iter()
            .filter_map(|page| interpret(page, "urn:page", &types).ok());
        for recipe in read.filter_map(|read| read.draft.build(&types).ok()) {
            count(&recipe, &types, &suits, &mut tallies);
        }
    }
    print(&tallies, pages.len());
    Ok(())
}

fn count(recipe: &Recipe, types: &Hierarchy, suits: &Suits<'_>, tallies: &mut Tallies) {
    let contents = Contents::of(recipe, types);
    // A recipe counts once for a pair, with its longest time.
    let mut pairs: BTreeMap<(Type, Type), Option<(u32, u32)>> = BTreeMap::new();
    let mut note = |action: &Type, food: &Type, seconds| {
        for class in near_classes(food, types) {
            let longest = pairs.entry((action.clone(), class)).or_default();
            *longest = (*longest).max(seconds);
        }
    };
    for food in recipe.inputs().flat_map(|input| contents.held(input)) {
        note(&Kind::Action.root(), food, None);
    }
    for step in recipe.actions() {
        let (action, conditions) = types.plain_action(&recipe[step].ty);
        let is_choosy = suits
            .kind(&action)
            .is_some_and(|it| it != ActionKind::Neutral);
        if is_choosy && action.iri().starts_with(KITCHEN) {
            for food in contents.done_to(step, suits) {
                note(&action, food, conditions.seconds);
            }
        }
    }
    for ((action, food), seconds) in pairs {
        let tally = tallies.entry(action).or_default().entry(food).or_default();
        tally.recipes += 1;
        tally.seconds.extend(seconds);
    }
}

/// A food of the kitchen and the classes above it, as far as the first group on each path.
fn near_classes(food: &Type, types: &Hierarchy) -> Vec<Type> {
    let mut classes = vec![food.clone()];
    let mut done = 0;
    while let Some(class) = classes.get(done).cloned() {
        done += 1;
        if !types.is_marked(&class, rg::GROUP) {
            let mut parents = types.parents(&class).to_vec();
            parents.retain(|parent| !classes.contains(parent));
            classes.extend(parents);
        }
    }
    classes.retain(|class| class.iri().starts_with(KITCHEN));
    classes
}

fn print(tallies: &Tallies, pages: usize) {
    println!(
        "# How many recipes put a food through an action, and the range of seconds that the middle half
# of them give it. The table of rg:Action has the number of recipes with each common food.
#
# Made by examples/count_actions.rs, which is model-written: do not edit. It counted the first {pages}
# recipes of a shuffled sample of https://github.com/dpapathanasiou/recipes (commit 312b3ad).

@prefix act: <{KITCHEN}action/> .
@prefix n:   <{KITCHEN}counts#> .
@prefix rg:  <{}> .",
        rg::NAMESPACE
    );
    let totals = tallies.get(&Kind::Action.root());
    let total = |food| {
        totals
            .and_then(|it| it.get(food))
            .map_or(0, |it| it.recipes)
    };
    for (action, foods) in tallies {
        let fewest = |food| match action.is_root() {
            true => FEWEST_FOR_TOTAL,
            false => FEWEST.max(total(food) / RAREST),
        };
        let kept = foods.iter().filter(|(food, it)| it.recipes >= fewest(food));
        let entries: Vec<String> = kept.map(|(food, tally)| entry(food, tally)).collect();
        if !entries.is_empty() {
            let lines: Vec<String> = entries.chunks(4).map(|line| line.join("; ")).collect();
            let name = action.name();
            let (table, prefix) = match action.is_root() {
                true => ("all-foods", "rg"),
                false => (name, "act"),
            };
            println!(
                "\nn:{table}-table rg:countsOf {prefix}:{name} ; rg:counts \"\"\"\n{}\"\"\" .",
                lines.join(";\n")
            );
        }
    }
}

fn entry(food: &Type, tally: &Tally) -> String {
    let quartile = |end: fn(&(u32, u32)) -> u32, which: usize| {
        let mut seconds: Vec<u32> = tally.seconds.iter().map(end).collect();
        seconds.sort_unstable();
        seconds[seconds.len() * which / 4]
    };
    let mut entry = format!("{} {}", food.name(), tally.recipes);
    if tally.seconds.len() >= FEWEST_TIMED {
        entry += &format!(" {}-{}", quartile(|it| it.0, 1), quartile(|it| it.1, 3));
    }
    entry
}
