//! What a RocksDB store says of its types, copied to its index.
//!
//! Reasoning asks thousands of small questions. oxigraph answers each with two seeks and a read for
//! every term, and the index with one read.

use oxigraph::model::{
    GraphName, NamedNode, NamedNodeRef, NamedOrBlankNode, NamedOrBlankNodeRef, Quad, QuadRef, Term,
    TermRef,
};
use redb::{ReadOnlyTable, ReadTransaction, ReadableTable, TableDefinition, WriteTransaction};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::rdf::{DEFAULT_GRAPH, Quads, Spelling};
use crate::vocab::{self, obo, owl, rdf, rdfs, rg};

/// For some subjects, every quad: its predicate, object and graph. Of any other, nothing is known.
const ABOUT: TableDefinition<&[u8], &[u8]> = TableDefinition::new("about");
/// The object, predicate, subject and graph of every quad of the [`LINKING`] properties.
const LINKS: TableDefinition<&[u8], ()> = TableDefinition::new("links");

/// The properties that reasoning follows backwards from any type.
const LINKING: [NamedNodeRef<'static>; 9] = [
    rdfs::SUB_CLASS_OF,
    owl::EQUIVALENT_CLASS,
    rdf::FIRST,
    rg::REPLACES,
    rg::WITH,
    rg::INPUT_TYPE,
    rg::ACTION_TYPE,
    rg::OUTPUT_TYPE,
    rg::COUNTS_OF,
];

/// How an IRI may start. A term is written as a place in this list or [`OTHER`], a length, and the rest.
const STARTS: [&str; 7] = [
    vocab::LOCAL,
    vocab::KITCHEN,
    rg::NAMESPACE,
    obo::NAMESPACE,
    "http://www.w3.org/2000/01/rdf-schema#",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "",
];
const OTHER: u8 = 100;
const NO_GRAPH: u8 = 101;

fn put(term: TermRef<'_>, out: &mut Vec<u8>) {
    let mut held = String::new();
    let (code, rest) = match term {
        TermRef::NamedNode(node) => (0..)
            .zip(STARTS)
            .find_map(|(code, start)| Some((code, node.as_str().strip_prefix(start)?)))
            .unwrap_or_default(),
        _ => {
            Spelling::of(term).write(&mut held);
            (OTHER, held.as_str())
        }
    };
    out.extend([code, rest.len().min(255) as u8]);
    if rest.len() >= 255 {
        out.extend((rest.len() as u64).to_le_bytes());
    }
    out.extend_from_slice(rest.as_bytes());
}

fn take(bytes: &mut &[u8]) -> Option<Term> {
    let &[code, length] = bytes.split_off(..2)? else {
        return None;
    };
    let length = match length {
        255 => u64::from_le_bytes(bytes.split_off(..8)?.try_into().ok()?) as usize,
        short => short.into(),
    };
    let rest = str::from_utf8(bytes.split_off(..length)?).ok()?;
    Some(match STARTS.get(usize::from(code)) {
        Some(start) => NamedNode::new_unchecked([*start, rest].concat()).into(),
        None => Spelling::held_as(rest).term().into_owned(),
    })
}

fn written<const N: usize>(terms: [TermRef<'_>; N]) -> Vec<u8> {
    let mut out = Vec::with_capacity(32 * N);
    terms.into_iter().for_each(|term| put(term, &mut out));
    out
}

fn with_graph(mut out: Vec<u8>, quad: QuadRef<'_>) -> Vec<u8> {
    match quad.graph_name.into_owned() {
        GraphName::NamedNode(name) => put(name.as_ref().into(), &mut out),
        GraphName::BlankNode(name) => put(name.as_ref().into(), &mut out),
        GraphName::DefaultGraph => out.push(NO_GRAPH),
    }
    out
}

fn take_graph(bytes: &mut &[u8]) -> Option<GraphName> {
    if bytes.first() == Some(&NO_GRAPH) {
        return bytes.split_off_first().map(|_| GraphName::DefaultGraph);
    }
    Some(NamedOrBlankNode::try_from(take(bytes)?).ok()?.into())
}

fn described(subject: NamedOrBlankNodeRef<'_>, mut bytes: &[u8]) -> Option<Vec<Quad>> {
    let mut quads = Vec::new();
    while !bytes.is_empty() {
        let predicate = NamedNode::try_from(take(&mut bytes)?).ok()?;
        let object = take(&mut bytes)?;
        quads.push(Quad::new(
            subject,
            predicate,
            object,
            take_graph(&mut bytes)?,
        ));
    }
    Some(quads)
}

/// The tables as they were at one moment. What they cannot answer, the database must.
pub(super) struct Facts {
    about: ReadOnlyTable<&'static [u8], &'static [u8]>,
    links: ReadOnlyTable<&'static [u8], ()>,
}

impl Facts {
    pub(super) fn open(snapshot: &ReadTransaction) -> Option<Self> {
        Some(Self {
            about: snapshot.open_table(ABOUT).ok()?,
            links: snapshot.open_table(LINKS).ok()?,
        })
    }

    pub(super) fn about(&self, subject: NamedOrBlankNodeRef<'_>) -> Option<Vec<Quad>> {
        let held = self.about.get(&*written([subject.into()])).ok()??;
        described(subject, held.value())
    }

    pub(super) fn linking(
        &self,
        link: NamedNodeRef<'_>,
        object: TermRef<'_>,
        most: usize,
    ) -> Option<Vec<Quad>> {
        let start = (LINKING.contains(&link)).then(|| written([object, link.into()]))?;
        let end = [&start[..], &[u8::MAX]].concat();
        let quad = |key: &[u8]| {
            let mut rest = key.get(start.len()..)?;
            let subject = NamedOrBlankNode::try_from(take(&mut rest)?).ok()?;
            Some(Quad::new(subject, link, object, take_graph(&mut rest)?))
        };
        let entries = self.links.range(&*start..&*end).ok()?.take(most);
        entries.map(|entry| quad(entry.ok()?.0.value())).collect()
    }
}

/// Follows a write. `met` has the subjects of `added` of which the store said something before.
pub(super) fn update(
    transaction: &WriteTransaction,
    (removed, added): (&FxHashSet<Quad>, &Quads),
    met: &FxHashSet<NamedOrBlankNode>,
) -> Result<(), redb::Error> {
    let (mut about, mut links) = (
        transaction.open_table(ABOUT)?,
        transaction.open_table(LINKS)?,
    );
    let link = |quad: QuadRef<'_>| {
        let key = || written([quad.object, quad.predicate.into(), quad.subject.into()]);
        (LINKING.contains(&quad.predicate)).then(|| with_graph(key(), quad))
    };
    for key in removed.iter().filter_map(|quad| link(quad.as_ref())) {
        links.remove(&*key)?;
    }
    let mut keys: Vec<Vec<u8>> = added.iter().filter_map(link).collect();
    keys.sort_unstable();
    for key in keys {
        links.insert(&*key, ())?;
    }

    // Whether each subject whose entry may change is new, and so may have one.
    let mut touched: FxHashMap<NamedOrBlankNodeRef<'_>, bool> = FxHashMap::default();
    let outside = added.rows().iter().filter(|row| row.graph == DEFAULT_GRAPH);
    touched.extend(outside.filter_map(|row| Some((added.quad(row)?.subject, true))));
    let known = met.iter().chain(removed.iter().map(|quad| &quad.subject));
    touched.extend(known.map(|subject| (subject.as_ref(), false)));
    let keyed = |(subject, is_new): (_, bool)| (written([TermRef::from(subject)]), subject, is_new);
    let mut touched: Vec<(_, NamedOrBlankNodeRef<'_>, _)> =
        touched.into_iter().map(keyed).collect();
    touched.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    for (key, subject, is_new) in touched {
        let old = about
            .remove(&*key)?
            .and_then(|held| described(subject, held.value()));
        let Some(mut old) = old.or_else(|| is_new.then(Vec::new)) else {
            continue;
        };
        old.retain(|quad| !removed.contains(quad));
        let rows = added.id(subject).into_iter().flat_map(|id| added.about(id));
        let quads = (old.iter().map(Quad::as_ref)).chain(rows.filter_map(|row| added.quad(row)));
        let statement =
            |quad: QuadRef<'_>| with_graph(written([quad.predicate.into(), quad.object]), quad);
        let mut statements: Vec<Vec<u8>> = quads.map(statement).collect();
        statements.sort_unstable();
        statements.dedup();
        if !statements.is_empty() {
            about.insert(&*key, &*statements.concat())?;
        }
    }
    Ok(())
}
