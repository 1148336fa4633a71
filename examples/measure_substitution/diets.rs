//! How many imported recipes each diet solves, and what is left in the results.

use std::path::Path;

use mirepoix::Cookbook;
use mirepoix::formats::Input;
use mirepoix::model::{Hierarchy, Recipe};
use mirepoix::reason::substitute::Solution;
use mirepoix::store::ImportOptions;
use mirepoix::store::substitution::Request;

use crate::Result;

const DIETS: [&str; 4] = ["vegetarian", "dairy-free", "gluten-free", "vegan"];

/// One diet on one recipe that breaks it.
#[derive(Default)]
pub struct Trial {
    file: String,
    diet: &'static str,
    is_solved: bool,
    is_optimal: bool,
    has_banned: bool,
    has_unknown: bool,
    /// The removed foods that a label or a step still names.
    still_named: Vec<String>,
    /// The obstacles, if it is unsolved.
    summary: String,
}

pub fn run(folder: &Path) -> Result<Vec<Trial>> {
    let mut cookbook = Cookbook::kitchen()?;
    let files = Input::files_under(folder)?;
    let inputs = files
        .iter()
        .map(Input::from_path)
        .collect::<std::result::Result<Vec<_>, _>>()?;
    let mut options = ImportOptions::default();
    options.keep_going = true;
    let report = cookbook.import(inputs, &options)?;
    println!(
        "{} recipes from {} files",
        report.recipes.len(),
        files.len()
    );
    let types = cookbook.hierarchy();
    let mut trials = Vec::new();
    for iri in &report.recipes {
        let recipe = cookbook.recipe(iri)?;
        let assumed = report
            .assumptions
            .iter()
            .find(|assumed| assumed.recipe == *iri);
        let file = assumed.and_then(|assumed| Path::new(&assumed.file).file_name()?.to_str());
        for diet in DIETS {
            if !cookbook
                .diet(diet, &types)?
                .check(&recipe, &types)
                .breaches
                .is_empty()
            {
                trials.push(Trial {
                    file: file.unwrap_or(recipe.name()).to_owned(),
                    ..attempt(&cookbook, &recipe, diet, &types)?
                });
            }
        }
    }
    trials.sort_by(|a, b| a.file.cmp(&b.file));
    Ok(trials)
}

fn attempt(
    cookbook: &Cookbook,
    recipe: &Recipe,
    diet: &'static str,
    types: &Hierarchy,
) -> Result<Trial> {
    let mut request = Request::default();
    request.diets.push(diet.to_owned());
    let outcome = cookbook.substitute(recipe, &request, types)?;
    let Some(best) = outcome.solutions.first() else {
        let obstacles: Vec<String> = outcome.obstacles.iter().map(ToString::to_string).collect();
        return Ok(Trial {
            diet,
            summary: format!("{}: {}", recipe.title(), obstacles.join("; ")),
            ..Trial::default()
        });
    };
    let check = cookbook.diet(diet, types)?.check(&best.recipe, types);
    Ok(Trial {
        file: String::new(),
        diet,
        is_solved: true,
        is_optimal: best.optimal,
        has_banned: !check.breaches.is_empty(),
        has_unknown: !check.unknown.is_empty(),
        still_named: still_named(best, types),
        summary: String::new(),
    })
}

/// A plain search for each removed food's label, outside the names of the result's ingredients.
fn still_named(solution: &Solution, types: &Hierarchy) -> Vec<String> {
    let recipe = &solution.recipe;
    let spaced = |text: &str| {
        format!(
            " {} ",
            text.to_lowercase()
                .replace(|c: char| !c.is_alphanumeric(), " ")
        )
    };
    let mut words = spaced(recipe.title());
    for node in recipe.nodes().iter().filter(|node| !node.before.is_empty()) {
        words += &spaced(&types.label(&node.ty));
        words += &spaced(node.details.text.as_deref().unwrap_or_default());
    }
    words.extend(
        recipe
            .details()
            .remarks
            .iter()
            .map(|remark| spaced(&remark.text)),
    );
    let mut kept: Vec<String> = recipe
        .inputs()
        .map(|id| types.label(&types.food_of(&recipe[id].ty)))
        .collect();
    kept.sort_by_key(|name| std::cmp::Reverse(name.len()));
    let removed = solution
        .primary
        .iter()
        .map(|binding| types.label(&types.food_of(&binding.from)));
    let is_named = |name: &String| {
        let name = spaced(name);
        let holding = kept
            .iter()
            .map(|kept| spaced(kept))
            .filter(|kept| kept.contains(&name));
        let words = holding.fold(words.clone(), |words, kept| {
            words.replace(kept.trim_end(), " ")
        });
        words.contains(&name) || words.contains(&format!("{}s ", name.trim_end()))
    };
    removed.filter(is_named).collect()
}

pub fn report(trials: &[Trial]) {
    for diet in DIETS {
        let count =
            |has: fn(&Trial) -> bool| trials.iter().filter(|t| t.diet == diet && has(t)).count();
        let (needing, solved) = (count(|_| true), count(|t| t.is_solved && !t.has_banned));
        println!(
            "{diet}: {solved} of {needing} solved ({:.1}%); with a banned ingredient {}, an unknown one {}, \
             a removed food still named {}; proved optimal {}",
            100.0 * solved as f64 / needing.max(1) as f64,
            count(|t| t.has_banned),
            count(|t| t.has_unknown),
            count(|t| !t.still_named.is_empty()),
            count(|t| t.is_optimal),
        );
    }
}

pub fn failures(trials: &[Trial]) {
    for Trial {
        file,
        diet,
        summary,
        ..
    } in trials.iter().filter(|trial| !trial.is_solved)
    {
        println!("unsolved\t{file}\t{diet}\t{summary}");
    }
    for trial in trials.iter().filter(|trial| !trial.still_named.is_empty()) {
        println!(
            "still named\t{}\t{}\t{}",
            trial.file,
            trial.diet,
            trial.still_named.join(", ")
        );
    }
    report(trials);
}
