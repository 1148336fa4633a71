//! Substitutions as text and as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use super::check::support_json;
use super::recipes::named;
use crate::formats::{json as forms, text};
use crate::model::names::{listed, name_of};
use crate::model::{Binding, Hierarchy, Recipe};
use crate::reason::substitute::{AS_ASKED, Outcome, Solution};

/// `{"solutions", "obstacles", "unknown", "warnings"}`
pub fn json(outcome: &Outcome, hierarchy: &Hierarchy) -> Value {
    let solutions = outcome
        .solutions
        .iter()
        .map(|solution| solution_json(solution, hierarchy));
    json!({
        "solutions": solutions.collect::<Vec<_>>(),
        "obstacles": outcome.obstacles,
        "unknown": outcome.unknown,
        "warnings": outcome.warnings,
    })
}

/// `{"cost", "optimal", "primary", "secondary", "confidence", "mends", "left_out", "made", "evidence", "notes", "recipe"}`
pub fn solution_json(solution: &Solution, hierarchy: &Hierarchy) -> Value {
    let bindings = |bindings: &[Binding]| -> Vec<Value> {
        bindings
            .iter()
            .map(|binding| forms::of_binding(binding, hierarchy))
            .collect()
    };
    let made = solution
        .made
        .iter()
        .map(|(node, by)| json!({"node": node, "recipe": by}));
    let evidence = solution.evidence.iter().map(|(nodes, support)| {
        support_json(nodes.each_ref().map(String::as_str), support, hierarchy)
    });
    json!({
        "cost": solution.cost,
        "optimal": solution.optimal,
        "primary": bindings(&solution.primary),
        "secondary": bindings(&solution.secondary),
        "confidence": solution.confidence,
        "mends": solution.mends,
        "left_out": solution.left_out,
        "made": made.collect::<Vec<_>>(),
        "evidence": evidence.collect::<Vec<_>>(),
        "notes": solution.notes,
        "recipe": forms::of_recipe(&solution.recipe, hierarchy),
    })
}

/// Each solution's changes, before and after, and then the best one's whole recipe.
pub fn text(source: &Recipe, outcome: &Outcome, hierarchy: &Hierarchy) -> String {
    let mut out = String::new();
    if !outcome.unknown.is_empty() {
        let best = outcome.solutions.first();
        let recipe = best.map_or(source, |best| &best.recipe);
        let nodes = outcome
            .unknown
            .iter()
            .filter_map(|name| recipe.node_named(name));
        let names = listed(nodes.map(|id| named(recipe, id, hierarchy)));
        let _ = writeln!(
            out,
            "Not known to be safe, as these ingredients are unknown: {names}.\n"
        );
    }
    for (solution, place) in outcome.solutions.iter().zip(1..) {
        let number = if outcome.solutions.len() > 1 {
            format!("{place}. ")
        } else {
            String::new()
        };
        let proof = if solution.optimal {
            ""
        } else {
            "; not proved the best, as the time ran out"
        };
        let (title, cost) = (solution.recipe.title(), rounded(solution.cost));
        let _ = writeln!(
            out,
            "{number}{title}, from {} (cost {cost}{proof})",
            source.name()
        );
        let _ = writeln!(out, "{}", changes(solution, hierarchy));
    }
    match outcome.solutions.first() {
        Some(best) if best.primary.is_empty() && best.secondary.is_empty() => {}
        Some(best) => {
            // The changes have been listed already.
            let mut draft = best.recipe.to_draft();
            draft.derivation = None;
            out += &text::recipe(&Recipe::from_valid(draft), hierarchy);
        }
        None => {
            let _ = writeln!(out, "No substitution works in {}:", source.name());
            out.extend(
                outcome
                    .obstacles
                    .iter()
                    .map(|obstacle| format!("  {obstacle}\n")),
            );
        }
    }
    format!("{}\n", out.trim_end())
}

/// How each solution was reached: its cost, each changed node, and the evidence for each triple that
/// has a change in it.
pub fn explanation(outcome: &Outcome, hierarchy: &Hierarchy) -> String {
    let mut out = String::new();
    for (solution, place) in outcome.solutions.iter().zip(1..) {
        let _ = writeln!(out, "\nSolution {place}, cost {}", rounded(solution.cost));
        let nodes = Solution {
            notes: Vec::new(),
            ..solution.clone()
        };
        out += &changes(&nodes, hierarchy);
        for mend in &solution.mends {
            let _ = writeln!(
                out,
                "  {:<11}  {:<3}  {}",
                mend.kind, mend.node, mend.reason
            );
        }
        for (triple, support) in &solution.evidence {
            let (triple, why) = (triple.join(" → "), support.describe(hierarchy));
            let _ = writeln!(out, "  {:<11}  {triple}: {why}", support.name());
        }
    }
    out
}

/// A cost or distance to three decimals at most.
pub fn rounded(cost: f64) -> f64 {
    (cost * 1000.0).round() / 1000.0
}

/// A solution's changes with their reasons, and its notes.
pub fn changes(solution: &Solution, hierarchy: &Hierarchy) -> String {
    let mut out = String::new();
    let all = solution.primary.iter().map(|b| (true, b));
    for (is_primary, binding) in all.chain(solution.secondary.iter().map(|b| (false, b))) {
        let [from, to] = [&binding.from, &binding.to].map(|ty| hierarchy.label(ty));
        let maker = solution.made.iter().find(|(node, _)| *node == binding.node);
        let (verb, change) = match maker {
            Some((_, maker)) => ("make", format!("{from}, as in {}", name_of(maker))),
            None if solution.left_out.contains(&binding.node) => ("leave out", from),
            None => (
                if is_primary { "replace" } else { "also change" },
                format!("{from} → {to}"),
            ),
        };
        let _ = writeln!(out, "  {verb:<11}  {:<3}  {change}", binding.node);
        if let Some(reason) = binding.reason.as_ref().filter(|reason| *reason != AS_ASKED) {
            let _ = writeln!(out, "{:20}{reason}", "");
        }
    }
    if out.is_empty() {
        out += "  nothing needs to change\n";
    }
    out.extend(
        solution
            .notes
            .iter()
            .map(|note| format!("  {:<16}  {note}\n", "note")),
    );
    out
}
