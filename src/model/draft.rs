//! A graph that claims to be a recipe.

use rustc_hash::FxHashSet;

use super::mention::{Mention, settle};
use super::{Derivation, Kind, NodeDetails, RecipeDetails, Type};

/// A recipe that has not been checked. Readers and operations make one, then [`build`](Self::build) it.
///
/// ```
/// use mirepoix::model::{Draft, Hierarchy, Kind, TypeTable};
///
/// let types = Hierarchy::new(TypeTable::default());
/// let food = |label| types.create(label, &[Kind::Comestible.root()], |t| t);
/// let chop = types.create("chop", &[Kind::Action.root()], |t| t);
///
/// let mut draft = Draft::new("https://example.org/recipe/prep");
/// let raw = draft.comestible("c1", food("raw carrot"));
/// let chopped = draft.comestible("c2", food("chopped carrot"));
/// draft.step("a1", chop, &[raw], &[chopped]);
/// assert_eq!(draft.build(&types)?.inputs().count(), 1);
/// # Ok::<(), mirepoix::model::Invalid>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Draft {
    /// The recipe's IRI.
    pub iri: String,
    /// Its title.
    pub title: Option<String>,
    /// Its nodes. A [`NodeId`] is an index into this list.
    pub nodes: Vec<DraftNode>,
    /// Its arcs, each from one node to another.
    pub arcs: Vec<(NodeId, NodeId)>,
    /// What it says beside its graph.
    pub details: RecipeDetails,
    /// How it was made, if Mirepoix made it.
    pub derivation: Option<Derivation>,
}

/// A node of a [`Draft`], with however many types it was given.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DraftNode {
    /// The node's name. [`Draft::build`] numbers a name that is used twice.
    pub name: String,
    /// Its IRI, where that is not the recipe's IRI with the name as fragment.
    pub iri: Option<String>,
    /// Whether it is a food or a step.
    pub kind: Kind,
    /// Its types.
    pub types: Vec<Type>,
    /// Its words and amounts.
    pub details: NodeDetails,
}

impl Draft {
    /// A draft with no nodes.
    pub fn new(iri: impl Into<String>) -> Self {
        Self {
            iri: iri.into(),
            ..Self::default()
        }
    }

    /// Adds a node with no arcs.
    pub fn node(&mut self, name: impl Into<String>, kind: Kind, types: Vec<Type>) -> NodeId {
        self.nodes.push(DraftNode {
            name: name.into(),
            iri: None,
            kind,
            types,
            details: NodeDetails::default(),
        });
        self.nodes.len() - 1
    }

    /// Marks it as made by Mirepoix. Its nodes or words may have changed, so its mentions go.
    pub(crate) fn derive(&mut self, derivation: Derivation) {
        self.derivation = Some(derivation);
        self.each_text(|mentions, _| mentions.clear());
    }

    /// Keeps only the mentions that are true of their texts.
    pub(super) fn settle_mentions(&mut self) {
        let mut has_some = false;
        self.each_text(|mentions, _| has_some |= !mentions.is_empty());
        if has_some {
            let names: FxHashSet<String> =
                self.nodes.iter().map(|node| node.name.clone()).collect();
            self.each_text(|mentions, text| settle(mentions, text, |name| names.contains(name)));
        }
    }

    /// Visits the mentions of the title, of each node and of each remark, with their text.
    pub(crate) fn each_text(&mut self, mut visit: impl FnMut(&mut Vec<Mention>, Option<&str>)) {
        visit(&mut self.details.mentions, self.title.as_deref());
        for node in &mut self.nodes {
            visit(&mut node.details.mentions, node.details.text.as_deref());
        }
        for remark in &mut self.details.remarks {
            visit(&mut remark.mentions, Some(&remark.text));
        }
    }

    /// Every type that it uses: those of its nodes, and their alternatives.
    pub(crate) fn types(&self) -> impl Iterator<Item = &Type> {
        (self.nodes.iter()).flat_map(|node| node.types.iter().chain(&node.details.alternatives))
    }

    /// Takes out the nodes for which `goes` is true, with their arcs. Later nodes get lower ids.
    pub(crate) fn remove(&mut self, goes: &[bool]) {
        let mut next = 0..;
        let ids: Vec<Option<NodeId>> = goes
            .iter()
            .map(|&goes| (!goes).then(|| next.next()).flatten())
            .collect();
        self.arcs = self
            .arcs
            .iter()
            .filter_map(|&(from, to)| ids[from].zip(ids[to]))
            .collect();
        let mut goes = goes.iter().copied();
        self.nodes.retain(|_| goes.next() == Some(false));
    }

    /// Adds a food.
    pub fn comestible(&mut self, name: impl Into<String>, ty: Type) -> NodeId {
        self.node(name, Kind::Comestible, vec![ty])
    }

    /// Adds an action, with its arcs.
    pub fn step(
        &mut self,
        name: impl Into<String>,
        ty: Type,
        inputs: &[NodeId],
        outputs: &[NodeId],
    ) -> NodeId {
        let action = self.node(name, Kind::Action, vec![ty]);
        self.arcs
            .extend(inputs.iter().map(|&input| (input, action)));
        self.arcs
            .extend(outputs.iter().map(|&output| (action, output)));
        action
    }
}

/// A node's index in its recipe or draft.
pub type NodeId = usize;
