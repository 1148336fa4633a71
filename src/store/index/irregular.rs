//! The properties for which oxigraph's own view of the database is wrong: those with a triple in
//! two graphs, or a wrapped literal. A query that uses none of them can [skip our view](crate::store::sparql::Direct).
//!
//! The list only grows until the index is rebuilt. An index that has no such table says nothing.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use oxigraph::model::{NamedOrBlankNode, NamedOrBlankNodeRef, Quad};
use redb::{ReadTransaction, ReadableTable, TableDefinition, WriteTransaction};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::tuples::Redb;
use crate::Result;
use crate::formats::rdf::{Id, Lookup, Quads};
use crate::store::data::Data;
use crate::store::literals::wrapped;
use crate::store::spool::Added;

const TABLE: TableDefinition<&str, ()> = TableDefinition::new("irregular-properties");

pub(super) fn read(snapshot: &ReadTransaction) -> Option<BTreeSet<String>> {
    let table = snapshot.open_table(TABLE).ok()?;
    let rows = table.iter().ok()?;
    rows.map(|row| Some(row.ok()?.0.value().to_owned()))
        .collect()
}

pub(super) fn extend(transaction: &WriteTransaction, properties: &BTreeSet<String>) -> Redb<()> {
    let mut table = transaction.open_table(TABLE)?;
    for property in properties {
        table.insert(property.as_str(), ())?;
    }
    Ok(())
}

/// The properties that are irregular among `quads` alone.
pub(super) fn within(quads: &Quads) -> BTreeSet<String> {
    let mut found: FxHashSet<Id> = FxHashSet::default();
    for id in 0..quads.term_count() {
        if wrapped(quads.term(id)).is_some() {
            found.extend(quads.pointing_at(id).map(|row| row.predicate));
        }
        let about = quads
            .about(id)
            .map(|row| (row.predicate, row.object, row.graph));
        let mut about: Vec<_> = about.collect();
        about.sort_unstable();
        about.dedup();
        let repeats = about
            .windows(2)
            .filter(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1));
        found.extend(repeats.map(|pair| pair[0].0));
    }
    let iris = found.into_iter().filter_map(|id| quads.iri(id));
    iris.map(str::to_owned).collect()
}

/// The properties that have a triple both in `added` and in another graph of the store, less
/// `removed`. `met` gets the subjects that are in both.
pub(super) fn brought_by(
    added: Added<'_>,
    removed: &FxHashSet<Quad>,
    data: &Data,
    met: &mut FxHashSet<NamedOrBlankNode>,
) -> Result<BTreeSet<String>> {
    const MOST_READ: usize = 2_000_000;
    let hash = |subject: NamedOrBlankNodeRef<'_>| FxBuildHasher.hash_one(subject);
    // A small store is read whole sooner than each subject is looked up.
    let mut all = data.store.iter();
    let first = all.by_ref().take((added.len() / 4).min(MOST_READ));
    let stored = first.map(|quad| Ok(hash(quad?.subject.as_ref())));
    let stored: FxHashSet<u64> = stored.collect::<Result<_>>()?;
    let is_small = all.next().is_none();
    let mut found = BTreeSet::new();
    for added in added.batches() {
        let added = added?;
        let rows = (0..added.term_count()).filter_map(|id| added.about(id).next());
        let subjects = rows.filter_map(|row| Some(added.quad(row)?.subject));
        for subject in subjects.filter(|&it| !is_small || stored.contains(&hash(it))) {
            for quad in (data.store).quads_for_pattern(Some(subject), None, None, None) {
                let quad = quad?;
                let (predicate, object) = (quad.predicate.as_ref(), quad.object.as_ref());
                let same = added.matching(Some(subject), Some(predicate), Some(object));
                if same.iter().any(|it| it.graph_name != quad.graph_name)
                    && !removed.contains(&quad)
                {
                    found.insert(quad.predicate.into_string());
                }
                met.insert(quad.subject);
            }
        }
    }
    Ok(found)
}
