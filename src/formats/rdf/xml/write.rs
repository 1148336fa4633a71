//! Writing [RDF/XML](https://www.w3.org/TR/rdf-syntax-grammar/), or refusing a graph that it cannot hold.

use std::collections::BTreeMap;
use std::io::{self, Write};

use oxigraph::model::TermRef;
use rustc_hash::FxHashMap;

use super::literal::{escaped_attribute, escaped_text};
use crate::formats::rdf::order::{ordered, used_prefixes};
use crate::formats::rdf::{Id, Quads, Row};
use crate::vocab::{RDF, rdf, xsd};

/// The names in RDF's namespace that are syntax, and so name no element's class or property.
const SYNTAX: &str = "RDF Description ID about aboutEach aboutEachPrefix bagID datatype li nodeID \
    parseType resource";

/// Namespaces to which no prefix can be bound.
const RESERVED: [&str; 2] = [
    "http://www.w3.org/2000/xmlns/",
    "http://www.w3.org/XML/1998/namespace",
];

/// Whether XML 1.0 has every character of `text`.
pub(crate) fn is_xml_text(text: &str) -> bool {
    !text.contains(|c| matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}'))
}

/// The letters that every edition of XML 1.0 lets a name start with, or nearly so.
fn starts_name(c: char) -> bool {
    c == '_'
        || (c.is_alphabetic()
            && !"ªµº".contains(c)
            && !('\u{2190}'..'\u{2c00}').contains(&c)
            && !('\u{300}'..'\u{370}').contains(&c))
}

/// An IRI as a namespace and the longest name that it ends in.
fn split(iri: &str) -> Option<(&str, &str)> {
    let is_in_name = |c: char| starts_name(c) || c.is_ascii_digit() || "-.".contains(c);
    let tail = iri.trim_end_matches(is_in_name).len();
    let (namespace, name) = iri.split_at(tail + iri[tail..].find(starts_name)?);
    let is_syntax = namespace == RDF && SYNTAX.split(' ').any(|known| known == name);
    (!is_syntax && !RESERVED.contains(&namespace)).then_some((namespace, name))
}

/// The qualified names of the properties and classes, and the namespaces that they need.
struct Names<'a> {
    of: FxHashMap<Id, String>,
    prefixes: BTreeMap<&'a str, String>,
}

impl<'a> Names<'a> {
    fn new(quads: &'a Quads, rows: &[Row]) -> io::Result<Self> {
        let unfit = |what: String| {
            let cause = format!("RDF/XML cannot hold {what}; choose another format");
            io::Error::new(io::ErrorKind::InvalidInput, cause)
        };
        let is_usable =
            |prefix: &str| !prefix.is_empty() && !prefix.to_lowercase().starts_with("xml");
        let known = used_prefixes(quads)
            .into_iter()
            .filter(|(prefix, _)| is_usable(prefix));
        let mut names = Self {
            of: FxHashMap::default(),
            prefixes: known
                .map(|(prefix, iri)| (iri, prefix.to_owned()))
                .collect(),
        };
        names
            .prefixes
            .retain(|namespace, _| !RESERVED.contains(namespace));
        names.prefixes.insert(RDF, "rdf".to_owned());
        for row in rows {
            if !names.add(quads, row.predicate) {
                let property = quads.term(row.predicate);
                return Err(unfit(format!(
                    "the property {property}, which does not end in a name that it allows"
                )));
            }
            match quads.term(row.object) {
                TermRef::Literal(text) if !is_xml_text(text.value()) => {
                    return Err(unfit(format!("the control character in {text}")));
                }
                _ if quads.iri(row.predicate) == Some(rdf::TYPE.as_str()) => {
                    names.add(quads, row.object);
                }
                _ => {}
            }
        }
        Ok(names)
    }

    /// Gives a term a name, if it can have one.
    fn add(&mut self, quads: &'a Quads, id: Id) -> bool {
        if self.of.contains_key(&id) {
            return true;
        }
        let Some((namespace, name)) = quads.iri(id).and_then(split) else {
            return false;
        };
        // No declared prefix starts with an underscore.
        let minted = format!("_{}", self.prefixes.len());
        let prefix = self.prefixes.entry(namespace).or_insert(minted);
        self.of.insert(id, format!("{prefix}:{name}"));
        true
    }
}

/// Writes the union of the graphs. Nothing is written unless all of it can be.
pub(in crate::formats::rdf) fn write(quads: &Quads, out: &mut dyn Write) -> io::Result<()> {
    let rows = ordered(quads, false);
    let names = Names::new(quads, &rows)?;
    write!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF")?;
    for (namespace, prefix) in &names.prefixes {
        write!(
            out,
            "\n\txmlns:{prefix}=\"{}\"",
            escaped_attribute(namespace)
        )?;
    }
    writeln!(out, ">")?;
    for rows in rows.chunk_by(|a, b| a.subject == b.subject) {
        let is_typed = quads.iri(rows[0].predicate) == Some(rdf::TYPE.as_str());
        let (element, properties) = match names.of.get(&rows[0].object) {
            Some(class) if is_typed => (class.as_str(), &rows[1..]),
            _ => ("rdf:Description", rows),
        };
        let subject = reference("about", quads.term(rows[0].subject));
        writeln!(out, "\t<{element} {subject}>")?;
        for row in properties {
            property(&names.of[&row.predicate], quads.term(row.object), out)?;
        }
        writeln!(out, "\t</{element}>")?;
    }
    writeln!(out, "</rdf:RDF>")
}

fn property(name: &str, value: TermRef<'_>, out: &mut dyn Write) -> io::Result<()> {
    let TermRef::Literal(literal) = value else {
        return writeln!(out, "\t\t<{name} {}/>", reference("resource", value));
    };
    let kind = match (literal.language(), literal.datatype()) {
        (Some(language), _) => format!(" xml:lang=\"{language}\""),
        (None, xsd::STRING) => String::new(),
        (None, datatype) => format!(" {}", reference("datatype", datatype.into())),
    };
    writeln!(
        out,
        "\t\t<{name}{kind}>{}</{name}>",
        escaped_text(literal.value())
    )
}

fn reference(attribute: &str, node: TermRef<'_>) -> String {
    match node {
        TermRef::NamedNode(iri) => {
            format!("rdf:{attribute}=\"{}\"", escaped_attribute(iri.as_str()))
        }
        // A label may start with a digit, and a name may not.
        blank => format!("rdf:nodeID=\"{}\"", blank.to_string().replace(':', "")),
    }
}
