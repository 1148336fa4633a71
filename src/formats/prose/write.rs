//! A recipe as Markdown, to cook from.

use std::fmt::Write;

use crate::formats::{duration, facts, method};
use crate::language::edit::capitalised;
use crate::language::layout::HEADINGS;
use crate::model::{Hierarchy, Recipe};

/// The recipe with no names of nodes. It reads back with the same lines, steps and facts.
pub(crate) fn write(recipe: &Recipe, hierarchy: &Hierarchy) -> String {
    let details = recipe.details();
    let mut text = format!("# {}\n", escaped(recipe.title()));
    text.extend(
        details
            .description
            .iter()
            .map(|words| format!("\n{}\n", escaped(words))),
    );
    let categories = Some(details.categories.join(", ")).filter(|all| !all.is_empty());
    let authors = details
        .credited()
        .into_iter()
        .map(|author| ("author", author.name));
    let others = [("source", details.source.clone()), ("category", categories)];
    let stated = (details.makes.iter().map(|makes| ("yield", makes.clone())))
        .chain(
            details
                .times()
                .map(|(key, time)| (key, duration::in_words(time))),
        )
        .chain(authors)
        .chain(
            others
                .into_iter()
                .filter_map(|(key, value)| Some((key, value?))),
        )
        .chain(facts::catalogued(details));
    let stated: String = stated
        .map(|(key, value)| format!("- {}: {}\n", capitalised(key), escaped(&value)))
        .collect();
    if !stated.is_empty() {
        let _ = write!(text, "\n{stated}");
    }
    let lines = method::ingredients(recipe, hierarchy).into_iter();
    let tools = details.equipment.iter();
    let steps = method::as_written(recipe, hierarchy).into_iter();
    let notes = details.note.iter().flat_map(|note| note.lines());
    let [ingredients, equipment, method, note] = HEADINGS;
    text += &list(
        ingredients,
        false,
        lines.map(|line| (line.section.clone(), line.with_note(recipe))),
    );
    text += &list(equipment, false, tools.map(|tool| (None, tool.clone())));
    text += &list(method, true, steps.map(|step| (step.section, step.text)));
    text += &list(note, false, notes.map(|note| (None, note.to_owned())));
    text
}

/// A part of the recipe under its heading, or nothing if it has no items.
fn list(
    heading: &str,
    is_numbered: bool,
    items: impl Iterator<Item = (Option<String>, String)>,
) -> String {
    let mut text = String::new();
    let mut above = None;
    for (number, (section, item)) in (1..).zip(items) {
        if text.is_empty() {
            let _ = write!(text, "\n## {heading}\n\n");
        } else if section.is_none() && above.is_some() {
            text += "\n---\n\n";
        }
        if let Some(name) = section.as_ref().filter(|_| section != above) {
            let _ = write!(
                text,
                "{}### {}\n\n",
                if text.ends_with("\n\n") { "" } else { "\n" },
                escaped(name)
            );
        }
        let mark = if is_numbered {
            format!("{number}.")
        } else {
            "-".to_owned()
        };
        let _ = writeln!(text, "{mark} {}", escaped(&item));
        above = section;
    }
    text
}

/// Text on one line, in which nothing is taken for Markdown or HTML.
fn escaped(text: &str) -> String {
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    let digits = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let mut plain = String::new();
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_special = match c {
            '\\' | '*' | '`' | '[' | ']' | '<' | '~' => true,
            '_' => {
                !(before.ends_with(char::is_alphanumeric)
                    && after.starts_with(char::is_alphanumeric))
            }
            '&' => after
                .split(' ')
                .next()
                .is_some_and(|word| word.contains(';')),
            '%' => before.ends_with('%'),
            '#' => at == 0 || after.is_empty(),
            '-' | '+' | '>' | '=' => at == 0,
            '.' | ')' => at == digits && at > 0 && (after.is_empty() || after.starts_with(' ')),
            _ => false,
        };
        plain.extend(is_special.then_some('\\').into_iter().chain([c]));
    }
    plain
}
