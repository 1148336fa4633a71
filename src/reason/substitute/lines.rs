//! Lines that list several ingredients, of which only some change.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::language::edit::{Fate, with_parts};
use crate::model::{Draft, Hierarchy, NodeDetails, NodeId, Recipe, Referent};

/// One line, and the ingredients that it lists, in order.
pub(super) struct SharedLine {
    text: String,
    pub nodes: Vec<NodeId>,
    /// The bytes that name each.
    names: Vec<Range<usize>>,
}

impl SharedLine {
    pub fn all(recipe: &Recipe, types: &Hierarchy) -> Vec<Self> {
        let line_of = |id: &NodeId| {
            (
                recipe[*id].details.position,
                recipe[*id].details.text.as_ref(),
            )
        };
        let mut listed: Vec<NodeId> = recipe
            .inputs()
            .filter(|id| line_of(id).1.is_some())
            .collect();
        listed.sort_by_key(line_of);
        let mut shared = listed
            .chunk_by(|a, b| line_of(a) == line_of(b))
            .filter(|line| line.len() > 1)
            .peekable();
        if shared.peek().is_none() {
            return Vec::new();
        }
        let read = recipe.with_mentions(types);
        let name = |&id: &NodeId| {
            let own = Referent::Node(read[id].name.clone());
            let mention = read[id]
                .details
                .mentions
                .iter()
                .find(|mention| mention.referent == own)?;
            Some((mention.span(), id))
        };
        let line = |nodes: &[NodeId]| {
            let mut named = nodes.iter().map(name).collect::<Option<Vec<_>>>()?;
            named.sort_by_key(|(span, _)| span.start);
            let is_apart = named
                .windows(2)
                .all(|pair| pair[0].0.end <= pair[1].0.start);
            let (names, nodes): (_, Vec<NodeId>) = named.into_iter().unzip();
            let text = line_of(&nodes[0]).1.filter(|_| is_apart)?.clone();
            Some(Self { text, nodes, names })
        };
        shared.filter_map(line).collect()
    }

    /// Leaves an ingredient only its own part of the line, to be rewritten as a line is.
    pub fn narrow(&self, details: &mut NodeDetails, node: NodeId) {
        let own = |place: usize, words: &str| (self.nodes[place] == node).then(|| words.to_owned());
        details.text = Some(with_parts(&self.text, &self.names, own));
        details.note = details
            .note
            .take()
            .filter(|_| self.nodes.last() == Some(&node));
    }

    /// Gives each ingredient the whole line again, with the parts that were rewritten.
    pub fn rejoin(&self, draft: &mut Draft, fates: &FxHashMap<NodeId, Fate>) {
        if !self.nodes.iter().any(|node| fates.contains_key(node)) {
            return;
        }
        let part = |place: usize, words: &str| match fates.get(&self.nodes[place]) {
            Some(Fate::Goes) => None,
            Some(Fate::Becomes(_)) => draft.nodes[self.nodes[place]].details.text.clone(),
            Some(Fate::Stays) | None => Some(words.to_owned()),
        };
        let text = with_parts(&self.text, &self.names, part);
        for &node in &self.nodes {
            draft.nodes[node].details.text = Some(text.clone());
        }
    }
}
