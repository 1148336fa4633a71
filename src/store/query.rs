//! SPARQL queries.

use std::io::Write;

use oxigraph::model::{GraphName, NamedNode, Variable};
use oxigraph::sparql::{
    CancellationToken, QueryEvaluationError, QueryResults, QuerySolution, SparqlEvaluator,
};
use spargebra::SparqlParser;

use super::{Cookbook, sparql_guard};
use crate::formats::Format;
use crate::formats::rdf::{self, Quads};
use crate::formats::results::ResultsFormat;
use crate::{Error, Result};

/// A SPARQL 1.1 query. The cookbook's prefixes are declared already, and the default graph is the
/// union of all graphs unless the query names its own with `FROM`.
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
            QueryEvaluationError::UnsupportedService(_) => {
                Self::Sparql("SERVICE is not supported: Mirepoix fetches nothing".to_owned())
            }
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
        self.with_parsed(&query.text, |parsed| {
            let mut evaluator = SparqlEvaluator::new();
            if let Some(token) = &query.cancellation {
                evaluator = evaluator.with_cancellation_token(token.clone());
            }
            let mut prepared = evaluator.for_query(parsed);
            let dataset = prepared.dataset_mut();
            if let Some((default, named)) = query.dataset.clone() {
                dataset.set_default_graph(default.into_iter().map(Into::into).collect());
                dataset.set_available_named_graphs(named.into_iter().map(Into::into).collect());
            } else if dataset.is_default_dataset() {
                dataset.set_default_graph_as_union();
            }
            take(prepared.on_store(&self.data.store).execute()?)
        })
    }

    /// Checks and parses a query, and hands it to `run` on a stack that is deep enough for it.
    pub(crate) fn with_parsed<T>(
        &self,
        text: &str,
        run: impl FnOnce(spargebra::Query) -> Result<T>,
    ) -> Result<T> {
        sparql_guard::check(text)?;
        sparql_guard::with_deep_stack(|| {
            let parsed = self.sparql_parser()?.parse_query(text).map_err(|error| {
                match self.sparql_parser().map(|parser| parser.parse_update(text)) {
                    Ok(Ok(update)) if !update.operations.is_empty() => {
                        Error::Sparql("this is an update, not a query".to_owned())
                    }
                    _ => Self::syntax_error(text, &error),
                }
            })?;
            run(parsed)
        })
    }

    /// Answers a query and writes the answer. `format` names a [`ResultsFormat`] for `SELECT` and
    /// `ASK`, a table by default, and a [`Format`] for graphs, Turtle by default.
    pub fn write_query(
        &self,
        query: &Query,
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
        self.query_with(query, |results| match results {
            QueryResults::Boolean(answer) => Ok(for_rows()?.write_boolean(answer, &mut out)?),
            QueryResults::Solutions(rows) => {
                let variables = rows.variables().to_vec();
                // A query that fails at once should not leave the start of a document behind.
                let mut rows = rows.map(|row| Ok(row?));
                let first = rows.next().transpose()?;
                for_rows()?.write_rows(&variables, first.map(Ok).into_iter().chain(rows), &self.prefixes, &mut out)
            }
            QueryResults::Graph(triples) => {
                let format: Option<Format> = format.map_or(Ok(Format::Turtle), str::parse).ok();
                let format = format.filter(|format| format.rdf().is_some()).ok_or_else(|| {
                    Error::Request("this query gives a graph, whose formats are turtle, trig, ntriples, nquads, rdfxml, jsonld".to_owned())
                })?;
                Ok(rdf::write(&self.graph_of(triples)?, format, &mut out)?)
            }
        })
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

    pub(super) fn sparql_parser(&self) -> Result<SparqlParser> {
        let declare = |parser: SparqlParser, (prefix, namespace): (&str, &str)| {
            parser.with_prefix(prefix, namespace)
        };
        self.prefixes
            .iter()
            .try_fold(SparqlParser::new(), declare)
            .map_err(|error| Error::Sparql(error.to_string()))
    }

    /// The parser lists every token that could come next. This says where it stopped, and shows the place.
    pub(super) fn syntax_error(request: &str, error: &spargebra::SparqlSyntaxError) -> Error {
        const MOST_EXPECTED: usize = 100;
        let message = error.to_string();
        let place = message.strip_prefix("error at ").and_then(|rest| {
            let (place, expected) = rest.split_once(": ")?;
            let (line, column) = place.split_once(':')?;
            Some((
                line.parse::<usize>().ok()?,
                column.parse::<usize>().ok()?,
                expected,
            ))
        });
        let Some((line, column, expected)) = place else {
            return Error::Sparql(message);
        };
        let text: Vec<char> = request
            .lines()
            .nth(line.saturating_sub(1))
            .unwrap_or_default()
            .chars()
            .collect();
        let stop = column.saturating_sub(1).min(text.len());
        let start = stop.saturating_sub(60);
        let shown: String = text[start..text.len().min(stop + 20)]
            .iter()
            .map(|&c| if c == '\t' { ' ' } else { c })
            .collect();
        let cause = if expected.contains("Prefix not found") {
            ": a prefix is not declared".to_owned()
        } else if expected.len() <= MOST_EXPECTED {
            format!(": {expected}")
        } else {
            String::new()
        };
        let pointer = " ".repeat(stop - start);
        Error::Sparql(format!(
            "syntax error at line {line}, column {column}{cause}\n  {shown}\n  {pointer}^"
        ))
    }
}
