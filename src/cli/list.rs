use mirepoix::Result;
use mirepoix::formats::text::columns;
use mirepoix::store::RecipeSummary;
use serde_json::json;

use super::context::{Context, Verdict, note};

/// List the stored recipes
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix list --json")]
pub struct Args {}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let recipes = context.read()?.list()?;
        let row = |recipe: &RecipeSummary| {
            let mark = if recipe.derived_from.is_empty() {
                ""
            } else {
                " (derived)"
            };
            vec![recipe.name.clone(), format!("{}{mark}", recipe.title)]
        };
        context.report(
            || json!({"recipes": recipes}),
            || columns(recipes.iter().map(row)),
        )?;
        if recipes.is_empty() && !context.json {
            note("note: the store has no recipes; `mirepoix import` adds some");
        }
        Ok(Verdict::Yes)
    }
}
