//! Running a query on oxigraph's own view of a database, where that gives the same answer.
//!
//! That view joins on the database's keys, where ours must fetch the text of every term. But it
//! counts a triple once for each graph, respells a query's literals, and does not unwrap stored ones.

use std::collections::BTreeSet;

use oxigraph::model::{Literal, NamedNode};
use oxigraph::store::Store;
use spargebra::Query;
use spargebra::algebra::{Expression, Function, GraphPattern, PropertyPathExpression as Path};
use spargebra::term::{GroundTerm, NamedNodePattern, TermPattern};

use super::algebra::{Part, pattern_mut, walk};
use crate::store::literals::wrapped;

#[derive(Clone, Copy)]
pub(crate) struct Direct<'a> {
    pub store: &'a Store,
    /// The properties that have a triple in two graphs, or a wrapped literal.
    pub irregular: &'a BTreeSet<String>,
}

impl Direct<'_> {
    pub(super) fn suits(&self, query: &mut Query) -> bool {
        let mut suits = self.irregular.is_empty() || !matches!(query, Query::Describe { .. });
        walk(pattern_mut(query), &mut |part| {
            suits &= self.suits_part(&part)
        });
        suits
    }

    fn suits_part(&self, part: &Part<'_>) -> bool {
        match part {
            Part::Expression(Expression::Literal(literal)) => is_regular(literal),
            Part::Expression(Expression::FunctionCall(Function::StrDt, _)) => false,
            Part::Pattern(GraphPattern::Bgp { patterns }) => patterns.iter().all(|triple| {
                let suits_property = match &triple.predicate {
                    NamedNodePattern::NamedNode(property) => self.suits_property(property),
                    NamedNodePattern::Variable(_) => self.irregular.is_empty(),
                };
                suits_property && suits_term(&triple.subject) && suits_term(&triple.object)
            }),
            Part::Pattern(GraphPattern::Path {
                subject,
                path,
                object,
            }) => {
                let ends = [subject, object];
                let is_anchored = ends
                    .iter()
                    .any(|end| matches!(end, TermPattern::NamedNode(_)));
                ends.into_iter().all(suits_term) && self.suits_path(path, is_anchored)
            }
            Part::Pattern(GraphPattern::Values { bindings, .. }) => {
                let mut terms = bindings.iter().flatten().flatten();
                terms.all(|term| !matches!(term, GroundTerm::Literal(l) if !is_regular(l)))
            }
            _ => true,
        }
    }

    fn suits_property(&self, property: &NamedNode) -> bool {
        !self.irregular.contains(property.as_str())
    }

    /// A path of no steps that is not anchored at an IRI gives every term of the store.
    fn suits_path(&self, path: &Path, is_anchored: bool) -> bool {
        let suits = |inner| self.suits_path(inner, is_anchored);
        match path {
            _ if self.irregular.is_empty() => true,
            Path::NamedNode(property) => self.suits_property(property),
            Path::Reverse(inner) | Path::OneOrMore(inner) => suits(inner),
            Path::ZeroOrMore(inner) | Path::ZeroOrOne(inner) => is_anchored && suits(inner),
            Path::Sequence(a, b) | Path::Alternative(a, b) => suits(a) && suits(b),
            Path::NegatedPropertySet(_) => false,
        }
    }
}

fn suits_term(term: &TermPattern) -> bool {
    !matches!(term, TermPattern::Literal(literal) if !is_regular(literal))
}

fn is_regular(literal: &Literal) -> bool {
    wrapped(literal.into()).is_none()
}
