//! A substitution as text for a cook: what changes and why, then the recipe with no graph in it.

use std::fmt::Write;

use super::summary::{self, Change};
use crate::formats::{duration, method};
use crate::language::labels::unnumbered;
use crate::model::{Hierarchy, Recipe};
use crate::reason::substitute::{Outcome, Solution};

/// Each solution's changes, mends and confidence, and then the best one's recipe.
pub fn text(source: &Recipe, outcome: &Outcome, hierarchy: &Hierarchy) -> String {
    let mut parts = Vec::from_iter(summary::unknown(source, outcome, hierarchy));
    for (solution, place) in outcome.solutions.iter().zip(1..) {
        let number = match outcome.solutions.len() {
            1 => String::new(),
            _ => format!("{place}. "),
        };
        let title = solution.recipe.title();
        let changes = changes(source, solution, hierarchy);
        parts.push(format!(
            "{number}{title}, from {}\n{changes}",
            source.name()
        ));
    }
    match outcome.solutions.first() {
        Some(best) if best.primary.is_empty() && best.secondary.is_empty() => {}
        Some(best) => {
            if outcome.solutions.len() > 1 {
                parts.push(format!("The first, in full: {}", best.recipe.title()));
            }
            parts.extend(recipe(source, &best.recipe, hierarchy));
        }
        None => {
            let obstacles = indented(outcome.obstacles.iter());
            parts.push(format!(
                "No substitution works in {}:\n{obstacles}",
                source.name()
            ));
        }
    }
    let parts: Vec<&str> = parts.iter().map(|part| part.trim_end()).collect();
    parts.join("\n\n") + "\n"
}

fn changes(source: &Recipe, solution: &Solution, types: &Hierarchy) -> String {
    let mut changes = summary::swaps(source, solution, types);
    changes.extend(summary::mends(source, solution, types));
    let mut out = indented(changes.iter().map(|Change { what, why }| match why {
        Some(why) => format!("{what} ({why})"),
        None => what.clone(),
    }));
    let is_changed = !out.is_empty();
    if !is_changed {
        out += "  nothing needs to change\n";
    }
    out += &indented(solution.notes.iter().map(|note| format!("Note: {note}")));
    if is_changed {
        let meaning = summary::confidence(solution.confidence);
        let _ = writeln!(out, "  Confidence: {} ({meaning})", solution.confidence);
    }
    if !solution.optimal {
        out += "  This is not proved the best, as the time ran out.\n";
    }
    out
}

/// The paragraphs of the new recipe.
fn recipe(source: &Recipe, recipe: &Recipe, types: &Hierarchy) -> Vec<String> {
    let details = recipe.details();
    let facts = [
        ("by", &details.author),
        ("source", &details.source),
        ("yield", &details.makes),
    ];
    let facts = (facts.into_iter())
        .filter_map(|(name, value)| Some(format!("{name}: {}", value.as_ref()?)));
    let times =
        (details.times()).map(|(name, time)| format!("{name}: {}", duration::in_words(time)));
    let lines = method::ingredients(recipe, types).into_iter();
    let entries = summary::followed(source, recipe, types);
    let width = entries.len().to_string().len();
    let steps = entries.into_iter().zip(1..).map(|(entry, number)| {
        let notes = entry
            .actions
            .iter()
            .filter_map(|&id| recipe[id].details.note.as_ref());
        let notes: String = notes.map(|note| format!("\nNote: {note}")).collect();
        let words = (unnumbered(&entry.text).to_owned() + &notes)
            .replace('\n', &format!("\n{:1$}", "", width + 4));
        (entry.section, format!("{number:>width$}. {words}"))
    });
    let parts = [
        (
            "Ingredients",
            sectioned(lines.map(|line| (line.section, line.text))),
        ),
        ("Equipment", indented(details.equipment.iter())),
        ("Method", sectioned(steps)),
        ("About", indented(facts.chain(times))),
        (
            "Notes",
            indented(details.note.iter().flat_map(|note| note.lines())),
        ),
    ];
    let parts = parts.into_iter().filter(|(_, body)| !body.is_empty());
    parts
        .map(|(heading, body)| format!("{heading}\n{body}"))
        .collect()
}

fn indented(lines: impl Iterator<Item = impl std::fmt::Display>) -> String {
    lines.map(|line| format!("  {line}\n")).collect()
}

/// Lines, with the heading of each section where it starts.
fn sectioned(lines: impl Iterator<Item = (Option<String>, String)>) -> String {
    let (mut out, mut last) = (String::new(), None);
    for (section, line) in lines {
        if section != last {
            out += &section
                .as_ref()
                .map_or("\n".to_owned(), |it| format!("  {it}:\n"));
            last = section;
        }
        let _ = writeln!(out, "  {line}");
    }
    out
}
