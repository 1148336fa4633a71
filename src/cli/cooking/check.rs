use mirepoix::reason::accept::{Evidence, check};
use mirepoix::{Result, report};
use serde_json::json;

use super::subject;
use crate::cli::context::{Context, Verdict, warn_all};

/// Say whether each step of a recipe has evidence, or whether the recipe fits a diet
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mirepoix check carrot-soup
  mirepoix check buttered-spaghetti --diet vegan
  mirepoix check saved-page.html --diet nut-free

A recipe is no evidence for its own steps. With --diet, the steps are judged only if --evidence is given.")]
pub struct Args {
    /// The recipe's name, title or IRI; or a file that holds it, with - for standard input
    recipe: String,

    /// What supports a step: exact, inferred or analogy [default: analogy]
    #[arg(long)]
    evidence: Option<Evidence>,

    /// Judge the ingredients, and all other foods that the recipe names, by this diet
    #[arg(long, value_delimiter = ',')]
    diet: Vec<String>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        let (recipe, types) = subject::read(&cookbook, &self.recipe)?;
        let mut diets = Vec::new();
        for name in &self.diet {
            let diet = cookbook.diet(name, &types)?;
            diets.push((diet.check(&recipe, &types), diet));
        }
        let steps = match self.evidence.or(diets.is_empty().then(Evidence::default)) {
            Some(evidence) => Some(check(&recipe, &types, cookbook.tuples()?, evidence)),
            None => None,
        };
        let fits = cookbook.checked(diets.iter().all(|(check, _)| check.is_safe()))?;
        let warnings = Vec::from_iter(cookbook.kitchen_warning().filter(|_| !diets.is_empty()));
        warn_all(&warnings);
        context.report(
            || {
                let mut value = steps.as_ref().map_or_else(
                    || json!({"recipe": recipe.iri()}),
                    |steps| report::check::json(&recipe, steps, &types),
                );
                if !diets.is_empty() {
                    let each = diets
                        .iter()
                        .map(|(check, diet)| report::diet::json(&recipe, diet, check, &types));
                    value["fits"] = json!(fits);
                    value["diets"] = each.collect();
                    value["warnings"] = json!(warnings);
                }
                value
            },
            || {
                let steps = steps
                    .iter()
                    .map(|steps| report::check::text(&recipe, steps, &types));
                let diets = diets
                    .iter()
                    .map(|(check, diet)| report::diet::text(&recipe, diet, check, &types));
                steps.chain(diets).collect()
            },
        )?;
        Ok(Verdict::from(
            fits && steps.is_none_or(|steps| steps.is_acceptable()),
        ))
    }
}
