//! The lines of a web page, as a reader sees them.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use scraper::node::Element;
use scraper::{Html, Node};

use super::line::{Kind, Line, Tie};
use crate::formats::html::markup::{BLOCKS, HIDDEN};

/// Elements that hold no part of a recipe, beside those that are not for reading.
const APART: [&str; 7] = [
    "head",
    "title",
    "nav",
    "select",
    "textarea",
    "iframe",
    "figcaption",
];

/// Elements that start a line, beside those that do so inside text.
const FRAMES: [&str; 8] = [
    "aside", "body", "footer", "form", "header", "main", "pre", "summary",
];

/// What the elements around a text say of it.
#[derive(Clone, Copy, Default)]
struct Around {
    kind: Kind,
    is_numbered: bool,
    is_strong: bool,
    is_link: bool,
    keeps_breaks: bool,
    shape: u64,
    /// The number of the item of a list that it is in, from 1.
    item: usize,
}

pub(super) fn lines(page: &Html) -> Vec<Line> {
    let mut reader = Reader::default();
    let mut items = 0;
    // Nothing stands for the end of a block.
    let mut pending = vec![Some((page.tree.root(), Around::default()))];
    while let Some(next) = pending.pop() {
        let Some((node, mut around)) = next else {
            reader.end_line();
            continue;
        };
        match node.value() {
            Node::Text(text) if around.keeps_breaks => text.lines().for_each(|line| {
                reader.push(line, around);
                reader.end_line();
            }),
            Node::Text(text) => reader.push(text, around),
            Node::Element(element) if is_apart(element) => continue,
            Node::Element(element) => {
                let name = element.name();
                if BLOCKS.contains(&name) || FRAMES.contains(&name) {
                    reader.end_line();
                    pending.push(None);
                    around.shape = FxBuildHasher.hash_one((around.shape, name));
                }
                match name.as_bytes() {
                    b"li" => {
                        items += 1;
                        around.item = items;
                        around.kind = if around.is_numbered {
                            Kind::Numbered
                        } else {
                            Kind::Bullet
                        };
                    }
                    b"ol" | b"ul" => around.is_numbered = name == "ol",
                    [b'h', level @ b'1'..=b'6'] => around.kind = Kind::Heading(level - b'0'),
                    b"b" | b"strong" => around.is_strong = true,
                    b"a" => around.is_link = true,
                    b"pre" => around.keeps_breaks = true,
                    b"td" | b"th" => reader.line.text.push(' '),
                    // "<span>2</span><span>eggs</span>", which a style sheet sets apart.
                    b"span"
                        if node
                            .prev_sibling()
                            .is_some_and(|it| it.value().is_element()) =>
                    {
                        reader.has_gap = true;
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        pending.extend(node.children().rev().map(|child| Some((child, around))));
    }
    reader.end_line();
    reader.lines
}

fn is_apart(element: &Element) -> bool {
    HIDDEN.contains(&element.name()) || APART.contains(&element.name())
}

#[derive(Default)]
struct Reader {
    lines: Vec<Line>,
    line: Line,
    has_words: bool,
    has_gap: bool,
    /// The item that the last line was in.
    item: usize,
}

impl Reader {
    fn push(&mut self, text: &str, around: Around) {
        let line = &mut self.line;
        let is_run_on =
            line.text.ends_with(char::is_alphanumeric) && text.starts_with(char::is_alphabetic);
        if std::mem::take(&mut self.has_gap) && is_run_on && line.text.len() > 1 {
            line.text.push(' ');
        }
        line.text.push_str(text);
        if !text.contains(char::is_alphanumeric) {
            return;
        } else if !std::mem::replace(&mut self.has_words, true) {
            (line.kind, line.shape, line.is_strong, line.is_link) =
                (around.kind, around.shape, true, true);
            if std::mem::replace(&mut self.item, around.item) == around.item && around.item > 0 {
                line.tie = Tie::Item;
            }
        }
        line.is_strong &= around.is_strong;
        line.is_link &= around.is_link;
        line.last_link = if around.is_link { text.trim() } else { "" }.to_owned();
    }

    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        if std::mem::take(&mut self.has_words) {
            self.lines.extend(line.finished());
        }
    }
}
