//! Comparing, composing and rewriting.

mod asp;
mod compare;
mod compose;
mod decompose;
mod rewrite;
mod search;
mod suggest;

use mirepoix::Result;
use mirepoix::model::{Hierarchy, Kind, NodeId, Recipe};
use mirepoix::reason::compose::{Refusal, find_node};
use serde_json::{Value, json};

use super::context::{Context, Verdict};

#[derive(clap::Subcommand)]
pub enum Command {
    Compare(compare::Args),
    Group(search::Group),
    Containing(search::Containing),
    Compose(compose::Args),
    Decompose(decompose::Args),
    Rewrite(rewrite::Args),
    Asp(asp::Args),
}

impl Command {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        match self {
            Self::Compare(args) => args.run(context),
            Self::Group(args) => args.run(context),
            Self::Containing(args) => args.run(context),
            Self::Compose(args) => args.run(context),
            Self::Decompose(args) => args.run(context),
            Self::Rewrite(args) => args.run(context),
            Self::Asp(args) => args.run(context),
        }
    }
}

/// Reports `⊥`, with `advice` on what to try.
fn refuse(
    context: &Context,
    heading: &str,
    refusal: &Refusal,
    advice: Option<&str>,
) -> Result<Verdict> {
    let first = &refusal.breaches[0];
    let lines = refusal
        .breaches
        .iter()
        .map(|breach| format!("  {breach}\n"));
    let advice = advice.map(|advice| format!("{advice}\n"));
    context.report(
        || {
            json!({
                "recipe": null,
                "condition": first.condition,
                "nodes": first.nodes,
                "message": first.message,
                "breaches": refusal.breaches,
            })
        },
        || format!("{heading}:\n{}", lines.chain(advice).collect::<String>()),
    )?;
    Ok(Verdict::No)
}

fn find_steps(recipe: &Recipe, names: &[String], types: &Hierarchy) -> Result<Vec<NodeId>> {
    let find = |name: &String| Ok(find_node(recipe, name.trim(), Kind::Action, types)?);
    names.iter().map(find).collect()
}

/// A recipe as `list` gives it.
fn summary(recipe: &Recipe) -> Value {
    json!({"iri": recipe.iri(), "name": recipe.name(), "title": recipe.title()})
}

/// "c1→c7, a1→a8"
fn mapping_text(pairs: &[(String, String)]) -> String {
    let pairs: Vec<String> = pairs
        .iter()
        .map(|(from, to)| format!("{from}→{to}"))
        .collect();
    pairs.join(", ")
}
