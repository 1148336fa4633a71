//! What every syntax writes alike: the prefixes in use, and the order of statements.

use std::io;

use oxigraph::model::{LiteralRef, TermRef};

use super::{DEFAULT_GRAPH, Id, Quads, Row};
use crate::vocab::{rdf, rdfs, rg, xsd};

/// Refuses the one literal that SPARQL, RDF/XML or JSON-LD can state and Turtle cannot read back.
pub(crate) fn check_literal<'a>(term: impl Into<TermRef<'a>>) -> io::Result<()> {
    match term.into() {
        TermRef::Literal(text)
            if text.language().is_none() && text.datatype() == rdf::LANG_STRING =>
        {
            let cause = format!("{text} is no literal: that datatype needs a language tag");
            Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
        }
        _ => Ok(()),
    }
}

pub(super) fn check_literals(quads: &Quads) -> io::Result<()> {
    (quads.rows().iter()).try_for_each(|row| check_literal(quads.term(row.object)))
}

/// The prefixes that shorten some IRI of `quads`, in order.
pub(super) fn used_prefixes(quads: &Quads) -> Vec<(&str, &str)> {
    let mut used = vec![false; quads.term_count() as usize];
    let is_a = quads.id(rdf::TYPE);
    for row in quads.rows() {
        let predicate = Some(row.predicate).filter(|&id| Some(id) != is_a);
        let terms = [row.subject, row.object, row.graph]
            .into_iter()
            .chain(predicate);
        terms
            .filter(|&id| id != DEFAULT_GRAPH)
            .for_each(|id| used[id as usize] = true);
    }
    let iri = |id: Id| match quads.term(id) {
        TermRef::Literal(literal) if needs_datatype(literal) => Some(literal.datatype().as_str()),
        _ => quads.iri(id),
    };
    let iris = (0..quads.term_count())
        .filter(|&id| used[id as usize])
        .filter_map(iri);
    let names: std::collections::BTreeSet<&str> = iris
        .filter_map(|iri| quads.prefixes.split(iri))
        .map(|(prefix, _)| prefix)
        .collect();
    let mut prefixes: Vec<_> = quads
        .prefixes
        .iter()
        .filter(|(prefix, _)| names.contains(prefix))
        .collect();
    prefixes.sort_unstable();
    prefixes
}

/// The rows without repeats, by graph, subject, predicate and object. The default graph, and the
/// predicates that say what a thing is, come first.
pub(super) fn ordered(quads: &Quads, keep_graphs: bool) -> Vec<Row> {
    let mut ids: Vec<Id> = (0..quads.term_count()).collect();
    ids.sort_by(|&a, &b| quads.terms().order(a, b));
    let mut rank = vec![0; ids.len()];
    (1..)
        .zip(&ids)
        .for_each(|(place, &id): (u32, _)| rank[id as usize] = place);
    let rank = |id: Id| rank.get(id as usize).copied().unwrap_or(0);
    let leading = [
        rdf::TYPE,
        rdfs::LABEL,
        rg::TYPE,
        rg::INPUT,
        rg::OUTPUT,
        rg::INPUT_TYPE,
        rg::ACTION_TYPE,
        rg::OUTPUT_TYPE,
    ]
    .map(|term| quads.id(term));
    let mut rows = quads.rows().to_vec();
    if !keep_graphs {
        rows.iter_mut().for_each(|row| row.graph = DEFAULT_GRAPH);
    }
    rows.sort_by_key(|row| (rank(row.graph), rank(row.subject)));
    for rows in rows.chunk_by_mut(|a, b| (a.graph, a.subject) == (b.graph, b.subject)) {
        rows.sort_unstable_by_key(|row| {
            let lead = leading.iter().position(|id| *id == Some(row.predicate));
            let lead = lead.unwrap_or(leading.len());
            (lead, rank(row.predicate), rank(row.object))
        });
    }
    rows.dedup();
    rows
}

/// Whether a literal is written with `^^`.
pub(super) fn needs_datatype(literal: LiteralRef<'_>) -> bool {
    literal.language().is_none() && literal.datatype() != xsd::STRING && !is_bare(literal)
}

pub(super) fn is_bare(literal: LiteralRef<'_>) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = literal.value().strip_prefix('-').unwrap_or(literal.value());
    match literal.datatype() {
        xsd::BOOLEAN => matches!(literal.value(), "true" | "false"),
        xsd::INTEGER => is_digits(unsigned),
        xsd::DECIMAL => unsigned
            .split_once('.')
            .is_some_and(|(a, b)| is_digits(a) && is_digits(b)),
        _ => false,
    }
}
