//! The quads of a cookbook, as they are and as a change would leave them.

use std::sync::{Arc, LazyLock, OnceLock};

use oxigraph::model::{GraphName, NamedNodeRef, NamedOrBlankNodeRef, Quad, Term, TermRef};
use rustc_hash::FxHashSet;

use super::database::{Database, Transaction};
use super::lock::Lock;
#[cfg(feature = "rocksdb")]
use super::memo::Memo;
use super::sparql::{Pattern, QuadSource};
use crate::formats::rdf::{Lookup, Quads, RecipeReader};
use crate::model::Draft;
use crate::{Error, Result};

/// An oxigraph store, with the lock that must outlive it.
///
/// Reasoning looks things up through traits that cannot fail. So a failed read is remembered
/// here, and [`Data::checked`] turns it into an error before any answer is given.
///
/// Filling an oxigraph store in memory takes as long as parsing, and only writes need it.
/// So what was parsed answers look-ups and SPARQL itself, and the store is filled when it is first used.
pub(super) struct Data {
    pub store: LazyLock<Database, Box<dyn FnOnce() -> Database + Send>>,
    /// The same quads, sorted, until the first write.
    parsed: Option<Arc<Quads>>,
    /// For a database that is open for reading only.
    #[cfg(feature = "rocksdb")]
    memo: Option<Memo>,
    fault: Arc<Fault>,
    _lock: Option<Lock>,
}

#[derive(Default)]
struct Fault(OnceLock<String>);

impl Fault {
    fn noted<T: Default>(&self, read: Result<T, impl ToString>) -> T {
        read.unwrap_or_else(|error| {
            self.0.get_or_init(|| error.to_string());
            T::default()
        })
    }
}

impl Data {
    fn over(store: impl FnOnce() -> Database + Send + 'static) -> Self {
        Self {
            store: LazyLock::new(Box::new(store)),
            parsed: None,
            #[cfg(feature = "rocksdb")]
            memo: None,
            fault: Arc::default(),
            _lock: None,
        }
    }

    pub(super) fn new(store: Database) -> Arc<Self> {
        Arc::new(Self::over(|| store))
    }

    #[cfg(feature = "rocksdb")]
    pub(super) fn on_disk(store: Database, lock: Lock, writable: bool) -> Arc<Self> {
        Arc::new(Self {
            memo: (!writable).then(Memo::default),
            _lock: Some(lock),
            ..Self::over(|| store)
        })
    }

    pub(super) fn parsed(mut quads: Quads) -> Result<Arc<Self>> {
        quads.dedup();
        let (store, quads, fault) = (
            Database::in_memory()?,
            Arc::new(quads),
            Arc::<Fault>::default(),
        );
        let fill = {
            let (quads, fault) = (Arc::clone(&quads), Arc::clone(&fault));
            move || {
                let filled = changed(&store, &FxHashSet::default(), &quads);
                fault.noted(filled.and_then(|transaction| Ok(transaction.commit()?)));
                store
            }
        };
        Ok(Arc::new(Self {
            parsed: Some(quads),
            fault,
            ..Self::over(fill)
        }))
    }

    /// The value of a read, or else nothing, with the failure remembered.
    pub(super) fn noted<T: Default>(&self, read: Result<T, impl ToString>) -> T {
        self.fault.noted(read)
    }

    /// `value`, unless a read has failed.
    pub(super) fn checked<T>(&self, value: T) -> Result<T> {
        self.fault
            .0
            .get()
            .map_or(Ok(value), |fault| Err(Error::Storage(fault.clone())))
    }

    pub(super) fn source(&self) -> &dyn QuadSource {
        match &self.parsed {
            Some(quads) => quads.as_ref(),
            None => &*self.store,
        }
    }

    /// The number of quads.
    pub(super) fn len(&self) -> Result<usize> {
        match &self.parsed {
            Some(quads) => Ok(quads.len()),
            None => Ok(self.store.len()?),
        }
    }

    /// The quads of the named graph `iri`.
    pub(super) fn graph(&self, iri: &str) -> Result<Vec<Quad>> {
        let graph = NamedNodeRef::new_unchecked(iri);
        if let Some(quads) = &self.parsed {
            return Ok(quads
                .id(graph)
                .into_iter()
                .flat_map(|graph| quads.in_graph(graph))
                .map(Quad::from)
                .collect());
        }
        Ok(self
            .store
            .quads_for_pattern(None, None, None, Some(graph.into()))
            .collect::<Result<_, _>>()?)
    }

    /// What the graph of a recipe says about the recipe itself, for one property.
    pub(super) fn own(&self, recipe: &str, property: NamedNodeRef<'_>) -> Vec<Term> {
        let recipe = NamedNodeRef::new_unchecked(recipe);
        let mut quads = match &self.parsed {
            Some(quads) => quads.matching(Some(recipe.into()), Some(property), None),
            None => {
                let quads = self.store.quads_for_pattern(
                    Some(recipe.into()),
                    Some(property),
                    None,
                    Some(recipe.into()),
                );
                self.noted(quads.collect::<Result<_, _>>())
            }
        };
        quads.retain(|quad| quad.graph_name.as_ref() == recipe.into());
        quads.into_iter().map(|quad| quad.object).collect()
    }

    /// Whether any quad fits a pattern.
    pub(super) fn has(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> bool {
        let mut quads = self.source().find(Pattern {
            subject,
            predicate,
            object,
            graph: None,
        });
        self.noted(quads.next().transpose()).is_some()
    }

    /// Every quad.
    pub(super) fn all(&self) -> Result<Quads> {
        match &self.parsed {
            Some(quads) => Ok(quads.as_ref().clone()),
            None => Ok(self.store.iter().collect::<Result<_, _>>()?),
        }
    }
}

impl Lookup for Data {
    fn matching(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Vec<Quad> {
        if let Some(quads) = &self.parsed {
            return quads.matching(subject, predicate, object);
        }
        #[cfg(feature = "rocksdb")]
        if let Some(memo) = &self.memo
            && let Some(quads) = self.noted(memo.matching(&self.store, subject, predicate, object))
        {
            return quads;
        }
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
    store: &'a Database,
    removed: &FxHashSet<Quad>,
    added: &Quads,
) -> Result<Transaction<'a>> {
    let mut transaction = store.start_transaction()?;
    (removed.iter()).for_each(|quad| transaction.remove(quad.as_ref()));
    added.iter().for_each(|quad| transaction.insert(quad));
    let graphs: FxHashSet<&GraphName> = removed.iter().map(|quad| &quad.graph_name).collect();
    for graph in graphs {
        match graph {
            GraphName::NamedNode(name) => transaction.forget_if_empty(name.into())?,
            GraphName::BlankNode(name) => transaction.forget_if_empty(name.into())?,
            GraphName::DefaultGraph => {}
        }
    }
    Ok(transaction)
}

/// The recipe `iri` that the quads of its graph describe.
pub(super) fn draft_of(iri: &str, quads: Vec<Quad>) -> Option<Draft> {
    let quads: Quads = quads.into_iter().collect();
    let reader = RecipeReader::new(&quads);
    let subject = reader
        .subjects()
        .into_iter()
        .find(|&id| quads.iri(id) == Some(iri))?;
    Some(reader.read(subject).draft)
}

pub(super) fn graph_iri(quad: &Quad) -> Option<&str> {
    match &quad.graph_name {
        GraphName::NamedNode(graph) => Some(graph.as_str()),
        _ => None,
    }
}
