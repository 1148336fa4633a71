//! [Pre-binding](https://www.w3.org/TR/shacl/#pre-binding): putting values in the place of a query's
//! variables, so that the optimiser can start from them.

use oxigraph::model::{Literal, NamedNode, Term, Variable};
use spargebra::Query;
use spargebra::algebra::{Expression, Function, GraphPattern};
use spargebra::term::{NamedNodePattern, TermPattern};

use crate::store::sparql::{Evaluation, Part, pattern_mut, walk};

/// Why a constraint's query cannot have these variables pre-bound, if it cannot.
pub(super) fn fault(query: &mut Query, variables: &[Variable]) -> Option<String> {
    let mut fault = None;
    let mut look = |part: Part<'_>| {
        let Part::Pattern(pattern) = part else { return };
        let found = match pattern {
            GraphPattern::Minus { .. } => Some("has MINUS; use FILTER NOT EXISTS".to_owned()),
            GraphPattern::Values { .. } => Some("has VALUES; use IN".to_owned()),
            GraphPattern::Service { .. } => Some("has SERVICE".to_owned()),
            GraphPattern::Extend { variable, .. } if variables.contains(variable) => {
                Some(format!("binds {variable}, which is pre-bound"))
            }
            GraphPattern::Project {
                variables: selected,
                ..
            } => (variables.iter().take(1))
                .find(|this| !selected.contains(this))
                .map(|this| format!("has a subquery that does not select {this}")),
            _ => None,
        };
        fault = fault.take().or(found);
    };
    walk(body(pattern_mut(query)), &mut look);
    fault
}

/// What is under the query's own projection.
fn body(pattern: &mut GraphPattern) -> &mut GraphPattern {
    match pattern {
        GraphPattern::Distinct { inner }
        | GraphPattern::Reduced { inner }
        | GraphPattern::Slice { inner, .. } => body(inner),
        GraphPattern::Project { inner, .. } => inner,
        other => other,
    }
}

/// Puts `value` wherever `variable` is. SPARQL cannot name a blank node, so for one `evaluation`
/// learns an IRI that stands for it, and a function of that name that gives it.
pub(super) fn bind(
    query: &mut Query,
    variable: &Variable,
    value: &Term,
    evaluation: &mut Evaluation,
) {
    let (term, expression): (TermPattern, Expression) = match value {
        Term::NamedNode(node) => (node.clone().into(), node.clone().into()),
        Term::Literal(literal) => (literal.clone().into(), literal.clone().into()),
        Term::BlankNode(blank) => {
            let iri = NamedNode::new_unchecked(format!("urn:x-mirepoix:blank:{}", blank.as_str()));
            evaluation.stand_ins.push((iri.clone(), value.clone()));
            let (functions, blank) = (std::mem::take(&mut evaluation.functions), value.clone());
            evaluation.functions =
                functions.with_custom_function(iri.clone(), move |_| Some(blank.clone()));
            let call = Expression::FunctionCall(Function::Custom(iri.clone()), Vec::new());
            (iri.into(), call)
        }
    };
    let put = |place: &mut TermPattern| {
        if matches!(place, TermPattern::Variable(own) if own == variable) {
            *place = term.clone();
        }
    };
    let put_iri = |place: &mut NamedNodePattern| {
        if matches!(place, NamedNodePattern::Variable(own) if own == variable) {
            *place = match &term {
                TermPattern::NamedNode(iri) => iri.clone().into(),
                // No property or graph is a literal, and none has this name.
                _ => NamedNode::new_unchecked("urn:x-mirepoix:nothing").into(),
            };
        }
    };
    let pattern = pattern_mut(query);
    walk(pattern, &mut |part| match part {
        Part::Expression(place) => match place {
            Expression::Variable(own) if own == variable => *place = expression.clone(),
            Expression::Bound(own) if own == variable => *place = Literal::from(true).into(),
            _ => {}
        },
        Part::Pattern(GraphPattern::Bgp { patterns }) => {
            for triple in patterns {
                put(&mut triple.subject);
                put_iri(&mut triple.predicate);
                put(&mut triple.object);
            }
        }
        Part::Pattern(GraphPattern::Path {
            subject, object, ..
        }) => [subject, object].into_iter().for_each(put),
        Part::Pattern(GraphPattern::Graph { name, .. }) => put_iri(name),
        Part::Pattern(_) => {}
    });
    // The results and a template see the value too.
    *pattern = GraphPattern::Extend {
        inner: Box::new(std::mem::take(pattern)),
        variable: variable.clone(),
        expression,
    };
}
