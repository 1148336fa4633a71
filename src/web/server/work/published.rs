//! The store as the pages show it, for SPARQL to run over: minted IRIs are under the base. So
//! `STR`, `ORDER BY` and the rest see just the IRIs that a client does.

use oxigraph::model::{GraphName, GraphNameRef, NamedNode, NamedOrBlankNodeRef, Quad, Term};
use oxigraph::store::{QuadIter, StorageError, Store};
use spareval::{InternalQuad, QueryableDataset};

use crate::vocab::LOCAL;
use crate::web::Base;

#[derive(Clone, Copy)]
pub(super) struct Published<'a> {
    pub store: &'a Store,
    pub base: &'a Base,
}

impl Published<'_> {
    /// The stored terms that are published as `term`. `None` stands for any term.
    fn stored(&self, term: Option<&Term>) -> Vec<Option<Term>> {
        let Some(Term::NamedNode(node)) = term else {
            return vec![term.cloned()];
        };
        let minted = self
            .base
            .minted(node.as_str())
            .map(NamedNode::new_unchecked);
        let itself = (!node.as_str().starts_with(LOCAL)).then(|| node.clone());
        minted
            .into_iter()
            .chain(itself)
            .map(|node| Some(node.into()))
            .collect()
    }

    /// The quads that match stored terms, unless a term cannot stand in its place.
    fn matching(&self, terms: [&Option<Term>; 4], in_default: bool) -> Option<QuadIter<'static>> {
        fn resource(term: &Option<Term>) -> Option<Option<NamedOrBlankNodeRef<'_>>> {
            match term {
                None => Some(None),
                Some(Term::NamedNode(node)) => Some(Some(node.into())),
                Some(Term::BlankNode(node)) => Some(Some(node.into())),
                Some(Term::Literal(_)) => None,
            }
        }
        let [subject, predicate, object, graph] = terms;
        let predicate = match predicate {
            None => None,
            Some(Term::NamedNode(node)) => Some(node.as_ref()),
            Some(_) => return None,
        };
        let default = in_default.then_some(GraphNameRef::DefaultGraph);
        let graph = resource(graph)?.map(GraphNameRef::from).or(default);
        let object = object.as_ref().map(Term::as_ref);
        Some(
            self.store
                .quads_for_pattern(resource(subject)?, predicate, object, graph),
        )
    }
}

impl<'a> QueryableDataset<'a> for Published<'a> {
    type InternalTerm = Term;
    type Error = StorageError;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Term>,
        predicate: Option<&Term>,
        object: Option<&Term>,
        graph: Option<Option<&Term>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Term>, StorageError>> + use<'a> {
        let [subjects, predicates, objects, graphs] =
            [subject, predicate, object, graph.flatten()].map(|term| self.stored(term));
        let mut found = Vec::new();
        for (s, p) in subjects
            .iter()
            .flat_map(|s| predicates.iter().map(move |p| (s, p)))
        {
            for (o, g) in objects
                .iter()
                .flat_map(|o| graphs.iter().map(move |g| (o, g)))
            {
                found.extend(self.matching([s, p, o, g], graph == Some(None)));
            }
        }
        let base = self.base;
        (found.into_iter().flatten()).map(move |quad| Ok(internal(base.quad(quad?))))
    }

    fn internal_named_graphs(&self) -> impl Iterator<Item = Result<Term, StorageError>> + use<'a> {
        let base = self.base;
        self.store.named_graphs().map(move |name| {
            Ok(match Term::from(name?) {
                Term::NamedNode(node) => NamedNode::new_unchecked(base.iri(node.as_str())).into(),
                blank => blank,
            })
        })
    }

    fn internalize_term(&self, term: Term) -> Result<Term, StorageError> {
        Ok(term)
    }

    fn externalize_term(&self, term: Term) -> Result<Term, StorageError> {
        Ok(term)
    }
}

fn internal(quad: Quad) -> InternalQuad<Term> {
    InternalQuad {
        subject: quad.subject.into(),
        predicate: quad.predicate.into(),
        object: quad.object,
        graph_name: match quad.graph_name {
            GraphName::NamedNode(node) => Some(node.into()),
            GraphName::BlankNode(node) => Some(node.into()),
            GraphName::DefaultGraph => None,
        },
    }
}
