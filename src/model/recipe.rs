//! A recipe (Definition 3).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Index;

use rustc_hash::FxHashSet;

use super::draft::NodeId;
use super::names::{name_of, natural_order, node_iri, unused};
use super::{
    Derivation, Draft, DraftNode, Hierarchy, Invalid, Kind, NodeDetails, RecipeDetails, Type,
};

/// What a comestible is to its recipe.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// An ingredient: no step makes it.
    Input,
    /// Made by one step and taken by another.
    Intermediate,
    /// A product or by-product: no step takes it.
    Output,
}

/// A food or a step of a [`Recipe`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// Its name, unique in the recipe.
    pub name: String,
    /// Its IRI.
    pub iri: String,
    /// Whether it is a food or a step.
    pub kind: Kind,
    /// Its type.
    pub ty: Type,
    /// Its words and amounts.
    pub details: NodeDetails,
    /// The nodes with an arc to it: a step's inputs, or the one step that makes a food.
    pub before: Vec<NodeId>,
    /// The nodes with an arc from it: a step's outputs, or the steps that take a food.
    pub after: Vec<NodeId>,
}

impl Node {
    /// The role of a comestible; none for an action.
    pub fn role(&self) -> Option<Role> {
        match (self.kind, self.before.is_empty(), self.after.is_empty()) {
            (Kind::Action, ..) => None,
            (_, true, _) => Some(Role::Input),
            (_, _, true) => Some(Role::Output),
            _ => Some(Role::Intermediate),
        }
    }
}

/// A connected, acyclic, bipartite graph of typed foods and actions. [`Draft::build`] makes one,
/// and `recipe[id]` gives a node.
#[derive(Debug, Clone, PartialEq)]
pub struct Recipe {
    iri: String,
    title: Option<String>,
    nodes: Vec<Node>,
    details: RecipeDetails,
    derivation: Option<Derivation>,
}

impl Recipe {
    /// For a draft that is known to keep the rules, such as one read back from a store.
    pub(crate) fn from_valid(mut draft: Draft) -> Self {
        draft.settle_mentions();
        let mut names = FxHashSet::default();
        let mut nodes: Vec<Node> = Vec::with_capacity(draft.nodes.len());
        for node in draft.nodes {
            let name = unused(&node.name, |name| !names.insert(name.to_owned()));
            nodes.push(Node {
                iri: node.iri.unwrap_or_else(|| node_iri(&draft.iri, &name)),
                name,
                kind: node.kind,
                ty: node
                    .types
                    .into_iter()
                    .next()
                    .unwrap_or_else(|| node.kind.root()),
                details: node.details,
                before: Vec::new(),
                after: Vec::new(),
            });
        }
        let mut arcs = draft.arcs;
        arcs.sort_unstable();
        arcs.dedup();
        for (from, to) in arcs {
            nodes[from].after.push(to);
            nodes[to].before.push(from);
        }
        Self {
            iri: draft.iri,
            title: draft.title,
            nodes,
            details: draft.details,
            derivation: draft.derivation,
        }
    }

    /// A copy to change and build again. Nodes keep their ids and names, and take their IRIs from
    /// the draft's.
    pub fn to_draft(&self) -> Draft {
        let node = |node: &Node| DraftNode {
            name: node.name.clone(),
            iri: None,
            kind: node.kind,
            types: vec![node.ty.clone()],
            details: node.details.clone(),
        };
        Draft {
            iri: self.iri.clone(),
            title: self.title.clone(),
            nodes: self.nodes.iter().map(node).collect(),
            arcs: self.arcs().collect(),
            details: self.details.clone(),
            derivation: self.derivation.clone(),
        }
    }

    /// The same recipe under another IRI, with node IRIs of its own.
    #[must_use]
    pub fn with_iri(&self, iri: impl Into<String>) -> Self {
        Self::from_valid(Draft {
            iri: iri.into(),
            ..self.to_draft()
        })
    }

    /// The recipe's IRI, which also names its graph in a store.
    pub fn iri(&self) -> &str {
        &self.iri
    }

    /// The IRI's fragment, or else its last path segment.
    pub fn name(&self) -> &str {
        name_of(&self.iri)
    }

    /// The title, or else the name.
    pub fn title(&self) -> &str {
        self.title.as_deref().unwrap_or(self.name())
    }

    /// What the recipe says beside its graph.
    pub fn details(&self) -> &RecipeDetails {
        &self.details
    }

    /// How the recipe was made, if Mirepoix made it.
    pub fn derivation(&self) -> Option<&Derivation> {
        self.derivation.as_ref()
    }

    /// All nodes, indexed by [`NodeId`].
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// Every type that it uses: those of its nodes, and their alternatives.
    pub(crate) fn types(&self) -> impl Iterator<Item = &Type> {
        (self.nodes.iter())
            .flat_map(|node| [&node.ty].into_iter().chain(&node.details.alternatives))
    }

    /// The node with this name.
    pub fn node_named(&self, name: &str) -> Option<NodeId> {
        self.nodes.iter().position(|node| node.name == name)
    }

    /// `Arcs(R)`.
    pub fn arcs(&self) -> impl Iterator<Item = (NodeId, NodeId)> + '_ {
        let nodes = self.nodes.iter().enumerate();
        nodes.flat_map(|(from, node)| node.after.iter().map(move |&to| (from, to)))
    }

    fn with_role(&self, role: Option<Role>) -> impl Iterator<Item = NodeId> + '_ {
        (0..self.nodes.len()).filter(move |&id| self.nodes[id].role() == role)
    }

    /// `Acts(R)`.
    pub fn actions(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.with_role(None)
    }

    /// `Coms(R)`.
    pub fn comestibles(&self) -> impl Iterator<Item = NodeId> + '_ {
        (0..self.nodes.len()).filter(|&id| self.nodes[id].kind == Kind::Comestible)
    }

    /// `In(R)`: the ingredients.
    pub fn inputs(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.with_role(Some(Role::Input))
    }

    /// `Mid(R)`.
    pub fn intermediates(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.with_role(Some(Role::Intermediate))
    }

    /// `Out(R)`: the products and by-products.
    pub fn outputs(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.with_role(Some(Role::Output))
    }

    /// The actions in an order that one can cook them in: as written, or else by name, as far as
    /// the arcs allow.
    pub fn steps(&self) -> Vec<NodeId> {
        let mut preferred: Vec<NodeId> = self.actions().collect();
        preferred.sort_by(|&a, &b| {
            let position = |id: NodeId| self[id].details.position;
            position(a)
                .cmp(&position(b))
                .then_with(|| natural_order(&self[a].name, &self[b].name))
        });
        let mut rank = vec![0; self.nodes.len()];
        let mut waiting = vec![0; self.nodes.len()];
        let mut ready = BinaryHeap::new();
        for (place, &action) in preferred.iter().enumerate() {
            rank[action] = place;
            let made = self[action]
                .before
                .iter()
                .filter(|&&food| !self[food].before.is_empty());
            waiting[action] = made.count();
            if waiting[action] == 0 {
                ready.push(Reverse(place));
            }
        }
        let mut order = Vec::with_capacity(preferred.len());
        while let Some(Reverse(place)) = ready.pop() {
            order.push(preferred[place]);
            for &next in self[preferred[place]]
                .after
                .iter()
                .flat_map(|&food| &self[food].after)
            {
                // A draft that is yet to be refused may have two makers of one food.
                let is_last = waiting[next] == 1;
                waiting[next] = waiting[next].saturating_sub(1);
                if is_last {
                    ready.push(Reverse(rank[next]));
                }
            }
        }
        order
    }

    /// The nodes `n` with `start ≤ n`: `start` and all that a path from it reaches.
    pub fn downstream(&self, start: NodeId) -> Vec<NodeId> {
        self.walk(start, |node| &node.after)
    }

    /// The nodes `n` with `n ≤ end`: `end` and all that go into it.
    pub fn upstream(&self, end: NodeId) -> Vec<NodeId> {
        self.walk(end, |node| &node.before)
    }

    fn walk(&self, start: NodeId, next: impl Fn(&Node) -> &[NodeId]) -> Vec<NodeId> {
        let mut seen = FxHashSet::from_iter([start]);
        let mut found = vec![start];
        let mut done = 0;
        while let Some(&id) = found.get(done) {
            found.extend(next(&self[id]).iter().filter(|&&n| seen.insert(n)));
            done += 1;
        }
        found
    }

    /// Each path input → action → output, as `[input, action, output]` (Definition 4).
    pub fn triples(&self) -> impl Iterator<Item = [NodeId; 3]> + '_ {
        self.actions().flat_map(move |action| {
            let Node { before, after, .. } = &self[action];
            before
                .iter()
                .flat_map(move |&input| after.iter().map(move |&out| [input, action, out]))
        })
    }
}

impl Index<NodeId> for Recipe {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }
}

impl Draft {
    /// The recipe, or else every [violation](Self::violations). Nodes keep their ids.
    pub fn build(self, hierarchy: &Hierarchy) -> Result<Recipe, Invalid> {
        let violations = self.violations(hierarchy);
        if violations.is_empty() {
            Ok(Recipe::from_valid(self))
        } else {
            Err(Invalid { violations })
        }
    }
}
