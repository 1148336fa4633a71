//! The report of `rewrite --suggest`.

use std::fmt::Write;

use mirepoix::Result;
use mirepoix::formats::json;
use mirepoix::model::{Hierarchy, NodeId, Recipe};
use mirepoix::reason::rewrite::front;
use mirepoix::report::substitution::rounded;
use mirepoix::store::search::Suggestion;
use serde_json::json;

use crate::cli::context::{Context, Verdict};

pub fn report(
    context: &Context,
    recipe: &Recipe,
    steps: &[NodeId],
    found: &[Suggestion],
    types: &Hierarchy,
) -> Result<Verdict> {
    let front = front(recipe, steps);
    let as_json = |found: &Suggestion| {
        json!({
            "source": found.source.iri,
            "steps": found.steps,
            "cost": found.cost,
            "recipe": json::of_recipe(&found.rewritten.recipe, types),
        })
    };
    context.report(
        || {
            let names: Vec<&String> = front.iter().map(|&food| &recipe[food].name).collect();
            json!({"front": names, "suggestions": found.iter().map(as_json).collect::<Vec<_>>()})
        },
        || {
            let front = if front.is_empty() {
                "empty".to_owned()
            } else {
                labels(recipe, &front, types)
            };
            let none = found
                .is_empty()
                .then(|| "No stored recipe has other steps that fit it.\n".to_owned());
            let each = found
                .iter()
                .zip(1..)
                .map(|(found, rank)| text(found, rank, types));
            format!(
                "The front is {front}.\n{}",
                each.chain(none).collect::<String>()
            )
        },
    )?;
    Ok((!found.is_empty()).into())
}

fn labels(recipe: &Recipe, ids: &[NodeId], types: &Hierarchy) -> String {
    let labels: Vec<String> = ids.iter().map(|&id| types.label(&recipe[id].ty)).collect();
    labels.join(" + ")
}

fn text(found: &Suggestion, rank: usize, types: &Hierarchy) -> String {
    let (cost, steps) = (rounded(found.cost), found.steps.join(","));
    let mut text = format!(
        "\n{rank}. Cost {cost}: --with {} --with-steps {steps}\n",
        found.source.name
    );
    for part in found.rewritten.edits.iter().map(|edit| &edit.added) {
        for step in part.steps() {
            let [action, takes, makes] = [&[step][..], &part[step].before, &part[step].after]
                .map(|ids| labels(part, ids, types));
            let _ = writeln!(text, "   {action}: {takes} → {makes}");
        }
    }
    text
}
