//! The evidence for steps as text and as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use crate::formats::json as forms;
use crate::model::names::listed;
use crate::model::{Hierarchy, Recipe, Tuple, TupleOrigin};
use crate::reason::accept::{Acceptability, Support, Verdict};

/// `{"recipe", "acceptable", "steps"}`
pub fn json(recipe: &Recipe, check: &Acceptability, hierarchy: &Hierarchy) -> Value {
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
pub fn text(recipe: &Recipe, check: &Acceptability, hierarchy: &Hierarchy) -> String {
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

pub(super) fn support_json(nodes: [&str; 3], support: &Support, hierarchy: &Hierarchy) -> Value {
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
