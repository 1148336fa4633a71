//! A cookbook as the named graphs that a server holds.
//!
//! A named graph keeps its name. The default graph is cut into pieces, each named by a hash of its
//! content. So stores that have the same piece share it, and none can overwrite another's.

use std::borrow::Cow;
use std::collections::BTreeMap;

use oxigraph::model::{GraphName, GraphNameRef, NamedNode, NamedOrBlankNode, NamedOrBlankNodeRef};
use oxigraph::model::{Quad, QuadRef, TermRef, TripleRef};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use siphasher::sip128::SipHasher13;

use super::graph_store::turtle;
use crate::formats::rdf::{Quads, label_triples_by_content};
use crate::store::sparql::Pattern;
use crate::vocab::LOCAL;
use crate::web::Base;
use crate::{Cookbook, Error, Result};

const PIECES: &str = "urn:x-mirepoix:graph:";
const TRIPLES_PER_PIECE: usize = 1_000;

/// Whether this graph is named by its content.
pub(super) fn is_piece(graph: &str) -> bool {
    graph.starts_with(PIECES)
}

pub(super) struct Graph {
    /// Its name on the server.
    pub iri: String,
    pub digest: u128,
    pub triples: usize,
    pub has_blanks: bool,
    content: Content,
}

enum Content {
    /// A graph of the store, which is read again if it has to be sent.
    Stored(NamedNode),
    Turtle(String),
}

fn hash(text: &str) -> u128 {
    SipHasher13::new().hash(text.as_bytes()).as_u128()
}

impl Graph {
    fn new(quads: Vec<Quad>, name: Option<NamedNode>, base: &Base) -> Self {
        let is_blank = |quad: &Quad| quad.subject.is_blank_node() || quad.object.is_blank_node();
        let (triples, has_blanks) = (quads.len(), quads.iter().any(is_blank));
        let text = published(quads, base);
        let digest = hash(&text);
        let (iri, content) = match name {
            Some(name) => (base.iri(name.as_str()), Content::Stored(name)),
            None => (format!("{PIECES}{digest:032x}"), Content::Turtle(text)),
        };
        Self {
            iri,
            digest,
            triples,
            has_blanks,
            content,
        }
    }

    pub(super) fn turtle(&self, cookbook: &Cookbook, base: &Base) -> Result<Cow<'_, str>> {
        Ok(match &self.content {
            Content::Stored(name) => published(read(cookbook, name.into())?, base).into(),
            Content::Turtle(text) => text.into(),
        })
    }
}

/// The same triples give the same text, whatever the store calls their blank nodes.
fn published(quads: Vec<Quad>, base: &Base) -> String {
    let quads = label_triples_by_content(quads.into_iter().map(|quad| base.quad(quad).into()));
    turtle(quads.iter().map(TripleRef::from))
}

fn read(cookbook: &Cookbook, graph: GraphNameRef<'_>) -> Result<Vec<Quad>> {
    let quads = cookbook.source().find(Pattern {
        graph: Some(graph),
        ..Pattern::default()
    });
    Ok(quads.collect::<Result<_, _>>()?)
}

/// Every graph to send: first the pieces, so that no recipe arrives before its types.
pub(super) fn of(cookbook: &Cookbook, base: &Base) -> Result<Vec<Graph>> {
    let (mut named, mut unnamed) = (Vec::new(), Quads::default());
    unnamed.extend(read(cookbook, GraphNameRef::DefaultGraph)?);
    for name in cookbook.source().graph_names()? {
        let quads = read(cookbook, GraphName::from(name.clone()).as_ref())?;
        match name {
            // What a dump of a server brings: its record, which is no data, and its pieces.
            NamedOrBlankNode::NamedNode(name)
                if name.as_str().starts_with(super::claims::LEDGER) => {}
            NamedOrBlankNode::NamedNode(name) if !is_piece(name.as_str()) => {
                named.extend((!quads.is_empty()).then(|| Graph::new(quads, Some(name), base)));
            }
            _ => unnamed.extend(quads),
        }
    }
    named.sort_by(|a, b| a.iri.cmp(&b.iri));
    if let Some([graph, _]) = named.windows(2).find(|pair| pair[0].iri == pair[1].iri) {
        return Err(Error::Request(format!(
            "<{}> is in the store, and a minted graph would get that IRI too; remove one, or give another base",
            graph.iri
        )));
    }
    let pieces = pieces(&unnamed)?.into_iter();
    let mut graphs: Vec<Graph> = pieces.map(|quads| Graph::new(quads, None, base)).collect();
    graphs.append(&mut named);
    Ok(graphs)
}

/// What two stores are likely to have all of, or none of.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Family<'a> {
    Kitchen,
    /// What is said of the things of one host, such as an ontology's. That of blank nodes is empty.
    Host(&'a str),
    /// What is said of one minted thing, such as a type.
    Minted(&'a str),
}

/// Cuts a graph so that a small change touches one piece, and no blank node is in two.
fn pieces(quads: &Quads) -> Result<Vec<Vec<Quad>>> {
    let kitchen = Cookbook::kitchen()?;
    let is_built_in = |quad: &QuadRef<'_>| {
        let pattern = Pattern {
            subject: Some(quad.subject),
            predicate: Some(quad.predicate),
            object: Some(quad.object),
            graph: None,
        };
        kitchen.source().find(pattern).next().is_some()
    };
    let mut families: BTreeMap<Family<'_>, Vec<(u128, Vec<QuadRef<'_>>)>> = BTreeMap::new();
    for group in inseparable(quads) {
        let subjects = group.iter().filter_map(|quad| match quad.subject {
            NamedOrBlankNodeRef::NamedNode(iri) => Some(iri.as_str()),
            NamedOrBlankNodeRef::BlankNode(_) => None,
        });
        let subject = subjects.min();
        let family = match subject {
            _ if group.iter().all(is_built_in) => Family::Kitchen,
            Some(iri) if iri.starts_with(LOCAL) => Family::Minted(iri),
            Some(iri) => Family::Host(iri.split('/').nth(2).unwrap_or("urn")),
            None => Family::Host(""),
        };
        // The store labels blank nodes by their content.
        let blank = || {
            group
                .iter()
                .map(|quad| hash(&quad.subject.to_string()))
                .min()
        };
        let place = subject.map(hash).or_else(blank).unwrap_or_default();
        families.entry(family).or_default().push((place, group));
    }
    let mut pieces = Vec::new();
    for groups in families.into_values() {
        let triples: usize = groups.iter().map(|(_, group)| group.len()).sum();
        let count = triples.div_ceil(TRIPLES_PER_PIECE).next_power_of_two();
        let mut own = vec![Vec::new(); count];
        for (place, group) in groups {
            own[place as usize % count].extend(group.into_iter().map(Quad::from));
        }
        pieces.extend(own.into_iter().filter(|piece| !piece.is_empty()));
    }
    Ok(pieces)
}

/// The triples in groups that blank nodes hold together.
fn inseparable(quads: &Quads) -> Vec<Vec<QuadRef<'_>>> {
    let mut sets = UnionFind::<usize>::new(quads.len());
    let mut first_with: FxHashMap<TermRef<'_>, usize> = FxHashMap::default();
    for (place, quad) in quads.iter().enumerate() {
        let terms = [quad.subject.into(), quad.object];
        for blank in terms.into_iter().filter(|term| term.is_blank_node()) {
            sets.union(place, *first_with.entry(blank).or_insert(place));
        }
    }
    let mut groups = vec![Vec::new(); quads.len()];
    for (quad, leader) in quads.iter().zip(sets.into_labeling()) {
        groups[leader].push(quad);
    }
    groups.retain(|group| !group.is_empty());
    groups
}
