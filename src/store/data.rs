//! The quads of a cookbook, as they are and as a change would leave them.

use std::sync::{Arc, LazyLock, OnceLock};

use oxigraph::model::{
    GraphName, NamedNodeRef, NamedOrBlankNode, NamedOrBlankNodeRef, Quad, QuadRef, Term, TermRef,
};
use rustc_hash::FxHashSet;

use super::database::{Database, Transaction};
#[cfg(feature = "rocksdb")]
use super::facts::Facts;
use super::lock::Lock;
#[cfg(feature = "rocksdb")]
use super::memo::Memo;
use super::packed::Packed;
use super::sparql::{Found, Pattern, QuadSource};
use crate::formats::rdf::{Lookup, Quads, RecipeReader};
use crate::model::Draft;
use crate::{Error, Result};

/// An oxigraph store, with the lock that must outlive it.
///
/// Reasoning looks things up through traits that cannot fail. So a failed read is remembered
/// here, and [`Data::checked`] turns it into an error before any answer is given.
///
/// Packed quads answer look-ups and SPARQL themselves. Only an update, or a write that stays in
/// memory, needs them in an oxigraph store, so that is filled when it is first used.
pub(super) struct Data {
    pub store: LazyLock<Database, Box<dyn FnOnce() -> Database + Send>>,
    /// The same quads, unless they are on disk or have changed in memory.
    pub packed: Option<Arc<Packed>>,
    /// For a database on disk.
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
            packed: None,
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
    pub(super) fn on_disk(store: Database, lock: Lock) -> Arc<Self> {
        Arc::new(Self {
            memo: Some(Memo::default()),
            _lock: Some(lock),
            ..Self::over(|| store)
        })
    }

    /// Forgets what was looked up in a database that has changed, and says where else to look now.
    #[cfg(feature = "rocksdb")]
    pub(super) fn forget_look_ups(&self, facts: Option<&Arc<Facts>>) {
        self.memo.iter().for_each(|memo| memo.reset(facts));
    }

    pub(super) fn packed(quads: Packed) -> Result<Arc<Self>> {
        let (store, quads, fault) = (
            Database::in_memory()?,
            Arc::new(quads),
            Arc::<Fault>::default(),
        );
        let fill = {
            let (quads, fault) = (Arc::clone(&quads), Arc::clone(&fault));
            move || {
                let filled = changed(&store, &FxHashSet::default(), &quads.unpacked());
                fault.noted(filled.and_then(|transaction| Ok(transaction.commit()?)));
                store
            }
        };
        Ok(Arc::new(Self {
            packed: Some(quads),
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
        if self.packed.as_ref().is_some_and(|it| it.has_failed()) {
            let cause = "its index was damaged, and has been deleted; run the command again";
            return Err(Error::Storage(cause.to_owned()));
        }
        self.fault
            .0
            .get()
            .map_or(Ok(value), |fault| Err(Error::Storage(fault.clone())))
    }

    pub(super) fn source(&self) -> &dyn QuadSource {
        match &self.packed {
            Some(quads) => quads.as_ref(),
            None => &*self.store,
        }
    }

    /// The number of quads.
    pub(super) fn len(&self) -> Result<usize> {
        match &self.packed {
            Some(quads) => Ok(quads.len()),
            None => Ok(self.store.len()?),
        }
    }

    fn in_graph(&self, iri: &str, pattern: Pattern<'_>) -> Found<'_> {
        let graph = Some(NamedNodeRef::new_unchecked(iri).into());
        self.source().find(Pattern { graph, ..pattern })
    }

    /// The quads of the named graph `iri`.
    pub(super) fn graph(&self, iri: &str) -> Result<Vec<Quad>> {
        let quads = self.in_graph(iri, Pattern::default());
        self.checked(quads.collect::<Result<_, _>>()?)
    }

    /// The recipe that the graph `iri` describes.
    pub(super) fn draft(&self, iri: &str) -> Result<Option<Draft>> {
        self.checked(match &self.packed {
            Some(packed) => draft_in(iri, &packed.graph(NamedNodeRef::new_unchecked(iri))),
            None => draft_of(iri, self.graph(iri)?),
        })
    }

    /// What the graph of a recipe says about the recipe itself, for one property.
    pub(super) fn own(&self, recipe: &str, property: NamedNodeRef<'_>) -> Vec<Term> {
        let subject = NamedNodeRef::new_unchecked(recipe).into();
        let quads = self.in_graph(recipe, Pattern::of(Some(subject), Some(property), None));
        self.noted(quads.map(|quad| quad.map(|it| it.object)).collect())
    }

    pub(super) fn contains(&self, quad: QuadRef<'_>) -> Result<bool> {
        let Some(packed) = &self.packed else {
            return Ok(self.store.contains(quad)?);
        };
        let mut found = packed.find(Pattern {
            graph: Some(quad.graph_name),
            ..Pattern::of(Some(quad.subject), Some(quad.predicate), Some(quad.object))
        });
        Ok(found.next().is_some())
    }

    /// Whether any quad fits a pattern.
    pub(super) fn has(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> bool {
        let mut quads = self.source().find(Pattern::of(subject, predicate, object));
        self.noted(quads.next().transpose()).is_some()
    }

    /// Every quad.
    pub(super) fn all(&self) -> Result<Quads> {
        match &self.packed {
            Some(quads) => self.checked(quads.unpacked()),
            None => Ok(self.store.iter().collect::<Result<_, _>>()?),
        }
    }
}

impl Lookup for Data {
    fn some_subjects(
        &self,
        predicate: NamedNodeRef<'_>,
        object: TermRef<'_>,
        most: usize,
    ) -> Vec<NamedOrBlankNode> {
        #[cfg(feature = "rocksdb")]
        if let Some(facts) = self.memo.as_ref().and_then(Memo::facts)
            && let Some(quads) = facts.linking(predicate, object, most)
        {
            return quads.into_iter().map(|quad| quad.subject).collect();
        }
        let quads = (self.source()).find(Pattern::of(None, Some(predicate), Some(object)));
        self.noted(
            quads
                .take(most)
                .map(|quad| quad.map(|it| it.subject))
                .collect(),
        )
    }

    fn objects(&self, subject: NamedOrBlankNodeRef<'_>, predicate: NamedNodeRef<'_>) -> Vec<Term> {
        if let Some(packed) = &self.packed {
            return packed.objects(subject, predicate);
        }
        let quads = self.matching(Some(subject), Some(predicate), None);
        quads.into_iter().map(|quad| quad.object).collect()
    }

    fn subjects(&self, predicate: NamedNodeRef<'_>, object: TermRef<'_>) -> Vec<NamedOrBlankNode> {
        if let Some(packed) = &self.packed {
            return packed.subjects(predicate, object);
        }
        let quads = self.matching(None, Some(predicate), Some(object));
        quads.into_iter().map(|quad| quad.subject).collect()
    }

    fn matching(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Vec<Quad> {
        if let Some(quads) = &self.packed {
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
    draft_in(iri, &quads.into_iter().collect())
}

fn draft_in(iri: &str, quads: &Quads) -> Option<Draft> {
    let reader = RecipeReader::new(quads);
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
