//! Which vocabularies some shapes speak of.

use oxigraph::model::Term;
use spargebra::Query;

use super::model::{Constraint, Head, Schema, Target};

impl Schema {
    /// Whether any shape or query has an IRI in `namespace`.
    pub(super) fn mentions(&self, namespace: &str) -> bool {
        let triples = self.source.triples([None; 3]);
        let opening = format!("<{namespace}");
        (triples.flatten()).any(|term| is_in(term, namespace))
            || self
                .queries()
                .any(|query| query.to_string().contains(&opening))
    }

    /// Whether any shape targets a class in `namespace`.
    pub(super) fn targets_class_in(&self, namespace: &str) -> bool {
        let mut targets = self.shapes.iter().flat_map(|shape| &shape.targets);
        targets.any(|target| matches!(target, Target::Class(class) if is_in(class, namespace)))
    }

    fn queries(&self) -> impl Iterator<Item = &Query> {
        let targets = self.shapes.iter().flat_map(|shape| &shape.targets);
        let of_targets = targets.filter_map(|target| match target {
            Target::Select(query) => Some(&**query),
            _ => None,
        });
        let constraints = self.shapes.iter().flat_map(|shape| &shape.constraints);
        let of_constraints = constraints.filter_map(|(_, constraint)| match constraint {
            Constraint::Sparql(constraint) => Some(&constraint.query),
            _ => None,
        });
        let of_rules = self.rules.iter().filter_map(|rule| match &rule.head {
            Head::Construct(query) => Some(&**query),
            Head::Triple(_) => None,
        });
        let of_functions = self.functions.iter().map(|function| &function.query);
        (of_targets.chain(of_constraints)).chain(of_rules.chain(of_functions))
    }
}

fn is_in(term: &Term, namespace: &str) -> bool {
    matches!(term, Term::NamedNode(iri) if iri.as_str().starts_with(namespace))
}
