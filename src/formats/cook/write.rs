//! A recipe as Cooklang.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::ops::Range;

use regex::RegexBuilder;
use rustc_hash::FxHashMap;

use crate::formats::duration;
use crate::formats::method::{self, Entry, Line};
use crate::language::layout::qualifiers;
use crate::language::quantity::Phrase;
use crate::language::tokens::tokens;
use crate::model::names::listed;
use crate::model::{Amount, Hierarchy, NodeId, Recipe};

/// The recipe as Cooklang. Each ingredient is marked in the first step that takes it: where the
/// words name it, or else in a sentence after them.
pub(crate) fn write(recipe: &Recipe, hierarchy: &Hierarchy) -> String {
    let mut text = front_matter(recipe);
    let mut unmarked: FxHashMap<NodeId, Vec<Mark>> = FxHashMap::default();
    for line in method::ingredients(recipe, hierarchy) {
        for &food in &line.foods {
            unmarked
                .entry(food)
                .or_default()
                .push(ingredient(&line, food, recipe, hierarchy));
        }
    }
    let mut section = None;
    for entry in method::method(recipe, hierarchy) {
        let foods = entry.actions.iter().flat_map(|&id| &recipe[id].before);
        let marks: Vec<Mark> = foods
            .filter_map(|food| unmarked.remove(food))
            .flatten()
            .collect();
        let prepared = entry
            .actions
            .last()
            .and_then(|&id| recipe[id].after.first());
        if let Some(&food) =
            prepared.filter(|&&food| entry.is_implied && !recipe[food].after.is_empty())
        {
            unmarked.insert(food, marks);
            continue;
        } else if entry.is_implied && marks.is_empty() {
            continue;
        }
        if entry.section != section {
            let name = escaped(entry.section.as_deref().unwrap_or_default());
            let _ = writeln!(text, "\n{}", format!("= {name}").trim_end());
            section.clone_from(&entry.section);
        }
        let _ = writeln!(text, "\n{}", paragraph(&entry, marks, recipe));
    }
    for note in recipe.details().note.iter().flat_map(|note| note.lines()) {
        let _ = writeln!(text, "\n> {}", escaped(note));
    }
    text
}

fn front_matter(recipe: &Recipe) -> String {
    let details = recipe.details();
    let joined = |names: &[String]| Some(names.join(", ")).filter(|names| !names.is_empty());
    let servings = details.makes.as_deref().and_then(|makes| {
        let count = makes
            .trim_end_matches(" servings")
            .trim_end_matches(" serving");
        count.parse::<u32>().ok()
    });
    let fields = [
        ("title", Some(recipe.title().to_owned())),
        ("description", details.description.clone()),
        ("author", details.author.clone()),
        ("source", details.source.clone()),
        ("category", joined(&details.categories)),
        ("equipment", joined(&details.equipment)),
        (
            "yield",
            details.makes.clone().filter(|_| servings.is_none()),
        ),
    ];
    let fields = fields
        .into_iter()
        .filter_map(|(key, value)| Some((key, value?)));
    let times = details
        .times()
        .map(|(key, time)| (key, duration::in_words(time)));
    // A JSON string is a YAML string.
    let lines = fields
        .chain(times)
        .chain(crate::formats::facts::catalogued(details))
        .map(|(key, value)| format!("{key}: {}\n", serde_json::Value::from(value)));
    let servings = servings.map(|count| format!("servings: {count}\n"));
    format!("---\n{}---\n", lines.chain(servings).collect::<String>())
}

/// Something to mark in a step's words.
struct Mark {
    /// What the words may call it, best first.
    names: Vec<String>,
    /// Its own name, and what stands before and after that.
    parts: [String; 3],
}

fn ingredient(line: &Line, food: NodeId, recipe: &Recipe, hierarchy: &Hierarchy) -> Mark {
    let is_last = line.foods.last() == Some(&food);
    let food = &recipe[food];
    let bare = hierarchy.food_of(&food.ty);
    let mut names = vec![hierarchy.label(&food.ty), hierarchy.label(&bare)];
    names.extend(hierarchy.synonyms(&bare));
    let (amount, mut name, mut note) = split(&line.text);
    let is_only_line = food
        .details
        .text
        .as_ref()
        .is_none_or(|text| *text == line.text);
    let amount = if is_only_line {
        food.details.amount.clone()
    } else {
        amount
    };
    let written = names.iter().filter_map(|known| find(&name, known, &[]));
    let written = written.max_by_key(Range::len).map(|at| name[at].to_owned());
    if line.foods.len() > 1 || name.is_empty() {
        // What follows the last food of a line, such as "to taste", goes with that food.
        let last = names
            .iter()
            .filter_map(|known| find(&line.text, known, &[]));
        let tail = (last.map(|at| at.end).max().filter(|_| is_last))
            .map(|end| line.text[end..].replace(['(', ')'], ""));
        if !name.is_empty() {
            note = tail
                .unwrap_or_default()
                .trim_matches([' ', ',', '.'])
                .to_owned();
        }
        name = written.clone().unwrap_or_else(|| names[0].clone());
    }
    // A name that runs on, such as "butter for frying", is not known by its last word.
    let ends_in_food = written.as_ref().is_none_or(|food| name.ends_with(food));
    let shorter = endings(&name).take(if ends_in_food { usize::MAX } else { 1 });
    names.splice(..0, shorter.chain(written));
    let quantity = amount.map(|amount| {
        let most = amount.max_quantity.map(|most| format!("-{}", number(most)));
        let unit = amount.unit.map(|unit| format!("%{}", escaped(&unit)));
        number(amount.quantity) + &most.unwrap_or_default() + &unit.unwrap_or_default()
    });
    let note = if note.is_empty() {
        note
    } else {
        format!("({})", escaped(&note))
    };
    let after = format!("{{{}}}{note}", quantity.unwrap_or_default());
    Mark {
        names,
        parts: ["@".to_owned(), name, after],
    }
}

/// A line's amount, its name as far as a comma or a bracket, and all else that it says.
fn split(line: &str) -> (Option<Amount>, String, String) {
    let phrase = Phrase::opening(line, &tokens(line)).filter(|phrase| phrase.span.start == 0);
    let amount = phrase.as_ref().map(Phrase::amount);
    let restated = phrase.as_ref().map(Phrase::asides).unwrap_or_default();
    let mut kind = qualifiers(&line[..phrase.as_ref().map_or(0, |phrase| phrase.span.end)]);
    kind.retain(|word| !restated.contains(word));
    let kind = kind.join(" ");
    let rest = line[phrase.map_or(0, |phrase| phrase.span.end)..].trim_start_matches([' ', '.']);
    let (aside, rest) =
        (rest.strip_prefix('(').and_then(|rest| rest.split_once(')'))).unwrap_or(("", rest));
    let (name, after) = rest.split_once([',', '(', ';']).unwrap_or((rest, ""));
    let after = after.replace('(', ",").replace(')', "");
    let notes = [&kind, &restated, aside]
        .into_iter()
        .chain(after.split(','))
        .map(str::trim);
    let note = notes
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(", ");
    (
        amount,
        name.trim().trim_start_matches("of ").to_owned(),
        note.replace('(', ""),
    )
}

fn paragraph(entry: &Entry, mut marks: Vec<Mark>, recipe: &Recipe) -> String {
    let tools = entry
        .actions
        .iter()
        .flat_map(|&id| &recipe[id].details.equipment);
    marks.extend(tools.collect::<BTreeSet<_>>().into_iter().map(|tool| {
        let mut names = endings(tool).chain(tool.split(' ').map(str::to_owned));
        let written = names.find_map(|name| find(&entry.text, &name, &[]));
        let name = written
            .map_or(tool.as_str(), |at| &entry.text[at])
            .to_owned();
        Mark {
            names: vec![name.clone()],
            parts: ["#".to_owned(), name, "{}".to_owned()],
        }
    }));
    // "Brown sugar" must find its place before "sugar" takes it.
    marks.sort_by_key(|mark| std::cmp::Reverse(mark.names[0].len()));
    let (mut places, mut placed, mut left) = (Vec::new(), Vec::new(), Vec::new());
    for Mark {
        names,
        parts: [sign, name, after],
    } in marks
    {
        let name = name.replace(['@', '#', '~', '{', '}', '|'], " ");
        let name = name.trim_start_matches(|c: char| !c.is_alphanumeric());
        let markup = format!("{sign}{}{after}", escaped(name));
        match names
            .iter()
            .find_map(|name| find(&entry.text, name, &places))
        {
            Some(at) => {
                places.push(at.clone());
                placed.push((at, markup));
            }
            None => left.push(markup),
        }
    }
    placed.sort_by_key(|(at, _)| at.start);
    let (mut text, mut done) = (String::new(), 0);
    for (at, markup) in placed {
        text += &escaped(&entry.text[done..at.start]);
        text += &markup;
        // A bracket straight after a mark would be its note.
        text.extend(entry.text[at.end..].starts_with('(').then_some(' '));
        done = at.end;
    }
    text += &escaped(&entry.text[done..]);
    if !left.is_empty() {
        let _ = write!(text, " (This takes {}.)", listed(left));
    }
    text
}

/// "dark brown sugar", "brown sugar", "sugar"
fn endings(name: &str) -> impl Iterator<Item = String> {
    const MOST: usize = 4;
    let mut starts: Vec<usize> = name
        .rmatch_indices(' ')
        .map(|(at, _)| at + 1)
        .take(MOST)
        .collect();
    starts.push(0);
    starts
        .into_iter()
        .rev()
        .map(|start| name[start..].to_owned())
}

/// The first place outside `taken` where `text` has these words, or their plural.
fn find(text: &str, name: &str, taken: &[Range<usize>]) -> Option<Range<usize>> {
    let pattern = format!(r"{}(?:e?s)?", regex::escape(name));
    let pattern = RegexBuilder::new(&pattern)
        .case_insensitive(true)
        .build()
        .ok()?;
    let is_whole = |at: &Range<usize>| {
        !text[..at.start].ends_with(char::is_alphabetic)
            && !text[at.end..].starts_with(char::is_alphabetic)
    };
    let is_free = |at: &Range<usize>| {
        taken
            .iter()
            .all(|other| other.end <= at.start || at.end <= other.start)
    };
    let mut places = pattern.find_iter(text).map(|found| found.range());
    places.find(|at| !name.is_empty() && is_whole(at) && is_free(at))
}

/// A number as a cook writes it: 1/3, but 1.5.
fn number(value: f64) -> String {
    let as_fraction =
        |below: &f64| value < 1.0 && ((value * below).round() - value * below).abs() < 1e-4;
    match [1.0, 2.0, 3.0, 4.0, 8.0].into_iter().find(as_fraction) {
        Some(below) if below > 1.0 => format!("{}/{below}", (value * below).round()),
        _ => format!("{}", (value * 1000.0).round() / 1000.0),
    }
}

/// Text on one line, in which nothing reads as markup or as a comment.
fn escaped(text: &str) -> String {
    let mut plain = String::new();
    for c in text.chars() {
        let opens_comment = c == '-' && plain.ends_with(['-', '[']);
        let opens_block = matches!(c, '=' | '>') && plain.is_empty();
        plain.extend((opens_comment || opens_block || "\\@#~{}".contains(c)).then_some('\\'));
        plain.push(if c == '\n' { ' ' } else { c });
    }
    plain
}
