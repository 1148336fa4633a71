//! The store as the pages show it, for SPARQL to run over: minted IRIs are under the base. So
//! `STR`, `ORDER BY` and the rest see just the IRIs that a client does.

use oxigraph::model::{GraphName, NamedNode, NamedOrBlankNode, Term};
use oxigraph::store::StorageError;

use crate::store::sparql::{Found, Pattern, QuadSource};
use crate::vocab::LOCAL;
use crate::web::Base;

pub(super) struct Published<'a> {
    pub stored: &'a dyn QuadSource,
    pub base: &'a Base,
}

impl Published<'_> {
    /// The stored terms that are published as `term`. `None` stands for any term.
    fn stored<T: From<NamedNode>>(
        &self,
        term: Option<T>,
        iri: fn(&T) -> Option<&NamedNode>,
    ) -> Vec<Option<T>> {
        let Some(iri) = term.as_ref().and_then(iri).map(NamedNode::as_str) else {
            return vec![term];
        };
        let minted = (self.base.minted(iri)).map(|iri| NamedNode::new_unchecked(iri).into());
        let is_published = !iri.starts_with(LOCAL);
        let itself = term.filter(|_| is_published);
        minted.into_iter().chain(itself).map(Some).collect()
    }
}

impl QuadSource for Published<'_> {
    fn find(&self, pattern: Pattern<'_>) -> Found<'_> {
        let subjects = self.stored(pattern.subject.map(Into::into), |term| match term {
            NamedOrBlankNode::NamedNode(node) => Some(node),
            NamedOrBlankNode::BlankNode(_) => None,
        });
        let predicates = self.stored(pattern.predicate.map(NamedNode::from), |node| Some(node));
        let objects = self.stored(pattern.object.map(Into::into), |term| match term {
            Term::NamedNode(node) => Some(node),
            _ => None,
        });
        let graphs = self.stored(pattern.graph.map(Into::into), |term| match term {
            GraphName::NamedNode(node) => Some(node),
            _ => None,
        });
        let mut found = Vec::new();
        for (s, p) in pairs(&subjects, &predicates) {
            for (o, g) in pairs(&objects, &graphs) {
                found.push(self.stored.find(Pattern {
                    subject: s.as_ref().map(NamedOrBlankNode::as_ref),
                    predicate: p.as_ref().map(NamedNode::as_ref),
                    object: o.as_ref().map(Term::as_ref),
                    graph: g.as_ref().map(GraphName::as_ref),
                }));
            }
        }
        Box::new((found.into_iter().flatten()).map(|quad| Ok(self.base.quad(quad?))))
    }

    fn graph_names(&self) -> Result<Vec<NamedOrBlankNode>, StorageError> {
        let publish = |name| match name {
            NamedOrBlankNode::NamedNode(node) => {
                NamedNode::new_unchecked(self.base.iri(node.as_str())).into()
            }
            blank => blank,
        };
        Ok(self
            .stored
            .graph_names()?
            .into_iter()
            .map(publish)
            .collect())
    }
}

fn pairs<'a, A, B>(first: &'a [A], second: &'a [B]) -> impl Iterator<Item = (&'a A, &'a B)> {
    (first.iter()).flat_map(move |a| second.iter().map(move |b| (a, b)))
}
