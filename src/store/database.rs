//! An oxigraph store that gives [literals](super::literals) back as they were written.

use oxigraph::model::{
    GraphNameRef, NamedNodeRef, NamedOrBlankNode, NamedOrBlankNodeRef, Quad, QuadRef, Term, TermRef,
};
use oxigraph::store::{self, QuadIter, StorageError, Store};

use super::literals::{unwrapped, wrapped};
use super::sparql::{Found, Pattern, QuadSource};
#[cfg(feature = "rocksdb")]
use {super::parallel::cores, crate::formats::rdf::Quads, std::borrow::Cow};

#[derive(Clone)]
pub(super) struct Database(Store);

/// Changes to a [`Database`], which are lost unless they are committed.
pub(super) struct Transaction<'a>(store::Transaction<'a>);

impl From<Store> for Database {
    fn from(store: Store) -> Self {
        Self(store)
    }
}

impl Database {
    pub(super) fn in_memory() -> Result<Self, StorageError> {
        Store::new().map(Self)
    }

    pub(super) fn quads_for_pattern(
        &self,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
        graph: Option<GraphNameRef<'_>>,
    ) -> impl Iterator<Item = Result<Quad, StorageError>> + use<> {
        let held = object.and_then(wrapped);
        let object = held.as_ref().map(Term::as_ref).or(object);
        as_written(self.0.quads_for_pattern(subject, predicate, object, graph))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Result<Quad, StorageError>> + use<> {
        as_written(self.0.iter())
    }

    pub(super) fn contains(&self, quad: QuadRef<'_>) -> Result<bool, StorageError> {
        as_held(quad, |quad| self.0.contains(quad))
    }

    pub(super) fn len(&self) -> Result<usize, StorageError> {
        self.0.len()
    }

    pub(super) fn start_transaction(&self) -> Result<Transaction<'_>, StorageError> {
        self.0.start_transaction().map(Transaction)
    }
}

#[cfg(feature = "rocksdb")]
impl Database {
    /// The store itself, in which some literals are wrapped.
    pub(super) fn as_held(&self) -> &Store {
        &self.0
    }

    /// Adds many quads at once. They appear together, when the last has been written.
    pub(super) fn bulk_load<'a>(
        &self,
        batches: impl Iterator<Item = crate::Result<Cow<'a, Quads>>>,
    ) -> crate::Result<()> {
        /// The loader's own estimate, from which it sizes its batches. Unbounded, it takes 2 GiB.
        const MEGABYTES: usize = 640;
        /// More would share that memory, and so leave more and smaller files.
        const MOST_THREADS: usize = 4;
        let loader = self
            .0
            .bulk_loader()
            .with_num_threads(cores().min(MOST_THREADS));
        let mut loader = loader.with_max_memory_size_in_megabytes(MEGABYTES);
        let mut failure = Ok(());
        let batches = batches.map_while(|batch| batch.map_err(|error| failure = Err(error)).ok());
        loader.load_quads(batches.flat_map(|batch| {
            let owned = |quad: QuadRef<'_>| as_held(quad, |quad| quad.into_owned());
            (0..batch.len()).filter_map(move |at| batch.quad(&batch.rows()[at]).map(owned))
        }))?;
        failure?;
        Ok(loader.commit()?)
    }

    pub(super) fn optimize(&self) -> Result<(), StorageError> {
        self.0.optimize()
    }

    pub(super) fn flush(&self) -> Result<(), StorageError> {
        self.0.flush()
    }
}

impl Transaction<'_> {
    pub(super) fn insert(&mut self, quad: QuadRef<'_>) {
        as_held(quad, |quad| self.0.insert(quad));
    }

    pub(super) fn remove(&mut self, quad: QuadRef<'_>) {
        as_held(quad, |quad| self.0.remove(quad));
    }

    pub(super) fn contains(&self, quad: QuadRef<'_>) -> Result<bool, StorageError> {
        as_held(quad, |quad| self.0.contains(quad))
    }

    /// Forgets the name of a graph, if nothing is in it.
    pub(super) fn forget_if_empty(
        &mut self,
        graph: NamedOrBlankNodeRef<'_>,
    ) -> Result<(), StorageError> {
        match self.has_graph(graph)? {
            true => Ok(()),
            false => self.0.remove_named_graph(graph),
        }
    }

    pub(super) fn commit(self) -> Result<(), StorageError> {
        self.0.commit()
    }
}

impl QuadSource for Database {
    fn find(&self, at: Pattern<'_>) -> Found<'_> {
        Box::new(self.quads_for_pattern(at.subject, at.predicate, at.object, at.graph))
    }

    fn graph_names(&self) -> Result<Vec<NamedOrBlankNode>, StorageError> {
        self.0.named_graphs().collect()
    }
}

impl QuadSource for Transaction<'_> {
    fn find(&self, at: Pattern<'_>) -> Found<'_> {
        let held = at.object.and_then(wrapped);
        let object = held.as_ref().map(Term::as_ref).or(at.object);
        let quads = (self.0).quads_for_pattern(at.subject, at.predicate, object, at.graph);
        Box::new(as_written(quads))
    }

    fn graph_names(&self) -> Result<Vec<NamedOrBlankNode>, StorageError> {
        let mut names = Vec::new();
        for name in self.0.named_graphs() {
            let name = name?;
            names.extend(self.has_graph(name.as_ref())?.then_some(name));
        }
        Ok(names)
    }
}

fn as_held<T>(quad: QuadRef<'_>, take: impl FnOnce(QuadRef<'_>) -> T) -> T {
    let held = wrapped(quad.object);
    let object = held.as_ref().map_or(quad.object, Term::as_ref);
    take(QuadRef { object, ..quad })
}

fn as_written(quads: QuadIter<'_>) -> impl Iterator<Item = Result<Quad, StorageError>> {
    quads.map(|quad| {
        quad.map(|quad| Quad {
            object: unwrapped(quad.object),
            ..quad
        })
    })
}
