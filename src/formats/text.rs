//! Recipes and tables as text for a terminal.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::model::names::{listed, name_of};
use crate::model::{Binding, Hierarchy, NodeId, Recipe};

/// A recipe to read: its ingredients, its steps in a workable order, and what it makes.
pub fn recipe(recipe: &Recipe, hierarchy: &Hierarchy) -> String {
    let label = |id: NodeId| hierarchy.label(&recipe[id].ty);
    let named = |id: NodeId| vec![format!("  {}", recipe[id].name), label(id)];
    let mut text = format!("{}\n<{}>\n", recipe.title(), recipe.iri());
    let _ = write!(
        text,
        "\nIngredients\n{}",
        columns(recipe.inputs().map(named))
    );
    let steps = recipe.steps().into_iter().map(|id| {
        let foods = |ids: &[NodeId]| {
            let each = ids
                .iter()
                .map(|&id| format!("{} ({})", label(id), recipe[id].name));
            each.collect::<Vec<_>>().join(" + ")
        };
        let (takes, makes) = (foods(&recipe[id].before), foods(&recipe[id].after));
        vec![
            format!("  {}", recipe[id].name),
            format!("{}: {takes} → {makes}", label(id)),
        ]
    });
    let _ = write!(text, "\nSteps\n{}", columns(steps));
    let _ = write!(text, "\nMakes\n{}", columns(recipe.outputs().map(named)));
    if let Some(derivation) = recipe.derivation() {
        let sources = listed(derivation.sources.iter().map(|source| name_of(source)));
        let _ = writeln!(text, "\nDerived from {sources} by {}", derivation.operation);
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
