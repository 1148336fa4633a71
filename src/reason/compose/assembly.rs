//! Putting one draft together from the nodes of several recipes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::method::{self, Source, origin};
use crate::language::quantity::Portion;
use crate::model::{Amount, Draft, Kind, NodeDetails, NodeId, Recipe, Type};

/// The nodes of a recipe in the making, each of which stands for some nodes of the parts.
pub(crate) struct Assembly<'a> {
    parts: &'a [&'a Recipe],
    draft: Draft,
    sources: Vec<Vec<Source>>,
}

impl<'a> Assembly<'a> {
    pub fn new(parts: &'a [&'a Recipe]) -> Self {
        Self {
            parts,
            draft: Draft::default(),
            sources: Vec::new(),
        }
    }

    /// Adds the node that `sources` become. It keeps `name` unless an earlier node has that.
    pub fn add(&mut self, name: &str, ty: &Type, sources: Vec<Source>) {
        let (place, id) = sources[0];
        self.draft
            .node(name, self.parts[place][id].kind, vec![ty.clone()]);
        self.sources.push(sources);
    }

    /// The draft, with every arc whose two ends were added. Steps and ingredients are numbered part
    /// by part, or with the later parts at the place of the first part's step `inserted_at`.
    pub fn draft(mut self, inserted_at: Option<NodeId>) -> Draft {
        let mut ids: FxHashMap<Source, NodeId> = FxHashMap::default();
        for (id, sources) in self.sources.iter().enumerate() {
            ids.extend(sources.iter().map(|&source| (source, id)));
        }
        for (place, part) in self.parts.iter().enumerate() {
            let kept = |(from, to)| Some((*ids.get(&(place, from))?, *ids.get(&(place, to))?));
            self.draft.arcs.extend(part.arcs().filter_map(kept));
        }
        for (node, sources) in self.draft.nodes.iter_mut().zip(&self.sources) {
            node.details = merged_details(self.parts, sources);
        }
        rename_clashes(&mut self.draft);
        method::renumber(&mut self.draft, self.parts, &self.sources, inserted_at);
        self.draft
    }
}

/// Gives a node whose name is taken the next free number: a second `c1` becomes, say, `c4`.
fn rename_clashes(draft: &mut Draft) {
    let mut taken: FxHashSet<String> = draft.nodes.iter().map(|node| node.name.clone()).collect();
    let mut seen = FxHashSet::default();
    let mut numbers: FxHashMap<String, usize> = FxHashMap::default();
    for node in draft
        .nodes
        .iter_mut()
        .filter(|node| !seen.insert(node.name.clone()))
    {
        let stem = node
            .name
            .trim_end_matches(|c: char| c.is_ascii_digit())
            .to_owned();
        let number = numbers
            .entry(stem.clone())
            .or_insert(usize::from(stem == node.name));
        while !taken.insert(node.name.clone()) {
            *number += 1;
            node.name = format!("{stem}{number}");
        }
    }
}

/// The details of nodes that meet. An ingredient of several recipes is needed for each of them.
fn merged_details(parts: &[&Recipe], sources: &[Source]) -> NodeDetails {
    let mut origins = FxHashSet::default();
    let distinct = sources
        .iter()
        .filter(|&&(place, _)| origins.insert(origin(parts[place])));
    let nodes: Vec<_> = distinct.map(|&(place, id)| &parts[place][id]).collect();
    let is_ingredient = sources
        .iter()
        .all(|&(place, id)| parts[place][id].before.is_empty());
    let mut stated = nodes
        .iter()
        .map(|node| &node.details)
        .filter(|d| **d != NodeDetails::default());
    let mut details = stated.next().cloned().unwrap_or_default();
    if is_ingredient {
        stated.for_each(|more| add_ingredient(&mut details, more));
    } else if nodes[0].kind == Kind::Comestible {
        details.position = None;
    }
    details
}

fn add_ingredient(details: &mut NodeDetails, more: &NodeDetails) {
    let joined = |ours: &Option<String>, theirs: &Option<String>, by: &str| match (ours, theirs) {
        (Some(ours), Some(theirs)) => Some(format!("{ours}{by}{theirs}")),
        _ => ours.clone().or_else(|| theirs.clone()),
    };
    details.text = joined(&details.text, &more.text, ", plus ");
    if details.note != more.note {
        details.note = joined(&details.note, &more.note, "; ");
    }
    details.optional &= more.optional;
    // Either amount alone would be too little. Without a sum, the joined lines say what is needed.
    let both = details.amount.take().zip(more.amount.as_ref());
    details.amount = both.and_then(|(ours, theirs)| sum(ours, theirs));
}

/// Two amounts as one, in the unit of the first.
fn sum(ours: Amount, theirs: &Amount) -> Option<Amount> {
    let (ours, theirs) = if ours.size == theirs.size {
        (ours, theirs.clone())
    } else {
        (ours.total(), theirs.total())
    };
    let one = |amount: &Amount| Amount::new(1.0, amount.unit.as_deref());
    let theirs = theirs.times(Portion::default().ratio(&one(&theirs), &one(&ours))?);
    let most = |amount: &Amount| amount.max_quantity.unwrap_or(amount.quantity);
    let is_range = ours.max_quantity.or(theirs.max_quantity).is_some();
    Some(Amount {
        quantity: ours.quantity + theirs.quantity,
        max_quantity: is_range.then(|| most(&ours) + most(&theirs)),
        ..ours
    })
}
