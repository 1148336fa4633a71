//! From the JSON of a schema.org Recipe, in the many shapes that sites give it, to a written recipe.

use std::ptr::from_ref;
use std::sync::LazyLock;

use regex::Regex;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;

use super::markup;
use super::terms::{is_recipe_type, local};
use crate::formats::facts;
use crate::formats::written::{Ingredient, Instruction, Written};
use crate::language::facts::Fact;
use crate::model::names::fold;
use crate::model::{Amount, Author, RecipeDetails};
use crate::vocab::schema;

/// The most characters in a line that is taken for a heading.
const LONGEST_HEADING: usize = 60;

/// The properties that list ingredients, those that list steps, and those of a list within a list.
const INGREDIENTS: &[&str] = &[
    "recipeIngredient",
    "recipeIngredients",
    "ingredients",
    "ingredient",
    "supply",
];
const INSTRUCTIONS: &[&str] = &[
    "recipeInstructions",
    "recipeInstruction",
    "instructions",
    "step",
];
const MEMBERS: &[&str] = &["itemListElement", "steps", "step", "item"];

/// The recipes anywhere in `values`, in order.
pub(super) fn recipes(values: &[Value]) -> Vec<Written> {
    let mut document = Document::default();
    let mut found = Vec::new();
    let mut pending: Vec<&Value> = values.iter().rev().collect();
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(items) => pending.extend(items.iter().rev()),
            Value::Object(members) => {
                if let Some(id) = value["@id"].as_str().filter(|_| members.len() > 2) {
                    document.by_id.entry(id).or_insert(value);
                }
                found.extend(types(value).any(is_recipe_type).then_some(value));
                pending.extend(members.values().rev());
            }
            _ => {}
        }
    }
    // A recipe inside another is a part of that dish. Of two that hold each other, the first stays.
    let mut parts = FxHashSet::default();
    let mut wholes = Vec::new();
    for recipe in found {
        if !parts.contains(&from_ref(recipe)) {
            parts.extend(
                document.with_parts(recipe)[1..]
                    .iter()
                    .map(|it| from_ref(*it)),
            );
            wholes.push(recipe);
        }
    }
    wholes.retain(|recipe| !parts.contains(&from_ref(*recipe)));
    let mut recipes: Vec<Written> = wholes.iter().map(|value| document.recipe(value)).collect();
    recipes.dedup();
    recipes
}

/// A value as a flat list.
fn each(value: &Value) -> Vec<&Value> {
    match value {
        Value::Null => Vec::new(),
        Value::Array(items) => items.iter().flat_map(each).collect(),
        _ => value.get("@list").map_or_else(|| vec![value], each),
    }
}

fn types(value: &Value) -> impl Iterator<Item = &str> {
    let types = [&value["@type"], &value["type"]].into_iter().flat_map(each);
    types.filter_map(Value::as_str)
}

#[derive(Default)]
struct Document<'a> {
    /// The objects that others may refer to.
    by_id: FxHashMap<&'a str, &'a Value>,
}

impl<'a> Document<'a> {
    /// The values of the first of `properties` that has any.
    fn get(&self, object: &'a Value, properties: &[&str]) -> Vec<&'a Value> {
        let values = |property: &&str| {
            let members = object.as_object().into_iter().flatten();
            let mut values: Vec<&Value> = members
                .filter(|(key, _)| local(key).eq_ignore_ascii_case(property))
                .flat_map(|(_, value)| each(value))
                .collect();
            values.retain(|value| value.as_str().is_none_or(|text| !text.trim().is_empty()));
            Some(values).filter(|values| !values.is_empty())
        };
        let resolve = |value: &'a Value| {
            let is_reference = value.as_object().is_some_and(|members| members.len() <= 2);
            let id = value["@id"].as_str().filter(|_| is_reference);
            id.and_then(|id| self.by_id.get(id).copied())
                .unwrap_or(value)
        };
        let values = properties.iter().find_map(values).unwrap_or_default();
        values.into_iter().map(resolve).collect()
    }

    /// The lines of a text, a number, or an object that stands for one.
    fn lines(&self, value: &'a Value) -> Vec<String> {
        let part = |names| self.get(value, names).into_iter().flat_map(Self::scalar);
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

    fn scalar(value: &Value) -> Vec<String> {
        match value {
            Value::String(text) => markup::lines(text),
            Value::Number(number) => Vec::from_iter(number.as_f64().map(|n| n.to_string())),
            _ => Vec::new(),
        }
    }

    /// The quantity and the unit that an object gives.
    fn amount(&self, value: &'a Value) -> String {
        let measured = self.get(value, &["requiredQuantity"]).first().copied();
        let of = |names| {
            self.get(measured.unwrap_or(value), names)
                .into_iter()
                .flat_map(Self::scalar)
        };
        let ends = of(&["value", "amount", "quantity", "minValue"]).chain(of(&["maxValue"]));
        let number = measured
            .into_iter()
            .flat_map(Self::scalar)
            .chain(ends)
            .collect::<Vec<_>>()
            .join("-");
        let code = of(&["unitCode"]).filter_map(|code| Amount::unit_called(&code.to_lowercase()));
        let unit = of(&["unitText", "unit"])
            .chain(code.map(str::to_owned))
            .take(1);
        Vec::from_iter([number].into_iter().chain(unit)).join(" ")
    }

    fn texts(&self, object: &'a Value, properties: &[&str]) -> Vec<String> {
        let values = self.get(object, properties).into_iter();
        let texts = values.map(|value| self.lines(value).join(" "));
        texts.filter(|text| !text.is_empty()).collect()
    }

    fn text(&self, object: &'a Value, properties: &[&str]) -> Option<String> {
        self.texts(object, properties).into_iter().next()
    }

    fn recipe(&self, recipe: &'a Value) -> Written {
        let mut details = RecipeDetails {
            description: self.text(recipe, &["description"]),
            source: self.source(recipe),
            // Of "4" and "4 servings", the second says more.
            makes: (self.texts(recipe, &["recipeYield", "yield"]).into_iter())
                .max_by_key(String::len),
            equipment: self.texts(recipe, &["tool"]),
            image: self.address(recipe, &["image", "thumbnailUrl"]),
            licence: (self.address(recipe, &["license"])).or(self.text(recipe, &["license"])),
            ..RecipeDetails::default()
        };
        for (fact, property) in [
            (Fact::PrepTime, "prepTime"),
            (Fact::CookTime, "cookTime"),
            (Fact::CookTime, "performTime"),
            (Fact::TotalTime, "totalTime"),
            (Fact::Category, "recipeCategory"),
            (Fact::Cuisine, "recipeCuisine"),
            (Fact::Tags, "keywords"),
            (Fact::Published, "datePublished"),
            (Fact::Language, "inLanguage"),
        ] {
            for value in self.texts(recipe, &[property]) {
                facts::set(&mut details, fact, &value);
            }
        }
        for diet in self.get(recipe, &["suitableForDiet"]) {
            let names = diet.as_str().or(diet["@id"].as_str()).unwrap_or_default();
            for name in names.split(',') {
                let iri = format!("{}{}", schema::NAMESPACE, local(name));
                let is_term = name.ends_with("Diet") && !iri.contains(' ');
                facts::set(&mut details, Fact::Diet, if is_term { &iri } else { name });
            }
        }
        for author in self.get(recipe, &["author", "creator"]) {
            let name = self.text(author, &["name"]);
            details.add_author(Author {
                name: name.unwrap_or_else(|| self.lines(author).join(" ")),
                is_organization: types(author).any(|ty| local(ty).ends_with("Organization")),
                address: self.address(author, &["url"]),
            });
        }
        for nutrition in self.get(recipe, &["nutrition"]).into_iter().take(1) {
            facts::set(
                &mut details,
                Fact::Nutrition,
                &Self::scalar(nutrition).join("\n"),
            );
            let keys = nutrition.as_object().into_iter().flat_map(|it| it.keys());
            for key in
                keys.filter(|key| !key.starts_with('@') && !["type", "id"].contains(&local(key)))
            {
                let value = self.text(nutrition, &[local(key)]).unwrap_or_default();
                facts::set_nutrient(&mut details, local(key), &value);
            }
        }
        Written {
            title: self.text(recipe, &["name", "headline"]).unwrap_or_default(),
            categories: details.categories.clone(),
            details,
            ingredients: self.ingredients(recipe),
            instructions: self.instructions(recipe),
        }
    }

    /// The first address among the values, which may be objects that have one.
    fn address(&self, object: &'a Value, properties: &[&str]) -> Option<String> {
        let of = |value: &'a Value| {
            let inner = self.get(value, &["contentUrl", "url", "@value", "@id"]);
            let address = inner.first().copied().unwrap_or(value).as_str()?.trim();
            let is_local = address.starts_with(['#', '_']) || address.starts_with("data:");
            (!is_local).then(|| address.replace("&amp;", "&"))
        };
        self.get(object, properties).into_iter().find_map(of)
    }

    fn source(&self, recipe: &'a Value) -> Option<String> {
        let places = ["url", "mainEntityOfPage", "@id", "isBasedOn"].into_iter();
        let mut addresses = places
            .flat_map(|property| self.get(recipe, &[property]))
            .filter_map(|v| v.as_str().or(v["@id"].as_str()).or(v["url"].as_str()));
        let address = addresses.find(|address| address.trim().starts_with("http"));
        let page = address.and_then(|address| address.trim().split('#').next());
        (page.map(str::to_owned)).or_else(|| self.text(recipe, &["citation"]))
    }

    /// Whether a value is a recipe with lines or steps of its own, and not just the name of one.
    fn is_recipe(&self, value: &'a Value) -> bool {
        let has = |properties| !self.get(value, properties).is_empty();
        types(value).any(is_recipe_type) && (has(INGREDIENTS) || has(INSTRUCTIONS))
    }

    /// A recipe, and then the recipes among its lines, steps and parts, at any depth.
    fn with_parts(&self, recipe: &'a Value) -> Vec<&'a Value> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = vec![recipe];
        while let Some(item) = pending.pop() {
            if !item.is_object() || !seen.insert(from_ref(item)) {
                continue;
            }
            found.extend((found.is_empty() || self.is_recipe(item)).then_some(item));
            let lists = [INGREDIENTS, INSTRUCTIONS, MEMBERS, &["hasPart"]].into_iter();
            pending.extend(lists.flat_map(|list| self.get(item, list)).rev());
        }
        found
    }

    /// The lines of a list whose items may be lists with names, each with its heading. A recipe
    /// among them gives its own `list`. No object is read twice, so references cannot go round in
    /// a circle.
    fn outline(
        &self,
        items: Vec<&'a Value>,
        list: &[&str],
        seen: &mut FxHashSet<*const Value>,
    ) -> Vec<(Option<String>, String)> {
        let mut lines = Vec::new();
        let mut pending: Vec<_> = items.into_iter().rev().map(|item| (None, item)).collect();
        while let Some((section, item)) = pending.pop() {
            if !seen.insert(from_ref(item)) {
                continue;
            }
            let is_recipe = self.is_recipe(item);
            let mut parts = self.get(item, if is_recipe { list } else { MEMBERS });
            let is_step = types(item).any(|ty| local(ty) == "HowToStep");
            let text = self.get(item, &["text", "description"]);
            if !is_recipe && (parts.is_empty() || (is_step && !text.is_empty())) {
                let own = if list == INGREDIENTS && item.is_object() {
                    self.described(item)
                } else if text.is_empty() {
                    self.lines(item)
                } else {
                    text.into_iter().flat_map(|it| self.lines(it)).collect()
                };
                lines.extend(own.into_iter().map(|line| (section.clone(), line)));
                continue;
            }
            let position = |part: &&'a Value| self.text(part, &["position"])?.parse::<u32>().ok();
            if parts.iter().all(|part| position(part).is_some()) {
                parts.sort_by_key(position);
            }
            let name = self.text(item, &["name"]).filter(|_| !is_step);
            let section = name
                .map(|name| name.trim_end_matches(':').to_owned())
                .or(section);
            pending.extend(parts.into_iter().rev().map(|part| (section.clone(), part)));
        }
        lines
    }

    /// The line of an ingredient that is given as an object. Whatever its keys, it has one if it
    /// has any words. What describes its food follows a line break.
    fn described(&self, item: &'a Value) -> Vec<String> {
        let name = self.text(item, &["name", "ingredient", "food", "product", "title"]);
        let mut said = self.get(item, &["@value", "text", "description", "note", "notes"]);
        said.truncate(1);
        let said: Vec<String> = said.into_iter().flat_map(|it| self.lines(it)).collect();
        let Some(name) = name else {
            let members = item.as_object().into_iter().flatten();
            let others = members.filter(|(key, _)| {
                !key.starts_with('@') && !["id", "type", "url", "position"].contains(&local(key))
            });
            let words = others
                .flat_map(|(_, value)| each(value))
                .flat_map(|it| self.lines(it));
            let line = || markup::lines(&Vec::from_iter(words).join(" "));
            return if said.is_empty() { line() } else { said };
        };
        let is_whole = |line: &String| fold(line).contains(&fold(&name));
        if said.iter().any(is_whole) {
            return said;
        }
        let line = markup::lines(&format!("{} {name}", self.amount(item))).join(" ");
        vec![Vec::from_iter([line].into_iter().chain(said)).join("\n")]
    }

    fn ingredients(&self, recipe: &'a Value) -> Vec<Ingredient> {
        let ingredient = |(section, text): (_, String)| {
            let (line, note) = text.split_once('\n').unwrap_or((&text, ""));
            Ingredient {
                text: line
                    .trim_start_matches(['•', '▢', '*', '·', ' '])
                    .to_owned(),
                note: (!note.is_empty()).then(|| note.replace('\n', " ")),
                section,
                ..Ingredient::default()
            }
        };
        let mut seen = FxHashSet::from_iter([from_ref(recipe)]);
        let mut lines = self.outline(self.get(recipe, INGREDIENTS), INGREDIENTS, &mut seen);
        let mut of_parts = self.outline(self.with_parts(recipe), INGREDIENTS, &mut seen);
        // The dish's own list may have its parts' lines already.
        if of_parts
            .iter()
            .all(|(_, line)| lines.iter().any(|(_, own)| own == line))
        {
            of_parts.clear();
        }
        lines.extend(of_parts);
        under_headings(lines).into_iter().map(ingredient).collect()
    }

    fn instructions(&self, recipe: &'a Value) -> Vec<Instruction> {
        let mut seen = FxHashSet::from_iter([from_ref(recipe)]);
        let own = self.outline(self.get(recipe, INSTRUCTIONS), INSTRUCTIONS, &mut seen);
        // A part that no step places is made first.
        let mut lines = self.outline(self.with_parts(recipe), INSTRUCTIONS, &mut seen);
        lines.extend(own);
        if let [(section, only)] = lines.as_slice() {
            let steps = numbered_parts(only).into_iter();
            lines = steps
                .map(|step| (section.clone(), step.to_owned()))
                .collect();
        }
        (lines.iter_mut()).for_each(|(_, line)| *line = tidied(line));
        let instruction = |(section, text)| Instruction {
            text,
            section,
            ..Instruction::default()
        };
        under_headings(lines).into_iter().map(instruction).collect()
    }
}

/// Takes each line such as "For the sauce:" as the heading of those after it.
fn under_headings(lines: Vec<(Option<String>, String)>) -> Vec<(Option<String>, String)> {
    let mut kept = Vec::new();
    let mut heading: Option<(Option<String>, String)> = None;
    let count = lines.len();
    for (place, (section, line)) in lines.into_iter().enumerate() {
        heading.take_if(|(within, _)| *within != section);
        let words = line.split(' ').count();
        let is_marked = (line.ends_with(':') && words <= 5)
            || (fold(&line).starts_with("for the ") && words <= 6 && !line.contains([':', ',']));
        let may_head = place + 1 < count && !line.starts_with(char::is_numeric);
        if is_marked && may_head && line.len() <= LONGEST_HEADING {
            heading = Some((section, line.trim_end_matches([':', ' ']).to_owned()));
        } else if line.contains(char::is_alphabetic) {
            kept.push((
                heading.as_ref().map(|(_, name)| name.clone()).or(section),
                line,
            ));
        }
    }
    kept
}

/// Splits "1. Chop. 2. Fry." at its numbers, as far as they count up from 1.
fn numbered_parts(text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut rest = text;
    if text.starts_with("1. ") || text.starts_with("1) ") {
        let mark = &text[1..3];
        while let Some(at) = rest.find(&format!(" {}{mark}", parts.len() + 2)) {
            parts.push(&rest[..at]);
            rest = &rest[at + 1..];
        }
    }
    parts.push(rest);
    parts
}

/// A step without its number, and with a space between sentences that a site ran together.
fn tidied(line: &str) -> String {
    static PATTERNS: LazyLock<Option<[Regex; 2]>> = LazyLock::new(|| {
        let number =
            Regex::new(r"^(?:(?i:step) \d+\b[.:)]?|\d{1,2}[.:)](?: |$)|[•▢*-] )\s*").ok()?;
        Some([
            number,
            Regex::new(r"([\p{Ll})][.!?]),?(\p{Lu}\p{Ll})").ok()?,
        ])
    });
    match PATTERNS.as_ref() {
        Some([number, joined]) => joined
            .replace_all(&number.replace(line, ""), "$1 $2")
            .into_owned(),
        None => line.to_owned(),
    }
}
