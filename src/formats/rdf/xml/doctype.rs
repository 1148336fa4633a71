//! The prolog of an XML document, and the entities that it declares.

use std::borrow::Cow;

use quick_xml::escape::{resolve_xml_entity, unescape_with};
use rustc_hash::FxHashMap;

use crate::limits;

/// Each entity's text, with the entities in it expanded.
pub(super) struct Entities<'a> {
    texts: FxHashMap<&'a str, String>,
    /// How many more bytes the entities may expand to.
    room: u64,
    most: u64,
}

/// The document from its root element on, unless its prolog is cut short.
pub(crate) fn after_prolog(document: &str) -> Option<&str> {
    prolog(document, &mut Vec::new())
}

/// Skips the prolog, and gathers the name and value of each general entity with a value in it.
fn prolog<'a>(mut rest: &'a str, declared: &mut Vec<(&'a str, &'a str)>) -> Option<&'a str> {
    let mut in_subset = false;
    loop {
        rest = rest.trim_start();
        rest = if let Some(comment) = rest.strip_prefix("<!--") {
            comment.split_once("-->")?.1
        } else if rest.starts_with("<?") {
            rest.split_once("?>")?.1
        } else if rest.starts_with("<!") {
            let end = unquoted_end(rest)?;
            declared.extend(rest[..end].strip_prefix("<!ENTITY").and_then(entity));
            in_subset |= rest[end..].starts_with('[');
            &rest[end + 1..]
        } else if !in_subset {
            return Some(rest);
        } else if rest.starts_with('%') {
            rest.split_once(';')?.1
        } else {
            in_subset = false;
            rest.strip_prefix(']')?.trim_start().strip_prefix('>')?
        };
    }
}

/// Where a declaration ends or opens its subset.
fn unquoted_end(declaration: &str) -> Option<usize> {
    let mut quote = None;
    declaration.bytes().position(|byte| {
        match quote {
            None if byte == b'"' || byte == b'\'' => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && (byte == b'>' || byte == b'[')
    })
}

/// Parameter entities and external ones give nothing.
fn entity(declaration: &str) -> Option<(&str, &str)> {
    let (name, value) = declaration.trim().split_once(char::is_whitespace)?;
    let value = value.trim_start();
    let quote = value.chars().next().filter(|c| ['"', '\''].contains(c))?;
    Some((name, value[1..].strip_suffix(quote)?))
}

fn references(text: &str) -> impl Iterator<Item = &str> {
    (text.split('&').skip(1)).filter_map(|rest| Some(rest.split_once(';')?.0))
}

impl<'a> Entities<'a> {
    /// The entities of a document, and the document from its root element on.
    pub(super) fn of(document: &'a str) -> Result<(Self, &'a str), String> {
        let mut declared = Vec::new();
        let body = prolog(document, &mut declared)
            .ok_or("the XML is damaged or cut short before its first element")?;
        let most = limits::ALWAYS_UNPACKED_BYTES.max(document.len() as u64 * 10);
        let mut entities = Self {
            texts: FxHashMap::default(),
            room: most,
            most,
        };
        // The first declaration of a name is the one that binds.
        let values: FxHashMap<&str, &str> = declared.iter().rev().copied().collect();
        for (name, _) in declared {
            entities.declare(name, &values, 0)?;
        }
        entities.reserve(body)?;
        Ok((entities, body))
    }

    fn declare(
        &mut self,
        name: &'a str,
        values: &FxHashMap<&'a str, &'a str>,
        depth: usize,
    ) -> Result<(), String> {
        let is_done = self.texts.contains_key(name) || resolve_xml_entity(name).is_some();
        let Some(value) = values.get(name).filter(|_| !is_done) else {
            return Ok(());
        };
        if depth == limits::DOCUMENT_DEPTH {
            return Err(format!("the XML entity &{name}; contains itself"));
        }
        references(value).try_for_each(|inner| self.declare(inner, values, depth + 1))?;
        if self.size(value) > limits::ENTITY_BYTES {
            let most = limits::ENTITY_BYTES >> 10;
            return Err(format!(
                "the XML entity &{name}; expands past the limit of {most} KiB"
            ));
        }
        self.reserve(value)?;
        // A character reference is expanded where it is declared, and the result is read again.
        let value = value.replace("&#38;", "&").replace("&#x26;", "&");
        // One that cannot be text is a fault only where it is used.
        if let (false, Ok(text)) = (value.contains('<'), self.expand(&value)) {
            let text = text.into_owned();
            self.texts.insert(name, text);
        }
        Ok(())
    }

    /// How far `text` expands, worked out without expanding it.
    fn size(&self, text: &str) -> u64 {
        let inner = references(text).filter_map(|name| self.texts.get(name));
        text.len() as u64 + inner.map(|text| text.len() as u64).sum::<u64>()
    }

    fn reserve(&mut self, text: &str) -> Result<(), String> {
        let most = self.most >> 20;
        let past = || format!("its XML entities expand past the limit of {most} MiB");
        self.room = self.room.checked_sub(self.size(text)).ok_or_else(past)?;
        Ok(())
    }

    /// Character data with its references expanded.
    pub(super) fn expand<'t>(&self, text: &'t str) -> Result<Cow<'t, str>, String> {
        let known =
            |name: &str| resolve_xml_entity(name).or(self.texts.get(name).map(String::as_str));
        unescape_with(text, known).map_err(|error| {
            let mut names = references(text).filter(|name| !name.starts_with('#'));
            match names.find(|name| known(name).is_none()) {
                Some(name) => {
                    format!("the XML entity &{name}; is not declared as text in the file")
                }
                None => format!("the XML is damaged: {error}"),
            }
        })
    }

    /// The value of an attribute, in which a line break or a tab is a space.
    pub(super) fn attribute(&self, raw: &[u8]) -> Result<String, String> {
        let spaced = String::from_utf8_lossy(raw).replace(['\t', '\n', '\r'], " ");
        Ok(self.expand(&spaced)?.into_owned())
    }
}
