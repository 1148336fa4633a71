//! What the commands on structure have in common.

use mirepoix::Result;
use mirepoix::model::{Hierarchy, Kind, NodeId, Recipe};
use mirepoix::reason::compose::{Refusal, find_node};
use serde_json::json;

use crate::cli::context::{Context, Verdict};

/// Reports `⊥`, with `advice` on what to try.
pub(super) fn refuse(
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

pub(super) fn find_steps(
    recipe: &Recipe,
    names: &[String],
    types: &Hierarchy,
) -> Result<Vec<NodeId>> {
    let find = |name: &String| Ok(find_node(recipe, name.trim(), Kind::Action, types)?);
    names.iter().map(find).collect()
}
