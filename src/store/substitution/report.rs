//! Substitutions and checks as text and as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use crate::formats::{json as forms, text};
use crate::model::names::{listed, name_of};
use crate::model::{Binding, Hierarchy, NodeId, Recipe, Tuple, TupleOrigin};
use crate::reason::accept::{Acceptability, Support, Verdict};
use crate::reason::diet::{Diet, DietCheck};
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

/// `{"cost", "optimal", "primary", "secondary", "left_out", "made", "evidence", "notes", "recipe"}`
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
        "left_out": solution.left_out,
        "made": made.collect::<Vec<_>>(),
        "evidence": evidence.collect::<Vec<_>>(),
        "notes": solution.notes,
        "recipe": forms::of_recipe(&solution.recipe, hierarchy),
    })
}

/// `{"input", "action", "output"}`
pub fn tuple_json(tuple: &Tuple, hierarchy: &Hierarchy) -> Value {
    let [input, action, output] = tuple.types().map(|ty| forms::of_type(ty, hierarchy));
    json!({"input": input, "action": action, "output": output})
}

/// `{"recipe": IRI}` or `{"file": name}`
pub fn origin_json(origin: &TupleOrigin) -> Value {
    match origin {
        TupleOrigin::Recipe(iri) => json!({"recipe": iri}),
        TupleOrigin::Declared(file) => json!({"file": file}),
    }
}

fn support_json(nodes: [&str; 3], support: &Support, hierarchy: &Hierarchy) -> Value {
    json!({
        "input": nodes[0],
        "action": nodes[1],
        "output": nodes[2],
        "acceptable": support.passes(),
        "support": support.name(),
        "tuple": support.citation().map(|cited| tuple_json(&cited.tuple, hierarchy)),
        "source": support.citation().map(|cited| origin_json(&cited.origin)),
        "reason": support.describe(hierarchy),
    })
}

/// Each solution's changes, before and after, and then the best one's whole recipe.
pub fn text(source: &Recipe, outcome: &Outcome, hierarchy: &Hierarchy) -> String {
    let mut out = String::new();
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
    if !outcome.unknown.is_empty() {
        let nodes = outcome
            .unknown
            .iter()
            .filter_map(|name| source.node_named(name));
        let names = listed(nodes.map(|id| named(source, id, hierarchy)));
        let _ = writeln!(
            out,
            "Not known to be safe, as these ingredients are unknown: {names}.\n"
        );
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

fn named(recipe: &Recipe, id: NodeId, hierarchy: &Hierarchy) -> String {
    format!("{} ({})", hierarchy.label(&recipe[id].ty), recipe[id].name)
}

/// `{"recipe", "acceptable", "steps"}`
pub fn check_json(recipe: &Recipe, check: &Acceptability, hierarchy: &Hierarchy) -> Value {
    let step = |verdict: &Verdict| {
        support_json(
            verdict.triple.map(|id| recipe[id].name.as_str()),
            &verdict.support,
            hierarchy,
        )
    };
    let steps: Vec<Value> = check.verdicts.iter().map(step).collect();
    json!({"recipe": recipe.iri(), "acceptable": check.is_acceptable(), "steps": steps})
}

/// Each triple with its evidence, and the verdict.
pub fn check_text(recipe: &Recipe, check: &Acceptability, hierarchy: &Hierarchy) -> String {
    let mut out = String::new();
    for Verdict { triple, support } in &check.verdicts {
        let [input, action, output] = triple.map(|id| hierarchy.label(&recipe[id].ty));
        let mark = if support.passes() { "ok" } else { "NO" };
        let _ = writeln!(
            out,
            "{mark}  {:<3}  {action}: {input} → {output}",
            recipe[triple[1]].name
        );
        let _ = writeln!(out, "{:9}{}", "", support.describe(hierarchy));
    }
    let failing = check
        .verdicts
        .iter()
        .filter(|verdict| !verdict.support.passes());
    let mut steps: Vec<&str> = failing
        .map(|verdict| recipe[verdict.triple[1]].name.as_str())
        .collect();
    steps.dedup();
    if steps.is_empty() {
        out + &format!("{} is acceptable\n", recipe.name())
    } else {
        out + &format!(
            "{} is not acceptable, because of {}\n",
            recipe.name(),
            listed(steps)
        )
    }
}

/// `{"diet", "fits", "breaches", "unknown"}`. `fits` is null where only unknown foods stand in the way.
pub fn diet_json(recipe: &Recipe, diet: &Diet, check: &DietCheck, hierarchy: &Hierarchy) -> Value {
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
pub fn diet_text(recipe: &Recipe, diet: &Diet, check: &DietCheck, hierarchy: &Hierarchy) -> String {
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
