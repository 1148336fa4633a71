//! Recipes and types by the keys of their names.
//!
//! Each entry comes from one triple, so an import needs no look-ups to index itself. The price is
//! that a label is indexed whether or not its subject is a class; that is checked when it is read.

use oxigraph::model::{Quad, QuadRef, TermRef};
use redb::{TableDefinition, WriteTransaction};
use rustc_hash::FxHashSet;

use super::tuples::Redb;
use crate::formats::rdf::{CLASS_KINDS, CLASS_PROPERTIES, Lookup, Quads};
use crate::model::names::{fold, name_of};
use crate::model::{LABELS, SYNONYMS};
use crate::store::data::Data;
use crate::vocab::{rdf, rdfs, rg};

/// Whose name it is, the name's key, and the IRI.
type Entry = (u8, String, String);

pub(super) const NAMES: TableDefinition<'_, (u8, &str, &str), ()> = TableDefinition::new("names");
pub(super) const OF_RECIPE: u8 = 0;
pub(super) const OF_TYPE: u8 = 1;

fn iri(term: TermRef<'_>) -> Option<&str> {
    match term {
        TermRef::NamedNode(node) => Some(node.as_str()),
        _ => None,
    }
}

/// The IRIs that a quad shows to be classes.
pub(super) fn classes(quad: QuadRef<'_>) -> impl Iterator<Item = &str> {
    let relates = CLASS_PROPERTIES.contains(&quad.predicate);
    let declares =
        quad.predicate == rdf::TYPE && CLASS_KINDS.iter().any(|&kind| quad.object == kind.into());
    let subject = (relates || declares).then_some(quad.subject.into());
    subject
        .into_iter()
        .chain(relates.then_some(quad.object))
        .filter_map(iri)
}

fn entries(quad: QuadRef<'_>) -> impl Iterator<Item = Entry> {
    let subject = iri(quad.subject.into());
    let in_own_graph = quad.graph_name == quad.subject.into();
    let named = subject.and_then(|subject| match quad.object {
        TermRef::Literal(title) if in_own_graph && quad.predicate == rdfs::LABEL => {
            Some((OF_RECIPE, title.value()))
        }
        TermRef::Literal(label)
            if LABELS.contains(&quad.predicate) || SYNONYMS.contains(&quad.predicate) =>
        {
            Some((OF_TYPE, label.value()))
        }
        TermRef::NamedNode(rg::RECIPE) if in_own_graph && quad.predicate == rdf::TYPE => {
            Some((OF_RECIPE, name_of(subject)))
        }
        _ => None,
    });
    let named = named
        .zip(subject)
        .map(|((of, name), subject)| (of, name, subject));
    let classes = classes(quad).map(|class| (OF_TYPE, name_of(class), class));
    named
        .into_iter()
        .chain(classes)
        .map(|(of, name, iri)| (of, fold(name), iri.to_owned()))
}

/// Whether some stored quad about `iri`, or with it as a class, passes `test`.
pub(super) fn any_quad(data: &Data, iri: &str, test: impl Fn(QuadRef<'_>) -> bool) -> bool {
    let node = oxigraph::model::NamedNodeRef::new_unchecked(iri);
    let as_object = |property| {
        data.store
            .quads_for_pattern(None, Some(property), Some(node.into()), None)
            .flatten()
            .next()
    };
    data.matching(Some(node.into()), None, None)
        .iter()
        .any(|quad| test(quad.as_ref()))
        || CLASS_PROPERTIES
            .into_iter()
            .filter_map(as_object)
            .any(|quad| test(quad.as_ref()))
}

pub(super) fn update(
    transaction: &WriteTransaction,
    data: &Data,
    removed: &FxHashSet<Quad>,
    added: &Quads,
) -> Redb<()> {
    let mut table = transaction.open_table(NAMES)?;
    let doubtful: FxHashSet<Entry> = removed
        .iter()
        .flat_map(|quad| entries(quad.as_ref()))
        .collect();
    for entry in &doubtful {
        if !any_quad(data, &entry.2, |quad| {
            entries(quad).any(|other| other == *entry)
        }) {
            table.remove((entry.0, entry.1.as_str(), entry.2.as_str()))?;
        }
    }
    let mut new: Vec<Entry> = added.iter().flat_map(entries).collect();
    new.sort_unstable();
    new.dedup();
    for (of, key, iri) in &new {
        table.insert((*of, key.as_str(), iri.as_str()), ())?;
    }
    Ok(())
}
