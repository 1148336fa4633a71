use mirepoix::Result;
use mirepoix::report::diet::{fitting_json, fitting_text};
use mirepoix::report::recipes::{list_json, list_text};

use super::context::{Context, Verdict, note, warn_all};

/// List the stored recipes
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  mirepoix list --json\n  mirepoix list --diet vegan,nut-free")]
pub struct Args {
    /// Only those that fit this diet, each with its caveats
    #[arg(long, value_delimiter = ',')]
    diet: Vec<String>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        if !self.diet.is_empty() {
            let fitting = cookbook.fitting(&self.diet)?;
            warn_all(cookbook.kitchen_warning().as_slice());
            context.report(|| fitting_json(&fitting), || fitting_text(&fitting))?;
            if fitting.is_empty() && !context.json {
                note("note: no stored recipe is known to fit");
            }
            return Ok(Verdict::Yes);
        }
        let recipes = cookbook.list()?;
        context.report(|| list_json(&recipes), || list_text(&recipes))?;
        if recipes.is_empty() && !context.json {
            note("note: the store has no recipes; `mirepoix import` adds some");
        }
        Ok(Verdict::Yes)
    }
}
