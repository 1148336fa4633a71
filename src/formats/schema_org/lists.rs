//! The ingredients and the steps of a schema.org Recipe, in the many shapes that sites give them.

use std::ptr::from_ref;
use std::sync::LazyLock;

use regex::Regex;
use rustc_hash::FxHashSet;
use serde_json::Value;

use super::node::{Document, each, has_data, types};
use super::terms::local;
use crate::formats::facts;
use crate::formats::html::markup;
use crate::formats::written::{Ingredient, Instruction, Written};
use crate::language::layout;
use crate::model::names::fold;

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
    "steps",
];
const MEMBERS: &[&str] = &["itemListElement", "steps", "step", "item", "items"];

/// The properties that hold the words of a step.
const WORDS: &[&str] = &[
    "text",
    "description",
    "instruction",
    "direction",
    "display_text",
    "content",
];

/// Keys that name a part of a line, where others name the food or the heading.
const PARTS: &[&str] = &[
    "amount", "quantity", "qty", "value", "unit", "label", "raw", "original", "display", "line",
    "content",
];

/// A line, after the heading that it stands under.
type Headed = (Option<String>, String);

/// What a walk through the lists of one recipe has met.
#[derive(Default)]
struct Walk {
    /// No object is read twice, so references cannot go round in a circle.
    seen: FxHashSet<*const Value>,
    tips: Vec<String>,
}

fn is_a(value: &Value, class: &str) -> bool {
    types(value).any(|ty| local(ty) == class)
}

impl<'a> Document<'a> {
    /// Adds the lines and the steps of `recipe`, and its tips as notes.
    pub(super) fn add_lists(&self, recipe: &'a Value, written: &mut Written) {
        let parts = self.with_parts(recipe);
        let mut walk = Walk::default();
        written.ingredients = self.ingredients(&parts, &mut walk);
        walk.seen.clear();
        written.instructions = self.instructions(&parts, &mut walk);
        (walk.tips.iter()).for_each(|tip| facts::add_note(&mut written.details, tip));
    }

    /// Whether a value is a recipe with lines or steps of its own, and not just the name of one.
    fn is_recipe(&self, value: &'a Value) -> bool {
        let has = |properties| !self.get(value, properties).is_empty();
        self.has_recipe_type(value) && (has(INGREDIENTS) || has(INSTRUCTIONS))
    }

    /// A recipe, and then the recipes among its lines, steps and parts, at any depth.
    pub(super) fn with_parts(&self, recipe: &'a Value) -> Vec<&'a Value> {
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

    /// Items by their `position`, if all have one, and last first.
    fn stacked(&self, mut items: Vec<&'a Value>) -> impl Iterator<Item = &'a Value> {
        let position = |item: &&'a Value| self.text(item, &["position"])?.parse::<u32>().ok();
        // Where numbers repeat, each section counts for itself.
        let positions: Option<FxHashSet<u32>> = items.iter().map(position).collect();
        if positions.is_some_and(|positions| positions.len() == items.len()) {
            items.sort_by_cached_key(position);
        }
        items.into_iter().rev().map(|item| self.resolved(item))
    }

    /// What an item holds, if it is itself a list.
    fn members(&self, item: &'a Value, list: &[&str]) -> Vec<&'a Value> {
        let mut members = self.get(item, MEMBERS);
        members.retain(|member| !member.is_number());
        // `item` may also be the food of a line that has an amount.
        if list == INGREDIENTS && !self.amount(item).is_empty() {
            members.clear();
        } else if members.is_empty() {
            members = self.get(item, &list[..3]);
        }
        members
    }

    /// The lines of a list whose items may be lists with names, each with its heading. A recipe
    /// among them gives its own `list`.
    fn outline(&self, items: Vec<&'a Value>, list: &[&str], walk: &mut Walk) -> Vec<Headed> {
        let mut lines = Vec::new();
        let mut pending: Vec<_> = self.stacked(items).map(|item| (None, item)).collect();
        // A section with nothing in it heads the items that follow.
        let mut heading: Option<String> = None;
        while let Some((section, item)) = pending.pop() {
            if !walk.seen.insert(from_ref(item)) {
                continue;
            }
            let is_recipe = self.is_recipe(item);
            let members = if is_recipe {
                self.get(item, list)
            } else {
                self.members(item, list)
            };
            let (is_step, is_section) = (is_a(item, "HowToStep"), is_a(item, "HowToSection"));
            let words = self
                .get(item, WORDS)
                .into_iter()
                .flat_map(|it| self.lines(it));
            let words: Vec<String> = words.collect();
            let name = self
                .text(item, &["name", "title", "heading"])
                .filter(|_| !is_step);
            let name = name.map(|name| name.trim_end_matches(':').to_owned());
            if is_recipe || !(members.is_empty() || is_step && !words.is_empty()) {
                let section = name.or(section);
                pending.extend(
                    self.stacked(members)
                        .map(|member| (section.clone(), member)),
                );
            } else if is_section && words.is_empty() && !name.as_deref().is_some_and(is_sentence) {
                heading = name.filter(|_| item.get("itemListElement").is_none());
            } else if is_a(item, "HowToTip") {
                walk.tips.extend(if words.is_empty() {
                    self.lines(item)
                } else {
                    words
                });
            } else if let Some(groups) = groups(item) {
                let headed = |(name, items): (&String, &'a Value)| {
                    Vec::from_iter(
                        each(items)
                            .into_iter()
                            .map(|item| (Some(name.clone()), item)),
                    )
                };
                pending.extend(groups.iter().flat_map(headed).rev());
            } else {
                let mut own = match words.is_empty() {
                    _ if list == INGREDIENTS && item.is_object() => self.described(item),
                    true => self.lines(item),
                    false => words,
                };
                if own.is_empty() && item.is_object() {
                    own = self.by_key(item, list);
                }
                let section = section.or(heading.clone());
                lines.extend(own.into_iter().map(|line| (section.clone(), line)));
            }
        }
        lines
    }

    /// The line of an ingredient that is given as an object. What describes its food follows a line
    /// break.
    fn described(&self, item: &'a Value) -> Vec<String> {
        let name = self.text(
            item,
            &[
                "name",
                "ingredient",
                "food",
                "item",
                "product",
                "typeOfGood",
                "title",
            ],
        );
        let mut said = self.get(item, &["@value", "text", "description", "note", "notes"]);
        said.truncate(1);
        let said: Vec<String> = said.into_iter().flat_map(|it| self.lines(it)).collect();
        let Some(name) = name else {
            return said;
        };
        let is_whole = |line: &String| fold(line).contains(&fold(&name));
        if said.iter().any(is_whole) {
            return said;
        }
        let line = markup::lines(&format!("{} {name}", self.amount(item))).join(" ");
        vec![Vec::from_iter([line].into_iter().chain(said)).join("\n")]
    }

    /// The lines of an object with no key that is known. It has one if it has any words at all.
    fn by_key(&self, item: &'a Value, list: &[&str]) -> Vec<String> {
        if !has_data(item) {
            // A food that is described elsewhere still has a name in its IRI.
            let iri = item["@id"].as_str().filter(|_| list == INGREDIENTS);
            return markup::lines(&iri.map(local).unwrap_or_default().replace(['_', '-'], " "));
        }
        let members = item.as_object().into_iter().flatten().filter(|(key, _)| {
            !key.starts_with('@')
                && !["id", "type", "url", "image", "position"].contains(&local(key))
        });
        let words =
            |value| Vec::from_iter(each(value).into_iter().flat_map(|it| self.lines(it))).join(" ");
        let pairs: Vec<(&String, String)> =
            members.map(|(key, value)| (key, words(value))).collect();
        let is_known = |key: &str| {
            [PARTS, WORDS, MEMBERS, &["name", "title", "note"]]
                .iter()
                .any(|it| it.contains(&key))
        };
        let line = |(key, words): (&String, String)| match words.starts_with(char::is_numeric) {
            true if list == INGREDIENTS => format!("{words} {key}"),
            _ if words.is_empty() => key.clone(),
            _ => format!(
                "{key}{} {words}",
                if list == INGREDIENTS { ',' } else { ':' }
            ),
        };
        let text = match types(item).next().is_some() || pairs.iter().any(|(key, _)| is_known(key))
        {
            true => Vec::from_iter(pairs.into_iter().map(|(_, words)| words)).join(" "),
            false => Vec::from_iter(pairs.into_iter().map(line)).join("\n"),
        };
        markup::lines(&text)
    }

    /// The lines of the first of `parts`, and of the others.
    fn ingredients(&self, parts: &[&'a Value], walk: &mut Walk) -> Vec<Ingredient> {
        let Some((&recipe, others)) = parts.split_first() else {
            return Vec::new();
        };
        walk.seen.insert(from_ref(recipe));
        let mut lines: Vec<Headed> = Vec::new();
        // A page may list its foods under two properties, in part or in whole.
        for property in INGREDIENTS {
            let mut more = self.outline(self.get(recipe, &[property]), INGREDIENTS, walk);
            if !lines.is_empty() && !more.is_empty() {
                let listed = Vec::from_iter(lines.iter().map(|(_, line)| fold(line))).join(" ");
                more.retain(|(_, line)| !listed.contains(&fold(line)));
            }
            lines.extend(more);
        }
        let of_parts = self.outline(others.to_vec(), INGREDIENTS, walk);
        // The dish's own list may have its parts' lines already.
        if !(of_parts.iter()).all(|(_, line)| lines.iter().any(|(_, own)| own == line)) {
            lines.extend(of_parts);
        }
        let ingredient = |(section, text): Headed| {
            let (line, note) = text.split_once('\n').unwrap_or((&text, ""));
            let is_bold = line.starts_with("**") && line[2..].contains("**");
            let line = line.strip_prefix("- ").unwrap_or(line);
            Ingredient {
                text: line
                    .trim_start_matches(|c| "•▢· ".contains(c) || c == '*' && !is_bold)
                    .to_owned(),
                note: (!note.is_empty()).then(|| note.replace('\n', " ")),
                section,
                ..Ingredient::default()
            }
        };
        lines.retain(|(_, line)| line.contains(char::is_alphabetic));
        lines.into_iter().map(ingredient).collect()
    }

    fn instructions(&self, parts: &[&'a Value], walk: &mut Walk) -> Vec<Instruction> {
        let Some((&recipe, others)) = parts.split_first() else {
            return Vec::new();
        };
        walk.seen.insert(from_ref(recipe));
        let own = self.outline(self.get(recipe, INSTRUCTIONS), INSTRUCTIONS, walk);
        // A part that no step places is made first.
        let mut lines = self.outline(others.to_vec(), INSTRUCTIONS, walk);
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

fn is_sentence(text: &str) -> bool {
    text.ends_with('.') || text.split(' ').count() > 8
}

/// The members of an object whose keys are headings, each with a list.
fn groups(item: &Value) -> Option<&serde_json::Map<String, Value>> {
    let is_group = |(key, value): (&String, &Value)| {
        let known = [PARTS, WORDS, &["name", "unitText", "requiredQuantity"]];
        value.is_array()
            && !key.contains(['@', '/'])
            && !known.iter().any(|it| it.contains(&local(key)))
    };
    item.as_object()
        .filter(|members| members.iter().all(is_group))
}

/// Takes each step such as "For the sauce:" as the heading of those after it.
fn under_headings(lines: Vec<Headed>) -> Vec<Headed> {
    let mut kept = Vec::new();
    let mut heading: Option<Headed> = None;
    let count = lines.len();
    for (place, (section, line)) in lines.into_iter().enumerate() {
        heading.take_if(|(within, _)| *within != section);
        if let Some(name) = layout::step_heading(&line).filter(|_| place + 1 < count) {
            heading = Some((section, name.to_owned()));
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
        let bullet = Regex::new(r"^[•▢*-] ").ok()?;
        Some([
            bullet,
            Regex::new(r"([\p{Ll})][.!?]),?(\p{Lu}\p{Ll})").ok()?,
        ])
    });
    let line = layout::after_number(line).unwrap_or(line);
    match PATTERNS.as_ref() {
        Some([bullet, joined]) => joined
            .replace_all(&bullet.replace(line, ""), "$1 $2")
            .into_owned(),
        None => line.to_owned(),
    }
}
