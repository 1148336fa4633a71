use mirepoix::Result;
use mirepoix::formats::{json, text};
use mirepoix::model::{Hierarchy, Recipe};
use mirepoix::reason::compose::{Join, closure, compose, union};
use serde_json::json;

use super::shared::refuse;
use crate::cli::context::{Context, SaveArgs, Verdict, counted, note};

/// Join recipes, so that what one makes goes into the next
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mirepoix decompose carrot-soup --save
  mirepoix compose carrot-soup-a1 carrot-soup-a2 --save soup-again
  mirepoix compose carrot-soup-a2 carrot-soup-a1 --closure")]
pub struct Args {
    /// The recipes. Of two, the first makes an ingredient of the second; more are united
    #[arg(required = true, value_name = "RECIPE")]
    recipes: Vec<String>,

    /// Take the union, in any order, and check only that it is a recipe
    #[arg(long)]
    union: bool,

    /// Which nodes meet: foods of one `type`, nodes of one `name`, or also an output and an input
    /// that it is a `subtype` of
    #[arg(long, value_name = "HOW", default_value = "type")]
    join: Join,

    /// List every recipe that can be composed from these, two at a time
    #[arg(long, conflicts_with_all = ["union", "save"])]
    closure: bool,

    /// The most recipes in the closure
    #[arg(long, value_name = "N", default_value_t = 500, requires = "closure")]
    limit: usize,

    #[command(flatten)]
    save: SaveArgs,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        if self.recipes.len() < 2 && !self.union && !self.closure {
            return Err(mirepoix::Error::Request(
                "give two or more recipes to compose".to_owned(),
            ));
        }
        context.read_or_write(self.save.save.is_some(), |cookbook| {
            let types = cookbook.hierarchy();
            let parts = self.recipes.iter().map(|name| cookbook.recipe(name));
            let parts = parts.collect::<Result<Vec<_>>>()?;
            if self.closure {
                return cookbook.checked(self.list_closure(context, &parts, &types)?);
            }
            let (result, advice) = match &parts[..] {
                [first, second] if !self.union => {
                    let result = compose(first, second, self.join, &types);
                    let advice = result.is_err().then(|| self.advice(&parts, &types));
                    (result, advice.flatten())
                }
                _ => (union(&parts, self.join, &types), None),
            };
            let recipe = match cookbook.checked(result)? {
                Ok(recipe) => self.save.apply(cookbook, recipe, &types)?,
                Err(refusal) => {
                    return refuse(context, "These recipes do not compose", &refusal, advice);
                }
            };
            context.report(
                || json!({"recipe": json::of_recipe(&recipe, &types)}),
                || text::recipe(&recipe, &types),
            )?;
            Ok(Verdict::Yes)
        })
    }

    /// A way in which two recipes do compose.
    fn advice(&self, parts: &[Recipe], types: &Hierarchy) -> Option<&'static str> {
        let works = |a: usize, b: usize, join| compose(&parts[a], &parts[b], join, types).is_ok();
        if works(1, 0, self.join) {
            Some("They compose in the other order.")
        } else if works(0, 1, Join::Type) {
            Some("They compose with --join type.")
        } else if works(0, 1, Join::Subtype) {
            Some("They compose with --join subtype.")
        } else {
            union(parts, self.join, types)
                .ok()
                .map(|_| "Their --union is a recipe.")
        }
    }

    fn list_closure(
        &self,
        context: &Context,
        parts: &[Recipe],
        types: &Hierarchy,
    ) -> Result<Verdict> {
        let found = closure(parts, self.join, self.limit, types);
        let row = |recipe: &Recipe| {
            let labels = |ids: &mut dyn Iterator<Item = usize>| {
                ids.map(|id| types.label(&recipe[id].ty))
                    .collect::<Vec<_>>()
                    .join(" + ")
            };
            let (takes, makes) = (labels(&mut recipe.inputs()), labels(&mut recipe.outputs()));
            vec![
                counted(recipe.actions().count(), "step"),
                format!("{takes} → {makes}"),
            ]
        };
        let recipes = found
            .recipes
            .iter()
            .map(|recipe| json::of_recipe(recipe, types));
        context.report(
            || json!({"recipes": recipes.collect::<Vec<_>>(), "complete": found.is_complete}),
            || text::columns(found.recipes.iter().map(row)),
        )?;
        if !found.is_complete {
            note(format!(
                "warning: there are more than {}; raise --limit",
                counted(self.limit, "recipe")
            ));
        }
        Ok(Verdict::Yes)
    }
}
