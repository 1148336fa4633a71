//! Writing RDF, in an order that does not depend on how it was read.

use std::io::{self, Write};

use oxigraph::io::{RdfFormat, RdfSerializer};
use oxigraph::model::Term;

use super::{DEFAULT_GRAPH, Id, Layout, Quads, Row, write_turtle};
use crate::formats::Format;
use crate::model::names::natural_order;
use crate::vocab::{rdf, rdfs, rg};

/// Writes RDF. A format without named graphs gets the union of the graphs.
pub fn write(quads: &Quads, format: Format, mut out: impl Write) -> io::Result<()> {
    let not_rdf = || {
        io::Error::new(
            io::ErrorKind::InvalidInput,
            format!("{format} is not an RDF format"),
        )
    };
    let syntax = format.rdf().ok_or_else(not_rdf)?;
    match syntax {
        RdfFormat::Turtle => return write_turtle(quads, Layout::Turtle, &mut out),
        RdfFormat::TriG => return write_turtle(quads, Layout::TriG, &mut out),
        RdfFormat::RdfXml => check_fits_xml(quads)?,
        _ => {}
    }
    let mut serializer = RdfSerializer::from_format(syntax);
    if syntax == RdfFormat::RdfXml {
        for (prefix, namespace) in used_prefixes(quads)
            .into_iter()
            .filter(|(p, _)| !p.is_empty())
        {
            serializer = serializer
                .with_prefix(prefix, namespace)
                .map_err(io::Error::other)?;
        }
    }
    let mut writer = serializer.for_writer(out);
    for row in ordered(quads, syntax.supports_datasets()) {
        quads
            .quad(&row)
            .map_or(Ok(()), |quad| writer.serialize_quad(quad))?;
    }
    let mut out = writer.finish()?;
    if !matches!(syntax, RdfFormat::NTriples | RdfFormat::NQuads) {
        writeln!(out)?;
    }
    Ok(())
}

/// RDF/XML cannot hold every graph, and its serializer would write a file that no one can read.
fn check_fits_xml(quads: &Quads) -> io::Result<()> {
    let unfit = |what: String| {
        let cause = format!("RDF/XML cannot hold {what}; choose another format");
        Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
    };
    for quad in quads.iter() {
        let property = quad.predicate.as_str();
        let name = property
            .rsplit(|c: char| !c.is_alphanumeric() && !"_-.".contains(c))
            .next();
        if !name.is_some_and(|name| name.contains(|c: char| c.is_alphabetic() || c == '_')) {
            return unfit(format!(
                "the property <{property}>, which does not end in a name"
            ));
        }
        if let oxigraph::model::TermRef::Literal(text) = quad.object
            && text
                .value()
                .contains(|c: char| c < ' ' && !"\t\n\r".contains(c))
        {
            return unfit(format!("the control character in {text}"));
        }
    }
    Ok(())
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
        Term::Literal(literal) if super::turtle::needs_datatype(literal) => {
            Some(literal.datatype().as_str())
        }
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
    ids.sort_unstable_by(|&a, &b| match (quads.term(a), quads.term(b)) {
        (Term::NamedNode(a), Term::NamedNode(b)) => natural_order(a.as_str(), b.as_str()),
        (Term::BlankNode(a), Term::BlankNode(b)) => a.as_str().cmp(b.as_str()),
        (Term::Literal(a), Term::Literal(b)) => {
            (a.value(), a.language(), a.datatype()).cmp(&(b.value(), b.language(), b.datatype()))
        }
        (a, b) => (a.is_literal(), a.is_blank_node()).cmp(&(b.is_literal(), b.is_blank_node())),
    });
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
    rows.sort_unstable_by(|a, b| {
        let within_subject = |row: &Row| {
            let lead = leading.iter().position(|id| *id == Some(row.predicate));
            (
                lead.unwrap_or(leading.len()),
                rank(row.predicate),
                rank(row.object),
            )
        };
        let by_subject = (rank(a.graph), rank(a.subject)).cmp(&(rank(b.graph), rank(b.subject)));
        by_subject.then_with(|| within_subject(a).cmp(&within_subject(b)))
    });
    rows.dedup();
    rows
}
