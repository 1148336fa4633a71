//! A server's reply: whether it is whole, and what it says.

use std::collections::HashMap;

use oxigraph::io::{RdfFormat, RdfParser};
use oxigraph::model::{BlankNode, Literal, NamedNode, Term, Variable};
use oxigraph::sparql::QuerySolution;
use oxigraph::sparql::results::{
    QueryResultsFormat, QueryResultsParser, SliceQueryResultsParserOutput,
};
use serde::Deserialize;
use ureq::http::{HeaderMap, StatusCode};

use crate::formats::rdf::Quads;
use crate::store::Answer;
use crate::{Error, Result};

pub(super) const ROWS: &str =
    "application/sparql-results+json, application/sparql-results+xml;q=0.8";
/// Virtuoso's Turtle changes the datatypes of numbers, and its N-Triples does not.
pub(super) const GRAPHS: &str =
    "application/n-triples, text/turtle;q=0.9, application/rdf+xml;q=0.8";
pub(super) const RDF_XML: &str = "application/rdf+xml";

/// What to do about a limit on rows.
pub(super) const ROW_ADVICE: &str =
    "ask for less, or raise the limit, which on Virtuoso is ResultSetMaxRows";

pub(super) struct Reply {
    /// The service, as it may be shown.
    pub url: String,
    pub status: StatusCode,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Reply {
    pub(super) fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok()
    }

    /// Whether the `Server` header names this program.
    pub(super) fn is_from(&self, program: &str) -> bool {
        (self.header("server")).is_some_and(|server| server.to_lowercase().starts_with(program))
    }

    pub(super) fn media_type(&self) -> String {
        let given = self.header("content-type").unwrap_or_default();
        let name = given.split(';').next().unwrap_or_default();
        name.trim().to_lowercase()
    }

    /// Whether a broken connection would have gone unseen: nothing but its closing ends the body,
    /// and the format has no last word.
    pub(super) fn is_open_ended(&self) -> bool {
        let is_framed = ["content-length", "transfer-encoding"].map(|name| self.header(name));
        let media_type = self.media_type();
        is_framed == [None, None] && !media_type.ends_with("xml") && !media_type.ends_with("json")
    }

    /// The most rows that Virtuoso gives, if this reply reached it.
    pub(super) fn row_limit(&self) -> Option<usize> {
        let limit = self.header("x-sparql-maxrows")?;
        Some(limit.trim().parse().unwrap_or(0))
    }

    pub(super) fn cut_short(&self, cause: impl Into<String>) -> Error {
        Error::CutShort {
            url: self.url.clone(),
            cause: cause.into(),
        }
    }

    /// Fails if the server says that it stopped early. `wanted` is the query's own `LIMIT`.
    pub(super) fn check_whole(&self, wanted: Option<usize>) -> Result<()> {
        if self
            .header("x-sql-state")
            .is_some_and(|state| state != "00000")
        {
            return Err(self.cut_short("it ran out of time, and gave what it had found by then"));
        } else if let Some(limit) = self.row_limit()
            && wanted.is_none_or(|wanted| wanted > limit)
        {
            return Err(self.cut_short(format!("it stopped at {limit} rows; {ROW_ADVICE}")));
        } else if self.status == StatusCode::PARTIAL_CONTENT {
            return Err(self.cut_short("its status is 206 Partial Content"));
        }
        Ok(())
    }

    /// The answer to a query of any form.
    pub(super) fn answer(&self) -> Result<Answer> {
        match self.media_type().as_str() {
            "application/sparql-results+json" | "application/json" => self.parsed(from_json),
            "application/sparql-results+xml" | "application/xml" | "text/xml" => {
                self.parsed(from_xml)
            }
            _ => Ok(Answer::Graph(Box::new(self.graph()?))),
        }
    }

    pub(super) fn graph(&self) -> Result<Quads> {
        let media_type = self.media_type();
        let Some(format) = RdfFormat::from_media_type(&media_type) else {
            return Err(Error::Remote {
                url: self.url.clone(),
                cause: format!(
                    "it answered with {}, which is not RDF; check the URL",
                    if media_type.is_empty() {
                        "no content type"
                    } else {
                        &media_type
                    }
                ),
            });
        };
        self.parsed(|body| {
            if format == RdfFormat::RdfXml {
                check_closed(body)?;
            }
            let quads = RdfParser::from_format(format).for_slice(body);
            let mut quads: Quads = quads.collect::<Result<_, _>>()?;
            quads.dedup();
            Ok(quads)
        })
    }

    /// A server that fails while it answers can only stop, or append its message.
    fn parsed<T>(&self, parse: impl FnOnce(&[u8]) -> Result<T, Fault>) -> Result<T> {
        parse(&self.body)
            .map_err(|error| self.cut_short(format!("it ends early or is ill-formed: {error}")))
    }
}

type Fault = Box<dyn std::error::Error>;

/// The XML parsers take the end of the input for the end of the document.
fn check_closed(xml: &[u8]) -> Result<(), Fault> {
    use quick_xml::events::Event;
    let (mut reader, mut depth, mut has_root) = (quick_xml::Reader::from_reader(xml), 0, false);
    loop {
        match reader.read_event()? {
            Event::Start(_) => (depth, has_root) = (depth + 1, true),
            Event::Empty(_) => has_root = true,
            Event::End(_) => depth -= 1,
            Event::Eof if has_root && depth == 0 => return Ok(()),
            Event::Eof => return Err("an element is not closed".into()),
            _ => {}
        }
    }
}

fn from_xml(body: &[u8]) -> Result<Answer, Fault> {
    check_closed(body)?;
    let parser = QueryResultsParser::from_format(QueryResultsFormat::Xml);
    Ok(match parser.for_slice(body)? {
        SliceQueryResultsParserOutput::Boolean(answer) => Answer::Boolean(answer),
        SliceQueryResultsParserOutput::Solutions(rows) => Answer::Rows {
            variables: rows.variables().to_vec(),
            rows: rows.collect::<Result<_, _>>()?,
        },
    })
}

/// oxigraph's parser refuses Virtuoso's blank nodes, such as `nodeID://b1`, which the format allows.
fn from_json(body: &[u8]) -> Result<Answer, Fault> {
    #[derive(Deserialize)]
    struct Document {
        head: Option<Head>,
        boolean: Option<bool>,
        results: Option<Results>,
    }
    #[derive(Deserialize)]
    struct Head {
        #[serde(default)]
        vars: Vec<String>,
    }
    #[derive(Deserialize)]
    struct Results {
        bindings: Vec<HashMap<String, Cell>>,
    }
    #[derive(Deserialize)]
    struct Cell {
        r#type: String,
        value: String,
        datatype: Option<String>,
        #[serde(rename = "xml:lang")]
        language: Option<String>,
    }

    let document: Document = serde_json::from_slice(body)?;
    let (names, bindings) = match (document.boolean, document.head, document.results) {
        (Some(answer), ..) => return Ok(Answer::Boolean(answer)),
        (None, Some(head), Some(results)) => (head.vars, results.bindings),
        _ => return Err("it has neither rows nor a boolean".into()),
    };
    let mut blanks: HashMap<String, usize> = HashMap::new();
    let mut term = |cell: Cell| -> Result<Term, Fault> {
        Ok(match (cell.r#type.as_str(), cell.language, cell.datatype) {
            // A server may hold relative IRIs, and a query should still show them.
            ("uri", ..) => NamedNode::new_unchecked(cell.value).into(),
            ("bnode", ..) => {
                let next = blanks.len();
                let number = blanks.entry(cell.value).or_insert(next);
                BlankNode::new_unchecked(format!("b{number}")).into()
            }
            ("literal" | "typed-literal", Some(language), _) if !language.is_empty() => {
                Literal::new_language_tagged_literal(cell.value, language)?.into()
            }
            ("literal" | "typed-literal", _, Some(datatype)) => {
                Literal::new_typed_literal(cell.value, NamedNode::new(datatype)?).into()
            }
            ("literal", ..) => Literal::from(cell.value).into(),
            (other, ..) => return Err(format!("a value has the type {other:?}").into()),
        })
    };
    // Virtuoso calls a column that the query does not name `callret-0`.
    let variables = names
        .iter()
        .map(|name| Variable::new(name.replace('-', "_")));
    let variables: Vec<Variable> = variables.collect::<Result<_, _>>()?;
    let shared: std::sync::Arc<[Variable]> = variables.clone().into();
    let mut rows = Vec::with_capacity(bindings.len());
    for mut row in bindings {
        let cells = names
            .iter()
            .map(|name| row.remove(name).map(&mut term).transpose());
        let cells: Vec<Option<Term>> = cells.collect::<Result<_, _>>()?;
        rows.push(QuerySolution::from((shared.clone(), cells)));
    }
    Ok(Answer::Rows { variables, rows })
}
