//! A request for a substitution, in a cook's words.

use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use super::{Aggregate, Question};
use crate::reason::accept::Evidence;
use crate::reason::distance::Vectors;

/// Which distance to use.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub enum Measure {
    /// The store's declared substitutes, blended with the hierarchy.
    #[default]
    Kitchen,
    /// The hierarchy alone.
    Hierarchy,
    /// 1 for each changed node.
    Unit,
    /// `1 − cosine` of these word vectors.
    Vectors(Arc<Vectors>),
}

impl FromStr for Measure {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_lowercase().as_str() {
            "kitchen" | "default" => Ok(Self::Kitchen),
            "hierarchy" => Ok(Self::Hierarchy),
            "unit" => Ok(Self::Unit),
            _ => Err(format!(
                "the distance is kitchen, hierarchy or unit, not \"{name}\""
            )),
        }
    }
}

/// What a cook lacks or avoids. Each name is a name, label, synonym, prefixed name or IRI.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// Pairs of old and new. Where the old is a node's name, that node gets exactly the new type.
    /// Where it is a type, each ingredient or step under it gets the new type or a subtype.
    pub replace: Vec<(String, String)>,
    /// Foods, groups, actions, equipment or nodes to do without. Foods that hold them go too.
    pub without: Vec<String>,
    /// Foods that the cook has run out of. Each is replaced or left out, and what is made of it, or
    /// is a free-from version of it, is no answer. Other ingredients that hold it stay.
    pub lack: Vec<String>,
    /// Diets that the result must fit.
    pub diets: Vec<String>,
    /// The foods that replacements must come from. If nothing else is asked, every ingredient
    /// that is not among them is replaced.
    pub have: Vec<String>,
    /// Nodes that may not change, by name or by type.
    pub keep: Vec<String>,
    /// What counts as evidence.
    pub evidence: Evidence,
    /// Which distance to use.
    pub distance: Measure,
    /// How costs combine.
    pub aggregate: Aggregate,
    /// How many solutions are wanted.
    pub top: usize,
    /// How long the search may take.
    pub budget: Option<Duration>,
}

impl Default for Request {
    fn default() -> Self {
        let question = Question::default();
        Self {
            replace: Vec::new(),
            without: Vec::new(),
            lack: Vec::new(),
            diets: Vec::new(),
            have: Vec::new(),
            keep: Vec::new(),
            evidence: question.evidence,
            distance: Measure::default(),
            aggregate: question.aggregate,
            top: question.top,
            budget: question.budget,
        }
    }
}
