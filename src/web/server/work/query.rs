//! Running one query, and writing its result within the limit on size.

use std::io::{self, ErrorKind, Write};

use hyper::StatusCode;
use oxigraph::model::{GraphName, NamedNode};
use oxigraph::sparql::{CancellationToken, QueryResults};
use serde::{Deserialize, Serialize};

use super::published::Published;
use crate::formats::rdf::{self, Prefixes, Quads};
use crate::formats::results::ResultsFormat;
use crate::store::namespaces::twins_in_data;
use crate::store::sparql::{Evaluation, parse_query, with_deep_stack};
use crate::web::Base;
use crate::web::server::message::{JSON, Refusal, Reply};
use crate::{Cookbook, Error};

/// The media types for `SELECT` and `ASK`, each with its format's name.
pub(in crate::web::server) const ROW_FORMATS: [(&str, &str); 6] = [
    ("application/sparql-results+json", "json"),
    ("application/sparql-results+xml", "xml"),
    ("text/csv", "csv"),
    ("text/tab-separated-values", "tsv"),
    (JSON, "json"),
    ("application/xml", "xml"),
];

/// The same for `CONSTRUCT` and `DESCRIBE`.
pub(in crate::web::server) const GRAPH_FORMATS: [(&str, &str); 5] = [
    ("text/turtle", "turtle"),
    ("application/ld+json", "jsonld"),
    ("application/n-triples", "ntriples"),
    ("application/rdf+xml", "rdfxml"),
    (JSON, "jsonld"),
];

/// A media type and its format's name.
pub(in crate::web::server) type Offer = (String, String);

#[derive(Serialize, Deserialize)]
pub(in crate::web::server) struct QueryTask {
    pub text: String,
    pub default_graphs: Vec<String>,
    pub named_graphs: Vec<String>,
    /// What the client accepts, if anything, for each kind of result.
    pub for_rows: Option<Offer>,
    pub for_graph: Option<Offer>,
    pub most_rows: Option<usize>,
}

impl QueryTask {
    pub(super) fn run(
        &self,
        cookbook: &Cookbook,
        base: &Base,
        most_bytes: usize,
        token: CancellationToken,
    ) -> Result<Reply, Refusal> {
        let (default, named) = (iris(&self.default_graphs)?, iris(&self.named_graphs)?);
        let prefixes = base.prefixes(cookbook.prefixes());
        let published = Published {
            stored: cookbook.source(),
            base,
        };
        let evaluation = Evaluation {
            graphs: (!default.is_empty() || !named.is_empty())
                .then(|| (default.into_iter().map(GraphName::from).collect(), named)),
            cancellation: Some(token),
            ..Evaluation::default()
        };
        let (mut out, mut warnings) = (Capped(Vec::new(), most_bytes), Vec::new());
        let written = with_deep_stack(|| {
            let query = parse_query(&self.text, &prefixes)?;
            warnings = twins_in_data(&query, &published);
            let results = evaluation.run(query, &published)?;
            self.write(results, prefixes, &mut out)
        });
        match written {
            Ok(Ok(media_type)) => Ok(Reply {
                warnings,
                ..Reply::new(media_type, out.0)
            }),
            Ok(Err(refusal)) => Err(refusal),
            Err(Error::Output(error)) if error.kind() == ErrorKind::FileTooLarge => {
                let limit = most_bytes as f64 / f64::from(1 << 20);
                let message = format!(
                    "the result is over the limit of {limit} MiB; add a LIMIT, or take the dump"
                );
                Err(Refusal::new(StatusCode::UNPROCESSABLE_ENTITY, message))
            }
            Err(error) => Err(error.into()),
        }
    }

    /// Writes the results and gives their media type, unless the client accepts none that fits.
    fn write(
        &self,
        results: QueryResults<'_>,
        prefixes: Prefixes,
        out: &mut Capped,
    ) -> Result<Result<&str, Refusal>, Error> {
        let (offer, offers) = match results {
            QueryResults::Graph(_) => (&self.for_graph, &GRAPH_FORMATS[..]),
            _ => (&self.for_rows, &ROW_FORMATS[..]),
        };
        let Some((media_type, name)) = offer else {
            return Ok(Err(Refusal::not_acceptable(offers)));
        };
        let for_rows = name.parse().unwrap_or(ResultsFormat::RawCsv);
        match results {
            QueryResults::Boolean(answer) => for_rows.write_boolean(answer, out)?,
            QueryResults::Solutions(rows) => {
                let variables = rows.variables().to_vec();
                let rows = rows.take(self.most_rows.unwrap_or(usize::MAX));
                let rows = rows.map(|row| row.map_err(Error::from));
                for_rows.write_rows(&variables, rows, &prefixes, out)?;
            }
            QueryResults::Graph(triples) => {
                let mut quads = Quads::default();
                for triple in triples {
                    quads.push(triple?.in_graph(GraphName::DefaultGraph));
                    out.check(quads.len())?;
                }
                quads.prefixes = prefixes;
                rdf::write(&quads, name.parse().map_err(Error::Request)?, out)?;
            }
        }
        Ok(Ok(media_type))
    }
}

fn iris(texts: &[String]) -> Result<Vec<NamedNode>, Refusal> {
    let iri = |text: &String| {
        NamedNode::new(text)
            .map_err(|error| Refusal::bad(format!("the graph {text} is no IRI: {error}")))
    };
    texts.iter().map(iri).collect()
}

/// Bytes in memory, and the most that there may be.
struct Capped(Vec<u8>, usize);

impl Capped {
    fn check(&self, more: usize) -> io::Result<()> {
        match self.0.len() + more > self.1 {
            true => Err(ErrorKind::FileTooLarge.into()),
            false => Ok(()),
        }
    }
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.check(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
