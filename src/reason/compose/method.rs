//! Numbering the ingredients, steps and remarks of an assembled recipe so that it reads in order.

use rustc_hash::FxHashMap;

use crate::model::{Draft, Kind, NodeId, Recipe, Remark};

/// The IRI of the recipe whose amounts and positions `part` has: its own, unless it is a piece.
pub(crate) fn origin(part: &Recipe) -> &str {
    let whole = part
        .derivation()
        .filter(|made| made.operation == "decompose");
    whole
        .and_then(|made| made.sources.first())
        .map_or(part.iri(), String::as_str)
}

/// The remarks that go with each step: those just before it, and for the last step those after.
pub(super) fn remarks_by_step(recipe: &Recipe) -> FxHashMap<NodeId, Vec<&Remark>> {
    let mut found: FxHashMap<NodeId, Vec<&Remark>> = FxHashMap::default();
    if recipe.details().remarks.is_empty() {
        return found;
    }
    let mut steps = recipe.steps();
    steps.sort_by_key(|&step| recipe[step].details.position);
    for remark in &recipe.details().remarks {
        let next = steps.partition_point(|&step| recipe[step].details.position < remark.position);
        found
            .entry(steps[next.min(steps.len() - 1)])
            .or_default()
            .push(remark);
    }
    found
}

/// Gives new positions, unless no part has any. `sources` says what each node stands for.
pub(super) fn renumber(
    draft: &mut Draft,
    parts: &[&Recipe],
    sources: &[Vec<Source>],
    inserted_at: Option<NodeId>,
) {
    let is_written = |part: &&Recipe| {
        !part.details().remarks.is_empty()
            || part.nodes().iter().any(|n| n.details.position.is_some())
    };
    if !parts.iter().any(is_written) {
        return;
    }
    let mut first_with = FxHashMap::default();
    let books: Vec<usize> = (parts.iter().zip(0..))
        .map(|(part, place)| *first_with.entry(origin(part)).or_insert(place))
        .collect();
    let position = |(place, id): Source| parts[place][id].details.position;
    let is_ingredient = |&id: &NodeId| {
        sources[id]
            .iter()
            .all(|&(p, n)| parts[p][n].before.is_empty())
    };
    let mut ingredients: Vec<NodeId> = (0..sources.len()).filter(is_ingredient).collect();
    ingredients.sort_by_key(|&id| (books[sources[id][0].0], position(sources[id][0])));
    number(draft, &ingredients);

    let mut steps: Vec<NodeId> = (0..sources.len())
        .filter(|&id| draft.nodes[id].kind == Kind::Action)
        .collect();
    steps.sort_by_key(|&id| match (sources[id][0], inserted_at) {
        (source @ (1.., _), Some(at)) => (0, position((0, at)), Some(position(source))),
        (source, _) => (books[source.0], position(source), None),
    });
    number(draft, &steps);
    // Arcs have the last word. If they form a cycle, the draft is refused whatever its numbers.
    let workable = Recipe::from_valid(draft.clone()).steps();
    number_method(
        draft,
        parts,
        &books,
        workable.into_iter().map(|id| (id, sources[id][0])),
    );
}

fn number(draft: &mut Draft, ids: &[NodeId]) {
    for (&id, position) in ids.iter().zip(1..) {
        draft.nodes[id].details.position = Some(position);
    }
}

/// Numbers steps and their remarks. Neighbours that shared a position share the new one.
fn number_method(
    draft: &mut Draft,
    parts: &[&Recipe],
    books: &[usize],
    steps: impl Iterator<Item = (NodeId, Source)>,
) {
    let remarks: Vec<_> = parts.iter().map(|part| remarks_by_step(part)).collect();
    let (mut count, mut last) = (0, None);
    for (id, (place, step)) in steps {
        let mut next = |old: Option<u32>| {
            let key = old.map(|old| (books[place], old));
            count += u32::from(key.is_none() || key != last);
            last = key;
            Some(count)
        };
        let own = remarks[place].get(&step).into_iter().flatten();
        let mut lines: Vec<_> = own
            .map(|remark| (remark.position, Some(&remark.text)))
            .collect();
        lines.push((parts[place][step].details.position, None));
        lines.sort_by_key(|line| line.0);
        for (old, text) in lines {
            let position = next(old);
            match text.cloned() {
                Some(text) => draft.details.remarks.push(Remark::new(text, position)),
                None => draft.nodes[id].details.position = position,
            }
        }
    }
}

/// A node of one of the parts: the part's place, and the node's id in it.
pub(crate) type Source = (usize, NodeId);
