//! XML literals, in [exclusive canonical form](https://www.w3.org/TR/xml-exc-c14n/).

use std::collections::BTreeMap;

use quick_xml::NsReader;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;

use super::doctype::Entities;
use crate::formats::rdf::guard::too_deep;
use crate::limits;

/// Prefixes and their namespaces. The default namespace has the empty prefix.
type Namespaces = BTreeMap<String, String>;

pub(super) fn escaped_text(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    text.replace('>', "&gt;").replace('\r', "&#xD;")
}

pub(super) fn escaped_attribute(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    let text = text.replace('"', "&quot;").replace('\t', "&#x9;");
    text.replace('\n', "&#xA;").replace('\r', "&#xD;")
}

pub(super) fn damaged(error: impl std::fmt::Display) -> String {
    format!("the XML is damaged or cut short: {error}")
}

/// Reads the content of the element that was just opened, and its end tag.
pub(super) fn read(
    reader: &mut NsReader<&[u8]>,
    entities: &Entities<'_>,
) -> Result<String, String> {
    let (mut xml, mut open) = (String::new(), Vec::<Namespaces>::new());
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(_) if open.len() == limits::DOCUMENT_DEPTH => return Err(too_deep()),
            Event::Start(tag) => {
                let mut written = open.last().cloned().unwrap_or_default();
                xml += &start_tag(&tag, reader, entities, &mut written)?;
                open.push(written);
            }
            Event::Empty(tag) => {
                let mut written = open.last().cloned().unwrap_or_default();
                xml += &start_tag(&tag, reader, entities, &mut written)?;
                xml += &format!("</{}>", String::from_utf8_lossy(tag.name().0));
            }
            Event::End(_) if open.pop().is_none() => return Ok(xml),
            Event::End(tag) => xml += &format!("</{}>", String::from_utf8_lossy(tag.name().0)),
            Event::Text(raw) => {
                xml += &escaped_text(&entities.expand(&String::from_utf8_lossy(&raw))?)
            }
            Event::CData(raw) => xml += &escaped_text(&String::from_utf8_lossy(&raw)),
            Event::Comment(raw) => xml += &format!("<!--{}-->", String::from_utf8_lossy(&raw)),
            Event::PI(raw) => xml += &format!("<?{}?>", String::from_utf8_lossy(&raw)),
            Event::Decl(_) | Event::DocType(_) | Event::Eof => {
                return Err(damaged("an XML literal is not closed"));
            }
        }
    }
}

/// A tag that declares the namespaces that it uses, unless they are `written` around it.
fn start_tag(
    tag: &BytesStart<'_>,
    reader: &NsReader<&[u8]>,
    entities: &Entities<'_>,
    written: &mut Namespaces,
) -> Result<String, String> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let namespace = |resolved| match resolved {
        ResolveResult::Bound(namespace) => entities.attribute(namespace.0),
        ResolveResult::Unbound => Ok(String::new()),
        ResolveResult::Unknown(prefix) => {
            Err(format!("the prefix {}: is not declared", text(&prefix)))
        }
    };
    let prefix = tag.name().prefix().map(|prefix| text(prefix.into_inner()));
    let own = namespace(reader.resolve_element(tag.name()).0)?;
    let mut used = Namespaces::from([(prefix.unwrap_or_default(), own)]);
    let mut attributes = BTreeMap::new();
    for attribute in tag.attributes() {
        let attribute = attribute.map_err(damaged)?;
        if attribute.key.as_namespace_binding().is_none() {
            let (resolved, local) = reader.resolve_attribute(attribute.key);
            let namespace = namespace(resolved)?;
            let prefix = attribute
                .key
                .prefix()
                .map(|prefix| text(prefix.into_inner()));
            used.extend(
                prefix
                    .filter(|p| p != "xml")
                    .map(|p| (p, namespace.clone())),
            );
            let value = entities.attribute(&attribute.value)?;
            attributes.insert(
                (namespace, text(local.into_inner())),
                (text(attribute.key.0), value),
            );
        }
    }
    used.retain(|prefix, namespace| written.get(prefix).map_or("", String::as_str) != namespace);
    written.extend(used.clone());
    let declarations = used.into_iter().map(|(prefix, namespace)| {
        let colon = if prefix.is_empty() { "" } else { ":" };
        (format!("xmlns{colon}{prefix}"), namespace)
    });
    let all = declarations.chain(attributes.into_values());
    let all = all.map(|(name, value)| format!(" {name}=\"{}\"", escaped_attribute(&value)));
    Ok(format!(
        "<{}{}>",
        text(tag.name().0),
        all.collect::<String>()
    ))
}
