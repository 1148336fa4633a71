//! The formats that Mirepoix reads and writes, and how to tell them apart.

use std::fmt;
use std::str::FromStr;

use oxigraph::io::{JsonLdProfileSet, RdfFormat};

use super::{Input, ReadError};

/// A format for recipes and other data.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// [Turtle](https://www.w3.org/TR/turtle/)
    Turtle,
    /// [TriG](https://www.w3.org/TR/trig/)
    TriG,
    /// [N-Triples](https://www.w3.org/TR/n-triples/)
    NTriples,
    /// [N-Quads](https://www.w3.org/TR/n-quads/)
    NQuads,
    /// [RDF/XML](https://www.w3.org/TR/rdf-syntax-grammar/)
    RdfXml,
    /// [JSON-LD](https://www.w3.org/TR/json-ld11/)
    JsonLd,
}

/// Each format with its name and its file extensions. An extension also serves as a name.
const FORMATS: &[(Format, &str, &[&str])] = &[
    (Format::Turtle, "turtle", &["ttl", "n3"]),
    (Format::TriG, "trig", &["trig"]),
    (Format::NTriples, "ntriples", &["nt"]),
    (Format::NQuads, "nquads", &["nq"]),
    (Format::RdfXml, "rdfxml", &["rdf", "xml", "owl", "rdfs"]),
    (Format::JsonLd, "jsonld", &["jsonld", "json"]),
];

const CONVERT: &str = "which is not RDF. Convert it with ROBOT (`robot convert --input FILE \
    --output converted.ttl`), or save it from Protégé as Turtle or RDF/XML";

impl Format {
    /// The format's name on the command line.
    pub fn name(self) -> &'static str {
        FORMATS
            .iter()
            .find(|(format, ..)| *format == self)
            .map_or("", |(_, name, _)| name)
    }

    /// The format that a file's name suggests, with or without `.gz`.
    pub fn from_file_name(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let (_, extension) = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?;
        let found = FORMATS
            .iter()
            .find(|(.., extensions)| extensions.contains(&extension));
        found.map(|(format, ..)| *format)
    }

    /// Whether a file of this name is taken when a folder is read.
    pub(super) fn is_readable_name(name: &str) -> bool {
        // Protégé keeps this list of imports beside each ontology.
        Self::from_file_name(name).is_some() && name != "catalog-v001.xml"
    }

    /// The RDF syntax that this is, if it is one.
    pub fn rdf(self) -> Option<RdfFormat> {
        Some(match self {
            Self::Turtle => RdfFormat::Turtle,
            Self::TriG => RdfFormat::TriG,
            Self::NTriples => RdfFormat::NTriples,
            Self::NQuads => RdfFormat::NQuads,
            Self::RdfXml => RdfFormat::RdfXml,
            Self::JsonLd => RdfFormat::JsonLd {
                profile: JsonLdProfileSet::empty(),
            },
        })
    }

    /// Tells the format from the content, and from the extension where the content leaves it open.
    pub(super) fn detect(input: &Input) -> Result<Self, ReadError> {
        let text = input.text();
        let start = text.trim_start();
        let head: String = start.chars().take(4096).collect::<String>().to_lowercase();
        let first_line = head
            .lines()
            .map(str::trim)
            .find(|l| !l.is_empty() && !l.starts_with('#'));
        let begins = |openings: &[&str]| {
            first_line.is_some_and(|line| openings.iter().any(|opening| line.starts_with(opening)))
        };
        let refuse = |cause: String| {
            let first = text
                .lines()
                .position(|l| !l.trim().is_empty() && !l.starts_with('#'));
            Err(input.error(cause).on_line(first.unwrap_or(0) as u64 + 1))
        };
        let markup = is_markup(&head);
        if start.is_empty() {
            Err(input.error("it is empty"))
        } else if begins(&["prefix(", "ontology(", "prefix ("]) {
            refuse(format!("it is OWL functional syntax, {CONVERT}"))
        } else if begins(&["prefix:", "ontology:"]) && head.contains("ontology:") {
            refuse(format!("it is OWL Manchester syntax, {CONVERT}"))
        } else if begins(&["format-version:"]) {
            refuse(format!("it is the OBO flat format, {CONVERT}"))
        } else if begins(&["version https://git-lfs"]) {
            refuse("it is a Git LFS pointer, not the file itself; run `git lfs pull`".to_owned())
        } else if markup && is_html(&head) {
            refuse(
                "it is an HTML page, not RDF; if it was downloaded, the server may have sent \
                an error page or a preview in place of the raw file"
                    .to_owned(),
            )
        } else if markup && head.contains("<ontology") && !head.contains("<rdf:rdf") {
            refuse(format!("it is OWL/XML, {CONVERT}"))
        } else if markup {
            Ok(Self::RdfXml)
        } else if is_json(&head) {
            Ok(Self::JsonLd)
        } else {
            Ok(match Self::from_file_name(input.name()) {
                _ if has_graph_column(text) => Self::NQuads,
                Some(format @ (Self::Turtle | Self::NQuads)) => format,
                _ => Self::TriG,
            })
        }
    }
}

/// Whether text that may start with `<` opens with a tag, and not with an IRI.
fn is_markup(head: &str) -> bool {
    let Some(rest) = head.strip_prefix('<') else {
        return false;
    };
    let tag = rest.split('>').next().unwrap_or(rest);
    rest.starts_with(['?', '!']) || tag.contains("xmlns") || is_html(&format!("<{tag}>"))
}

fn is_html(head: &str) -> bool {
    let tags = [
        "<!doctype html",
        "<html>",
        "<html ",
        "<head>",
        "<body>",
        "<body ",
        "<h1>",
        "<title>",
    ];
    !head.contains("rdf-syntax-ns#") && tags.iter().any(|tag| head.contains(tag))
}

/// Whether text that may start with a bracket is JSON, and not Turtle or TriG.
fn is_json(head: &str) -> bool {
    let mut marks = head.chars().filter(|c| !c.is_whitespace());
    matches!(
        (marks.next(), marks.next(), marks.next()),
        (Some('{'), Some('"'), _)
            | (Some('['), Some('{'), _)
            | (Some('['), Some(']'), None)
            | (Some('{'), Some('}'), None)
    )
}

/// Whether the text reads as N-Quads at least as far as a statement that names its graph.
fn has_graph_column(text: &str) -> bool {
    let quads = oxigraph::io::RdfParser::from_format(RdfFormat::NQuads)
        .lenient()
        .for_slice(text);
    quads
        .take(1000)
        .map_while(Result::ok)
        .any(|quad| !quad.graph_name.is_default_graph())
}

impl FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let wanted = text.to_lowercase().replace(['-', '/', '_', '.'], "");
        let is_it = |(_, name, extensions): &&(Self, &str, &[&str])| {
            name.replace(['-', '.'], "") == wanted || extensions.contains(&wanted.as_str())
        };
        FORMATS
            .iter()
            .find(is_it)
            .map(|(format, ..)| *format)
            .ok_or_else(|| {
                let names: Vec<&str> = FORMATS.iter().map(|(_, name, _)| *name).collect();
                format!("the formats are {}", names.join(", "))
            })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
