//! Running a user's query on a server.

use std::io::Write;
use std::sync::LazyLock;

use oxigraph::sparql::{QueryResults, QuerySolutionIter, QueryTripleIter};
use regex::Regex;
use spargebra::algebra::GraphPattern;

use super::client::Remote;
use super::reply::{GRAPHS, RDF_XML, ROW_ADVICE, ROWS, Reply};
use crate::formats::rdf::Prefixes;
use crate::store::sparql::{IS_UPDATE, parse_query, with_deep_stack};
use crate::store::{Answer, NamedQuery, Query};
use crate::{Cookbook, Error, Result};

/// Finds a recipe that is in a named graph, and whether the default graph has it too.
const UNION_PROBE: &str = "SELECT ?recipe ?class WHERE {
  { SELECT ?recipe WHERE { GRAPH ?recipe { ?recipe a rg:Recipe } } LIMIT 1 }
  OPTIONAL { ?recipe a ?class } } LIMIT 1";

/// What must come before any `PREFIX`: comments, and Virtuoso's pragmas.
static PRAGMAS: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r#"^(?i)(\s*(#.*\n|define\s+\S+\s+("[^"]*"|\S+)\s))*"#).ok());

/// A server's whole answer to a query.
#[derive(Debug)]
#[non_exhaustive]
pub struct RemoteAnswer {
    /// The answer.
    pub answer: Answer,
    /// What the user should know.
    pub warnings: Vec<String>,
}

impl RemoteAnswer {
    /// Writes the answer as [`Cookbook::write_query`] does, with that cookbook's prefixes.
    pub fn write(
        self,
        cookbook: &Cookbook,
        format: Option<&str>,
        raw_csv: bool,
        out: impl Write,
    ) -> Result<()> {
        let results = match self.answer {
            Answer::Boolean(answer) => QueryResults::Boolean(answer),
            Answer::Rows { variables, rows } => QueryResults::Solutions(QuerySolutionIter::new(
                variables.into(),
                rows.into_iter().map(Ok),
            )),
            Answer::Graph(quads) => {
                let triples: Vec<_> = quads
                    .iter()
                    .map(|quad| Ok(quad.into_owned().into()))
                    .collect();
                QueryResults::Graph(QueryTripleIter::new(triples.into_iter()))
            }
        };
        cookbook.write_results(results, format, raw_csv, out)
    }
}

impl Remote {
    /// A named query, as [`Cookbook::named_query`] gives it, for this server. Recipes are looked up
    /// there, and so are the types that `cookbook` lacks or minted.
    pub fn named_query(
        &self,
        cookbook: &Cookbook,
        name: &str,
        arguments: &[impl AsRef<str>],
    ) -> Result<Query> {
        NamedQuery::get(name)?
            .portable()
            .filled(arguments, |parameter, value| {
                let iri = match parameter.kind {
                    "recipe" => self.find_recipe(&cookbook.prefixes().expand(value)),
                    _ => self.find_type(value, cookbook),
                };
                Ok(iri?.into_string())
            })
    }

    /// Answers a query, in which `prefixes` are declared already. The server has the last word on its
    /// syntax, so its own extensions work. A reply that it cut short is [`Error::CutShort`].
    pub fn query(&self, query: &str, prefixes: &Prefixes) -> Result<RemoteAnswer> {
        let (start, rest) = query.split_at(
            PRAGMAS
                .as_ref()
                .and_then(|found| found.find(query))
                .map_or(0, |found| found.end()),
        );
        let form = with_deep_stack(|| match parse_query(rest, prefixes) {
            // Virtuoso would run it.
            Err(Error::Sparql(cause)) if cause == IS_UPDATE => Err(Error::Sparql(cause)),
            parsed => Ok(parsed.as_ref().map(Form::of).ok()),
        })?;
        let (mut address, mut warnings) = (self.address.for_queries(), Vec::new());
        let names_graphs = [
            "default-graph-uri",
            "named-graph-uri",
            "union-default-graph",
        ]
        .map(|name| address.has(name));
        if form.is_some_and(|form| !form.has_dataset) && !names_graphs.contains(&true) {
            match self.without_union()? {
                Some(reply) if reply.is_from("oxigraph") => address = address.with("union-default-graph", ""),
                Some(_) => warnings.push(
                    "the server's default graph is not the union of its graphs, so only a pattern within GRAPH finds recipes".to_owned(),
                ),
                None => {}
            }
        }
        let accept = match form {
            Some(form) if form.is_graph => GRAPHS.to_owned(),
            Some(_) => ROWS.to_owned(),
            None => format!("{ROWS}, application/n-triples;q=0.9, text/turtle;q=0.7"),
        };
        let text = format!("{start}{}{rest}", declarations(rest, prefixes));
        let mut reply = self.post_query(address.clone(), &text, &accept)?;
        if reply.is_open_ended() && reply.graph().is_ok() {
            reply = self.post_query(address, &text, RDF_XML)?;
            if reply.is_open_ended() {
                return Err(reply.cut_short("nothing in it tells its end from a broken connection"));
            }
        }
        reply.check_whole(form.and_then(|form| form.limit))?;
        let answer = reply.answer()?;
        match &answer {
            Answer::Graph(_) if form.is_some_and(|form| !form.is_graph) => {
                return Err(self.fault("it gave no rows for the query, so it is no query service"));
            }
            Answer::Graph(graph) if reply.is_from("virtuoso") => {
                self.check_graph_size(&reply, graph.len())?
            }
            _ => {}
        }
        Ok(RemoteAnswer { answer, warnings })
    }

    /// A reply of the server, if it has recipes that its default graph lacks.
    fn without_union(&self) -> Result<Option<Reply>> {
        let reply = match self.ask_for_rows(UNION_PROBE) {
            Err(Error::Refused {
                status: 400 | 500, ..
            }) => return Ok(None),
            reply => reply?,
        };
        let rows = self.rows(&reply).unwrap_or_default();
        let is_apart = (rows.first())
            .is_some_and(|row| row.get("recipe").is_some() && row.get("class").is_none());
        Ok(is_apart.then_some(reply))
    }

    /// Virtuoso stops a graph just past its limit on rows, and does not say so. It does say so of
    /// rows, so it is asked for as many of those.
    fn check_graph_size(&self, reply: &Reply, triples: usize) -> Result<()> {
        if triples == 0 {
            return Ok(());
        }
        let rows = self.ask_for_rows(&format!(
            "SELECT (1 AS ?n) WHERE {{ ?s ?p ?o . ?t ?q ?v }} LIMIT {triples}"
        ))?;
        match rows.row_limit() {
            Some(limit) if limit < triples => Err(reply.cut_short(format!(
                "it stops a graph after {limit} triples; {ROW_ADVICE}"
            ))),
            _ => Ok(()),
        }
    }
}

/// What is known of a query that could be parsed here.
#[derive(Clone, Copy)]
struct Form {
    is_graph: bool,
    has_dataset: bool,
    limit: Option<usize>,
}

impl Form {
    fn of(query: &spargebra::Query) -> Self {
        use spargebra::Query::{Construct, Describe, Select};
        Self {
            is_graph: matches!(query, Construct { .. } | Describe { .. }),
            has_dataset: query.dataset().is_some(),
            limit: match query {
                Select {
                    pattern: GraphPattern::Slice { length, .. },
                    ..
                } => *length,
                _ => None,
            },
        }
    }
}

/// The prefixes that `query` may use and does not declare, on one line so that lines keep their numbers.
fn declarations(query: &str, prefixes: &Prefixes) -> String {
    let is_lacking = |(prefix, _): &(&str, &str)| {
        let has = |pattern: &str| {
            Regex::new(&format!("{pattern}{}:", regex::escape(prefix)))
                .is_ok_and(|found| found.is_match(query))
        };
        has(r"(^|[^\w])") && !has(r"(?m)^([^#\n<]|<[^>\s]*>)*(?i:\bprefix)\s*")
    };
    let lacking = prefixes.iter().filter(is_lacking);
    lacking
        .map(|(prefix, namespace)| format!("PREFIX {prefix}: <{namespace}> "))
        .collect()
}
