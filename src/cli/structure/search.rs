use mirepoix::Result;
use mirepoix::formats::text::columns;
use mirepoix::reason::compose::subrecipe;
use mirepoix::report::recipes::{mapping_text, summary_json};
use mirepoix::store::RecipeSummary;
use mirepoix::store::search::{Likeness, Occurrence};
use serde_json::{Value, json};

use super::shared::{find_steps, refuse};
use crate::cli::context::{Context, Verdict, note};

/// Group the stored recipes that are equivalent, or in-out aligned
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix group --by aligned")]
pub struct Group {
    /// What the recipes of a group have in common
    #[arg(long, value_enum, default_value_t = By::Equivalent)]
    by: By,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum By {
    /// The same shape and types
    Equivalent,
    /// The same ingredients and products
    Aligned,
}

impl Group {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let groups = context.read()?.groups(match self.by {
            By::Equivalent => Likeness::Equivalent,
            By::Aligned => Likeness::Aligned,
        })?;
        let table = |group: &Vec<RecipeSummary>| {
            columns(
                group
                    .iter()
                    .map(|recipe| vec![recipe.name.clone(), recipe.title.clone()]),
            )
        };
        context.report(
            || json!({"groups": groups}),
            || groups.iter().map(table).collect::<Vec<_>>().join("\n"),
        )?;
        if groups.is_empty() && !context.json {
            note("note: no two recipes are alike in that way");
        }
        Ok(Verdict::Yes)
    }
}

/// Find the stored recipes that contain a recipe, or some of its steps
#[derive(clap::Args)]
#[command(after_help = "Example:\n  mirepoix containing carrot-soup --steps a1")]
pub struct Containing {
    /// The recipe's name, title or IRI
    recipe: String,

    /// Look for these steps only, with their inputs and outputs
    #[arg(long, value_delimiter = ',', value_name = "STEP,…")]
    steps: Vec<String>,
}

impl Containing {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let cookbook = context.read()?;
        let types = cookbook.hierarchy();
        let mut part = cookbook.recipe(&self.recipe)?;
        if !self.steps.is_empty() {
            part = match subrecipe(&part, &find_steps(&part, &self.steps, &types)?, &types) {
                Ok(piece) => piece.with_iri(part.iri()),
                Err(refusal) => {
                    return refuse(context, "Those steps are not a subrecipe", &refusal, None);
                }
            };
        }
        let found = cookbook.containing(&part)?;
        let as_json = |found: &Occurrence| {
            let mut json = summary_json(&found.recipe);
            json["mapping"] = found.mapping.iter().cloned().collect::<Value>();
            json["untrimmed"] = found.is_untrimmed.into();
            json
        };
        let row = |found: &Occurrence| {
            let how = if found.is_untrimmed {
                "untrimmed"
            } else {
                "trimmed"
            };
            vec![
                found.recipe.name().to_owned(),
                how.to_owned(),
                mapping_text(&found.mapping),
            ]
        };
        context.report(
            || json!({"recipes": found.iter().map(as_json).collect::<Vec<_>>()}),
            || columns(found.iter().map(row)),
        )?;
        if found.is_empty() && !context.json {
            note("note: no other recipe contains that");
        }
        Ok((!found.is_empty()).into())
    }
}
