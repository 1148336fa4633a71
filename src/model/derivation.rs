//! How one recipe was made from others.

use super::{Mend, Type};

/// The provenance of a recipe that Mirepoix made. Such a recipe teaches no tuples.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Derivation {
    /// The operation: `substitute`, `rewrite`, `compose`, `decompose` or `scale`.
    pub operation: String,
    /// The IRIs of the recipes that it was made from.
    pub sources: Vec<String>,
    /// The cost of the changes, where the operation has one.
    pub cost: Option<f64>,
    /// What the amounts were multiplied by, where the operation scales them.
    pub factor: Option<f64>,
    /// The changes that were asked for.
    pub primary: Vec<Binding>,
    /// The changes that those made necessary.
    pub secondary: Vec<Binding>,
    /// The changes to the method.
    pub mends: Vec<Mend>,
}

impl Derivation {
    /// A derivation by `operation` from the recipes with these IRIs.
    pub fn new(operation: &str, sources: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            operation: operation.to_owned(),
            sources: sources.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }
}

/// A change to the type of one node (section 7 of the paper).
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Binding {
    /// The node's name.
    pub node: String,
    /// The type that it had.
    pub from: Type,
    /// The type that it gets.
    pub to: Type,
    /// Why, in a cook's words.
    pub reason: Option<String>,
}

impl Binding {
    /// A change with no reason given.
    pub fn new(node: impl Into<String>, from: Type, to: Type) -> Self {
        Self {
            node: node.into(),
            from,
            to,
            reason: None,
        }
    }
}
