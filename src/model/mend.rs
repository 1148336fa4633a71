//! A change to the method that a swap made necessary.

use std::fmt;

/// What a [`Mend`] does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum MendKind {
    /// A step goes: tofu is not deveined.
    Drop,
    /// A step or an ingredient comes in: dried beans are soaked.
    Add,
    /// A food goes in at another point: paneer joins a stew near the end.
    Move,
    /// A step takes another time.
    Retime,
    /// A step has another action: oil is heated, not melted.
    Retype,
    /// Only words change, such as a sign of doneness.
    Reword,
}

impl MendKind {
    /// Its name in JSON and RDF.
    pub fn name(self) -> &'static str {
        match self {
            Self::Drop => "drop",
            Self::Add => "add",
            Self::Move => "move",
            Self::Retime => "retime",
            Self::Retype => "retype",
            Self::Reword => "reword",
        }
    }

    /// The kind with this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        use MendKind::{Add, Drop, Move, Retime, Retype, Reword};
        let kinds = [Drop, Add, Move, Retime, Retype, Reword];
        kinds.into_iter().find(|kind| kind.name() == name)
    }
}

impl fmt::Display for MendKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// One change to a method, and why it was made.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Mend {
    /// What was done.
    pub kind: MendKind,
    /// The name of the node: of the source for a step that went, and else of the result. Where
    /// the words of a remark changed, it is the ingredient that they were about.
    pub node: String,
    /// Why, in a cook's words.
    pub reason: String,
}

impl Mend {
    /// A mend of the node with this name.
    pub fn new(kind: MendKind, node: impl Into<String>, reason: impl Into<String>) -> Self {
        Self {
            kind,
            node: node.into(),
            reason: reason.into(),
        }
    }

    /// Puts mends in the order of their nodes' names, each once.
    pub(crate) fn settle(mends: &mut Vec<Self>) {
        mends.sort_by(|a, b| {
            let by_node = super::names::natural_order(&a.node, &b.node);
            by_node.then_with(|| (a.kind, &a.reason).cmp(&(b.kind, &b.reason)))
        });
        mends.dedup();
    }
}
