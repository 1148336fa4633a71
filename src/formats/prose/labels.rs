//! Finding the lines of a note that name its parts, in whatever dress.

use super::line::{Kind, Line, Tie, what_starts};
use crate::language::facts::Fact;
use crate::language::layout::{self, Label, Part};

/// "Ingredients: flour, eggs" as a heading and its lines.
pub(super) fn opened(line: Line) -> Vec<Line> {
    let parts = line.text.split_once(':').filter(|(name, rest)| {
        line.kind == Kind::Plain && !line.is_quoted && name.len() < 40 && !rest.trim().is_empty()
    });
    let label = parts
        .and_then(|(name, _)| layout::label(name))
        .filter(|label| label.is_plain);
    let (name, texts) = match (parts, label.map(|label| label.part)) {
        (Some((name, rest)), Some(Part::Ingredients)) => (name, layout::items(rest)),
        (Some((name, rest)), Some(Part::Method)) => (name, vec![rest.to_owned()]),
        _ => return vec![line],
    };
    let lines = [format!("{name}:")].into_iter().chain(texts);
    lines
        .filter_map(|text| {
            Line {
                text,
                ..Line::default()
            }
            .finished()
        })
        .collect()
}

/// Where the text is [RecipeMD](https://recipemd.org/specification.html), whose ingredients stand
/// between two rules, makes headings of those. Says whether it is.
pub(super) fn label_rules(lines: &mut [Line]) -> bool {
    let rules = (0..lines.len()).filter(|at| lines[*at].kind == Kind::Rule);
    let rules: Vec<usize> = rules.take(2).collect();
    let Some(&first) = rules.first() else {
        return false;
    };
    let list = &lines[first + 1..rules.get(1).copied().unwrap_or(lines.len())];
    let is_listed = |line: &Line| {
        line.is_item() && !layout::is_instruction(&line.text)
            || line.is_heading()
            || line.tie != Tie::None
    };
    let is_label = |line: &Line| {
        line.label()
            .is_some_and(|it| it.is_plain && matches!(it.part, Part::Ingredients | Part::Method))
    };
    let is_it = lines[0].kind == Kind::Heading(1)
        && what_starts(list) == Some(Part::Ingredients)
        && list.iter().all(is_listed)
        && !lines[..=first + list.len()].iter().any(is_label);
    let [ingredients, _, method, _] = layout::HEADINGS;
    for (at, name) in rules
        .into_iter()
        .zip([ingredients, method])
        .filter(|_| is_it)
    {
        lines[at] = Line {
            text: name.to_owned(),
            kind: Kind::Heading(1),
            ..Line::default()
        };
    }
    is_it
}

/// The part that the first line names, where what follows bears it out.
pub(super) fn label_at(lines: &[Line]) -> Option<Label> {
    let (line, below) = lines.split_first()?;
    let label = line.label()?;
    let is_borne_out = match label.part {
        Part::Ingredients if !label.is_plain => what_starts(below) != Some(Part::Method),
        Part::Method if !label.is_plain => match what_starts(below) {
            None => below.first().is_some_and(Line::is_prose) && line.kind != Kind::Heading(1),
            part => part == Some(Part::Method),
        },
        Part::Fact(fact) if is_single(fact) => below.first().is_some_and(|next| {
            let needs_number = layout::is_time(fact) || layout::is_yield(fact);
            !next.is_prose()
                && !next.is_heading()
                && next.words() <= 8
                && if needs_number {
                    next.text.contains(char::is_numeric)
                        && (layout::is_yield(fact) && !next.is_item()
                            || !layout::is_measured(&next.text))
                } else {
                    !layout::is_measured(&next.text)
                }
        }),
        Part::Aside => line.kind != Kind::Heading(1) || line.words() == 1,
        _ => true,
    };
    is_borne_out.then_some(label)
}

/// Whether a fact has only the one line under its heading.
pub(super) fn is_single(fact: Fact) -> bool {
    !matches!(
        fact,
        Fact::Description | Fact::Equipment | Fact::Note | Fact::Nutrition
    )
}
