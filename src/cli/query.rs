use std::path::PathBuf;

use mirepoix::formats::text::columns;
use mirepoix::store::{NamedQuery, Query};
use mirepoix::{Error, Result};
use serde_json::json;

use super::context::{Context, Verdict, stream, warn_all};
use super::inputs;

/// Run a SPARQL 1.1 query over the union of all graphs; common prefixes are declared already
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mirepoix query 'SELECT ?title { ?r a rg:Recipe ; rdfs:label ?title }'
  mirepoix query --named recipes-using --param food=onion --format csv")]
pub struct Args {
    /// The query [default: standard input]; with --named, the values of its parameters
    #[arg(value_name = "TEXT")]
    text: Vec<String>,

    /// Read the query from a file
    #[arg(long, conflicts_with_all = ["text", "named"])]
    file: Option<PathBuf>,

    /// Run a named query
    #[arg(long, value_name = "NAME")]
    named: Option<String>,

    /// A parameter of the named query
    #[arg(long, value_name = "NAME=VALUE", requires = "named")]
    param: Vec<String>,

    /// List the named queries
    #[arg(long, conflicts_with_all = ["text", "file", "named"])]
    list: bool,

    /// table, csv, tsv, json or xml; for a graph, turtle or another RDF format
    #[arg(long)]
    format: Option<String>,

    /// In CSV, do not put an apostrophe before text that a spreadsheet would run as a formula
    #[arg(long)]
    raw: bool,

    /// Ask this SPARQL service in the place of the store, which still gives the prefixes
    #[cfg(feature = "remote")]
    #[arg(long = "endpoint", value_name = "URL", conflicts_with = "list")]
    url: Option<String>,

    #[cfg(feature = "remote")]
    #[command(flatten)]
    connection: super::remote::Connection,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Verdict> {
        if self.list {
            return list(context);
        }
        let format = self.format.as_deref().or(context.json.then_some("json"));
        #[cfg(feature = "remote")]
        if let Some(url) = &self.url {
            let remote = self.connection.to(url)?;
            let cookbook = context.read_quietly()?;
            let query = self.query(|name, values| remote.named_query(&cookbook, name, values))?;
            let answer = remote.query(query.text(), cookbook.prefixes())?;
            warn_all(&answer.warnings);
            stream(None, |out| answer.write(&cookbook, format, self.raw, out))?;
            return Ok(Verdict::Yes);
        }
        let cookbook = context.read()?;
        let query = self.query(|name, values| cookbook.named_query(name, values))?;
        warn_all(&cookbook.query_warnings(&query)?);
        stream(None, |out| {
            cookbook.write_query(&query, format, self.raw, out)
        })?;
        Ok(Verdict::Yes)
    }

    fn query(&self, named: impl FnOnce(&str, &[String]) -> Result<Query>) -> Result<Query> {
        Ok(match (&self.named, self.text.as_slice()) {
            (Some(name), values) => named(name, &[&self.param, values].concat())?,
            (None, [_, _, ..]) => {
                return Err(Error::Request(
                    "put the query in quotes, as one argument".to_owned(),
                ));
            }
            (None, text) => Query::new(inputs::sparql(
                text.first().map(String::as_str),
                self.file.as_deref(),
            )?),
        })
    }
}

fn list(context: &Context) -> Result<Verdict> {
    let as_json = |query: &NamedQuery| json!({"name": query.name(), "description": query.description(), "parameters": query.parameters(), "sparql": query.text()});
    let as_row = |query: &NamedQuery| {
        let parameters: Vec<&str> = query
            .parameters()
            .iter()
            .map(|parameter| parameter.name)
            .collect();
        vec![
            query.name().to_owned(),
            parameters.join(", "),
            query.description().to_owned(),
        ]
    };
    let queries = NamedQuery::all();
    context.report(
        || json!({"queries": queries.iter().map(as_json).collect::<Vec<_>>()}),
        || columns(queries.iter().map(as_row)),
    )?;
    Ok(Verdict::Yes)
}
