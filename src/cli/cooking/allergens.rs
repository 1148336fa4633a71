use mirepoix::reason::diet::Assay;
use mirepoix::{Error, Result, report};

use crate::cli::context::{Context, Verdict, warn_all};

/// Say which of the 14 allergens that the EU lists a recipe has or may have, and why
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix allergens buttered-spaghetti")]
pub struct Args {
    /// The recipe's name, title or IRI
    recipe: String,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        let (recipe, types) = (cookbook.recipe(&self.recipe)?, cookbook.hierarchy());
        let allergens = Assay::new(&types).allergens(&recipe, &cookbook.diets(&types));
        if cookbook.checked(allergens.is_empty())? {
            return Err(Error::Request(
                "this store declares no allergens: `mirepoix upgrade` brings them to an older \
                 store, and `mirepoix init` makes a new one with them"
                    .to_owned(),
            ));
        }
        warn_all(cookbook.kitchen_warning().as_slice());
        context.report(
            || report::allergens::json(&recipe, &allergens, &types),
            || report::allergens::text(&recipe, &allergens, &types),
        )?;
        Ok(Verdict::Yes)
    }
}
