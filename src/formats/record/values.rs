//! Looking into the JSON of a recipe app.

use serde_json::{Value, json};

use super::fields::spaced;
use crate::model::Amount;

/// The member with this name, in snake case or camel case.
pub(super) fn get<'a>(object: &'a Value, name: &str) -> &'a Value {
    let mut members = object.as_object().into_iter().flatten();
    members
        .find(|(key, _)| spaced(key) == name)
        .map_or(&Value::Null, |(_, value)| value)
}

pub(super) fn text<'a>(object: &'a Value, name: &str) -> &'a str {
    get(object, name).as_str().unwrap_or_default().trim()
}

pub(super) fn list<'a>(object: &'a Value, name: &str) -> &'a [Value] {
    get(object, name).as_array().map_or(&[], Vec::as_slice)
}

/// A number above zero. Decimals are often written as strings.
pub(super) fn number(object: &Value, name: &str) -> Option<f64> {
    let number = get(object, name)
        .as_f64()
        .or_else(|| text(object, name).parse().ok())
        .or_else(|| Some(Amount::parse(text(object, name))?.quantity));
    number.filter(|number| *number > 0.0 && number.is_finite())
}

/// The name of a food or a unit, for so many of it.
pub(super) fn name(thing: &Value, quantity: Option<f64>) -> &str {
    match text(thing, "plural name") {
        plural if !plural.is_empty() && quantity.is_some_and(|it| it > 1.0) => plural,
        _ => thing.as_str().unwrap_or(text(thing, "name")),
    }
}

/// "1½ cups rice, rinsed"
pub(super) fn line(quantity: Option<f64>, unit: &str, food: &str, note: &str) -> String {
    let number = quantity.map(|quantity| Amount::new(quantity, Some(unit)).number());
    let has_comma = !food.is_empty() && !note.is_empty() && !note.starts_with(['(', ',']);
    let food = format!("{food}{}", if has_comma { "," } else { "" });
    let parts = [number.as_deref().unwrap_or_default(), unit, &food, note];
    Vec::from_iter(parts.iter().flat_map(|part| part.split_whitespace())).join(" ")
}

/// Lines as the lists of schema.org. One with a heading starts a section.
pub(super) fn sections<'a>(lines: impl Iterator<Item = (&'a str, Value)>) -> Value {
    let mut sections: Vec<(&str, Vec<Value>)> = Vec::new();
    for (heading, line) in lines {
        match sections.last_mut().filter(|_| heading.is_empty()) {
            Some((_, lines)) => lines.push(line),
            None => sections.push((heading, vec![line])),
        }
    }
    let section =
        |(name, lines)| json!({"@type": "HowToSection", "name": name, "itemListElement": lines});
    sections.into_iter().map(section).collect()
}
