//! The structured data of a saved web page: its JSON-LD scripts, and its microdata or RDFa as JSON.

use std::ptr::from_ref;

use rustc_hash::{FxHashMap, FxHashSet};
use scraper::node::Element;
use scraper::{ElementRef, Html, Node};
use serde_json::{Map, Value};

use super::loose_json;
use super::terms::{is_recipe_type, local};
use crate::formats::html::markup::{BLOCKS, HIDDEN};
use crate::language::facts::Fact;

/// How many items deep microdata is read: a recipe, its sections, their steps, and their parts.
const ITEM_DEPTH: usize = 6;

/// The most elements that are read because an `itemref` names them.
const MOST_REFERRED: usize = 1000;

/// What a page says about itself.
#[derive(Default)]
pub(super) struct Page {
    /// The values of its JSON-LD scripts.
    pub scripts: Vec<Value>,
    /// The line and the fault of a script that mentions a recipe and cannot be read.
    pub broken: Option<(Option<usize>, &'static str)>,
    /// The recipes that its elements are marked up as.
    pub items: Vec<Value>,
    pub title: Option<String>,
    /// Its canonical address.
    pub address: Option<String>,
    /// The address of its picture.
    pub image: Option<String>,
}

impl Page {
    pub(super) fn read(html: &Html, text: &str) -> Self {
        let mut page = Self::default();
        let elements = || html.root_element().descendent_elements();
        let mut items = Items {
            by_id: FxHashMap::default(),
            read: FxHashSet::default(),
            referred: 0,
        };
        for (id, element) in elements().filter_map(|it| Some((it.attr("id")?, it))) {
            items.by_id.entry(id).or_insert(element);
        }
        for element in elements() {
            let has = |name, value| {
                (element.attr(name)).is_some_and(|text| text.to_lowercase().contains(value))
            };
            let attribute = |name| element.attr(name).map(str::to_owned);
            match element.value().name() {
                "script" if has("type", "ld+json") => {
                    page.read_script(&element.text().collect::<String>(), text);
                }
                "title" if page.title.is_none() => page.title = Some(element.text().collect()),
                "link" if has("rel", "canonical") => page.address = attribute("href"),
                "meta" if has("property", "og:url") && page.address.is_none() => {
                    page.address = attribute("content");
                }
                "meta" if has("property", "og:image") && page.image.is_none() => {
                    page.image = attribute("content").filter(|it| it.starts_with("http"));
                }
                // One that is the value of another's property has been read with that.
                _ if item_types(element).any(is_recipe_type)
                    && !items.read.contains(&from_ref(element.value())) =>
                {
                    page.items.push(items.item(element, 0));
                }
                _ => {}
            }
        }
        page
    }

    fn read_script(&mut self, script: &str, page: &str) {
        let parsed = match script.contains('"') {
            true => loose_json::parse(script),
            false => loose_json::parse(&html_escape::decode_html_entities(script)),
        };
        match parsed {
            Ok(values) => self.scripts.extend(values),
            Err(fault) if script.contains("Recipe") && self.broken.is_none() => {
                let offset = page.find(script).map(|start| start + fault.offset);
                self.broken = Some((offset, fault.cause));
            }
            Err(_) => {}
        }
    }
}

fn item_types(element: ElementRef<'_>) -> impl Iterator<Item = &str> {
    let types = element.attr("itemtype").or_else(|| element.attr("typeof"));
    types.unwrap_or_default().split_whitespace()
}

fn is_item(element: ElementRef<'_>) -> bool {
    element.attr("itemscope").is_some() || item_types(element).next().is_some()
}

/// The items of a page, as [microdata](https://html.spec.whatwg.org/multipage/microdata.html) and
/// RDFa Lite define them.
struct Items<'a> {
    by_id: FxHashMap<&'a str, ElementRef<'a>>,
    read: FxHashSet<*const Element>,
    referred: usize,
}

impl<'a> Items<'a> {
    /// An item with a list of values for each property. One with no properties is its text.
    fn item(&mut self, root: ElementRef<'a>, depth: usize) -> Value {
        self.read.insert(from_ref(root.value()));
        let mut members = Map::new();
        let referred = root.attr("itemref").unwrap_or_default().split_whitespace();
        let referred = referred.filter_map(|id| self.by_id.get(id).copied());
        let referred: Vec<_> = referred.take(MOST_REFERRED - self.referred).collect();
        self.referred += referred.len();
        let mut pending: Vec<ElementRef<'_>> = root.child_elements().chain(referred).collect();
        pending.reverse();
        let mut seen = FxHashSet::from_iter([root.id()]);
        while let Some(element) = pending.pop() {
            if !seen.insert(element.id()) {
                continue;
            }
            let names = element
                .attr("itemprop")
                .or_else(|| element.attr("property"));
            let names: Vec<&str> = names
                .unwrap_or_default()
                .split_whitespace()
                .take(4)
                .collect();
            if let Some(property) = labelled_as(element).filter(|_| names.is_empty()) {
                members
                    .entry(property)
                    .or_insert_with(|| vec![text_of(element)].into());
            }
            let mut own = None;
            for name in &names {
                let value = match is_item(element) && depth < ITEM_DEPTH {
                    true => own
                        .get_or_insert_with(|| self.item(element, depth + 1))
                        .clone(),
                    false => value_of(element, local(name)).into(),
                };
                if let Value::Array(values) = members.entry(*name).or_insert(Value::Array(vec![])) {
                    values.push(value);
                }
            }
            // Sites mark both a list and its items, and each is to be read once.
            if !is_item(element) && !names.iter().any(|name| name.ends_with("Instructions")) {
                pending.extend(element.children().rev().filter_map(ElementRef::wrap));
            }
        }
        if members.is_empty() && depth > 0 {
            return text_of(root).into();
        }
        members.insert("@type".to_owned(), item_types(root).collect());
        members.into()
    }
}

/// The property that an element's label gives it, where it is marked as one but with no name.
fn labelled_as(element: ElementRef<'_>) -> Option<&'static str> {
    element.attr("itemprop")?;
    let label = element.prev_siblings().take(2).find_map(ElementRef::wrap)?;
    match Fact::named(label.text().next()?)? {
        Fact::PrepTime => Some("prepTime"),
        Fact::CookTime => Some("cookTime"),
        Fact::TotalTime => Some("totalTime"),
        Fact::Serves | Fact::Makes => Some("recipeYield"),
        _ => None,
    }
}

/// By the standard, a link's value is its address. Sites mean its words, unless the property is
/// one that takes an address.
fn value_of(element: ElementRef<'_>, property: &str) -> String {
    let takes_address = [
        "url",
        "image",
        "license",
        "suitableForDiet",
        "isBasedOn",
        "thumbnailUrl",
        "contentUrl",
    ];
    let attribute = match element.value().name() {
        "link" => "href",
        "a" | "area" if takes_address.contains(&property) => "href",
        "img" | "source" | "video" | "audio" | "embed" | "iframe" | "track" => "src",
        "object" => "data",
        "data" | "meter" if !property.ends_with("ngredient") => "value",
        _ if takes_address.contains(&property) => "resource",
        _ => "datetime",
    };
    let stated = element.attr("content").or(element.attr(attribute));
    (stated.filter(|it| !it.trim().is_empty())).map_or_else(|| text_of(element), str::to_owned)
}

/// An element's text, with a line for each block in it.
fn text_of(root: ElementRef<'_>) -> String {
    let mut text = String::new();
    // Nothing stands for the end of a block.
    let mut pending = vec![Some(*root)];
    while let Some(next) = pending.pop() {
        match next.map(|node| (node, node.value())) {
            None => text.push('\n'),
            Some((_, Node::Text(words))) => text += &words.replace('\n', " "),
            Some((node, Node::Element(element))) if !HIDDEN.contains(&element.name()) => {
                if BLOCKS.contains(&element.name()) {
                    text.push('\n');
                    pending.push(None);
                } else if element.name() == "td" {
                    text.push(' ');
                }
                pending.extend(node.children().rev().map(Some));
            }
            Some(_) => {}
        }
    }
    text
}
