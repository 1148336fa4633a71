//! Keeping true what points at the list, once lines have come and gone.

use std::collections::BTreeSet;

use crate::language::edit::pointers::{LineCount, is_footnote_of};
use crate::model::{NodeId, Recipe};

/// The result of a substitution in `source`, with its counts of lines right, and without the
/// footnotes of foods that have gone.
pub(super) fn with_true_pointers(source: &Recipe, result: Recipe) -> Recipe {
    let mut draft = result.to_draft();
    for step in source.actions() {
        let Some(now) = result.node_named(&source[step].name) else {
            continue;
        };
        let details = &mut draft.nodes[now].details;
        if let Some(text) = &mut details.text
            && let Some(said) = LineCount::find(text)
            && let Some(count) = lines_now(source, &result, &counted(source, step, &said))
            && count != said.count
        {
            *text = said.set(text, count);
            details.mentions.clear();
        }
    }
    let is_orphan = |note: &str| is_of_replaced(source, &result, note);
    if let Some(notes) = (draft.details.note).take_if(|notes| notes.lines().any(is_orphan)) {
        let kept = Vec::from_iter(notes.lines().filter(|note| !is_orphan(note))).join("\n");
        draft.details.note = Some(kept.trim().to_owned()).filter(|kept| !kept.is_empty());
    }
    Recipe::from_valid(draft)
}

/// Whether `note` is a footnote, and each line with its stars has another food now, or none.
fn is_of_replaced(source: &Recipe, result: &Recipe, note: &str) -> bool {
    let is_starred = |id: &NodeId| {
        let line = source[*id].details.text.as_deref();
        line.is_some_and(|line| is_footnote_of(note, line))
    };
    let is_replaced = |&id: &NodeId| {
        let now = result.node_named(&source[id].name);
        now.is_none_or(|now| result[now].ty != source[id].ty)
    };
    let starred = Vec::from_iter(source.inputs().filter(is_starred));
    !starred.is_empty() && starred.iter().all(is_replaced)
}

/// The ingredients on the lines that a step counts; none if it does not take that many.
fn counted(recipe: &Recipe, step: NodeId, said: &LineCount) -> Vec<NodeId> {
    let (mut foods, mut open) = (Vec::new(), recipe[step].before.to_vec());
    while let Some(id) = open.pop() {
        let node = &recipe[id];
        if node.before.is_empty() {
            foods.extend((!node.details.unlisted).then_some(id));
        } else if node.details.text.is_none() {
            open.extend(&node.before);
        }
    }
    let position = |id: &NodeId| recipe[*id].details.position;
    let lines = Vec::from_iter(BTreeSet::from_iter(foods.iter().filter_map(position)));
    let Some(spare) = lines.len().checked_sub(said.count) else {
        return Vec::new();
    };
    let lines = match said.is_from_first {
        true => &lines[..said.count],
        false => &lines[spare..],
    };
    foods.retain(|id| position(id).is_some_and(|line| lines.contains(&line)));
    foods
}

/// How many lines of the result stand for some ingredients of the source, if several do.
fn lines_now(source: &Recipe, result: &Recipe, foods: &[NodeId]) -> Option<usize> {
    let now = foods
        .iter()
        .filter_map(|&id| result.node_named(&source[id].name));
    let places = BTreeSet::from_iter(now.filter_map(|id| result[id].details.position));
    let (first, last) = (*places.first()?, *places.last()?);
    let is_added = |id: NodeId| source.node_named(&result[id].name).is_none();
    let line = |id: NodeId| {
        let details = &result[id].details;
        let place = details.position.filter(|_| !details.unlisted)?;
        let is_within = places.contains(&place) || (is_added(id) && (first..last).contains(&place));
        is_within.then_some((place, &details.text))
    };
    Some(BTreeSet::from_iter(result.inputs().filter_map(line)).len()).filter(|count| *count > 1)
}
