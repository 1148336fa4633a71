use mirepoix::Result;
use mirepoix::report::recipes::{list_json, list_text};

use super::context::{Context, Verdict, note};

/// List the stored recipes
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix list --json")]
pub struct Args {}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let recipes = context.read()?.list()?;
        context.report(|| list_json(&recipes), || list_text(&recipes))?;
        if recipes.is_empty() && !context.json {
            note("note: the store has no recipes; `mirepoix import` adds some");
        }
        Ok(Verdict::Yes)
    }
}
