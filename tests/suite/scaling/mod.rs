//! Amounts: how they are read, scaled and converted.

mod cases;
mod command;
mod words;

use std::sync::LazyLock;

use mirepoix::Cookbook;
use mirepoix::formats::written::{Ingredient, Instruction, Written, interpret};
use mirepoix::model::{Hierarchy, Recipe};

fn kitchen() -> Hierarchy {
    static KITCHEN: LazyLock<Cookbook> = LazyLock::new(|| Cookbook::kitchen().unwrap());
    KITCHEN.hierarchy()
}

fn recipe(lines: &[&str], method: &str, makes: Option<&str>, types: &Hierarchy) -> Recipe {
    let mut written = Written::default();
    written.title = "Supper".to_owned();
    written.details.makes = makes.map(str::to_owned);
    for line in lines {
        let mut ingredient = Ingredient::default();
        ingredient.text = (*line).to_owned();
        written.ingredients.push(ingredient);
    }
    let mut instruction = Instruction::default();
    instruction.text = method.to_owned();
    written.instructions.push(instruction);
    let read = interpret(&written, "https://example.org/recipe/supper", types).unwrap();
    read.draft.build(types).unwrap()
}
