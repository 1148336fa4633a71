use mirepoix::Result;
use mirepoix::formats::{json, text};
use mirepoix::model::{Hierarchy, Kind, Recipe};
use mirepoix::reason::compose::{decompose, find_node, making, subrecipe};
use serde_json::json;

use super::shared::{find_steps, refuse};
use crate::cli::context::{Context, Verdict, advise_if_taken, counted, note};

/// Split a recipe into one recipe for each step, or cut out a part of it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mirepoix decompose carrot-soup --save
  mirepoix decompose spaghetti-con-passata --making \"spaghetti in bowl\"")]
pub struct Args {
    /// The recipe's name, title or IRI
    recipe: String,

    /// Give only the subrecipe that makes this food, named by its node or its label
    #[arg(long, value_name = "FOOD", conflicts_with = "steps")]
    making: Option<String>,

    /// Give only the subrecipe that has these steps
    #[arg(long, value_delimiter = ',', value_name = "STEP,…")]
    steps: Vec<String>,

    /// Store each part, under the recipe's name followed by that of its step or food
    #[arg(long)]
    save: bool,

    /// With --save, take the place of recipes that have those names
    #[arg(long, requires = "save")]
    overwrite: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        context.read_or_write(self.save, |cookbook| {
            let types = cookbook.hierarchy();
            let recipe = cookbook.recipe(&self.recipe)?;
            let parts = if let Some(name) = &self.making {
                let food = find_node(&recipe, name, Kind::Comestible, &types)?;
                Vec::from_iter(making(&recipe, food, &types))
            } else if self.steps.is_empty() {
                decompose(&recipe)
            } else {
                match subrecipe(&recipe, &find_steps(&recipe, &self.steps, &types)?, &types) {
                    Ok(part) => vec![part],
                    Err(refusal) => {
                        return refuse(context, "Those steps are not a subrecipe", &refusal, None);
                    }
                }
            };
            if parts.is_empty() {
                note("note: that food is an ingredient, so no step of the recipe makes it");
            } else if self.save {
                (cookbook.save(&parts, &types, self.overwrite))
                    .map_err(|error| advise_if_taken(error, "add --overwrite"))?;
                note(format!("saved {}", counted(parts.len(), "recipe")));
            }
            let recipes = parts.iter().map(|part| json::of_recipe(part, &types));
            context.report(
                || json!({"recipes": recipes.collect::<Vec<_>>()}),
                || match &parts[..] {
                    [part] => text::recipe(part, &types),
                    _ => text::columns(parts.iter().map(|part| row(part, &types))),
                },
            )?;
            cookbook.checked((!parts.is_empty()).into())
        })
    }
}

fn row(part: &Recipe, types: &Hierarchy) -> Vec<String> {
    let labels = |ids: &mut dyn Iterator<Item = usize>| {
        ids.map(|id| types.label(&part[id].ty))
            .collect::<Vec<_>>()
            .join(" + ")
    };
    let (takes, makes) = (labels(&mut part.inputs()), labels(&mut part.outputs()));
    vec![
        part.name().to_owned(),
        format!("{}: {takes} → {makes}", labels(&mut part.actions())),
    ]
}
