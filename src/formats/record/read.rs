//! From a record to a written recipe. Its lists are read as those of schema.org are.

use std::borrow::Cow;

use serde_json::{Value, json};

use super::fields::{Fields, spaced};
use super::{cell, mealie, tandoor};
use crate::formats::found::stop_steps;
use crate::formats::html::markup;
use crate::formats::written::Written;
use crate::formats::{facts, schema_org};
use crate::language::facts::{Fact, nutrient};
use crate::language::layout::{self, Field};

/// What the seven numbers of a row of the Food.com data set are. All but the first are shares of
/// the daily value.
const FOOD_COM_NUTRIENTS: [&str; 7] = [
    "calories",
    "fatContent",
    "sugarContent",
    "sodiumContent",
    "proteinContent",
    "saturatedFatContent",
    "carbohydrateContent",
];

/// Where a record is from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A program wrote it, so that a key with no known meaning is the program's own business.
    Program,
    /// A person wrote it, so that such a key is a note.
    Person,
}

/// Whether an object has the keys of a recipe, though perhaps no steps.
pub(crate) fn is_recipe(record: &Value, fields: &Fields) -> bool {
    let keys = record.as_object().into_iter().flat_map(|it| it.keys());
    let keys: Vec<&str> = keys.map(String::as_str).collect();
    let has = |field| fields.has(&keys, field);
    (has(Field::Ingredients) && (has(Field::Steps) || has(Field::Fact(Fact::Title))))
        || tandoor::plain(record).is_some()
}

/// The recipe in a record, which may lack any of its parts.
pub(crate) fn read(record: &Value, fields: &Fields, origin: Origin) -> Result<Written, String> {
    let plain = tandoor::plain(record).or_else(|| mealie::plain(record));
    let Some(members) = plain.as_ref().unwrap_or(record).as_object() else {
        return Err("it is not an object with named fields".to_owned());
    };
    let (mut known, mut unknown) = (Vec::new(), Vec::new());
    for (key, value) in members.iter().filter(|(_, value)| !is_blank(value)) {
        match fields.of(key) {
            Some((field, rank)) => known.push((field, rank, key.as_str(), value)),
            None => unknown.push((key.as_str(), value)),
        }
    }
    // An address says more than a name, and so takes the place of the source.
    let is_address = |value: &Value| value.as_str().is_some_and(is_address);
    known.sort_by_key(|&(_, rank, _, value)| (rank, !is_address(value)));
    let list = |wanted: Field| match known.iter().find(|(field, ..)| *field == wanted) {
        Some(&(_, _, key, value)) => opened(value)
            .map_err(|_| format!("the list in \"{key}\" is cut short or wrongly quoted")),
        None => Ok(Cow::Owned(Value::Null)),
    };
    let lines = ingredients(&*list(Field::Ingredients)?, &*list(Field::Amounts)?);
    let steps = match &*list(Field::Steps)? {
        Value::String(text) if !text.contains('\n') => text.split('|').collect(),
        steps => steps.clone(),
    };
    let mut written =
        schema_org::recipe(&json!({"recipeIngredient": lines, "recipeInstructions": steps}));
    let lines = written.ingredients.iter_mut().map(|line| &mut line.text);
    let steps = written.instructions.iter_mut().map(|step| &mut step.text);
    lines.chain(steps).for_each(markup::drop_markdown);
    stop_steps(&mut written);

    for (field, _, key, value) in known {
        let Field::Fact(fact) = field else { continue };
        let value = opened(value).unwrap_or(Cow::Borrowed(value));
        if fact == Fact::Nutrition {
            take_nutrition(&mut written, &value, members.contains_key("n_steps"));
            continue;
        }
        for mut text in texts(&value, fact) {
            if layout::is_time(fact) || layout::is_yield(fact) {
                text = cell::number(text);
            }
            let is_stored_picture = fact == Fact::Image
                && (written.details.image.is_some()
                    || origin == Origin::Program && !self::is_address(&text));
            let is_clock =
                fact == Fact::Published && value.is_number() && origin == Origin::Program;
            if !is_stored_picture && !is_clock {
                facts::take(&mut written, fact, &spaced(key), &text);
            }
        }
    }
    for (key, value) in unknown {
        let text = || texts(value, Fact::Note).join(", ");
        if nutrient(&spaced(key)).is_some() {
            facts::set_nutrient(&mut written.details, &spaced(key), &text());
        } else if key == "text" {
            facts::take(&mut written, Fact::Description, key, &text());
        } else if origin == Origin::Person && !text().is_empty() {
            facts::add_note(&mut written.details, &format!("{key}: {}", text()));
        }
    }
    Ok(written)
}

fn is_address(text: &str) -> bool {
    ["http://", "https://", "www."]
        .iter()
        .any(|start| text.starts_with(start))
}

/// Whether a value says nothing. Programs write 0 for a time or a yield that was never given.
fn is_blank(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::String(text) => matches!(text.trim(), "" | "0"),
        Value::Number(number) => number.as_f64() == Some(0.0),
        Value::Array(items) => items.is_empty(),
        _ => false,
    }
}

/// The value, or the list that it spells.
fn opened(value: &Value) -> Result<Cow<'_, Value>, cell::Unclosed> {
    let list = value.as_str().map(cell::list).transpose()?.flatten();
    Ok(list.map_or(Cow::Borrowed(value), Cow::Owned))
}

fn ingredients(lines: &Value, amounts: &Value) -> Value {
    match (lines, amounts) {
        // Where the counts differ, nothing says which amount is whose.
        (Value::Array(foods), Value::Array(amounts)) if foods.len() == amounts.len() => {
            let words = |value| texts(value, Fact::Note).join(" ");
            let line = |(amount, food)| format!("{} {}", words(amount), words(food));
            amounts.iter().zip(foods).map(line).collect()
        }
        (Value::String(text), _) => match markup::lines(text).as_slice() {
            [only] => layout::items(only).into(),
            _ => lines.clone(),
        },
        _ => lines.clone(),
    }
}

/// The texts of a fact's value: one for each item of a list.
fn texts(value: &Value, fact: Fact) -> Vec<String> {
    let is_link = matches!(fact, Fact::Source | Fact::Image | Fact::Licence);
    let text = match value {
        Value::Array(items) => return items.iter().flat_map(|it| texts(it, fact)).collect(),
        Value::String(text) if is_link && is_address(text) => text.trim().to_owned(),
        Value::String(text) => {
            let between = if matches!(fact, Fact::Title | Fact::Description) {
                " "
            } else {
                "\n"
            };
            markup::lines(text).join(between)
        }
        Value::Number(number) => number.as_f64().unwrap_or_default().to_string(),
        Value::Object(_) => {
            let keys: &[&str] = if is_link {
                &["url"]
            } else {
                &["name", "title", "text"]
            };
            let parts = keys.iter().flat_map(|key| texts(&value[key], fact));
            parts.collect::<Vec<_>>().join(": ")
        }
        _ => String::new(),
    };
    Vec::from_iter(Some(text).filter(|text| !text.is_empty()))
}

fn take_nutrition(written: &mut Written, value: &Value, is_food_com: bool) {
    let details = &mut written.details;
    match value {
        Value::Object(members) => {
            let is_figure =
                |key: &str| !key.starts_with('@') && !key.ends_with("id") && !key.ends_with("_at");
            for (key, value) in members.iter().filter(|(key, _)| is_figure(key)) {
                facts::set_nutrient(details, &spaced(key), &texts(value, Fact::Note).join(" "));
            }
        }
        Value::Array(numbers) if is_food_com && numbers.len() == FOOD_COM_NUTRIENTS.len() => {
            for (name, number) in FOOD_COM_NUTRIENTS.iter().zip(texts(value, Fact::Note)) {
                let unit = if *name == "calories" { " kcal" } else { "% DV" };
                facts::set_nutrient(details, name, &format!("{number}{unit}"));
            }
        }
        _ => {
            _ = facts::set(
                details,
                Fact::Nutrition,
                &texts(value, Fact::Note).join("\n"),
            )
        }
    }
}
