//! Checks made before XML or JSON reaches an RDF parser.
//!
//! The RDF/XML parser takes a file that ends early for a whole one and expands entities without
//! bound, and the JSON-LD parser slows down sharply on deep nesting.

use quick_xml::events::Event;
use rustc_hash::FxHashMap;

use crate::formats::{Input, ReadError};
use crate::limits;

/// Refuses XML that is ill-formed, cut short, too deep, or whose entities expand too far.
pub(super) fn check_xml(input: &Input) -> Result<(), ReadError> {
    let text = input.text();
    let mut reader = quick_xml::Reader::from_str(text);
    let (mut depth, mut elements) = (0, 0);
    loop {
        let event = reader.read_event();
        let offset = usize::try_from(reader.buffer_position()).unwrap_or(usize::MAX);
        let fault = |cause: String| Err(input.error(cause).at_offset(text, offset));
        match event {
            Err(error) => return fault(format!("the XML is damaged or cut short: {error}")),
            Ok(Event::DocType(doctype)) => {
                if let Err(cause) = check_entities(&String::from_utf8_lossy(&doctype), text) {
                    return fault(cause);
                }
            }
            Ok(Event::Start(_)) if depth == limits::DOCUMENT_DEPTH => return fault(too_deep()),
            Ok(Event::Start(_)) => (depth, elements) = (depth + 1, elements + 1),
            Ok(Event::Empty(_)) => elements += 1,
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            Ok(Event::Eof) if depth > 0 || elements == 0 => {
                return fault("the file is cut short: it ends before its XML does".to_owned());
            }
            Ok(Event::Eof) => return Ok(()),
            Ok(_) => {}
        }
    }
}

fn too_deep() -> String {
    format!(
        "it is nested more than the limit of {} levels deep",
        limits::DOCUMENT_DEPTH
    )
}

/// Works out how far the entities expand, without expanding them.
fn check_entities(doctype: &str, document: &str) -> Result<(), String> {
    let mut sizes: FxHashMap<&str, u64> = FxHashMap::default();
    let expanded = |text: &str, sizes: &FxHashMap<&str, u64>| {
        let references = text
            .split('&')
            .skip(1)
            .filter_map(|rest| sizes.get(rest.split_once(';')?.0));
        references.fold(text.len() as u64, |sum, size| sum.saturating_add(*size))
    };
    let mut declared = 0;
    for declaration in doctype.split("<!ENTITY").skip(1) {
        let declaration = declaration
            .trim_start()
            .trim_start_matches('%')
            .trim_start();
        let (name, value) = declaration
            .split_once(char::is_whitespace)
            .unwrap_or_default();
        let size = expanded(value.split('"').nth(1).unwrap_or(value), &sizes);
        if size > limits::ENTITY_BYTES {
            let most = limits::ENTITY_BYTES >> 10;
            return Err(format!(
                "the XML entity &{name}; expands past the limit of {most} KiB"
            ));
        }
        declared += size;
        sizes.insert(name, size.max(sizes.get(name).copied().unwrap_or(0)));
    }
    let most = limits::ALWAYS_UNPACKED_BYTES.max(document.len() as u64 * 10);
    if expanded(document, &sizes).max(declared) > most {
        return Err(format!(
            "its XML entities expand past the limit of {} MiB",
            most >> 20
        ));
    }
    Ok(())
}

/// Refuses JSON that is too deep.
pub(super) fn check_json(input: &Input) -> Result<(), ReadError> {
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    for (offset, byte) in input.text().bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limits::DOCUMENT_DEPTH {
            return Err(input.error(too_deep()).at_offset(input.text(), offset));
        }
    }
    Ok(())
}
