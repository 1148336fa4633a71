//! What an upgrade changed, as text and as JSON.

use std::fmt::Write;

use serde::Serialize;
use serde_json::{Value, json};

use crate::model::names::{counted, name_of};

/// The most lines of one list in the text. The JSON has them all.
const MOST_LINES: usize = 20;

/// What [`Cookbook::upgrade`](crate::Cookbook::upgrade) did, or would do.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct UpgradeReport {
    /// The kitchen that the store had. Only an old one is upgraded.
    pub kitchen: KitchenAge,
    /// The release that put it there.
    pub from: Option<String>,
    /// Whether the store was left as it was, because this only says what an upgrade would do.
    pub dry_run: bool,
    /// Foods, actions, equipment and their groups.
    pub types: Changes,
    /// Diets.
    pub diets: Changes,
    /// Declared substitutes.
    pub substitutes: Changes,
    /// Declared and forbidden tuples.
    pub tuples: Changes,
    /// The sample recipes.
    pub samples: Changes,
    /// Where the store differs from the new kitchen for the user's sake, each with the reason.
    pub kept: Vec<Item>,
    /// The ingredients that were unlinked, and that the new kitchen knows.
    pub relinked: Vec<Retyped>,
    /// The nodes that got a form of their type, because the kitchen now has another food of the
    /// same recipe under that type.
    pub narrowed: Vec<Retyped>,
    /// The number of triples that the store gained.
    pub inserted: usize,
    /// The number that it lost.
    pub deleted: usize,
    /// What the user should know.
    pub warnings: Vec<String>,
}

/// How a store's copy of the kitchen stands to the built-in one.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum KitchenAge {
    /// The store was made without the kitchen.
    #[default]
    Absent,
    /// It is an earlier one.
    Old,
    /// It is the built-in one.
    Current,
    /// A later release put it there.
    Newer,
}

/// What happened to one kind of thing. Each list is in order of label.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Changes {
    /// Those that are new.
    pub added: Vec<Item>,
    /// Those of which something else is now said.
    pub changed: Vec<Item>,
    /// Those that are gone.
    pub removed: Vec<Item>,
}

/// A type, diet, substitute, tuple or recipe.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct Item {
    /// What to call it.
    pub label: String,
    /// Its IRI. Substitutes and tuples have none.
    pub iri: Option<String>,
    /// Why it was kept.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

/// A node of a recipe that got another type.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Retyped {
    /// The recipe's IRI.
    pub recipe: String,
    /// The node's name.
    pub node: String,
    /// The type that it had.
    pub from: Item,
    /// The type that it has now.
    pub to: Item,
}

impl UpgradeReport {
    pub(crate) fn sort(&mut self) {
        self.kept.sort();
        for changes in [
            &mut self.types,
            &mut self.diets,
            &mut self.substitutes,
            &mut self.tuples,
            &mut self.samples,
        ] {
            changes.added.sort();
            changes.changed.sort();
            changes.removed.sort();
        }
    }
}

/// The report's fields, by their names.
pub fn json(report: &UpgradeReport) -> Value {
    json!(report)
}

/// The number of changes of each kind, and what happened to the user's own things.
pub fn text(report: &UpgradeReport) -> String {
    let from = report.from.as_deref().unwrap_or_default();
    let mut out = match report.kitchen {
        KitchenAge::Absent => {
            return "The store was made without the kitchen, so there is nothing to upgrade.\n"
                .into();
        }
        KitchenAge::Current => return "The store's kitchen is up to date.\n".into(),
        KitchenAge::Newer => {
            return format!(
                "The store's kitchen is from a later release, {from}, and stays as it is.\n"
            );
        }
        KitchenAge::Old if report.dry_run => {
            format!("Nothing was written. An upgrade of the kitchen from {from} would give:\n")
        }
        KitchenAge::Old => format!("Upgraded the kitchen from {from}:\n"),
    };
    for (name, changes) in [
        ("types", &report.types),
        ("diets", &report.diets),
        ("substitutes", &report.substitutes),
        ("tuples", &report.tuples),
        ("sample recipes", &report.samples),
    ] {
        let [added, changed, removed] =
            [&changes.added, &changes.changed, &changes.removed].map(Vec::len);
        let _ = writeln!(
            out,
            "  {name:<14} {added:>5} added {changed:>5} changed {removed:>5} removed"
        );
    }
    let kept = |item: &Item| {
        format!(
            "{}: {}",
            item.label,
            item.reason.as_deref().unwrap_or_default()
        )
    };
    let retyped = |change: &Retyped| {
        let Retyped {
            recipe,
            node,
            from,
            to,
        } = change;
        format!("{} {node}: {} → {}", name_of(recipe), from.label, to.label)
    };
    list(&mut out, "Kept for you", &report.kept, kept);
    list(
        &mut out,
        "Ingredients that are now known",
        &report.relinked,
        retyped,
    );
    list(
        &mut out,
        "Given a form of their type, to keep their recipe valid",
        &report.narrowed,
        retyped,
    );
    let _ = writeln!(
        out,
        "\n{} in, {} out.",
        counted(report.inserted, "triple"),
        report.deleted
    );
    out
}

fn list<T>(out: &mut String, heading: &str, items: &[T], line: impl Fn(&T) -> String) {
    if !items.is_empty() {
        let _ = writeln!(out, "\n{heading}:");
    }
    for item in items.iter().take(MOST_LINES) {
        let _ = writeln!(out, "  {}", line(item));
    }
    if items.len() > MOST_LINES {
        let _ = writeln!(
            out,
            "  and {} more, which --json lists",
            items.len() - MOST_LINES
        );
    }
}
