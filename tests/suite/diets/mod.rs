//! Diet verdicts and allergens. The cases in `tests/fixtures/diets` are model-written.

mod commands;
mod data;
mod foreign;
mod lines;

use std::path::{Path, PathBuf};

use mirepoix::Cookbook;
use mirepoix::formats::written::{Ingredient, Instruction, Written, interpret};
use mirepoix::model::{Hierarchy, Recipe};
use mirepoix::reason::diet::DietCheck;

fn fixture(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/diets");
    folder.join(name)
}

fn written(title: &str, lines: &[&str], method: &str, types: &Hierarchy) -> Recipe {
    let mut written = Written::default();
    written.title = title.to_owned();
    for line in lines {
        let mut ingredient = Ingredient::default();
        ingredient.text = (*line).to_owned();
        written.ingredients.push(ingredient);
    }
    let mut step = Instruction::default();
    step.text = method.to_owned();
    written.instructions.push(step);
    let read = interpret(&written, "https://example.org/test", types).unwrap();
    read.draft.build(types).unwrap()
}

fn check(cookbook: &Cookbook, recipe: &str, diet: &str) -> DietCheck {
    let types = cookbook.hierarchy();
    let diet = cookbook.diet(diet, &types).unwrap();
    diet.check(&cookbook.recipe(recipe).unwrap(), &types)
}
