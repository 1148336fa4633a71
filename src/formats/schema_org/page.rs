//! The structured data of a saved web page: its JSON-LD scripts, and its microdata or RDFa as JSON.

use scraper::{ElementRef, Html, Node};
use serde_json::{Map, Value};

use super::loose_json;
use super::markup::{BLOCKS, HIDDEN};
use super::terms::is_recipe_type;

/// How many items deep microdata is read: a recipe, its sections, their steps, and their parts.
const ITEM_DEPTH: usize = 6;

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
}

impl Page {
    pub(super) fn parse(text: &str) -> Self {
        let html = Html::parse_document(text);
        let mut page = Self::default();
        for element in html.root_element().descendent_elements() {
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
                _ if item_type(element).is_some_and(is_recipe_type) => {
                    page.items.push(item(element, 0));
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

fn item_type(element: ElementRef<'_>) -> Option<&str> {
    let types = element.attr("itemtype").or_else(|| element.attr("typeof"));
    types?.split_whitespace().next()
}

fn is_item(element: ElementRef<'_>) -> bool {
    element.attr("itemscope").is_some() || item_type(element).is_some()
}

/// An item with a list of values for each property. One with no properties is its text.
fn item(root: ElementRef<'_>, depth: usize) -> Value {
    let mut members = Map::new();
    let mut pending: Vec<ElementRef<'_>> = root.child_elements().collect();
    pending.reverse();
    while let Some(element) = pending.pop() {
        let names = element
            .attr("itemprop")
            .or_else(|| element.attr("property"));
        let names: Vec<&str> = names.unwrap_or_default().split_whitespace().collect();
        for name in &names {
            let value = match is_item(element) && depth < ITEM_DEPTH {
                true => item(element, depth + 1),
                false => value_of(element).into(),
            };
            if let Value::Array(values) = members.entry(*name).or_insert(Value::Array(vec![])) {
                values.push(value);
            }
        }
        let holds_text = names.iter().any(|name| name.ends_with("Instructions"));
        if !is_item(element) && !holds_text {
            pending.extend(element.children().rev().filter_map(ElementRef::wrap));
        }
    }
    if members.is_empty() && depth > 0 {
        return text_of(root).into();
    }
    members.insert("@type".to_owned(), item_type(root).into());
    members.into()
}

fn value_of(element: ElementRef<'_>) -> String {
    let is_address = element.value().name() == "link" || element.attr("itemprop") == Some("url");
    let address = element.attr("href").filter(|_| is_address);
    let stated = element.attr("content").or(element.attr("datetime"));
    (stated.or(address)).map_or_else(|| text_of(element), str::to_owned)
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
