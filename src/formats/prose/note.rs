//! A file of Markdown or plain text.

use super::line::{Kind, Line, is_credible};
use super::outline::{self, Outline};
use super::{front_matter, markdown};
use crate::formats::found::{Found, stop_steps};
use crate::formats::record::{self, Origin};
use crate::formats::written::Written;
use crate::formats::{Input, ReadError, text};

/// Whether a text is meant as a recipe, though it may have no steps.
pub(crate) fn is_recipe(input: &Input) -> bool {
    outlines(input).is_ok_and(|outlines| !outlines.is_empty())
}

/// The recipes of a text, each read or refused. There is at least one.
pub(crate) fn read(input: &Input) -> Vec<Result<Found, ReadError>> {
    let found = |Outline {
                     written, warnings, ..
                 }| {
        Found {
            written,
            warnings,
            row: None,
        }
        .complete(input)
    };
    match outlines(input) {
        Ok(outlines) if outlines.is_empty() => vec![Err(input.error(
            "it is no recipe, nor in any format that Mirepoix reads. If it is a recipe, put \
             \"Ingredients\" and \"Method\" on lines of their own above those parts",
        ))],
        Ok(outlines) => outlines.into_iter().map(found).collect(),
        Err(cause) => vec![Err(input.error(cause))],
    }
}

fn outlines(input: &Input) -> Result<Vec<Outline>, String> {
    let mut text = text::tidied(input.text());
    if [".yaml", ".yml"]
        .iter()
        .any(|ending| input.name().ends_with(ending))
    {
        text = format!("---\n{}\n---\n", text.trim_start_matches("---"));
    }
    let (front, body) = front_matter::split(&text);
    let stated = match &front {
        Some(front) => record::read(front, &input.fields, Origin::Person)?,
        None => Written::default(),
    };
    let (lines, pictures) = markdown::lines(body);
    let read = |span: std::ops::Range<usize>| {
        let mut outline = outline::read(lines[span.clone()].to_vec(), stated.clone());
        let own = &pictures[pictures.partition_point(|(above, _)| *above < span.start)..];
        let picture = own
            .first()
            .filter(|(above, address)| *above <= span.end && !address.starts_with("data:"));
        let image = &mut outline.written.details.image;
        *image = image.take().or(picture.map(|(_, address)| address.clone()));
        stop_steps(&mut outline.written);
        outline.is_labelled |= !stated.ingredients.is_empty();
        outline
    };
    let is_recipe = |outline: &Outline| {
        !outline.written.ingredients.is_empty()
            && (outline.is_labelled || is_credible(&outline.written))
    };
    // Headings of the first level part recipes, if each has a whole one under it.
    let is_top = |line: &Line| line.kind == Kind::Heading(1);
    let mut starts: Vec<usize> = (0..lines.len()).filter(|at| is_top(&lines[*at])).collect();
    if starts.len() > 1 && starts[0] == 0 && stated.title.is_empty() {
        starts.push(lines.len());
        let each = starts.windows(2).map(|ends| read(ends[0]..ends[1]));
        let is_whole = |it: &Outline| is_recipe(it) && !it.written.instructions.is_empty();
        if let Some(all) = each.map(|it| Some(it).filter(is_whole)).collect() {
            return Ok(all);
        }
    }
    Ok(Vec::from_iter(Some(read(0..lines.len())).filter(is_recipe)))
}
