//! The lines of Markdown or plain text.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd};

use super::line::{Kind, Line, Tie};
use crate::formats::html::markup;
use crate::language::edit::capitalised;
use crate::language::facts::Fact;
use crate::language::layout;

/// The lines of a text, and the address of each picture with the number of lines above it.
pub(super) fn lines(text: &str) -> (Vec<Line>, Vec<(usize, String)>) {
    let text = plain(text);
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_WIKILINKS;
    let mut reader = Reader {
        source: &text,
        ..Reader::default()
    };
    for (event, span) in Parser::new_ext(&text, options).into_offset_iter() {
        reader.take(event, span);
    }
    reader.end_line();
    // A text with no headings of its own is not about what it fences: it is that.
    let headings = reader
        .lines
        .iter()
        .filter(|line| matches!(line.kind, Kind::Heading(_)));
    if headings.count() < 2 {
        (reader.lines.iter_mut()).for_each(|line| line.is_quoted = false);
    }
    (reader.lines, reader.pictures)
}

/// The text without the indent that all its lines share, and without Obsidian's `%%comments%%`.
fn plain(text: &str) -> String {
    let is_closed = text.matches("%%").count().is_multiple_of(2);
    let text: String = if is_closed {
        text.split("%%").step_by(2).collect()
    } else {
        text.to_owned()
    };
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = text
        .lines()
        .filter(|line| !line.trim().is_empty())
        .map(indent)
        .min();
    let own = |line| str::get(line, shared.unwrap_or(0)..).unwrap_or_default();
    text.lines().flat_map(|line| [own(line), "\n"]).collect()
}

#[derive(Default)]
struct Reader<'a> {
    source: &'a str,
    lines: Vec<Line>,
    pictures: Vec<(usize, String)>,
    line: Line,
    /// Whether each open list is numbered.
    lists: Vec<bool>,
    /// The marks of each open emphasis that is none, as in 9*13.
    literal: Vec<&'a str>,
    strong: usize,
    slanted: usize,
    /// How many pictures and struck passages are open.
    hidden: usize,
    /// The addresses of the open links.
    links: Vec<String>,
    in_code: bool,
    in_fence: bool,
    cells: Vec<String>,
}

impl<'a> Reader<'a> {
    fn take(&mut self, event: Event<'_>, span: Range<usize>) {
        match event {
            Event::Start(tag) => self.start(tag, span),
            Event::End(tag) => self.end(tag, span),
            Event::Text(text) if self.in_code => {
                for line in text.split_inclusive('\n') {
                    self.push(line);
                    if line.ends_with('\n') {
                        self.end_line();
                        self.line.tie = if line.trim().is_empty() {
                            Tie::None
                        } else {
                            Tie::Break
                        };
                    }
                }
            }
            Event::Text(text) | Event::Code(text) => self.push(&text),
            Event::Html(html) => {
                for line in markup::lines(&html) {
                    self.push(&line);
                    self.end_line();
                }
            }
            Event::InlineHtml(html) if html.starts_with("<br") => self.line_break(false),
            Event::InlineHtml(html) => self.push(&markup::lines(&html).join(" ")),
            Event::SoftBreak | Event::HardBreak => {
                let is_indented = self.source[span.end..].starts_with([' ', '\t']);
                self.line_break(is_indented && !self.lists.is_empty());
            }
            Event::Rule => {
                self.end_line();
                self.line.kind = Kind::Rule;
                self.end_line();
            }
            _ => {}
        }
    }

    fn start(&mut self, tag: Tag<'_>, span: Range<usize>) {
        match tag {
            Tag::Heading { level, .. } => {
                self.end_line();
                self.line.kind = Kind::Heading(level as u8);
            }
            Tag::List(first) => {
                self.end_line();
                self.lists.push(first.is_some());
            }
            Tag::Item => {
                self.end_line();
                let is_numbered = self.lists.last() == Some(&true);
                self.line.kind = if is_numbered {
                    Kind::Numbered
                } else {
                    Kind::Bullet
                };
            }
            Tag::CodeBlock(kind) => {
                self.end_line();
                self.in_fence = matches!(kind, CodeBlockKind::Fenced(_));
                self.in_code = true;
            }
            Tag::Emphasis | Tag::Strong => {
                let marks = if tag == Tag::Strong { "**" } else { "*" };
                let is_times = self.source[..span.start].ends_with(|c: char| c.is_ascii_digit())
                    && (self.source[span].trim_start_matches('*'))
                        .starts_with(|c: char| c.is_ascii_digit());
                let literal = if is_times { marks } else { "" };
                self.push(literal);
                self.literal.push(literal);
                self.strong += usize::from(tag == Tag::Strong);
                self.slanted += usize::from(tag == Tag::Emphasis);
            }
            // One tilde means "about".
            Tag::Strikethrough if self.source[span.clone()].starts_with("~~") => self.hidden += 1,
            Tag::Strikethrough => self.push("~"),
            Tag::Image { dest_url, .. } => {
                self.pictures
                    .push((self.lines.len(), dest_url.into_string()));
                self.hidden += 1;
            }
            Tag::Link {
                dest_url,
                link_type,
                ..
            } => {
                let is_outside = dest_url.starts_with("http") && link_type != LinkType::Autolink;
                self.links.push(if is_outside {
                    dest_url.into_string()
                } else {
                    String::new()
                });
            }
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd, span: Range<usize>) {
        match tag {
            TagEnd::Emphasis | TagEnd::Strong => {
                let literal = self.literal.pop().unwrap_or_default();
                self.push(literal);
                self.strong = self
                    .strong
                    .saturating_sub(usize::from(tag == TagEnd::Strong));
                self.slanted = self
                    .slanted
                    .saturating_sub(usize::from(tag == TagEnd::Emphasis));
            }
            TagEnd::Strikethrough if !self.source[span.clone()].starts_with("~~") => self.push("~"),
            TagEnd::Strikethrough | TagEnd::Image => self.hidden = self.hidden.saturating_sub(1),
            TagEnd::Link => {
                let address = self.links.pop().unwrap_or_default();
                let stated = layout::stated(&self.line.text);
                // The address of a source is worth more than its name.
                if let Some((Fact::Source, key, _)) = stated.filter(|_| !address.is_empty()) {
                    self.line.text = format!("{key}: {address}");
                }
            }
            TagEnd::TableCell => self.cells.push(std::mem::take(&mut self.line.text)),
            TagEnd::TableHead | TagEnd::TableRow => self.end_row(tag == TagEnd::TableHead),
            TagEnd::Heading(_) => {
                // A rule under a line of a list or a sentence makes no heading of it.
                let is_underlined = !self.source[span].trim_start().starts_with('#');
                let is_mistaken = is_underlined
                    && (self.line.ends_sentence()
                        || self.line.tie != Tie::None && layout::is_measured(&self.line.text));
                if is_mistaken {
                    self.line.kind = Kind::Plain;
                }
                self.end_line();
            }
            TagEnd::List(_) => {
                self.end_line();
                self.lists.pop();
            }
            _ => {
                self.end_line();
                (self.in_code, self.in_fence) = (false, false);
            }
        }
    }

    fn push(&mut self, text: &str) {
        if self.hidden > 0 {
            return;
        }
        if text.contains(char::is_alphanumeric) {
            let is_first = !self.line.text.contains(char::is_alphanumeric);
            self.line.is_strong = self.strong > 0 && (is_first || self.line.is_strong);
            self.line.is_slanted = self.slanted > 0 && (is_first || self.line.is_slanted);
        }
        self.line.text.push_str(text);
    }

    fn line_break(&mut self, is_in_item: bool) {
        // Of a paragraph with a rule under it, only the last line is a heading.
        let heading = Some(self.line.kind).filter(|kind| matches!(kind, Kind::Heading(_)));
        if heading.is_some() {
            self.line.kind = Kind::Plain;
        } else if self.line.text.trim().is_empty() {
            return;
        }
        self.end_line();
        self.line.kind = heading.unwrap_or_default();
        self.line.tie = if is_in_item { Tie::Item } else { Tie::Break };
    }

    /// Ends a row of a table, as one line with its amount first. A row that names columns is none.
    fn end_row(&mut self, is_head: bool) {
        let mut cells = std::mem::take(&mut self.cells);
        cells.retain(|cell| !cell.trim().is_empty());
        let is_fact = cells.len() == 2 && layout::stated(&cells.join(": ")).is_some();
        if let Some(at) = cells
            .iter()
            .position(|cell| layout::is_amount(cell))
            .filter(|_| !is_fact)
        {
            let has_unit =
                (cells.get(at + 1)).is_some_and(|unit| layout::is_amount(&format!("1 {unit}")));
            cells[..=at + usize::from(has_unit)].rotate_left(at);
        }
        if !is_head || cells.iter().any(|cell| cell.contains(char::is_numeric)) {
            self.line.text = cells.join(if is_fact { ": " } else { " " });
            self.line.kind = Kind::Bullet;
        }
        self.end_line();
    }

    fn end_line(&mut self) {
        let mut line = std::mem::take(&mut self.line);
        // Obsidian's callout: "[!tip] Title"
        if let Some((kind, title)) = line
            .text
            .strip_prefix("[!")
            .and_then(|it| it.split_once(']'))
        {
            let title = title.trim_start_matches(['+', '-', ' ']);
            line.text = capitalised(if title.is_empty() { kind } else { title });
            line.is_strong = true;
        }
        if line.text.contains("==") {
            line.text = line.text.replace("==", "");
        }
        line.is_quoted = self.in_fence;
        let Some(line) = line.finished() else { return };
        // A sentence that an editor wrapped is one line.
        let is_wrapped = |above: &&mut Line| {
            line.tie == Tie::Break
                && line.kind == Kind::Plain
                && line.text.starts_with(char::is_lowercase)
                && !above.ends_sentence()
                && above.text.split(' ').nth(11).is_some()
                && !layout::is_measured(&above.text)
        };
        match self.lines.last_mut().filter(is_wrapped) {
            Some(above) => above.text.extend([" ", &line.text]),
            None => self.lines.push(line),
        }
    }
}
