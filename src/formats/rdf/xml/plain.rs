//! Rewriting an XML document as the plain XML that the RDF/XML parser reads rightly.
//!
//! That parser takes a file that ends early for a whole one, expands entities without bound, and
//! reads declarations that are commented out. It refuses single quotes in them, `xml:lang=""`, and
//! text that a comment or CDATA divides. Its XML literals are not canonical.

use quick_xml::NsReader;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;

use super::doctype::Entities;
use super::literal::{self, damaged, escaped_attribute, escaped_text};
use crate::formats::rdf::guard::too_deep;
use crate::formats::{Input, ReadError};
use crate::limits;
use crate::vocab::{RDF, rdf};

/// The tag that stands in the plain document for `xml:lang=""`.
pub(in crate::formats::rdf) const NO_LANGUAGE: &str = "x-mirepoix-none";

/// The document with no prolog, entities, comments or CDATA, and with each element on its own line still.
pub(in crate::formats::rdf) fn plain(input: &Input) -> Result<String, ReadError> {
    let document = input.text();
    let (entities, body) = Entities::of(document).map_err(|cause| input.error(cause).on_line(1))?;
    let prolog = document.len() - body.len();
    let mut rewriter = Rewriter {
        reader: NsReader::from_str(body),
        entities,
        out: String::with_capacity(document.len()),
        owed_lines: line_breaks(&document[..prolog]),
    };
    match rewriter.run(body) {
        Ok(()) => Ok(rewriter.out),
        Err(cause) => Err(input
            .error(cause)
            .at_offset(document, prolog + rewriter.position())),
    }
}

fn line_breaks(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

struct Rewriter<'a> {
    reader: NsReader<&'a [u8]>,
    entities: Entities<'a>,
    out: String,
    /// The line breaks of what was left out. They go inside the next tag, where they mean nothing.
    owed_lines: usize,
}

impl Rewriter<'_> {
    fn position(&self) -> usize {
        usize::try_from(self.reader.buffer_position()).unwrap_or(usize::MAX)
    }

    fn run(&mut self, body: &str) -> Result<(), String> {
        let (mut depth, mut has_root) = (0, false);
        loop {
            let (from, written) = (self.position(), self.out.len());
            let owed = self.owed_lines;
            match self.reader.read_event().map_err(damaged)? {
                Event::Start(_) | Event::Empty(_) if depth == 0 && has_root => {
                    return Err(damaged("it has a second root element"));
                }
                Event::Start(_) if depth == limits::DOCUMENT_DEPTH => return Err(too_deep()),
                Event::Start(tag) => {
                    has_root = true;
                    if self.start_tag(&tag, ">")? {
                        self.out +=
                            &escaped_text(&literal::read(&mut self.reader, &self.entities)?);
                        self.end_tag(tag.name().0);
                    } else {
                        depth += 1;
                    }
                }
                Event::Empty(tag) => has_root = self.start_tag(&tag, "/>").map(|_| true)?,
                Event::End(tag) => {
                    depth = depth.saturating_sub(1);
                    self.end_tag(tag.name().0);
                }
                Event::Text(raw) => match String::from_utf8_lossy(&raw) {
                    text if text.contains('&') => {
                        self.out += &escaped_text(&self.entities.expand(&text)?);
                    }
                    text => self.out += &text,
                },
                Event::CData(raw) => self.out += &escaped_text(&String::from_utf8_lossy(&raw)),
                Event::Eof if depth > 0 || !has_root => {
                    return Err("the file is cut short: it ends before its XML does".to_owned());
                }
                Event::Eof => return Ok(()),
                Event::Comment(_) | Event::PI(_) | Event::Decl(_) | Event::DocType(_) => {}
            }
            let read = line_breaks(body.get(from..self.position()).unwrap_or_default());
            self.owed_lines = (owed + read).saturating_sub(line_breaks(&self.out[written..]));
        }
    }

    fn end_tag(&mut self, name: &[u8]) {
        self.out.extend(["</", &String::from_utf8_lossy(name), ">"]);
    }

    /// Writes a tag, and gives whether the element holds an XML literal. That becomes typed text.
    fn start_tag(&mut self, tag: &BytesStart<'_>, end: &str) -> Result<bool, String> {
        let mut is_literal = false;
        self.out
            .extend(["<", &String::from_utf8_lossy(tag.name().0)]);
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(damaged)?;
            let mut name = String::from_utf8_lossy(attribute.key.0);
            let mut value = self.entities.attribute(&attribute.value)?;
            if name == "xml:lang" && value.is_empty() {
                NO_LANGUAGE.clone_into(&mut value);
            } else if let Some(prefix) = name.strip_suffix(":parseType")
                && let ResolveResult::Bound(own) = self.reader.resolve_attribute(attribute.key).0
                && self.entities.attribute(own.0)? == RDF
                && !["Resource", "Collection"].contains(&value.as_str())
            {
                is_literal = true;
                name = format!("{prefix}:datatype").into();
                rdf::XML_LITERAL.as_str().clone_into(&mut value);
            }
            self.out
                .extend([" ", &name, "=\"", &escaped_attribute(&value), "\""]);
        }
        // The parser would pass over the datatype of an element that has other attributes too.
        let is_allowed = |name: &[u8]| {
            name.starts_with(b"xml") || name.ends_with(b":parseType") || name.ends_with(b":ID")
        };
        if is_literal && !tag.attributes().flatten().all(|a| is_allowed(a.key.0)) {
            return Err("an XML literal can have no attribute but rdf:ID".to_owned());
        }
        let lines = self.owed_lines + line_breaks(&String::from_utf8_lossy(tag));
        self.out
            .extend(std::iter::repeat_n("\n", lines).chain([end]));
        Ok(is_literal)
    }
}
