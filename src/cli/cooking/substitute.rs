use std::num::NonZeroUsize;

use mirepoix::reason::accept::Evidence;
use mirepoix::{Result, report};

use super::request::RequestArgs;
use super::subject;
use crate::cli::context::{Context, SaveArgs, Verdict, warn_all};

/// Swap ingredients or steps, and mend all that follows
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mirepoix substitute carrot-soup --replace carrot=parsnip
  mirepoix substitute buttered-spaghetti --diet vegan --top 3
  mirepoix substitute saved-page.html --diet vegan
  mirepoix substitute carrot-soup --without carrot --evidence exact --save onion-soup

With --have and no other change, every ingredient that you do not have is replaced.")]
pub struct Args {
    /// The recipe's name, title or IRI; or a file that holds it, with - for standard input
    recipe: String,

    #[command(flatten)]
    request: RequestArgs,

    /// Give this many solutions, best first
    #[arg(long, value_name = "N", default_value = "1")]
    top: NonZeroUsize,

    /// Also list each changed node, the cost, and the evidence for each step
    #[arg(long)]
    explain: bool,

    #[command(flatten)]
    save: SaveArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let mut request = self.request.request()?;
        request.top = self.top.get();
        context.read_or_write(self.save.save.is_some(), |cookbook| {
            let (recipe, hierarchy) = match self.save.save {
                Some(_) => subject::stored(cookbook, &self.recipe)?,
                None => subject::read(cookbook, &self.recipe)?,
            };
            let mut outcome = cookbook.substitute(&recipe, &request, &hierarchy)?;
            warn_all(&outcome.warnings);
            if let Some(best) = outcome.solutions.first_mut() {
                best.recipe = self.save.apply(cookbook, best.recipe.clone(), &hierarchy)?;
            }
            context.report(
                || report::substitution::json(&outcome, &hierarchy),
                || {
                    // Under the paper's own kinds of evidence, the nodes are the answer.
                    let mut text = match request.evidence {
                        Evidence::Analogy => report::card::text(&recipe, &outcome, &hierarchy),
                        _ => report::substitution::text(&recipe, &outcome, &hierarchy),
                    };
                    if self.explain {
                        text += &report::substitution::explanation(&outcome, &hierarchy);
                    }
                    text
                },
            )?;
            Ok(Verdict::from(!outcome.solutions.is_empty()))
        })
    }
}
