//! Meal-Master's text files, as its [import specification](https://www.ffts.com/mmformat.txt) lays
//! them out.

use super::found::Found;
use super::written::{Ingredient, Instruction, Written};
use super::{Input, ReadError, facts};
use crate::language::facts::Fact;
use crate::language::layout;

/// The column at which a second ingredient may start on a line.
const SECOND_COLUMN: usize = 41;

fn is_rule(line: &str) -> bool {
    line.starts_with("MMMMM") || line.starts_with("-----")
}

fn is_opening(line: &str) -> bool {
    is_rule(line.trim_start()) && line.to_lowercase().contains("meal-master")
}

/// Whether a text has the line that opens a recipe.
pub(super) fn looks_like(text: &str) -> bool {
    text.lines().take(500).any(is_opening)
}

/// The recipes of a file, each read or refused. What stands between them is passed over.
pub(super) fn read(input: &Input) -> Vec<Result<Found, ReadError>> {
    let text = super::text::tidied(input.text());
    let mut recipes: Vec<(u64, Vec<&str>)> = Vec::new();
    let mut is_open = false;
    for (number, line) in (1..).zip(text.lines().map(str::trim_end)) {
        // The opening line may be missing.
        if is_opening(line) || (!is_open && line.trim_start().starts_with("Title:")) {
            recipes.push((number, Vec::new()));
            is_open = true;
        }
        is_open &= !matches!(line.trim(), "MMMMM" | "-----");
        if let Some((_, lines)) = recipes.last_mut().filter(|_| is_open && !is_opening(line)) {
            lines.push(line);
        }
    }
    if recipes.is_empty() {
        return vec![Err(input.error(
            "it has no Meal-Master recipe: no line starts with \"Title:\"",
        ))];
    }
    let found = |(line, lines): (u64, Vec<&str>)| {
        Found::new(recipe(&lines))
            .complete(input)
            .map_err(|error| error.on_line(line))
    };
    recipes.into_iter().map(found).collect()
}

#[derive(Default)]
struct Reader {
    written: Written,
    section: Option<String>,
    /// The ingredients of the present group. Those of the left column come first.
    columns: [Vec<String>; 2],
    paragraph: String,
}

fn recipe(lines: &[&str]) -> Written {
    let mut reader = Reader::default();
    let mut body = lines;
    while let Some((line, rest)) = body.split_first() {
        let (key, value) = line.split_once(':').unwrap_or((line, ""));
        match Fact::named(key).filter(|_| line.contains(':')) {
            Some(Fact::Category) if value.trim() == "None" => {}
            Some(fact) => facts::take(&mut reader.written, fact, key.trim(), value),
            None if line.is_empty() => {}
            None => break,
        }
        body = rest;
    }
    let mut in_list = true;
    for &line in body {
        if line.is_empty() {
            reader.end_paragraph();
        } else if is_rule(line.trim_start()) || !line.contains(char::is_alphanumeric) {
            reader.end_paragraph();
            reader.end_group();
            let name = line
                .trim_start()
                .trim_start_matches("MMMMM")
                .trim_matches(['-', ' ']);
            if name.contains(char::is_alphanumeric) {
                (reader.section, in_list) = (Some(name.to_owned()), true);
            }
        } else if let Some(cells) = cells(
            line,
            in_list || reader.paragraph.is_empty() && !line.starts_with(&" ".repeat(11)),
        ) {
            in_list = true;
            (reader.columns.iter_mut().zip(cells)).for_each(|(column, cell)| column.extend(cell));
        } else {
            // The heading of the last ingredients is not that of the method.
            if reader.end_group() {
                reader.section = None;
            }
            in_list = false;
            if layout::after_number(line.trim()).is_some() && reader.paragraph.ends_with(['.', '!'])
            {
                reader.end_paragraph();
            }
            for word in line.split_whitespace() {
                reader
                    .paragraph
                    .extend((!reader.paragraph.is_empty()).then_some(' '));
                reader.paragraph.push_str(word);
            }
        }
    }
    reader.end_paragraph();
    reader.end_group();
    reader.written
}

/// The one or two ingredients of a line, if it has their columns and `may_list` any.
fn cells(line: &str, may_list: bool) -> Option<[Option<String>; 2]> {
    let second = line
        .char_indices()
        .nth(SECOND_COLUMN)
        .map(|(at, _)| line.split_at(at));
    let two = second
        .filter(|(left, _)| left.ends_with(' '))
        .and_then(|(left, right)| {
            let first = cell(left.trim_end());
            (first.is_some() || left.trim().is_empty()).then_some([first, Some(cell(right)?)])
        });
    two.or_else(|| Some([Some(cell(line)?), None]))
        .filter(|_| may_list)
}

/// An amount in seven columns, a unit in two, and words.
fn cell(text: &str) -> Option<String> {
    let (amount, gap, code, space, words) = (
        text.get(..7)?,
        text.get(7..8)?,
        text.get(8..10)?,
        text.get(10..11)?,
        text.get(11..)?,
    );
    let is_amount = amount
        .chars()
        .all(|c| c.is_ascii_digit() || " ./-".contains(c));
    let unit = match code.trim() {
        "" => "",
        code => layout::meal_master_unit(code)?,
    };
    let parts = [amount, unit, words]
        .into_iter()
        .flat_map(str::split_whitespace);
    (is_amount && gap == " " && space == " ").then(|| Vec::from_iter(parts).join(" "))
}

impl Reader {
    /// Says whether the group had any lines.
    fn end_group(&mut self) -> bool {
        let cells = std::mem::take(&mut self.columns).concat();
        for text in &cells {
            let lines = &mut self.written.ingredients;
            match (text.strip_prefix('-'), lines.last_mut()) {
                (Some(more), Some(last)) => {
                    last.text.extend([" ", more.trim_start_matches(['-', ' '])])
                }
                _ => lines.push(Ingredient {
                    text: text.clone(),
                    section: self.section.clone(),
                    ..Ingredient::default()
                }),
            }
        }
        !cells.is_empty()
    }

    fn end_paragraph(&mut self) {
        let text = std::mem::take(&mut self.paragraph);
        let is_shouted =
            text.len() < 40 && !text.contains(char::is_lowercase) && !text.ends_with('.');
        if let Some((fact, key, value)) =
            layout::stated(&text).filter(|(_, _, value)| value.len() < 200)
        {
            facts::take(&mut self.written, fact, key, value);
        } else if text.is_empty() {
        } else if let Some(name) = layout::step_heading(&text)
            .or((is_shouted && !layout::is_instruction(&text)).then_some(&text))
        {
            self.section = Some(name.to_owned());
        } else {
            self.written.instructions.push(Instruction {
                text: layout::after_number(&text).unwrap_or(&text).to_owned(),
                section: self.section.clone(),
                ..Instruction::default()
            });
        }
    }
}
