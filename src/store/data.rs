//! The quads of a cookbook, as they are and as a change would leave them.

use std::sync::{Arc, Mutex, PoisonError};

use oxigraph::model::{GraphName, GraphNameRef, NamedNodeRef, NamedOrBlankNodeRef, Quad, TermRef};
use oxigraph::store::{Store, Transaction};
use rustc_hash::FxHashSet;

use super::lock::Lock;
use crate::formats::rdf::{Lookup, Quads};
use crate::{Error, Result};

/// An oxigraph store, with the lock that must outlive it.
///
/// Reasoning looks things up through traits that cannot fail. So a failed read is remembered
/// here, and [`Data::checked`] turns it into an error before any answer is given.
pub(super) struct Data {
    pub store: Store,
    fault: Mutex<Option<String>>,
    _lock: Option<Lock>,
}

impl Data {
    pub(super) fn new(store: Store, lock: Option<Lock>) -> Arc<Self> {
        Arc::new(Self {
            store,
            fault: Mutex::default(),
            _lock: lock,
        })
    }

    /// The value of a read, or else nothing, with the failure remembered.
    pub(super) fn noted<T: Default>(&self, read: Result<T, impl ToString>) -> T {
        read.unwrap_or_else(|error| {
            *self.fault.lock().unwrap_or_else(PoisonError::into_inner) = Some(error.to_string());
            T::default()
        })
    }

    /// `value`, unless a read has failed.
    pub(super) fn checked<T>(&self, value: T) -> Result<T> {
        let fault = self
            .fault
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone();
        fault.map_or(Ok(value), |fault| Err(Error::Storage(fault)))
    }

    /// The quads of the named graph `iri`.
    pub(super) fn graph(&self, iri: &str) -> Result<Vec<Quad>> {
        let graph = GraphNameRef::from(NamedNodeRef::new_unchecked(iri));
        Ok(self
            .store
            .quads_for_pattern(None, None, None, Some(graph))
            .collect::<Result<_, _>>()?)
    }
}

impl Lookup for Data {
    fn matching(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Vec<Quad> {
        let quads = self
            .store
            .quads_for_pattern(subject, predicate, object, None);
        self.noted(quads.collect::<Result<_, _>>())
    }
}

/// The stored quads, less some and plus others.
pub(super) struct Overlay {
    pub stored: Arc<Data>,
    pub removed: Arc<FxHashSet<Quad>>,
    pub added: Arc<Quads>,
}

impl Lookup for Overlay {
    fn matching(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Vec<Quad> {
        let mut quads = self.stored.matching(subject, predicate, object);
        quads.retain(|quad| !self.removed.contains(quad));
        quads.extend(self.added.matching(subject, predicate, object));
        quads
    }
}

/// A transaction that has made the change, and left no empty graph behind.
pub(super) fn changed<'a>(
    store: &'a Store,
    removed: &FxHashSet<Quad>,
    added: &Quads,
) -> Result<Transaction<'a>> {
    let mut transaction = store.start_transaction()?;
    removed.iter().for_each(|quad| transaction.remove(quad));
    transaction.extend(added.iter());
    for graph in removed
        .iter()
        .map(|quad| &quad.graph_name)
        .collect::<FxHashSet<_>>()
    {
        let is_empty = transaction
            .quads_for_pattern(None, None, None, Some(graph.as_ref()))
            .next()
            .is_none();
        if let (true, GraphName::NamedNode(name)) = (is_empty, graph) {
            transaction.remove_named_graph(name)?;
        }
    }
    Ok(transaction)
}
