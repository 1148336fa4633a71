use std::num::NonZeroUsize;

use mirepoix::store::substitution::Cookable;
use mirepoix::{Result, report};
use serde_json::json;

use super::request::LimitArgs;
use crate::cli::context::{Context, Verdict, warn_all};

/// List what can be cooked from the foods that you have, cheapest changes first
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  mirepoix pantry parsnip linguine \"olive oil\"\n\nEvery pantry has water."
)]
pub struct Args {
    /// The foods that you have
    #[arg(value_name = "FOOD", value_delimiter = ',')]
    foods: Vec<String>,

    #[command(flatten)]
    limits: LimitArgs,

    /// List no more than this many recipes
    #[arg(long, value_name = "N", default_value = "20")]
    top: NonZeroUsize,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        let mut request = self.limits.request()?;
        request.have.extend(self.foods);
        request.top = self.top.get();
        let cookbook = context.read()?;
        let types = cookbook.hierarchy();
        let found = cookbook.cookable(&request, &types)?;
        if !request.diets.is_empty() || !request.without.is_empty() {
            warn_all(cookbook.kitchen_warning().as_slice());
        }
        let as_json = |dish: &Cookable| {
            let solution = report::substitution::solution_json(&dish.solution, &types);
            json!({"iri": dish.iri, "name": dish.name, "title": dish.title, "cost": dish.solution.cost, "solution": solution})
        };
        let as_text = |dish: &Cookable| {
            let mut asked = dish.solution.clone();
            asked.secondary.clear();
            asked.notes.clear();
            asked
                .primary
                .iter_mut()
                .for_each(|binding| binding.reason = None);
            let cost = report::substitution::rounded(asked.cost);
            format!(
                "{} ({}, cost {cost})\n{}",
                dish.title,
                dish.name,
                report::substitution::changes(&asked, &types)
            )
        };
        context.report(
            || json!({"recipes": found.iter().map(as_json).collect::<Vec<_>>()}),
            || match found.is_empty() {
                true => "No stored recipe can be cooked from that.\n".to_owned(),
                false => found.iter().map(as_text).collect(),
            },
        )?;
        Ok(Verdict::from(!found.is_empty()))
    }
}
