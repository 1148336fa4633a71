//! How two recipes are related, as text and as JSON.

use std::fmt::Write;

use serde_json::{Map, Value, json};

use super::recipes::{mapping_text, summary_json};
use crate::formats::text::columns;
use crate::model::Recipe;
use crate::reason::compare::{Comparison, Finding, Relation};

/// [`Comparison::to_json`], with the two recipes under `"a"` and `"b"`.
pub fn json(a: &Recipe, b: &Recipe, comparison: &Comparison) -> Value {
    let mut json = comparison.to_json();
    (json["a"], json["b"]) = (summary_json(a), summary_json(b));
    json
}

/// Each relation, with its witness or the reason why it fails.
pub fn text(a: &Recipe, b: &Recipe, comparison: &Comparison) -> String {
    let mut rows = Vec::new();
    for &relation in Relation::ALL {
        let phrase = relation.phrase();
        rows.push(row(format!("A {phrase} B"), comparison.forward(relation)));
        if !relation.is_symmetric() {
            rows.push(row(format!("B {phrase} A"), comparison.backward(relation)));
        }
    }
    let mut text = String::new();
    for (letter, recipe) in [("A", a), ("B", b)] {
        let _ = writeln!(text, "{letter} is {} ({})", recipe.title(), recipe.name());
    }
    format!("{text}\n{}", columns(rows))
}

fn row(claim: String, finding: &Finding) -> Vec<String> {
    const MOST_PAIRS: usize = 30;
    let (answer, detail) = match finding {
        Finding::Holds(pairs) if pairs.len() > MOST_PAIRS => (
            "yes",
            format!(
                "{}, … (--json gives all)",
                mapping_text(&pairs[..MOST_PAIRS])
            ),
        ),
        Finding::Holds(pairs) => ("yes", mapping_text(pairs)),
        Finding::Fails(reason) => ("no", reason.clone()),
        Finding::Undecided => (
            "undecided",
            "the search ran out of steps; raise --budget".to_owned(),
        ),
    };
    vec![claim, answer.to_owned(), detail]
}

impl Comparison {
    /// What `compare --json` prints: `true`, `false` or `null` under each relation's
    /// [key](Relation::key), then `"witnesses"` and `"reasons"` by the same keys, and all of that
    /// for the other direction under `"reverse"`.
    pub fn to_json(&self) -> Value {
        let mut object = direction_json(|relation| self.forward(relation));
        object.insert(
            "reverse".to_owned(),
            direction_json(|relation| self.backward(relation)).into(),
        );
        object.into()
    }
}

fn direction_json<'a>(finding_for: impl Fn(Relation) -> &'a Finding) -> Map<String, Value> {
    let (mut object, mut witnesses, mut reasons) = (Map::new(), Map::new(), Map::new());
    for &relation in Relation::ALL {
        let finding = finding_for(relation);
        let key = || relation.key().to_owned();
        object.insert(key(), json!(finding.holds()));
        match finding {
            Finding::Holds(pairs) => witnesses.insert(key(), pairs.iter().cloned().collect()),
            Finding::Fails(reason) => reasons.insert(key(), json!(reason)),
            Finding::Undecided => reasons.insert(key(), json!("the search ran out of steps")),
        };
    }
    object.insert("witnesses".to_owned(), witnesses.into());
    object.insert("reasons".to_owned(), reasons.into());
    object
}
