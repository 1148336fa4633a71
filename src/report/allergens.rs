//! A recipe's allergens as text and as JSON.

use std::fmt::Write;

use serde_json::{Value, json};

use super::diet::finding_json;
use crate::model::names::listed;
use crate::model::{Hierarchy, Recipe};
use crate::reason::diet::{Allergen, Concern, Finding, Presence};

/// What no verdict covers.
pub(crate) const LIMITS: &str =
    "Foods are judged by their usual recipe, and traces are not covered: read the packets.";

/// `{"recipe", "allergens": [{"allergen", "status", "because"}]}`
pub fn json(recipe: &Recipe, allergens: &[Allergen], hierarchy: &Hierarchy) -> Value {
    let each = allergens.iter().map(|allergen| {
        let findings = allergen.check.findings.iter();
        let because = findings.map(|finding| finding_json(recipe, finding, hierarchy));
        json!({
            "allergen": allergen.name,
            "status": allergen.presence,
            "because": because.collect::<Vec<_>>(),
        })
    });
    json!({"recipe": recipe.iri(), "allergens": each.collect::<Vec<_>>()})
}

/// The allergens that a recipe has and may have, each with its foods, and then the others.
pub fn text(recipe: &Recipe, allergens: &[Allergen], hierarchy: &Hierarchy) -> String {
    let mut out = format!("{}\n", recipe.name());
    for group in allergens.chunk_by(|a, b| a.presence == b.presence) {
        let names = listed(group.iter().map(|allergen| allergen.name.as_str()));
        let verb = match group[0].presence {
            Presence::Contains => "contains",
            Presence::MayContain => "may contain",
            Presence::Unknown => {
                let _ = writeln!(out, "  is not known to be free of {names}");
                continue;
            }
            Presence::Absent => {
                let _ = writeln!(out, "  has no {}", names.replace(" and ", " or "));
                continue;
            }
        };
        for allergen in group {
            let sources = sources(recipe, allergen, hierarchy).join("; ");
            let _ = writeln!(out, "  {verb} {}: {sources}", allergen.name);
        }
    }
    let unknown = unknown(recipe, allergens, hierarchy);
    if !unknown.is_empty() {
        let _ = writeln!(out, "Too little is known of {}.", listed(unknown));
    }
    format!("{out}{LIMITS}\n")
}

/// The foods by which an allergen gets in.
pub(crate) fn sources(recipe: &Recipe, allergen: &Allergen, hierarchy: &Hierarchy) -> Vec<String> {
    let source = |finding: &Finding| {
        let (place, part) = (finding.place(recipe, hierarchy), finding.because.as_ref()?);
        let when = match finding.concern {
            Concern::Breach | Concern::Unknown => "",
            Concern::Brand => ", in some brands or kinds",
            Concern::Choice(_) | Concern::Example => ", if you choose it",
            Concern::Optional => ", which is optional",
            Concern::Served => ", if it is served",
            Concern::Unlisted => ", if it is bought",
        };
        Some(match *part == hierarchy.food_of(&finding.food) {
            true => format!("{place}{when}"),
            false => format!("{} in {place}{when}", hierarchy.label(part)),
        })
    };
    allergen.check.findings.iter().filter_map(source).collect()
}

/// The foods that could not be judged for some allergen.
pub(crate) fn unknown(recipe: &Recipe, allergens: &[Allergen], types: &Hierarchy) -> Vec<String> {
    let findings = allergens.iter().flat_map(|it| &it.check.findings);
    let places = findings.filter(|it| it.because.is_none());
    let places: indexmap::IndexSet<String> = places.map(|it| it.place(recipe, types)).collect();
    places.into_iter().collect()
}
