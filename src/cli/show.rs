use mirepoix::Result;
use mirepoix::formats::{Format, json, text};

use super::context::{Context, Verdict, stream};

/// Print a recipe
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  mirepoix show \"carrot soup\"\n  mirepoix show carrot-soup --format turtle"
)]
pub struct Args {
    /// The recipe's name, title or IRI
    recipe: String,

    /// Print it in a format of `export`
    #[arg(long)]
    format: Option<Format>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        if let Some(format) = self.format {
            stream(None, |out| cookbook.export(&[&self.recipe], format, out))?;
            return Ok(Verdict::Yes);
        }
        let recipe = cookbook.recipe(&self.recipe)?;
        let hierarchy = cookbook.hierarchy();
        context.report(
            || json::of_recipe(&recipe, &hierarchy),
            || text::recipe(&recipe, &hierarchy),
        )?;
        cookbook.checked(Verdict::Yes)
    }
}
