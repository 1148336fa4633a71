//! The formats that Mirepoix reads and writes.

use std::fmt;
use std::str::FromStr;

use oxigraph::io::{JsonLdProfileSet, RdfFormat};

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
    /// A recipe's graph as plain text, with a line for each step
    Steps,
    /// [Cooklang](https://cooklang.org/docs/spec/)
    Cooklang,
    /// [schema.org Recipe](https://schema.org/Recipe), read from JSON-LD or a web page and written as JSON-LD
    SchemaOrg,
    /// The recipe flow graphs of Yamakata, Mori and Carroll in CoNLL-U, which are only read
    FlowGraph,
    /// The answer set programming facts of the paper's authors
    Asp,
    /// A recipe as people write it, in Markdown or plain text
    Markdown,
    /// Recipes with named fields, in JSON, JSON Lines or CSV: a data set, or a recipe app's file.
    /// They are only read
    Records,
    /// The text files of Meal-Master, which are only read
    MealMaster,
    /// A zip archive, read whatever its layout and written in that of Nextcloud Cookbook
    Zip,
}

/// Each format with its name and its file extensions. An extension also serves as a name.
const FORMATS: &[(Format, &str, &[&str])] = &[
    (Format::Turtle, "turtle", &["ttl", "n3"]),
    (Format::TriG, "trig", &["trig"]),
    (Format::NTriples, "ntriples", &["nt"]),
    (Format::NQuads, "nquads", &["nq"]),
    (Format::RdfXml, "rdfxml", &["rdf", "xml", "owl", "rdfs"]),
    (Format::JsonLd, "jsonld", &["jsonld", "json"]),
    (Format::Steps, "steps", &["steps"]),
    (Format::Cooklang, "cooklang", &["cook"]),
    (Format::SchemaOrg, "schema-org", &["html", "htm", "xhtml"]),
    (Format::FlowGraph, "conllu", &["conllu"]),
    (Format::Asp, "asp", &["lp"]),
    (
        Format::Markdown,
        "markdown",
        &["md", "markdown", "txt", "text"],
    ),
    (
        Format::Records,
        "records",
        &[
            "jsonl",
            "ndjson",
            "csv",
            "tsv",
            "melarecipe",
            "paprikarecipe",
        ],
    ),
    (Format::MealMaster, "mealmaster", &["mmf", "mm"]),
    (
        Format::Zip,
        "zip",
        &["zip", "melarecipes", "paprikarecipes"],
    ),
];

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
            _ => return None,
        })
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let wanted = text.to_lowercase().replace(['-', '/', '_', '.'], "");
        let is_it = |(format, name, extensions): &&(Self, &str, &[&str])| match format {
            // It is read from HTML, but not written as HTML.
            Self::SchemaOrg => ["schema", "schemaorg"].contains(&wanted.as_str()),
            Self::Zip if ["mealie", "nextcloud"].contains(&wanted.as_str()) => true,
            _ => *name == wanted || extensions.contains(&wanted.as_str()),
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
