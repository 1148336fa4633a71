//! [Tandoor](https://tandoor.dev), whose steps each hold their ingredients.

use std::sync::LazyLock;

use regex::{Captures, Regex};
use serde_json::Value;

use super::values::{get, line, list, name, number, sections, text};

/// A recipe of Tandoor's with one list of lines and one of steps, if it is one.
pub(super) fn plain(recipe: &Value) -> Option<Value> {
    let steps = recipe.get("steps")?.as_array()?;
    let is_its = |step: &Value| step["ingredients"].is_array() && step.get("instruction").is_some();
    if recipe.get("ingredients").is_some() || !steps.iter().any(is_its) {
        return None;
    }
    let steps = in_order(steps);
    let mut lines = Vec::new();
    for step in &steps {
        let mut heading = text(step, "name");
        for item in in_order(list(step, "ingredients")) {
            if get(item, "is header") == true {
                heading = text(item, "note");
            } else {
                lines.push((std::mem::take(&mut heading), ingredient(item, "").into()));
            }
        }
    }
    let method = (steps.iter()).map(|step| (text(step, "name"), instruction(step).into()));
    let mut plain = recipe.clone();
    plain["ingredients"] = sections(lines.into_iter());
    plain["steps"] = sections(method);
    let unit = text(recipe, "servings text");
    if !unit.is_empty() {
        let count = number(recipe, "servings").filter(|_| !unit.contains(char::is_numeric));
        plain["servings"] = line(count, "", unit, "").into();
    }
    Some(plain)
}

fn in_order(items: &[Value]) -> Vec<&Value> {
    let mut items: Vec<&Value> = items.iter().collect();
    items.sort_by_key(|item| item["order"].as_i64());
    items
}

/// An ingredient's line, or the `part` of it that a template asks for.
fn ingredient(item: &Value, part: &str) -> String {
    let is_measured = get(item, "no amount") != true;
    let quantity = number(item, "amount").filter(|_| is_measured);
    let unit = if is_measured {
        name(get(item, "unit"), quantity)
    } else {
        ""
    };
    let food = name(get(item, "food"), quantity.filter(|_| unit.is_empty()));
    match part {
        "" => line(quantity, unit, food, text(item, "note")),
        "amount" => line(quantity, "", "", ""),
        "unit" => unit.to_owned(),
        "food" => food.to_owned(),
        "note" => text(item, "note").to_owned(),
        _ => line(quantity, unit, food, ""),
    }
}

/// A step's words, with `{{ ingredients[0] }}` and `{{ scale(2) }}` filled in.
fn instruction(step: &Value) -> String {
    static TEMPLATE: LazyLock<Option<Regex>> = LazyLock::new(|| {
        Regex::new(r"\{\{ *(?:ingredients\[([0-9]+)\](?:\.([a-z]+))?|scale\(([0-9.]+)\)) *\}\}|\{#[^#]*#\}").ok()
    });
    let items = in_order(list(step, "ingredients"));
    let filled = |found: &Captures<'_>| {
        let group = |number| found.get(number).map(|it| it.as_str());
        match group(1).and_then(|place| items.get(place.parse::<usize>().ok()?)) {
            Some(item) => ingredient(item, group(2).unwrap_or("all")),
            None => group(3).unwrap_or_default().to_owned(),
        }
    };
    let words = text(step, "instruction");
    (TEMPLATE.as_ref())
        .map_or(words.into(), |it| it.replace_all(words, filled))
        .into_owned()
}
