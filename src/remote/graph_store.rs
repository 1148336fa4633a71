//! The operations of the Graph Store Protocol, on graphs named by `?graph=`.

use std::fmt::Write;

use oxigraph::model::{TermRef, TripleRef};
use ureq::http::Method;

use super::client::{Call, Remote};
use super::reply::{GRAPHS, RDF_XML, Reply};
use crate::formats::rdf::Quads;
use crate::{Error, Result};

/// Virtuoso tells the format from the body, whatever `Content-Type` says.
const HEAD: &str = "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n";

/// Turtle with one triple to a line, in order. Text has no `<`, lest Virtuoso take it all for HTML.
pub(super) fn turtle<'a>(triples: impl IntoIterator<Item = TripleRef<'a>>) -> String {
    let line = |triple: TripleRef<'_>| {
        let mut object = triple.object.to_string();
        if let TermRef::Literal(literal) = triple.object {
            object = object.replacen('<', "\\u003C", literal.value().matches('<').count());
        }
        format!("{} {} {object}", triple.subject, triple.predicate)
    };
    let mut lines: Vec<String> = triples.into_iter().map(line).collect();
    lines.sort_unstable();
    lines.dedup();
    lines.iter().fold(HEAD.to_owned(), |mut text, line| {
        let _ = writeln!(text, "{line} .");
        text
    })
}

impl Remote {
    fn on_graph(
        &self,
        method: Method,
        graph: &str,
        accept: &str,
        turtle: Option<&str>,
    ) -> Result<Reply> {
        self.send(&Call {
            is_write: method != Method::GET,
            method,
            address: self.address.with("graph", graph),
            accept,
            body: turtle.map(|turtle| ("text/turtle; charset=utf-8", turtle)),
        })
    }

    /// A graph's triples; none if there is no such graph. Virtuoso has no `HEAD`, and gives only the
    /// start of a graph that is past its limit on rows.
    pub(super) fn get(&self, graph: &str) -> Result<Quads> {
        let reply = match self.on_graph(Method::GET, graph, GRAPHS, None) {
            Err(Error::Refused { status: 404, .. }) => return Ok(Quads::default()),
            Ok(reply) if reply.is_open_ended() => self.on_graph(Method::GET, graph, RDF_XML, None),
            other => other,
        }?;
        reply.check_whole(None)?;
        reply.graph()
    }

    /// Replaces a graph. On Virtuoso that is two transactions, so a fault can leave it empty.
    pub(super) fn put(&self, graph: &str, turtle: &str) -> Result<()> {
        self.on_graph(Method::PUT, graph, "*/*", Some(turtle))
            .map(drop)
    }

    /// Adds to a graph. `turtle` has no blank nodes, which a retry would double.
    pub(super) fn post(&self, graph: &str, turtle: &str) -> Result<()> {
        self.on_graph(Method::POST, graph, "*/*", Some(turtle))
            .map(drop)
    }

    pub(super) fn delete(&self, graph: &str) -> Result<()> {
        match self.on_graph(Method::DELETE, graph, "*/*", None) {
            Ok(_) | Err(Error::Refused { status: 404, .. }) => Ok(()),
            Err(error) => Err(error),
        }
    }
}
