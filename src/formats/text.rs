//! Recipes and tables as text for a terminal.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthStr;

use super::duration;
use super::facts::catalogued;
use super::method::{self, Entry};
use crate::model::names::{fold, listed, name_of};
use crate::model::{Amount, Binding, Hierarchy, NodeId, Recipe};

/// A recipe to cook from: its ingredients and equipment, its method in a workable order, and what
/// it makes. The name of each node is in brackets.
pub fn recipe(recipe: &Recipe, hierarchy: &Hierarchy) -> String {
    let details = recipe.details();
    let mut text = format!("{}\n<{}>\n", recipe.title(), recipe.iri());
    text.extend(
        details
            .description
            .iter()
            .map(|words| format!("\n{words}\n")),
    );
    let facts = [
        ("by", &details.author),
        ("source", &details.source),
        ("yield", &details.makes),
    ];
    let facts = facts
        .into_iter()
        .filter_map(|(name, value)| Some((name, value.clone()?)));
    let times = details
        .times()
        .map(|(name, time)| (name, duration::in_words(time)));
    let facts = columns(
        facts
            .chain(times)
            .chain(catalogued(details))
            .map(|(name, value)| vec![format!("  {name}"), value]),
    );
    let indented = |line: &str| format!("  {line}\n");
    let makes = recipe
        .outputs()
        .map(|id| indented(&named(recipe, id, hierarchy)));
    let notes = details.note.iter().flat_map(|note| note.lines());
    let parts = [
        ("", facts),
        ("Ingredients\n", ingredients(recipe, hierarchy)),
        (
            "Equipment\n",
            method::equipment(recipe)
                .into_iter()
                .map(indented)
                .collect(),
        ),
        ("Method\n", steps(recipe, hierarchy)),
        ("Makes\n", makes.collect()),
        ("Notes\n", notes.map(indented).collect()),
        ("", changes(recipe, hierarchy)),
    ];
    for (heading, body) in parts.iter().filter(|(_, body)| !body.is_empty()) {
        let _ = write!(text, "\n{heading}{body}");
    }
    text
}

/// "chopped carrot [c2]"
fn named(recipe: &Recipe, id: NodeId, hierarchy: &Hierarchy) -> String {
    format!("{} [{}]", hierarchy.label(&recipe[id].ty), recipe[id].name)
}

/// The heading of a section, if it is not that of the line before.
fn heading<'a>(section: &'a Option<String>, last: &mut Option<&'a str>) -> String {
    match (std::mem::replace(last, section.as_deref()), section) {
        (before, _) if before == section.as_deref() => String::new(),
        (_, Some(name)) => format!("  {name}:\n"),
        (_, None) => "\n".to_owned(),
    }
}

fn ingredients(recipe: &Recipe, hierarchy: &Hierarchy) -> String {
    let lines = method::all_ingredients(recipe, hierarchy);
    let (mut text, mut section) = (String::new(), None);
    for line in &lines {
        let node = |&id: &NodeId| {
            let (name, label) = (&recipe[id].name, hierarchy.label(&recipe[id].ty));
            let is_plain = line.foods.len() == 1 && fold(&line.text).contains(&fold(&label));
            if is_plain {
                name.clone()
            } else {
                format!("{name}: {label}")
            }
        };
        let nodes: Vec<String> = line.foods.iter().map(node).collect();
        text += &heading(&line.section, &mut section);
        let indent = if section.is_some() { "    " } else { "  " };
        let _ = writeln!(text, "{indent}{} [{}]", line.text, nodes.join(", "));
    }
    text
}

fn steps(recipe: &Recipe, hierarchy: &Hierarchy) -> String {
    let entries = method::as_written(recipe, hierarchy);
    let width = entries.len().to_string().len();
    let margin = format!("\n{}", " ".repeat(width + 4));
    let (mut text, mut section) = (String::new(), None);
    for (number, entry) in (1..).zip(&entries) {
        text += &heading(&entry.section, &mut section);
        let lines = format!("{}{}", entry.text, graph_of(entry, recipe, hierarchy));
        let _ = writeln!(text, "  {number:>width$}. {}", lines.replace('\n', &margin));
    }
    text
}

/// The nodes behind an instruction. The recipe's own words may not name the types, so those are added.
fn graph_of(entry: &Entry, recipe: &Recipe, hierarchy: &Hierarchy) -> String {
    let name = |id: &NodeId| recipe[*id].name.clone();
    let node = |id: &NodeId| match (entry.is_quoted, &recipe[*id].details.amount) {
        (true, Some(amount)) => format!(
            "{}: {} (use {amount})",
            name(id),
            hierarchy.label(&recipe[*id].ty)
        ),
        (true, None) => format!("{}: {}", name(id), hierarchy.label(&recipe[*id].ty)),
        (false, _) => name(id),
    };
    let step = |id: &NodeId| {
        let takes: Vec<String> = recipe[*id].before.iter().map(name).collect();
        let makes: Vec<String> = recipe[*id].after.iter().map(node).collect();
        let note = recipe[*id]
            .details
            .note
            .iter()
            .map(|note| format!("\nNote: {note}"));
        let start = if entry.is_quoted { "\n  " } else { " " };
        format!(
            "{start}[{} → {} → {}]{}",
            takes.join(" + "),
            node(id),
            makes.join(" + "),
            note.collect::<String>()
        )
    };
    entry.actions.iter().map(step).collect()
}

/// Where a derived recipe came from, and what was changed.
fn changes(recipe: &Recipe, hierarchy: &Hierarchy) -> String {
    let mut text = String::new();
    if let Some(derivation) = recipe.derivation() {
        let sources = listed(derivation.sources.iter().map(|source| name_of(source)));
        let factor = derivation
            .factor
            .map(|factor| format!(" × {}", Amount::new(factor, None)));
        let (operation, factor) = (&derivation.operation, factor.unwrap_or_default());
        let _ = writeln!(text, "Derived from {sources} by {operation}{factor}");
        let change = |verb: &str, binding: &Binding| {
            let [from, to] = [&binding.from, &binding.to].map(|ty| hierarchy.label(ty));
            vec![
                format!("  {verb}"),
                binding.node.clone(),
                format!("{from} → {to}"),
            ]
        };
        let primary = derivation
            .primary
            .iter()
            .map(|binding| change("replace", binding));
        let secondary = derivation
            .secondary
            .iter()
            .map(|binding| change("also change", binding));
        text += &columns(primary.chain(secondary));
    }
    text
}

/// Rows of cells as lines, with each column as wide as its widest cell.
pub fn columns(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let one_line = |cell: String| cell.replace(['\n', '\r', '\t'], " ");
    let rows: Vec<Vec<String>> = rows
        .into_iter()
        .map(|row| row.into_iter().map(one_line).collect())
        .collect();
    let mut widths: Vec<usize> = Vec::new();
    for row in &rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().max(*width);
        }
    }
    let mut text = String::new();
    for row in &rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line += cell;
            line += &" ".repeat(width - cell.width() + 2);
        }
        text += line.trim_end();
        text.push('\n');
    }
    text
}

/// The text with each control character that a terminal would act on made harmless.
pub fn printable(text: &str) -> String {
    let is_command = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
    text.replace(is_command, "\u{fffd}")
}

/// Pasted text as it looks: with plain spaces and whole accented letters, and with no colour
/// codes, control characters or invisible marks.
pub(super) fn tidied(text: &str) -> String {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n')) {
        return text.to_owned();
    }
    let mut pieces = text.split("\u{1b}[");
    let first = pieces.next().unwrap_or_default();
    let after_codes = pieces.map(|piece| {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        rest.strip_prefix('m').unwrap_or(piece)
    });
    let text: String = [first].into_iter().chain(after_codes).collect();
    let shown = |c: char| match c {
        '\n' | '\r' | '\t' => Some(c),
        '\u{a0}' | '\u{202f}' | '\u{b}' | '\u{c}' | '\u{85}' => Some(' '),
        '\u{200b}' | '\u{feff}' | '\u{ad}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => None,
        _ => Some(c).filter(|c| !c.is_control()),
    };
    text.chars().filter_map(shown).nfc().collect()
}
