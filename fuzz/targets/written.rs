//! Ingredient lines, amounts, times and the text of a method. The result must be a valid recipe.

#![no_main]

use std::sync::LazyLock;

use mirepoix::Cookbook;
use mirepoix::formats::written::{Ingredient, Instruction, Written, interpret};

static KITCHEN: LazyLock<Cookbook> = LazyLock::new(|| Cookbook::kitchen().unwrap());

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (list, method) = text.split_once("\n\n").unwrap_or((text, text));
    let mut written = Written::default();
    written.title = list.lines().next().unwrap_or_default().to_owned();
    for line in list.lines().skip(1) {
        let mut ingredient = Ingredient::default();
        ingredient.text = line.to_owned();
        written.ingredients.push(ingredient);
    }
    for line in method.lines() {
        let mut instruction = Instruction::default();
        instruction.text = line.to_owned();
        written.instructions.push(instruction);
    }
    let hierarchy = KITCHEN.hierarchy();
    if let Ok(read) = interpret(&written, "https://example.org/recipe/r", &hierarchy) {
        assert_eq!(read.draft.violations(&hierarchy), []);
    }
});
