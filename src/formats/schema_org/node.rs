//! The values of a property in JSON-LD, however they are wrapped, named or referred to.

use std::ptr::from_ref;

use rustc_hash::FxHashMap;
use serde_json::Value;

use super::terms::{is_recipe_type, local};
use crate::formats::html::markup;
use crate::model::Amount;

/// The most descriptions of one node that are joined.
const MOST_DESCRIPTIONS: usize = 8;

/// A value as a flat list.
pub(super) fn each(value: &Value) -> Vec<&Value> {
    match value {
        Value::Null => Vec::new(),
        Value::Array(items) => items.iter().flat_map(each).collect(),
        Value::Object(members) => {
            let is_language = |key: &str| {
                let code = key.split('-').next().unwrap_or(key);
                code.len() == 2
                    && code != "id"
                    && code.bytes().all(|byte| byte.is_ascii_lowercase())
            };
            let numbered = members
                .iter()
                .map(|(key, item)| Some((key.parse::<u64>().ok()?, item)));
            if let Some(list) = members.get("@list").or(members.get("@set")) {
                each(list)
            } else if let Some(mut items) = numbered.collect::<Option<Vec<_>>>() {
                // PHP writes a list with a gap in it so.
                items.sort_by_key(|(number, _)| *number);
                items.into_iter().flat_map(|(_, item)| each(item)).collect()
            } else if members.keys().all(|key| is_language(key)) {
                let english = members.iter().find(|(key, _)| key.starts_with("en"));
                (english.or(members.iter().next())).map_or_else(Vec::new, |(_, it)| each(it))
            } else {
                vec![value]
            }
        }
        _ => vec![value],
    }
}

pub(super) fn types(value: &Value) -> impl Iterator<Item = &str> {
    let types = [&value["@type"], &value["type"]].into_iter().flat_map(each);
    types.filter_map(Value::as_str)
}

fn id_of(value: &Value) -> Option<&str> {
    value.get("@id").or(value.get("id"))?.as_str()
}

/// Whether an object says anything beside what it is.
pub(super) fn has_data(value: &Value) -> bool {
    let mut keys = value.as_object().into_iter().flat_map(|it| it.keys());
    keys.any(|key| !["@id", "id", "@type", "type", "@context"].contains(&key.as_str()))
}

#[derive(Default)]
pub(super) struct Document<'a> {
    /// The objects that others may refer to. One node may be described in several places.
    by_id: FxHashMap<&'a str, Vec<&'a Value>>,
    /// The terms that a context defines, each with the name that it stands for.
    aliases: FxHashMap<&'a str, &'a str>,
}

impl<'a> Document<'a> {
    /// The document, and all its objects in order.
    pub fn of(values: &'a [Value]) -> (Self, Vec<&'a Value>) {
        let (mut document, mut objects) = (Self::default(), Vec::new());
        let mut pending: Vec<&Value> = values.iter().rev().collect();
        while let Some(value) = pending.pop() {
            match value {
                Value::Array(items) => pending.extend(items.iter().rev()),
                Value::Object(members) => {
                    if let Some(id) = id_of(value).filter(|_| has_data(value)) {
                        let all = document.by_id.entry(id).or_default();
                        all.extend((all.len() < MOST_DESCRIPTIONS).then_some(value));
                    }
                    let contexts = each(&value["@context"])
                        .into_iter()
                        .filter_map(Value::as_object);
                    for (term, meaning) in contexts.flatten() {
                        let name = meaning.as_str().or(meaning["@id"].as_str());
                        document
                            .aliases
                            .extend(name.map(|name| (term.as_str(), local(name))));
                    }
                    objects.push(value);
                    let data = members.iter().filter(|(key, _)| *key != "@context");
                    pending.extend(data.map(|(_, value)| value).rev());
                }
                _ => {}
            }
        }
        (document, objects)
    }

    fn name(&self, term: &'a str) -> &'a str {
        self.aliases
            .get(term)
            .copied()
            .unwrap_or_else(|| local(term))
    }

    pub fn has_recipe_type(&self, value: &'a Value) -> bool {
        types(value).any(|ty| is_recipe_type(self.name(ty)))
    }

    /// The node that a text or an object names, or else the value itself.
    pub fn resolved(&self, value: &'a Value) -> &'a Value {
        let id = value.as_str().or(id_of(value)).filter(|_| !has_data(value));
        (id.and_then(|id| self.by_id.get(id)?.first().copied())).unwrap_or(value)
    }

    /// The values of the first of `properties` that has any. Of several languages, English is taken.
    pub fn get(&self, object: &'a Value, properties: &[&str]) -> Vec<&'a Value> {
        let agrees = |other: &&Value| {
            let differs = |key| {
                object
                    .get(key)
                    .zip(other.get(key))
                    .is_some_and(|(a, b)| a != b)
            };
            from_ref(*other) != from_ref(object) && !differs("@type") && !differs("name")
        };
        let others = object["@id"].as_str().and_then(|id| self.by_id.get(id));
        let others = others.into_iter().flatten().copied().filter(agrees);
        let values = |object: &'a Value, property: &str| {
            let members = object.as_object().into_iter().flatten();
            let mut values: Vec<&Value> = members
                .filter(|(key, _)| self.name(key).eq_ignore_ascii_case(property))
                .flat_map(|(_, value)| each(value))
                .collect();
            values.retain(|value| value.as_str().is_none_or(|text| !text.trim().is_empty()));
            Some(values).filter(|values| !values.is_empty())
        };
        let mut descriptions = [object].into_iter().chain(others);
        let found = descriptions.find_map(|it| properties.iter().find_map(|name| values(it, name)));
        let mut values = found.unwrap_or_default();
        let language = |value: &&'a Value| value["@language"].as_str()?.split('-').next();
        let mut languages = values.iter().filter_map(language);
        if let Some(kept) = languages
            .clone()
            .find(|it| *it == "en")
            .or(languages.next())
        {
            values.retain(|value| language(value).is_none_or(|own| own == kept));
        }
        let resolved = |value: &'a Value| {
            if value.is_object() {
                self.resolved(value)
            } else {
                value
            }
        };
        values.into_iter().map(resolved).collect()
    }

    /// The lines of a text, a number, or an object that stands for one.
    pub fn lines(&self, value: &'a Value) -> Vec<String> {
        let scalar = |it: &Value| Self::scalar(it.get("@value").unwrap_or(it));
        let part = |names| self.get(value, names).into_iter().flat_map(scalar);
        if !value.is_object() {
            return Self::scalar(value);
        }
        let text: Vec<String> = part(&["@value", "text"]).collect();
        if !text.is_empty() {
            return text;
        }
        let words = [self.amount(value)]
            .into_iter()
            .chain(part(&["name", "ingredient"]));
        markup::lines(&words.collect::<Vec<_>>().join(" "))
    }

    pub fn scalar(value: &Value) -> Vec<String> {
        match value {
            Value::String(text) => markup::lines(text),
            Value::Number(number) => Vec::from_iter(number.as_f64().map(|n| n.to_string())),
            _ => Vec::new(),
        }
    }

    /// The quantity and the unit that an object gives.
    pub fn amount(&self, value: &'a Value) -> String {
        let measured = self.get(value, &["requiredQuantity"]).first().copied();
        let measured = measured.or(value
            .get("value")
            .filter(|it| it.is_object() && it.get("@value").is_none()));
        let of = |names| {
            self.get(measured.unwrap_or(value), names)
                .into_iter()
                .flat_map(|it| Self::scalar(it.get("@value").unwrap_or(it)))
        };
        let ends = of(&[
            "value",
            "amount",
            "quantity",
            "qty",
            "amountOfThisGood",
            "minValue",
        ])
        .chain(of(&["maxValue"]));
        let number = measured
            .into_iter()
            .flat_map(Self::scalar)
            .chain(ends)
            .collect::<Vec<_>>()
            .join("-");
        let code =
            of(&["unitCode"]).filter_map(|code| Amount::unit_called(&local(&code).to_lowercase()));
        let named = self
            .get(value, &["unit"])
            .into_iter()
            .flat_map(|it| Self::scalar(&it["name"]));
        let unit = of(&["unitText", "unit"])
            .chain(named)
            .chain(code.map(str::to_owned))
            .take(1);
        Vec::from_iter([number].into_iter().chain(unit)).join(" ")
    }

    pub fn texts(&self, object: &'a Value, properties: &[&str]) -> Vec<String> {
        let values = self.get(object, properties).into_iter();
        let texts = values.map(|value| self.lines(value).join(" "));
        texts.filter(|text| !text.is_empty()).collect()
    }

    pub fn text(&self, object: &'a Value, properties: &[&str]) -> Option<String> {
        self.texts(object, properties).into_iter().next()
    }
}
