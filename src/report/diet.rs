//! Diet verdicts as text and as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use super::recipes::RecipeSummary;
use crate::formats::json as forms;
use crate::formats::text::columns;
use crate::model::{Hierarchy, Recipe};
use crate::reason::diet::{Concern, Diet, DietCheck, Finding};

/// `{"diet", "fits", "breaches", "unknown", "caveats"}`. `fits` is null where only unknown foods
/// stand in the way, and a caveat leaves it true.
pub fn json(recipe: &Recipe, diet: &Diet, check: &DietCheck, hierarchy: &Hierarchy) -> Value {
    let those = |is_wanted: fn(&Finding) -> bool| -> Vec<Value> {
        let wanted = check.findings.iter().filter(|finding| is_wanted(finding));
        (wanted.map(|finding| finding_json(recipe, finding, hierarchy))).collect()
    };
    json!({
        "diet": diet.label,
        "fits": (check.is_safe() || !check.breaches.is_empty()).then_some(check.is_safe()),
        "breaches": those(|finding| finding.concern == Concern::Breach),
        "unknown": those(|finding| finding.concern == Concern::Unknown),
        "caveats": those(Finding::is_caveat),
    })
}

/// `{"node", "type", "kind", "message"}`, with `because`, `words` and `use` where it has them.
pub(super) fn finding_json(recipe: &Recipe, finding: &Finding, hierarchy: &Hierarchy) -> Value {
    let of_type = |ty| forms::of_type(ty, hierarchy);
    let (kind, other) = match &finding.concern {
        Concern::Breach => ("breach", None),
        Concern::Unknown => ("unknown", None),
        Concern::Brand => ("brand", None),
        Concern::Choice(other) => ("choice", other.last()),
        Concern::Example => ("example", None),
        Concern::Optional => ("optional", None),
        Concern::Served => ("served", None),
        Concern::Unlisted => ("unlisted", None),
    };
    forms::with_present(
        json!({
            "node": recipe[finding.node].name,
            "type": of_type(&finding.food),
            "kind": kind,
            "message": finding.describe(recipe, hierarchy),
        }),
        json!({
            "because": finding.because.as_ref().map(of_type),
            "words": finding.words,
            "use": other.map(of_type),
        }),
    )
}

/// Whether a recipe fits a diet, on what conditions, and what stands in the way.
pub fn text(recipe: &Recipe, diet: &Diet, check: &DietCheck, hierarchy: &Hierarchy) -> String {
    let (name, diet) = (recipe.name(), &diet.label);
    let describe = |finding: &Finding| finding.describe(recipe, hierarchy);
    let caveats = Vec::from_iter(check.caveats().map(describe));
    let mut out = match (check.breaches.is_empty(), check.unknown.is_empty()) {
        (true, true) if caveats.is_empty() => return format!("{name} is {diet}\n"),
        (true, true) => return format!("{name} is {diet} if {}\n", caveats.join("\n  and if ")),
        (true, false) => format!("{name} is not known to be {diet}\n"),
        (false, _) => format!("{name} is not {diet}\n"),
    };
    for concern in [Concern::Breach, Concern::Unknown] {
        for finding in check.findings.iter().filter(|it| it.concern == concern) {
            let _ = writeln!(out, "  {}", describe(finding));
        }
    }
    out.extend((caveats.iter()).map(|caveat| format!("  it would also need that {caveat}\n")));
    out
}

/// A line of [`Cookbook::fitting`](crate::Cookbook::fitting).
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Fitting {
    /// The recipe.
    #[serde(flatten)]
    pub recipe: RecipeSummary,
    /// The conditions on which it fits, each to follow "if".
    pub caveats: Vec<String>,
}

/// `{"recipes"}`, each with its `caveats`.
pub fn fitting_json(fitting: &[Fitting]) -> Value {
    json!({"recipes": fitting})
}

/// Each recipe's name, title and caveats, on a line of its own.
pub fn fitting_text(fitting: &[Fitting]) -> String {
    let row = |Fitting { recipe, caveats }: &Fitting| {
        let conditions: String = caveats.iter().map(|it| format!("; if {it}")).collect();
        vec![recipe.name.clone(), format!("{}{conditions}", recipe.title)]
    };
    columns(fitting.iter().map(row))
}
