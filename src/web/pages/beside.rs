//! A recipe beside what a substitution made of it, with the changed words marked.

use maud::{Markup, html};
use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::formats::method;
use crate::model::{Hierarchy, NodeId, Recipe};
use crate::report::summary;

/// A line of the ingredients or of the method.
struct Item {
    /// What it is matched by: the name of its first node, or else its words.
    key: String,
    section: Option<String>,
    /// The number of a step.
    number: Option<usize>,
    text: String,
}

impl Item {
    fn new(recipe: &Recipe, nodes: &[NodeId], section: Option<String>, text: String) -> Self {
        let name = nodes.first().map(|&id| &recipe[id].name);
        Self {
            key: name.unwrap_or(&text).clone(),
            section,
            number: None,
            text,
        }
    }
}

pub(super) fn beside(source: &Recipe, result: &Recipe, types: &Hierarchy) -> Markup {
    let title = |recipe: &Recipe| vec![Item::new(recipe, &[], None, recipe.title().to_owned())];
    let lines = |recipe: &Recipe| -> Vec<Item> {
        let lines = method::ingredients(recipe, types).into_iter();
        let item = |line: method::Line| Item::new(recipe, &line.foods, line.section, line.text);
        lines.map(item).collect()
    };
    let steps = |recipe: &Recipe| -> Vec<Item> {
        let entries = summary::followed(source, recipe, types).into_iter();
        let item = |(entry, number): (method::Entry, usize)| {
            let notes = (entry.actions.iter()).filter_map(|&id| recipe[id].details.note.as_ref());
            let text = notes.fold(entry.text, |text, note| format!("{text} {note}"));
            Item {
                number: Some(number),
                ..Item::new(recipe, &entry.actions, entry.section, text)
            }
        };
        entries.zip(1..).map(item).collect()
    };
    html! {
        table.beside {
            thead { tr { th scope="col" { "Original" } th scope="col" { "Result" } } }
            tbody.title { (rows(&title(source), &title(result))) }
            tbody { (heading("Ingredients")) (rows(&lines(source), &lines(result))) }
            tbody.method { (heading("Method")) (rows(&steps(source), &steps(result))) }
        }
    }
}

fn heading(text: &str) -> Markup {
    html! { tr { th colspan="2" scope="rowgroup" { (text) } } }
}

/// Each old item with the new one that stands in its place, in order.
fn paired<'a>(old: &'a [Item], new: &'a [Item]) -> Vec<[Option<&'a Item>; 2]> {
    let keys = |items: &'a [Item]| Vec::from_iter(items.iter().map(|item| item.key.as_str()));
    let mut pairs = Vec::new();
    for run in capture_diff_slices(Algorithm::Myers, &keys(old), &keys(new)) {
        let (old, new) = (&old[run.old_range()], &new[run.new_range()]);
        pairs.extend((0..old.len().max(new.len())).map(|at| [old.get(at), new.get(at)]));
    }
    pairs
}

fn rows(old: &[Item], new: &[Item]) -> Markup {
    let mut last = None;
    html! {
        @for pair in paired(old, new) {
            @if let Some(item) = pair[1] {
                @let section = item.section.as_deref();
                @if std::mem::replace(&mut last, section) != section {
                    tr.section { th colspan="2" { (section.unwrap_or_default()) } }
                }
            }
            @let texts = pair.map(|item| item.map_or("", |item| item.text.as_str()));
            tr.same[texts[0] == texts[1]] {
                @for (item, words) in pair.into_iter().zip(marked(texts)) {
                    td {
                        @if let Some(number) = item.and_then(|item| item.number) {
                            span.number { (number) ". " }
                        }
                        (words)
                    }
                }
            }
        }
    }
}

/// The words of a text, and each character between them.
fn pieces(text: &str) -> Vec<&str> {
    let is_in_word = |c: char| c.is_alphanumeric() || matches!(c, '\'' | '’' | '-' | '/');
    let mut pieces = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let end = match is_in_word(first) {
            true => rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()),
            false => first.len_utf8(),
        };
        pieces.push(&rest[..end]);
        rest = &rest[end..];
    }
    pieces
}

/// The old text with what went marked, and the new one with what came.
fn marked(texts: [&str; 2]) -> [Markup; 2] {
    let [old, new] = texts.map(pieces);
    // Each run is whether it changed, and its words on either side.
    let mut runs: Vec<(bool, [String; 2])> = Vec::new();
    let diff = capture_diff_slices(Algorithm::Myers, &old, &new);
    for (at, run) in diff.iter().enumerate() {
        let words = [old[run.old_range()].concat(), new[run.new_range()].concat()];
        // A space between two changes is part of them.
        let is_gap = words[0] == " " && at > 0 && at + 1 < diff.len();
        let is_change = run.tag() != DiffTag::Equal || is_gap;
        match runs.last_mut().filter(|(was, _)| *was == is_change) {
            Some((_, last)) => (0..2).for_each(|side| last[side] += &words[side]),
            None => runs.push((is_change, words)),
        }
    }
    [0, 1].map(|side| {
        html! {
            @for (is_change, words) in &runs {
                @let words = &words[side];
                @if !is_change || words.trim().is_empty() { (words) }
                @else if side == 0 { del { (words) } }
                @else { ins { (words) } }
            }
        }
    })
}
