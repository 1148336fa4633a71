//! [Mealie](https://mealie.io): the JSON of one recipe, and the tables of a backup.

use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

use super::fields::spaced;
use super::values::{get, line, list, name, number, sections, text};

/// A recipe of Mealie's with plain lines and steps, if it is one.
pub(super) fn plain(recipe: &Value) -> Option<Value> {
    let lines = list(recipe, "recipe ingredient");
    let is_its = |line: &Value| line.get("note").is_some() || line.get("food").is_some();
    if !lines.iter().any(is_its) {
        return None;
    }
    let is_unmeasured = get(get(recipe, "settings"), "disable amount") == true;
    let lines = (lines.iter()).map(|it| (text(it, "title"), ingredient(it, is_unmeasured)));
    let steps = list(recipe, "recipe instructions").iter();
    let steps = steps.map(|step| {
        (
            text(step, "title"),
            step.get("text").unwrap_or(step).clone(),
        )
    });
    let mut plain: Map<String, Value> = (recipe.as_object()?.iter())
        .map(|(key, value)| (spaced(key), value.clone()))
        .collect();
    plain.insert("recipe ingredient".to_owned(), sections(lines));
    plain.insert("recipe instructions".to_owned(), sections(steps));
    if let Some(quantity) = number(recipe, "recipe yield quantity") {
        let makes = line(Some(quantity), "", text(recipe, "recipe yield"), "");
        plain.insert("recipe yield".to_owned(), makes.into());
    }
    Some(plain.into())
}

fn ingredient(item: &Value, is_unmeasured: bool) -> Value {
    if !item.is_object() {
        return item.clone();
    }
    let quantity = number(item, "quantity");
    let unit = name(get(item, "unit"), quantity);
    let food = match name(get(item, "food"), quantity.filter(|_| unit.is_empty())) {
        "" => name(get(item, "referenced recipe"), None),
        food => food,
    };
    let note = text(item, "note");
    if !food.is_empty() || !unit.is_empty() {
        return line(quantity, unit, food, note).into();
    }
    // A line that was never parsed is all in its note, and has a quantity of 1 that means nothing.
    let is_unmeasured = is_unmeasured || get(item, "disable amount") == true;
    let is_counted = !is_unmeasured && quantity.is_some_and(|quantity| quantity != 1.0);
    let counted = line(quantity.filter(|_| is_counted), "", note, "");
    let shown = if is_unmeasured {
        note
    } else {
        text(item, "display")
    };
    let texts = [shown, &counted, text(item, "original text")];
    texts
        .into_iter()
        .find(|it| it.contains(char::is_alphabetic))
        .into()
}

/// Whether JSON is the `database.json` of a backup.
pub(crate) fn is_backup(json: &str) -> bool {
    ["\"alembic_version\"", "\"recipes_ingredients\""]
        .iter()
        .all(|table| json.contains(table))
}

/// The recipes of a backup, each joined with its rows of the other tables.
pub(crate) fn recipes_of_backup(tables: &Value) -> Vec<Value> {
    let rows = |table: &str| tables[table].as_array().map_or(&[][..], Vec::as_slice);
    let by = |table: &str, column: &str| {
        let mut groups: FxHashMap<String, Vec<&Value>> = FxHashMap::default();
        for row in rows(table).iter().filter(|row| row.is_object()) {
            groups.entry(row[column].to_string()).or_default().push(row);
        }
        (groups.values_mut()).for_each(|rows| rows.sort_by_key(|row| row["position"].as_i64()));
        move |key: &Value| {
            groups
                .get(&key.to_string())
                .filter(|_| !key.is_null())
                .cloned()
                .unwrap_or_default()
        }
    };
    let [lines, steps, notes, nutrition] = [
        "recipes_ingredients",
        "recipe_instructions",
        "notes",
        "recipe_nutrition",
    ]
    .map(|table| by(table, "recipe_id"));
    let [units, foods, recipes] =
        ["ingredient_units", "ingredient_foods", "recipes"].map(|table| by(table, "id"));
    let filed = [
        ("tags", "tag_id"),
        ("categories", "category_id"),
        ("tools", "tool_id"),
    ]
    .map(|(table, column)| {
        let links = by(&format!("recipes_to_{table}"), "recipe_id");
        (table, column, links, by(table, "id"))
    });
    let joined = |row: &Value| {
        let mut line = row.clone();
        line["unit"] = json!(units(&row["unit_id"]).first());
        line["food"] = json!(foods(&row["food_id"]).first());
        line["referenced_recipe"] = json!(recipes(&row["referenced_recipe_id"]).first());
        line
    };
    let whole = |row: &Value| {
        let (mut recipe, id) = (row.clone(), &row["id"]);
        recipe["recipe_ingredient"] = lines(id).into_iter().map(joined).collect();
        recipe["recipe_instructions"] = json!(steps(id));
        recipe["notes"] = json!(notes(id));
        recipe["nutrition"] = json!(nutrition(id).first());
        for (table, column, links, names) in &filed {
            let named = links(id).into_iter().flat_map(|link| names(&link[column]));
            recipe[table] = named.cloned().collect();
        }
        recipe
    };
    rows("recipes")
        .iter()
        .filter(|row| row.is_object())
        .map(whole)
        .collect()
}
