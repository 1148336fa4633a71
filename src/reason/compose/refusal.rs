//! `⊥`, with its reasons.

use std::fmt;

use crate::model::{Invalid, NodeId, Recipe};

/// Why a composition or a structural substitution fails.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error, serde::Serialize)]
#[non_exhaustive]
pub struct Refusal {
    /// Each condition that is broken, in the order of the definition. There is at least one.
    pub breaches: Vec<Breach>,
}

/// One condition that is broken.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Breach {
    /// `1` to `6` of Definition 11, `i` to `v` of Definition 20, `shared-types`, or the
    /// [id](crate::model::Rule::id) of a rule that the result would break.
    pub condition: &'static str,
    /// The names of the nodes that break it.
    pub nodes: Vec<String>,
    /// What is wrong.
    pub message: String,
}

impl Breach {
    pub(crate) fn new(
        condition: &'static str,
        recipe: &Recipe,
        ids: &[NodeId],
        message: String,
    ) -> Self {
        Self {
            condition,
            nodes: ids.iter().map(|&id| recipe[id].name.clone()).collect(),
            message,
        }
    }

    /// The same breach, with nodes of another recipe too.
    pub(crate) fn and(mut self, recipe: &Recipe, ids: &[NodeId]) -> Self {
        self.nodes
            .extend(ids.iter().map(|&id| recipe[id].name.clone()));
        let mut seen = rustc_hash::FxHashSet::default();
        self.nodes.retain(|name| seen.insert(name.clone()));
        self
    }
}

impl Refusal {
    /// Fails if there is a breach.
    pub(crate) fn unless_empty(breaches: Vec<Breach>) -> Result<(), Self> {
        if breaches.is_empty() {
            Ok(())
        } else {
            Err(Self { breaches })
        }
    }
}

impl From<Breach> for Refusal {
    fn from(breach: Breach) -> Self {
        Self {
            breaches: vec![breach],
        }
    }
}

impl From<Invalid> for Refusal {
    fn from(invalid: Invalid) -> Self {
        let breaches = invalid.violations.into_iter().map(|violation| Breach {
            condition: violation.rule.id(),
            nodes: violation.nodes,
            message: format!("the result would not be a recipe: {}", violation.message),
        });
        Self {
            breaches: breaches.collect(),
        }
    }
}

impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "condition {}: {}", self.condition, self.message)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.breaches.iter().map(Breach::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}
