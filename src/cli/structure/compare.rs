use mirepoix::Result;
use mirepoix::reason::compare::{Budget, compare};
use mirepoix::report::comparison as report;

use crate::cli::context::{Context, Verdict};

/// Say how two recipes are related, with a witness or a reason for each answer
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix compare carrot-soup buttered-spaghetti")]
pub struct Args {
    /// A recipe's name, title or IRI
    a: String,

    /// Another
    b: String,

    /// The steps that each search may take before it answers "undecided"
    #[arg(long, value_name = "STEPS", default_value_t = Budget::DEFAULT_STEPS)]
    budget: u64,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        let (a, b) = (cookbook.recipe(&self.a)?, cookbook.recipe(&self.b)?);
        let comparison = compare(&a, &b, &cookbook.hierarchy(), Budget::steps(self.budget));
        let comparison = cookbook.checked(comparison)?;
        context.report(
            || report::json(&a, &b, &comparison),
            || report::text(&a, &b, &comparison),
        )?;
        Ok(Verdict::Yes)
    }
}
