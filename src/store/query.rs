//! SPARQL queries.

use std::io::Write;

use oxigraph::model::{GraphName, NamedNode, Variable};
use oxigraph::sparql::{CancellationToken, QueryEvaluationError, QueryResults, QuerySolution};

use super::Cookbook;
use super::namespaces::twins_in_data;
use super::sparql::{Direct, Evaluation, parse_query, with_deep_stack};
use crate::formats::Format;
use crate::formats::rdf::{self, Quads};
use crate::formats::results::ResultsFormat;
use crate::{Error, Result};

/// A SPARQL 1.1 query. The cookbook's prefixes are declared already, and the default graph is the
/// merge of all graphs unless the query names its own with `FROM`.
#[derive(Clone)]
pub struct Query {
    text: String,
    dataset: Option<(Vec<NamedNode>, Vec<NamedNode>)>,
    cancellation: Option<CancellationToken>,
}

impl Query {
    /// The query with this text.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            dataset: None,
            cancellation: None,
        }
    }

    /// Sets the graphs that make up the default graph, and the named graphs, as `FROM` and `FROM NAMED` would.
    #[must_use]
    pub fn with_dataset(mut self, default: Vec<NamedNode>, named: Vec<NamedNode>) -> Self {
        self.dataset = Some((default, named));
        self
    }

    /// Lets another thread stop the query.
    #[must_use]
    pub fn with_cancellation(mut self, token: CancellationToken) -> Self {
        self.cancellation = Some(token);
        self
    }

    /// The query's text.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// The whole answer to a [`Query`].
#[derive(Debug)]
pub enum Answer {
    /// The answer to `SELECT`.
    Rows {
        /// The columns.
        variables: Vec<Variable>,
        /// The rows.
        rows: Vec<QuerySolution>,
    },
    /// The answer to `ASK`.
    Boolean(bool),
    /// The answer to `CONSTRUCT` or `DESCRIBE`.
    Graph(Box<Quads>),
}

impl From<QueryEvaluationError> for Error {
    fn from(error: QueryEvaluationError) -> Self {
        match error {
            QueryEvaluationError::Dataset(error) => Self::Storage(error.to_string()),
            other => Self::Sparql(other.to_string()),
        }
    }
}

impl Cookbook {
    /// Answers a query.
    ///
    /// ```
    /// use mirepoix::store::{Answer, Cookbook, Query};
    ///
    /// let query = Query::new("ASK { k:carrot rdfs:subClassOf+ k:vegetable }");
    /// assert!(matches!(Cookbook::kitchen()?.query(&query)?, Answer::Boolean(true)));
    /// # Ok::<(), mirepoix::Error>(())
    /// ```
    pub fn query(&self, query: &Query) -> Result<Answer> {
        self.query_with(query, |results| self.collect(results))
    }

    /// Answers a query, and hands the results to `take` as they come.
    pub fn query_with<T>(
        &self,
        query: &Query,
        take: impl FnOnce(QueryResults<'_>) -> Result<T>,
    ) -> Result<T> {
        with_deep_stack(|| {
            let parsed = parse_query(&query.text, &self.prefixes)?;
            let evaluation = Evaluation {
                graphs: query.dataset.clone().map(|(default, named)| {
                    (default.into_iter().map(GraphName::from).collect(), named)
                }),
                cancellation: query.cancellation.clone(),
                ..Evaluation::default()
            };
            take(evaluation.run_either(parsed, self.data.source(), self.direct())?)
        })
    }

    fn direct(&self) -> Option<Direct<'_>> {
        #[cfg(feature = "rocksdb")]
        if let Some(index) = &self.derived.index {
            return Some(Direct {
                store: self.data.store.as_held(),
                irregular: index.irregular.as_ref()?,
            });
        }
        None
    }

    /// What the user should know of a query: that it asks for a term of `https://schema.org/` which
    /// the store has under `http://`, or the reverse.
    pub fn query_warnings(&self, query: &Query) -> Result<Vec<String>> {
        with_deep_stack(|| {
            let parsed = parse_query(&query.text, &self.prefixes)?;
            Ok(twins_in_data(&parsed, self.data.source()))
        })
    }

    /// Answers a query and writes the answer. `format` names a [`ResultsFormat`] for `SELECT` and
    /// `ASK`, a table by default, and a [`Format`] for graphs, Turtle by default.
    pub fn write_query(
        &self,
        query: &Query,
        format: Option<&str>,
        raw_csv: bool,
        out: impl Write,
    ) -> Result<()> {
        self.query_with(query, |results| {
            self.write_results(results, format, raw_csv, out)
        })
    }

    pub(crate) fn write_results(
        &self,
        results: QueryResults<'_>,
        format: Option<&str>,
        raw_csv: bool,
        mut out: impl Write,
    ) -> Result<()> {
        let for_rows = || match format
            .map_or(Ok(ResultsFormat::Table), str::parse)
            .map_err(Error::Request)?
        {
            ResultsFormat::Csv if raw_csv => Ok::<_, Error>(ResultsFormat::RawCsv),
            format => Ok(format),
        };
        match results {
            QueryResults::Boolean(answer) => Ok(for_rows()?.write_boolean(answer, &mut out)?),
            QueryResults::Solutions(rows) => {
                let variables = rows.variables().to_vec();
                // A query that fails at once should not leave the start of a document behind.
                let mut rows = rows.map(|row| Ok(row?));
                let first = rows.next().transpose()?;
                for_rows()?.write_rows(
                    &variables,
                    first.map(Ok).into_iter().chain(rows),
                    &self.prefixes,
                    &mut out,
                )
            }
            QueryResults::Graph(triples) => {
                let format: Option<Format> = format.map_or(Ok(Format::Turtle), str::parse).ok();
                let format = format.filter(|format| format.rdf().is_some()).ok_or_else(|| {
                    Error::Request("this query gives a graph, whose formats are turtle, trig, ntriples, nquads, rdfxml, jsonld".to_owned())
                })?;
                Ok(rdf::write(&self.graph_of(triples)?, format, &mut out)?)
            }
        }
    }

    fn collect(&self, results: QueryResults<'_>) -> Result<Answer> {
        Ok(match results {
            QueryResults::Boolean(answer) => Answer::Boolean(answer),
            QueryResults::Solutions(rows) => Answer::Rows {
                variables: rows.variables().to_vec(),
                rows: rows.collect::<Result<_, _>>()?,
            },
            QueryResults::Graph(triples) => Answer::Graph(Box::new(self.graph_of(triples)?)),
        })
    }

    fn graph_of(&self, triples: oxigraph::sparql::QueryTripleIter<'_>) -> Result<Quads> {
        let quads =
            triples.map(|triple| triple.map(|triple| triple.in_graph(GraphName::DefaultGraph)));
        let mut quads: Quads = quads.collect::<Result<_, _>>()?;
        quads.dedup();
        quads.prefixes = self.prefixes.clone();
        Ok(quads)
    }
}
