//! Telling how a file of records is laid out, and reading it.

use std::io::Read;
use std::path::Path;

use serde_json::Value;

use super::json::{self, Objects};
use super::stream::{Row, Stream};
use super::table::Header;
use crate::formats::found::{Found, Recipes};
use crate::formats::record::{self, Fields, Origin, mealie};
use crate::formats::written::Written;
use crate::formats::{Format, Input, ReadError, schema_org};
use crate::language::layout::Field;

/// How much of a file is looked at to tell its layout. A file that is no longer is read whole.
const START_BYTES: u64 = 1 << 20;

/// How many objects are looked at for one that is a recipe.
const TELLING_ROWS: usize = 20;

enum Layout {
    Lines,
    /// Objects inside this many brackets: alone, in a list, or in a list in an object.
    Objects(usize),
    Table(Header),
    MealieBackup,
}

impl Layout {
    fn of(input: &Input) -> Result<Self, String> {
        let (text, fields) = (json::after_comments(input.text()), &input.fields);
        let name = input.name().to_lowercase();
        let is_named = |ending| name.trim_end_matches(".gz").ends_with(ending);
        let is_recipe = |(_, row): Row| row.is_ok_and(|row| record::is_recipe(&row, fields));
        if is_named(".jsonl") || is_named(".ndjson") {
            // One that a program has indented is read by its brackets.
            let is_indented =
                text.starts_with('[') || text.lines().next().map(str::trim) == Some("{");
            if !is_indented {
                return Ok(Self::Lines);
            }
        }
        if !text.starts_with(['{', '[']) {
            let header = Header::find(input.text(), fields);
            let header = header.ok_or("it is neither JSON nor a table with a header")?;
            let names: Vec<&str> = header.names.iter().map(String::as_str).collect();
            return lack(&names, fields, "column").map_or(Ok(Self::Table(header)), Err);
        } else if mealie::is_backup(text) {
            return Ok(Self::MealieBackup);
        }
        let is_whole = |line: &str| line.starts_with('{') && line.trim_end().ends_with('}');
        let first_lines = text.lines().filter(|line| !line.trim().is_empty()).take(2);
        if first_lines.filter(|line| is_whole(line)).count() == 2
            && json::lines(Stream::of_text(text))
                .take(TELLING_ROWS)
                .any(is_recipe)
        {
            return Ok(Self::Lines);
        }
        let objects = |depth| Objects::new(Stream::of_text(text), depth).take(TELLING_ROWS);
        if let Some(depth) = (0..=3).find(|depth| objects(*depth).any(is_recipe)) {
            return Ok(Self::Objects(depth));
        }
        let first = objects(usize::from(text.starts_with('['))).next();
        let first = first.map_or(Ok(Value::Null), |(_, row)| row)?;
        Err(lack(&keys(&first), fields, "key").unwrap_or("it has no recipes".to_owned()))
    }

    fn rows<'a>(
        self,
        input: &'a Input,
    ) -> Result<Box<dyn Iterator<Item = Row> + Send + 'a>, String> {
        let stream = match input.path().filter(|_| input.rest.is_some()) {
            Some(path) => Stream::of_file(path).map_err(|error| error.to_string())?,
            None => Stream::of_text(input.text()),
        };
        Ok(match self {
            Self::Lines => Box::new(json::lines(stream)),
            Self::Table(header) => Box::new(header.rows(stream)),
            Self::Objects(depth) => {
                // Beside its recipes, an object may hold anything.
                let is_list =
                    depth <= usize::from(json::after_comments(input.text()).starts_with('['));
                let is_other = move |row: &Value| {
                    let has = |field| input.fields.has(&keys(row), field);
                    !is_list && !has(Field::Ingredients) && !has(Field::Steps)
                };
                let rows = Objects::new(stream, depth);
                Box::new(rows.filter(move |(_, row)| !row.as_ref().is_ok_and(is_other)))
            }
            Self::MealieBackup => {
                let tables = serde_json::from_str(input.text())
                    .map_err(|error| format!("the backup is damaged or cut short ({error})"))?;
                let recipes = mealie::recipes_of_backup(&tables);
                Box::new(recipes.into_iter().map(|recipe| (1, Ok(recipe))))
            }
        })
    }
}

fn keys(row: &Value) -> Vec<&str> {
    let keys = row.as_object().into_iter().flat_map(|it| it.keys());
    keys.map(String::as_str).collect()
}

/// What is amiss if these are a record's names.
fn lack(names: &[&str], fields: &Fields, noun: &str) -> Option<String> {
    let lists = [(Field::Ingredients, "ingredients"), (Field::Steps, "steps")];
    let lacked = lists
        .into_iter()
        .find(|(field, _)| !fields.has(names, *field));
    let shown = names.iter().filter(|name| !name.is_empty()).take(20);
    let shown = Vec::from_iter(shown.map(|name| name.chars().take(40).collect::<String>()));
    let has = match shown.join(", ").replace('\n', " ") {
        none if none.is_empty() => none,
        all => format!(" (it has {all})"),
    };
    match (fields.missing(names), lacked) {
        (Some(name), _) => Some(format!("it has no {noun} \"{name}\"{has}")),
        (None, Some((_, part))) => Some(format!(
            "it has no {noun} for a recipe's {part}{has}; `--field {part}=NAME` names one"
        )),
        (None, None) => None,
    }
}

/// Whether an input is records of recipes, and not what schema.org's reader takes whole.
pub(crate) fn has_recipes(input: &Input) -> bool {
    match Layout::of(input) {
        Err(_) => false,
        Ok(Layout::Table(_) | Layout::MealieBackup) => true,
        Ok(layout) => {
            let is_lines = matches!(layout, Layout::Lines);
            let rows = layout.rows(input).into_iter().flatten().take(TELLING_ROWS);
            rows.filter_map(|(_, row)| row.ok()).any(|row| {
                record::is_recipe(&row, &input.fields) && (is_lines || !schema_org::is_typed(&row))
            })
        }
    }
}

/// The recipe of each row, read or refused. There is at least one.
pub(crate) fn read(input: &Input) -> Recipes<'_> {
    let layout = Layout::of(input);
    let is_alone = matches!(layout, Ok(Layout::Objects(0)));
    let mut rows = match layout.and_then(|layout| layout.rows(input)) {
        Ok(rows) => rows.peekable(),
        Err(cause) => return Box::new([Err(input.error(cause))].into_iter()),
    };
    if rows.peek().is_none() {
        return Box::new([Err(input.error("it has no rows"))].into_iter());
    }
    Box::new(rows.zip(1_u64..).flat_map(move |((line, row), number)| {
        let place = (!is_alone || number > 1).then_some((line, number));
        let recipes = match row.and_then(|row| recipes(&row, &input.fields)) {
            Ok(recipes) => recipes.into_iter().map(Ok).collect(),
            Err(cause) => vec![Err(cause)],
        };
        recipes.into_iter().map(move |recipe| {
            let mut found = Found {
                row: place,
                ..Found::default()
            };
            found.written = recipe.map_err(|cause| found.error(input.name(), cause))?;
            found.complete(input)
        })
    }))
}

fn recipes(row: &Value, fields: &Fields) -> Result<Vec<Written>, String> {
    let described = match schema_org::is_typed(row) {
        true => schema_org::recipes(std::slice::from_ref(row)),
        false => Vec::new(),
    };
    if !described.is_empty() {
        return Ok(described);
    }
    let written = record::read(row, fields, Origin::Program)?;
    let is_whole = !written.ingredients.is_empty() && !written.instructions.is_empty();
    match (row.is_object() && !is_whole)
        .then(|| lack(&keys(row), fields, "key"))
        .flatten()
    {
        Some(cause) if written.ingredients.is_empty() && written.instructions.is_empty() => {
            Err(cause)
        }
        _ => Ok(vec![written]),
    }
}

impl Input {
    /// As [`from_path`](Self::from_path), but a long data set stays in its file, and is read a row
    /// at a time. It may then be of any size.
    pub fn open(path: impl AsRef<Path>, fields: &Fields) -> Result<Self, ReadError> {
        let path = path.as_ref();
        let by_name = Format::from_file_name(&path.to_string_lossy());
        let mut start = Vec::new();
        let is_long = matches!(by_name, Some(Format::Records | Format::JsonLd))
            && path.is_file()
            && Stream::of_file(path)
                .and_then(|stream| stream.take(START_BYTES).read_to_end(&mut start))
                .is_ok_and(|count| count as u64 == START_BYTES);
        if is_long {
            let start = String::from_utf8_lossy(&start);
            let input = Self::on_disk(path, &start, Format::Records).with_fields(fields.clone());
            let is_streamed = match Layout::of(&input) {
                Ok(Layout::Lines | Layout::Table(_)) => true,
                Ok(Layout::Objects(_)) => {
                    !start.contains("\"@") && !start.contains("\"alembic_version\"")
                }
                _ => false,
            };
            if is_streamed && !start.contains('\0') {
                return Ok(input);
            }
        }
        Ok(Self::from_path(path)?.with_fields(fields.clone()))
    }
}
