//! The properties for which oxigraph's own view of the database is wrong: those with a triple in
//! two graphs, or a wrapped literal. A query that uses none of them can [skip our view](crate::store::sparql::Direct).
//!
//! The list only grows until the index is rebuilt. An index that has no such table says nothing.

use std::collections::BTreeSet;

use oxigraph::model::Quad;
use redb::{ReadTransaction, ReadableTable, TableDefinition, WriteTransaction};
use rustc_hash::FxHashSet;

use super::tuples::Redb;
use crate::Result;
use crate::formats::rdf::{Id, Lookup, Quads};
use crate::store::data::Data;
use crate::store::literals::wrapped;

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

/// The properties that become irregular when `added` joins what is stored, less `removed`.
pub(super) fn brought_by(
    added: &Quads,
    removed: &FxHashSet<Quad>,
    data: &Data,
) -> Result<BTreeSet<String>> {
    let mut found = within(added);
    let mut look_at = |stored: Quad| {
        let same = added.matching(
            Some(stored.subject.as_ref()),
            Some(stored.predicate.as_ref()),
            Some(stored.object.as_ref()),
        );
        if same.iter().any(|quad| quad.graph_name != stored.graph_name)
            && !removed.contains(&stored)
        {
            found.insert(stored.predicate.into_string());
        }
    };
    let subjects: FxHashSet<_> = added.iter().map(|quad| quad.subject).collect();
    // A small store is read whole sooner than each subject is looked up.
    let mut all = data.store.iter();
    for quad in all.by_ref().take(subjects.len()) {
        look_at(quad?);
    }
    if all.next().is_some() {
        for subject in subjects {
            for quad in data
                .store
                .quads_for_pattern(Some(subject), None, None, None)
            {
                look_at(quad?);
            }
        }
    }
    Ok(found)
}
