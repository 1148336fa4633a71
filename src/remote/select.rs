//! Sending a query by the SPARQL Protocol, and reading triples through one.

use oxigraph::model::vocab::xsd;
use oxigraph::model::{BlankNode, GraphName, Literal, NamedNode, NamedOrBlankNode, Quad, Term};
use oxigraph::sparql::QuerySolution;
use ureq::http::Method;

use super::address::{Address, encoded};
use super::client::{Call, Remote};
use super::reply::{ROWS, Reply};
use crate::Result;
use crate::store::Answer;

/// The columns that [`quads`] reads. Virtuoso rounds a double to six digits, but not its `STR`.
pub(super) const TRIPLE: &str = "?s ?p ?o (IF(isNumeric(?o), STR(?o), \"\") AS ?digits)";

const PREFIXES: &str = "PREFIX rg: <https://w3id.org/mirepoix/ns#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
";

impl Remote {
    pub(super) fn post_query(&self, address: Address, query: &str, accept: &str) -> Result<Reply> {
        self.send(&Call {
            method: Method::POST,
            address,
            accept,
            body: Some((
                "application/x-www-form-urlencoded",
                &format!("query={}", encoded(query)),
            )),
            is_write: false,
        })
    }

    /// The reply to a query of our own, which needs no `PREFIX`. It may be cut short.
    pub(super) fn ask_for_rows(&self, query: &str) -> Result<Reply> {
        self.post_query(
            self.address.for_queries(),
            &format!("{PREFIXES}{query}"),
            ROWS,
        )
    }

    /// All the rows of a query of our own.
    pub(super) fn select(&self, query: &str) -> Result<Vec<QuerySolution>> {
        let reply = self.ask_for_rows(query)?;
        reply.check_whole(None)?;
        self.rows(&reply)
    }

    pub(super) fn rows(&self, reply: &Reply) -> Result<Vec<QuerySolution>> {
        match reply.answer()? {
            Answer::Rows { rows, .. } => Ok(rows),
            _ => Err(self.fault("it gave no rows for a SELECT, so it is no query service")),
        }
    }
}

/// The IRI in a column, if it is one that may be put in a query.
pub(super) fn iri(row: &QuerySolution, column: &str) -> Option<NamedNode> {
    match row.get(column)? {
        Term::NamedNode(iri) => NamedNode::new(iri.as_str()).ok(),
        _ => None,
    }
}

/// A block for `VALUES`.
pub(super) fn values(iris: &[NamedNode]) -> String {
    let iris: Vec<String> = iris.iter().map(ToString::to_string).collect();
    format!("{{ {} }}", iris.join(" "))
}

/// The triples of rows that have the columns of [`TRIPLE`]. A label means nothing outside one
/// reply, so blank nodes get new ones.
pub(super) fn quads(rows: &[QuerySolution], graph: &GraphName) -> Result<Vec<Quad>, String> {
    let scope = BlankNode::default();
    let term = |row: &QuerySolution, column: &str| -> Result<Term, String> {
        Ok(match row.get(column).ok_or("a triple lacks a term")? {
            Term::BlankNode(node) => {
                BlankNode::new_unchecked(format!("{}{}", scope.as_str(), node.as_str())).into()
            }
            Term::NamedNode(iri) => NamedNode::new(iri.as_str())
                .map_err(|error| format!("{iri} is not a valid IRI: {error}"))?
                .into(),
            Term::Literal(literal) => restored(literal, row.get("digits")).into(),
        })
    };
    let quad = |row| {
        let subject = NamedOrBlankNode::try_from(term(row, "s")?).map_err(|e| e.to_string())?;
        let predicate = NamedNode::try_from(term(row, "p")?).map_err(|e| e.to_string())?;
        Ok(Quad::new(
            subject,
            predicate,
            term(row, "o")?,
            graph.clone(),
        ))
    };
    rows.iter().map(quad).collect()
}

/// A value as Virtuoso gives it, spelled as it most likely was when it was sent.
fn restored(literal: &Literal, digits: Option<&Term>) -> Literal {
    let (text, datatype) = (literal.value(), literal.datatype());
    let text = match (datatype, text, digits) {
        (xsd::BOOLEAN, "1", _) => "true".to_owned(),
        (xsd::BOOLEAN, "0", _) => "false".to_owned(),
        (xsd::DOUBLE | xsd::FLOAT, _, Some(Term::Literal(digits)))
            if !digits.value().is_empty() =>
        {
            digits.value().to_owned()
        }
        // It gives a duration as a bare number, of seconds if it has a point and else of months.
        (xsd::DURATION | xsd::DAY_TIME_DURATION | xsd::YEAR_MONTH_DURATION, ..)
            if text.parse::<f64>().is_ok() =>
        {
            let (sign, size) = text.split_at(usize::from(text.starts_with('-')));
            let spelled = match size.contains('.') {
                true => format!("{sign}PT{size}S"),
                false => format!("{sign}P{size}M"),
            };
            (spelled.parse::<oxsdatatypes::Duration>()).map_or(spelled, |value| value.to_string())
        }
        _ => return literal.clone(),
    };
    Literal::new_typed_literal(text, datatype)
}
