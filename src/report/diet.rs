//! Diet verdicts as text and as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use super::recipes::named;
use crate::formats::json as forms;
use crate::model::{Hierarchy, NodeId, Recipe};
use crate::reason::diet::{Diet, DietCheck};

/// `{"diet", "fits", "breaches", "unknown"}`. `fits` is null where only unknown foods stand in the way.
pub fn json(recipe: &Recipe, diet: &Diet, check: &DietCheck, hierarchy: &Hierarchy) -> Value {
    let node = |id: NodeId| json!({"node": recipe[id].name, "type": forms::of_type(&recipe[id].ty, hierarchy)});
    let breaches = check.breaches.iter().map(|(id, part)| {
        let mut breach = node(*id);
        breach["because"] = forms::of_type(part, hierarchy);
        breach
    });
    json!({
        "diet": diet.label,
        "fits": (check.is_safe() || !check.breaches.is_empty()).then_some(check.is_safe()),
        "breaches": breaches.collect::<Vec<_>>(),
        "unknown": check.unknown.iter().map(|&id| node(id)).collect::<Vec<_>>(),
    })
}

/// Whether a recipe fits a diet, and what stands in the way.
pub fn text(recipe: &Recipe, diet: &Diet, check: &DietCheck, hierarchy: &Hierarchy) -> String {
    let verdict = match (check.breaches.is_empty(), check.unknown.is_empty()) {
        (true, true) => "is",
        (true, false) => "is not known to be",
        (false, _) => "is not",
    };
    let mut out = format!("{} {verdict} {}\n", recipe.name(), diet.label);
    for (id, part) in &check.breaches {
        let fault = if *part == hierarchy.food_of(&recipe[*id].ty) {
            "is ruled out".to_owned()
        } else {
            format!("contains {}", hierarchy.label(part))
        };
        let _ = writeln!(out, "  {} {fault}", named(recipe, *id, hierarchy));
    }
    for &id in &check.unknown {
        let _ = writeln!(out, "  {} is unknown", named(recipe, id, hierarchy));
    }
    out
}
