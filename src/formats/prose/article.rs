//! Finding a recipe in the text of a page, among its menus, stories and comments.
//!
//! Each heading of ingredients, and each list of amounts, is tried as its start. A line belongs to a
//! list if it sits in the same elements as lines that clearly do.

use rustc_hash::FxHashSet;
use scraper::Html;

use super::html;
use super::line::{Kind, Line, Tie, add_ingredient, add_step, is_credible, what_starts};
use crate::formats::facts;
use crate::formats::found::Found;
use crate::formats::written::Written;
use crate::language::facts::Fact;
use crate::language::layout::{self, Part};
use crate::model::names::fold;

/// The most lines from the start of the ingredients to the first step, and the most in a method.
const REACH: usize = 150;

/// The most starts that are tried.
const MOST_TRIES: usize = 40;

/// The most lines of other matter between two steps.
const LONGEST_GAP: usize = 4;

/// The recipe in the text of a page that has this `title`, if there clearly is one.
pub(crate) fn read(page: &Html, title: &str) -> Option<Found> {
    let lines = html::lines(page);
    let is_measured: Vec<bool> = lines
        .iter()
        .map(|line| layout::is_measured(&line.text))
        .collect();
    let labelled = (0..lines.len()).filter(|at| names(&lines[*at]) == Some(Part::Ingredients));
    let mut found = best(labelled.filter_map(|at| Some((at, at_start(&lines[at + 1..], true)?))));
    if found.is_none() {
        let starts_list = |&at: &usize| {
            let is_first = at == 0
                || lines[at - 1].shape != lines[at].shape
                || !lines[at].is_item() && !is_measured[at - 1] && is_measured[at];
            let list = (at..lines.len())
                .take(8)
                .take_while(|it| lines[*it].shape == lines[at].shape);
            is_first
                && (lines[at].is_item() || is_measured[at])
                && list
                    .filter(|it| is_measured[*it] && !lines[*it].is_link)
                    .count()
                    >= 3
        };
        let starts = (0..lines.len()).filter(starts_list).take(MOST_TRIES);
        found = best(starts.filter_map(|at| Some((at, at_start(&lines[at..], false)?))));
    }
    let (start, mut found) = found?;
    found.written.title = title_of(&lines[..start], title);
    for line in lines[..start].iter().rev().take(12) {
        let stated = layout::stated(&line.text);
        if let Some((fact, _, value)) =
            stated.filter(|(it, ..)| layout::is_time(*it) || layout::is_yield(*it))
        {
            facts::set(&mut found.written.details, fact, value);
        }
    }
    Some(found)
}

/// The first reading, unless a later one has far more amounts: a story may list the foods too.
fn best(readings: impl Iterator<Item = (usize, Found)>) -> Option<(usize, Found)> {
    let amounts = |found: &Found| {
        let lines = found.written.ingredients.iter();
        lines.filter(|line| layout::is_measured(&line.text)).count()
    };
    (readings.take(MOST_TRIES)).reduce(|best, next| {
        if amounts(&next.1) > amounts(&best.1) * 3 / 2 {
            next
        } else {
            best
        }
    })
}

fn names(line: &Line) -> Option<Part> {
    line.label().map(|label| label.part)
}

/// The heading that the page's own title bears out, or else the last of the first level.
fn title_of(above: &[Line], title: &str) -> String {
    let (whole, headings) = (fold(title), || {
        above
            .iter()
            .filter(|it| matches!(it.kind, Kind::Heading(_)))
    });
    let own = title.split(['|', '–', '—', '·']).next().unwrap_or(title);
    let own = own.split(" - ").next().unwrap_or(own).trim();
    let is_in_title =
        |line: &&Line| whole.contains(&fold(&line.text)) && line.text.len() * 2 > own.len();
    let heading = (headings().rfind(is_in_title))
        .or_else(|| headings().rfind(|it| it.kind == Kind::Heading(1) && !it.is_link));
    heading.map_or(own, |line| &line.text).to_owned()
}

/// The recipe whose ingredients the lines start with.
fn at_start(lines: &[Line], is_labelled: bool) -> Option<Found> {
    let near = &lines[..lines.len().min(REACH)];
    let first = near
        .iter()
        .position(|line| layout::is_measured(&line.text) || layout::is_amount(&line.text))?;
    let is_method = |&at: &usize| {
        let label = near[at].label().filter(|label| label.part == Part::Method);
        label.is_some_and(|it| it.is_plain || what_starts(&lines[at + 1..]) == Some(Part::Method))
    };
    let is_step = |at: &usize| {
        let line = &near[*at];
        layout::is_instruction(&line.text)
            && line.words() > 3
            && !line.is_link
            && !line.is_heading()
            && !(line.is_item() && line.shape == near[first].shape && !line.ends_sentence())
    };
    let label = (first..near.len()).find(is_method);
    let end = label.or_else(|| (first..near.len()).find(is_step))?;
    let mut found = Found::default();
    let last = ingredients(&lines[..end], &mut found)?;
    // With no heading to say so, steps that are far from the list are about something else.
    if label.is_none() && end - last > LONGEST_GAP {
        return None;
    }
    steps(
        &lines[end + usize::from(label.is_some())..],
        &mut found.written,
    );
    let written = &found.written;
    let measured = written
        .ingredients
        .iter()
        .filter(|it| layout::is_measured(&it.text))
        .count();
    let is_recipe = written.ingredients.len() > 1
        && !written.instructions.is_empty()
        && measured * 4 >= written.ingredients.len()
        && (is_labelled && label.is_some() || is_credible(written));
    is_recipe.then_some(found)
}

/// Takes the ingredients among `lines`, and gives the place of the last.
fn ingredients(lines: &[Line], found: &mut Found) -> Option<usize> {
    let mut joined: Vec<(usize, Line)> = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        let is_cut = |(_, last): &&mut (usize, Line)| {
            !layout::is_measured(&line.text)
                && (line.tie == Tie::Item && !last.is_heading()
                    || last.shape == line.shape
                        && layout::is_amount(&last.text)
                        && !layout::is_amount(&line.text))
        };
        match joined.last_mut().filter(is_cut) {
            Some((_, last)) => last.text.extend([" ", &line.text]),
            None => joined.push((at, line.clone())),
        }
    }
    // The list ends at the next heading that names another part.
    let is_other = |line: &Line| {
        line.is_heading()
            && matches!(
                names(line),
                Some(Part::Aside | Part::Fact(Fact::Equipment | Fact::Nutrition | Fact::Note))
            )
    };
    joined.truncate(
        joined
            .iter()
            .position(|(_, line)| is_other(line))
            .unwrap_or(joined.len()),
    );
    let is_fact = |line: &Line| layout::stated(&line.text).is_some();
    let sure = joined
        .iter()
        .filter(|(_, it)| layout::is_measured(&it.text) && !is_fact(it) && !it.is_heading());
    let shapes: FxHashSet<u64> = sure.map(|(_, line)| line.shape).collect();
    let is_listed = |line: &Line| {
        shapes.contains(&line.shape)
            && !line.is_heading()
            && names(line).is_none()
            && (line.is_item() || !line.is_prose() && !is_fact(line))
    };
    let (first, last) = (
        joined.iter().position(|it| is_listed(&it.1))?,
        joined.iter().rposition(|it| is_listed(&it.1))?,
    );
    // Where amounts stand after their foods on lines of their own, nothing is sure.
    let is_bare = |(at, _): &(usize, Line)| layout::is_amount(&lines[*at].text);
    if joined[first..=last].iter().any(is_bare)
        && !is_bare(&joined[first])
        && !layout::is_measured(&joined[first].1.text)
    {
        return None;
    }
    // A list that starts far below its heading is not the heading's.
    if first > 2 * LONGEST_GAP {
        return None;
    }
    // A link at the end of every line is a button.
    let button = &joined[first].1.last_link;
    let has_buttons = last > first + 1
        && joined
            .iter()
            .all(|(_, it)| !is_listed(it) || it.last_link == *button && !it.is_link);
    let (mut section, mut left_out) = (None, Vec::new());
    for (place, (_, line)) in joined.iter().enumerate() {
        let heads = joined
            .get(place + 1)
            .is_some_and(|(_, next)| is_listed(next));
        if is_listed(line) {
            let own = line
                .text
                .strip_suffix(button.as_str())
                .filter(|_| has_buttons);
            add_ingredient(
                &mut found.written,
                own.unwrap_or(&line.text).trim_end(),
                section,
            );
        } else if let Some((fact, key, value)) = layout::stated(&line.text) {
            facts::take(&mut found.written, fact, key, value);
        } else if heads
            && line.words() <= 6
            && !line.is_item()
            && (line.is_heading() || !line.is_link)
        {
            section = Some(line.name());
        } else if (first..last).contains(&place) || place > last && line.is_item() && !line.is_link
        {
            left_out.push(format!("\"{}\"", line.text));
        }
    }
    if !left_out.is_empty() {
        found.warnings.push(format!(
            "left out from among the ingredients: {}",
            left_out.join(", ")
        ));
    }
    Some(joined[last].0)
}

/// Takes the steps that `lines` start with.
fn steps(lines: &[Line], written: &mut Written) {
    let is_number =
        |line: &Line| line.name().is_empty() || !line.text.contains(char::is_alphabetic);
    let lines: Vec<&Line> = lines
        .iter()
        .take(REACH)
        .filter(|line| !is_number(line))
        .collect();
    let ends = |line: &Line| {
        !line.is_item()
            && !matches!(names(line), None | Some(Part::Method))
            && !matches!(names(line), Some(Part::Fact(it)) if layout::is_time(it) || layout::is_yield(it))
    };
    let lines = &lines[..lines
        .iter()
        .position(|line| ends(line))
        .unwrap_or(lines.len())];
    let is_text = |line: &Line| !line.is_heading() && !line.is_link;
    let (mut shapes, mut section) = (FxHashSet::default(), None);
    let mut is_after_step = false;
    for (at, &line) in lines.iter().enumerate() {
        let is_first = written.instructions.is_empty();
        let is_alike = |it: &Line| shapes.contains(&it.shape);
        let is_step = is_text(line)
            && match is_after_step {
                _ if is_first => {
                    line.is_prose() || line.kind == Kind::Numbered || line.text.starts_with("1 ")
                }
                true if is_alike(line) => {
                    line.is_item()
                        || line.is_prose()
                        || line.ends_sentence()
                        || line.text.starts_with(char::is_numeric)
                }
                true => {
                    line.tie == Tie::Item && line.is_prose()
                        || layout::is_cooking(&line.text) && line.ends_sentence()
                }
                false => is_alike(line) && (line.kind == Kind::Numbered || line.is_prose()),
            };
        let stated = layout::stated(&line.text).filter(|(fact, ..)| {
            !line.is_item() && (*fact == Fact::Note || layout::is_yield(*fact))
        });
        if let Some((fact, key, value)) = stated {
            facts::take(written, fact, key, value);
        } else if is_step {
            add_step(
                written,
                layout::after_number(&line.text).unwrap_or(&line.text),
                section,
            );
            shapes.insert(line.shape);
            is_after_step = true;
        } else {
            let is_counted = layout::after_number(&line.text).is_some();
            let resumes = |next: &&Line| {
                is_alike(next)
                    && is_text(next)
                    && (is_counted
                        || next.kind == Kind::Numbered && next.words() > 3
                        || layout::is_cooking(&next.text))
            };
            let goes_on = if is_first {
                at < 2 * LONGEST_GAP
            } else {
                lines[at + 1..].iter().take(LONGEST_GAP).any(resumes)
            };
            if !goes_on {
                return;
            } else if line.is_heading() {
                section = Some(line.name());
            }
            is_after_step = false;
        }
    }
}
