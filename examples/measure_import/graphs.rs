//! Recipes beside their graphs, printed for a judge who has not seen the code.

use std::collections::BTreeSet;

use mirepoix::formats::written::{Written, interpret};
use mirepoix::model::{Hierarchy, NodeId, Recipe};

use crate::Result;

/// The most ingredients that are named as being in an intermediate food.
const NAMED: usize = 6;

const KEY: &str = "\
Each step gives the words that it stands for, then: inputs -> ACTION -> outputs.
#3 is what step 3 made, and {...} the ingredients that are in it. \"Unlisted\" marks a food that only
the method names. Words that only get equipment ready, tend the food or give advice make no step:
they stay with the step before, or stand alone as a remark.";

pub fn print(recipes: &[Written], types: &Hierarchy) -> Result<()> {
    println!("{KEY}");
    for (written, number) in recipes.iter().zip(1..) {
        println!("\n=== {number}. {}\nIngredients:", written.title);
        for line in &written.ingredients {
            println!("  - {}", line.text);
        }
        println!("Method:");
        for paragraph in &written.instructions {
            println!("  {}", paragraph.text);
        }
        println!("Graph:");
        match interpret(written, "https://example.org/judged", types) {
            Ok(read) => print_steps(&read.draft.build(types)?, types),
            Err(why) => println!("  none: {why}"),
        }
    }
    Ok(())
}

fn print_steps(recipe: &Recipe, types: &Hierarchy) {
    let steps = recipe.steps();
    let label = |id: NodeId| types.label(&recipe[id].ty);
    let number = |step: &NodeId| steps.iter().position(|other| other == step).unwrap_or(0) + 1;
    let input = |&id: &NodeId| {
        let Some(maker) = recipe[id].before.first() else {
            let mark = recipe[id].details.unlisted.then_some(" (unlisted)");
            return format!("{}{}", label(id), mark.unwrap_or_default());
        };
        if recipe[*maker].after.len() > 1 {
            return format!("#{} {}", number(maker), label(id));
        }
        let mut held: Vec<String> = holdings(recipe, id)
            .into_iter()
            .map(|food| types.label(&types.food_of(&recipe[food].ty)))
            .collect();
        if held.len() > NAMED {
            let more = held.split_off(NAMED - 1).len();
            held.push(format!("{more} more"));
        }
        format!("#{} {{{}}}", number(maker), held.join(", "))
    };
    let mut remarks = recipe.details().remarks.iter().peekable();
    for step in &steps {
        let node = &recipe[*step];
        while let Some(remark) = remarks.next_if(|next| next.position <= node.details.position) {
            println!("  remark: {}", remark.text);
        }
        let words = node.details.text.as_ref().map(|text| format!("\"{text}\""));
        let takes: Vec<String> = node.before.iter().map(input).collect();
        let makes: Vec<String> = node.after.iter().map(|&id| label(id)).collect();
        println!(
            "  {}. {}\n       {} -> {} -> {}",
            number(step),
            words.as_deref().unwrap_or("(implied)"),
            takes.join(" + "),
            label(*step).to_uppercase(),
            makes.join(" + ")
        );
    }
    remarks.for_each(|remark| println!("  remark: {}", remark.text));
}

/// The ingredients that a food was made from. Each output of a step that parts a food
/// stands for itself.
fn holdings(recipe: &Recipe, food: NodeId) -> BTreeSet<NodeId> {
    let (mut held, mut seen) = (BTreeSet::new(), BTreeSet::new());
    let mut pending = vec![food];
    while let Some(food) = pending.pop() {
        match recipe[food].before.first() {
            _ if !seen.insert(food) => {}
            Some(&maker) if recipe[maker].after.len() == 1 => pending.extend(&recipe[maker].before),
            _ => held.extend([food]),
        }
    }
    held
}
