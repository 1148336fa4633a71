use mirepoix::Result;
use serde_json::json;

use super::context::{Context, Verdict};

/// Remove recipes from the store; their types stay
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix remove carrot-soup")]
pub struct Args {
    /// The recipes' names, titles or IRIs
    #[arg(required = true, value_name = "RECIPE")]
    recipes: Vec<String>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let removed = context.write(|cookbook| cookbook.remove(&self.recipes))?;
        let lines = || {
            removed
                .iter()
                .map(|iri| format!("Removed <{iri}>\n"))
                .collect()
        };
        context.report(|| json!({"removed": removed}), lines)?;
        Ok(Verdict::Yes)
    }
}
