//! What SPARQL runs over.

use oxigraph::model::{
    GraphNameRef, NamedNodeRef, NamedOrBlankNode, NamedOrBlankNodeRef, Quad, TermRef,
};
use oxigraph::store::StorageError;

use crate::formats::rdf::{DEFAULT_GRAPH, Quads};

/// A quad in which `None` stands for any term, or for any graph, the default graph too.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pattern<'a> {
    pub subject: Option<NamedOrBlankNodeRef<'a>>,
    pub predicate: Option<NamedNodeRef<'a>>,
    pub object: Option<TermRef<'a>>,
    pub graph: Option<GraphNameRef<'a>>,
}

impl<'a> Pattern<'a> {
    /// A triple pattern, in any graph.
    pub(crate) fn of(
        subject: Option<NamedOrBlankNodeRef<'a>>,
        predicate: Option<NamedNodeRef<'a>>,
        object: Option<TermRef<'a>>,
    ) -> Self {
        Self {
            subject,
            predicate,
            object,
            graph: None,
        }
    }
}

pub(crate) type Found<'a> = Box<dyn Iterator<Item = Result<Quad, StorageError>> + 'a>;

/// A set of quads.
pub(crate) trait QuadSource {
    fn find(&self, pattern: Pattern<'_>) -> Found<'_>;

    /// The names of the graphs that hold something.
    fn graph_names(&self) -> Result<Vec<NamedOrBlankNode>, StorageError>;

    fn has_graph(&self, name: NamedOrBlankNodeRef<'_>) -> Result<bool, StorageError> {
        let mut quads = self.find(Pattern {
            graph: Some(name.into()),
            ..Pattern::default()
        });
        Ok(quads.next().transpose()?.is_some())
    }
}

/// The quads must have been [sorted](Quads::dedup).
impl QuadSource for Quads {
    fn find(&self, pattern: Pattern<'_>) -> Found<'_> {
        let id = |term: Option<TermRef<'_>>| term.map(|term| self.id(term));
        let ids = [
            id(pattern.subject.map(TermRef::from)),
            id(pattern.predicate.map(TermRef::from)),
            id(pattern.object),
            pattern.graph.map(|graph| match graph {
                GraphNameRef::NamedNode(name) => self.id(name),
                GraphNameRef::BlankNode(name) => self.id(name),
                GraphNameRef::DefaultGraph => Some(DEFAULT_GRAPH),
            }),
        ];
        if ids.contains(&Some(None)) {
            return Box::new(std::iter::empty());
        }
        let rows = self.fitting(ids.map(Option::flatten));
        Box::new(rows.filter_map(|row| Some(Ok(self.quad(row)?.into()))))
    }

    fn graph_names(&self) -> Result<Vec<NamedOrBlankNode>, StorageError> {
        let graphs = self.rows().chunk_by(|a, b| a.graph == b.graph);
        let names = graphs.filter_map(|rows| match self.quad(rows.first()?)?.graph_name {
            GraphNameRef::NamedNode(name) => Some(name.into()),
            GraphNameRef::BlankNode(name) => Some(name.into()),
            GraphNameRef::DefaultGraph => None,
        });
        Ok(names.collect())
    }
}
