//! A source of quads as the evaluator sees it.

use std::hash::Hash;
use std::rc::Rc;

use oxigraph::model::{
    GraphName, GraphNameRef, NamedNode, NamedNodeRef, NamedOrBlankNodeRef, Quad, Term,
};
use oxigraph::store::StorageError;
use rustc_hash::FxHashSet;
use siphasher::sip128::{Hasher128, SipHasher13};
use spareval::{ExpressionTerm, InternalQuad, QueryableDataset};

use super::source::{Found, Pattern, QuadSource};
use super::spelling::LastRead;
use crate::store::literals::unwrapped;

pub(super) struct Dataset<'a> {
    pub source: &'a dyn QuadSource,
    /// The graphs that make up the default graph, unless all do.
    pub default: Option<Vec<GraphName>>,
    /// IRIs that the query has in the place of terms that it cannot name.
    pub stand_ins: Vec<(NamedNode, Term)>,
    pub last_read: LastRead,
}

impl<'a> Dataset<'a> {
    /// The default graph is a set: a triple that several of its graphs have is there once.
    fn in_default_graph(&self, pattern: Pattern<'_>) -> Found<'a> {
        let within = |graph: &GraphName| {
            let graph = Some(graph.as_ref());
            self.source.find(Pattern { graph, ..pattern })
        };
        let quads: Found<'a> = match self.default.as_deref() {
            None => self.source.find(pattern),
            Some([graph]) => return within(graph),
            Some(graphs) => {
                let each: Vec<Found<'a>> = graphs.iter().map(within).collect();
                Box::new(each.into_iter().flatten())
            }
        };
        let mut seen = FxHashSet::default();
        Box::new(quads.filter(move |quad| match quad {
            Ok(quad) => seen.insert(digest(quad)),
            Err(_) => true,
        }))
    }
}

/// Stands for a quad's triple, so that a scan need not keep every one. oxigraph tells its strings
/// apart by a hash of this kind and size too.
fn digest(quad: &Quad) -> u128 {
    let mut hasher = SipHasher13::new();
    (&quad.subject, &quad.predicate, &quad.object).hash(&mut hasher);
    hasher.finish128().as_u128()
}

fn resource(term: &Term) -> Option<NamedOrBlankNodeRef<'_>> {
    match term {
        Term::NamedNode(node) => Some(node.into()),
        Term::BlankNode(node) => Some(node.into()),
        Term::Literal(_) => None,
    }
}

fn property(term: &Term) -> Option<NamedNodeRef<'_>> {
    match term {
        Term::NamedNode(node) => Some(node.as_ref()),
        _ => None,
    }
}

/// A pattern, unless a term cannot stand in its place.
fn pattern([subject, predicate, object, graph]: [Option<&Rc<Term>>; 4]) -> Option<Pattern<'_>> {
    fn place<'t, T>(
        term: Option<&'t Rc<Term>>,
        fit: fn(&'t Term) -> Option<T>,
    ) -> Option<Option<T>> {
        term.map_or(Some(None), |term| fit(term).map(Some))
    }
    Some(Pattern {
        subject: place(subject, resource)?,
        predicate: place(predicate, property)?,
        object: object.map(|term| Term::as_ref(term)),
        graph: place(graph, resource)?.map(GraphNameRef::from),
    })
}

impl<'a> QueryableDataset<'a> for Dataset<'a> {
    type InternalTerm = Rc<Term>;
    type Error = StorageError;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Rc<Term>>,
        predicate: Option<&Rc<Term>>,
        object: Option<&Rc<Term>>,
        graph: Option<Option<&Rc<Term>>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Rc<Term>>, StorageError>> + use<'a> {
        let is_default = graph == Some(None);
        let quads =
            pattern([subject, predicate, object, graph.flatten()]).map(
                |pattern| match is_default {
                    true => self.in_default_graph(pattern),
                    false => self.source.find(pattern),
                },
            );
        let given = [subject, predicate, object].map(Option::<&_>::cloned);
        quads.into_iter().flatten().map(move |quad| {
            let (quad, [subject, predicate, object]) = (quad?, given.clone());
            Ok(InternalQuad {
                subject: subject.unwrap_or_else(|| Rc::new(quad.subject.into())),
                predicate: predicate.unwrap_or_else(|| Rc::new(quad.predicate.into())),
                object: object.unwrap_or_else(|| Rc::new(quad.object)),
                graph_name: match quad.graph_name {
                    GraphName::NamedNode(name) if !is_default => Some(Rc::new(name.into())),
                    GraphName::BlankNode(name) if !is_default => Some(Rc::new(name.into())),
                    _ => None,
                },
            })
        })
    }

    fn internal_named_graphs(
        &self,
    ) -> impl Iterator<Item = Result<Rc<Term>, StorageError>> + use<'a> {
        let (names, error) = match self.source.graph_names() {
            Ok(names) => (names, None),
            Err(error) => (Vec::new(), Some(Err(error))),
        };
        let names = names.into_iter().map(|name| Ok(Rc::new(name.into())));
        names.chain(error)
    }

    fn contains_internal_graph_name(&self, name: &Rc<Term>) -> Result<bool, StorageError> {
        resource(name).map_or(Ok(false), |name| self.source.has_graph(name))
    }

    fn internalize_term(&self, term: Term) -> Result<Rc<Term>, StorageError> {
        let mut stand_ins = self.stand_ins.iter();
        let meant = stand_ins.find(|(iri, _)| property(&term) == Some(iri.as_ref()));
        Ok(Rc::new(meant.map_or(term, |(_, meant)| meant.clone())))
    }

    fn externalize_term(&self, term: Rc<Term>) -> Result<Term, StorageError> {
        Ok(Rc::unwrap_or_clone(term))
    }

    fn internalize_expression_term(&self, term: ExpressionTerm) -> Result<Rc<Term>, StorageError> {
        self.internalize_term(unwrapped(term.into()))
    }

    fn externalize_expression_term(&self, term: Rc<Term>) -> Result<ExpressionTerm, StorageError> {
        self.last_read.note(&term);
        Ok(Rc::unwrap_or_clone(term).into())
    }
}
