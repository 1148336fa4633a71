//! What validation found, as text and as JSON.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::model::Violation;
use crate::model::names::counted;

/// The result of [`Cookbook::validate`](crate::Cookbook::validate).
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Validation {
    /// The number of recipes that were checked.
    pub recipes: usize,
    /// Every rule that each of them breaks.
    pub violations: Vec<Violation>,
    /// What the user should know.
    pub warnings: Vec<String>,
}

impl Validation {
    /// Whether no rule is broken.
    pub fn conforms(&self) -> bool {
        self.violations.is_empty()
    }
}

/// `{"conforms", "recipes", "violations", "warnings"}`
pub fn json(validation: &Validation) -> Value {
    json!({
        "conforms": validation.conforms(),
        "recipes": validation.recipes,
        "violations": validation.violations,
        "warnings": validation.warnings,
    })
}

/// Each violation, and the verdict.
pub fn text(validation: &Validation) -> String {
    let recipes = counted(validation.recipes, "recipe");
    if validation.conforms() {
        return format!("Valid: {recipes}, no violations.\n");
    }
    let lines: String = validation
        .violations
        .iter()
        .map(|violation| format!("{violation}\n"))
        .collect();
    let broken: BTreeSet<&str> = validation
        .violations
        .iter()
        .map(|v| v.recipe.as_str())
        .collect();
    format!(
        "{lines}\nInvalid: {} of {recipes}, {}.\n",
        broken.len(),
        counted(validation.violations.len(), "violation")
    )
}
