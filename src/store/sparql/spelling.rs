//! Literals as they were written, through the evaluator.
//!
//! The evaluator hands a function only the value of a literal, in which `"04"^^xsd:int` is the
//! integer 4. But it asks the dataset for that value just before the call. So the dataset notes the
//! literal, and functions of ours take the place of `STR` and `DATATYPE`. On the way back, a literal
//! that is wrapped as it is for the database passes unchanged, and the dataset unwraps it.

use std::sync::{Arc, Mutex, PoisonError};

use oxigraph::model::{Literal, NamedNodeRef, Term};
use oxigraph::sparql::SparqlEvaluator;
use spargebra::algebra::{
    AggregateExpression, AggregateFunction, Expression, Function, GraphPattern,
};

use super::extremes;
use crate::store::literals::{typed, wrapped};
use crate::vocab::xsd;

const STR: NamedNodeRef<'static> = NamedNodeRef::new_unchecked("urn:x-mirepoix:str");
const DATATYPE: NamedNodeRef<'static> = NamedNodeRef::new_unchecked("urn:x-mirepoix:datatype");
const WRAP: NamedNodeRef<'static> = NamedNodeRef::new_unchecked("urn:x-mirepoix:wrap");
const STRDT: NamedNodeRef<'static> = NamedNodeRef::new_unchecked("urn:x-mirepoix:strdt");

/// The typed literal that was last read from a variable.
#[derive(Clone, Default)]
pub(super) struct LastRead(Arc<Mutex<Option<Term>>>);

impl LastRead {
    pub(super) fn note(&self, term: &Term) {
        if typed(term.as_ref()).is_some() {
            *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(term.clone());
        }
    }

    /// The term whose value a function was just given.
    fn written(&self, arguments: &[Term]) -> Option<Term> {
        let value = arguments.first()?;
        let noted = |_| self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        // oxigraph's own view notes nothing, and is used only where nothing is respelled.
        typed(value.as_ref())
            .and_then(noted)
            .or_else(|| Some(value.clone()))
    }

    pub(super) fn register(&self, evaluator: SparqlEvaluator) -> SparqlEvaluator {
        let [for_str, for_datatype, for_wrap] = [(); 3].map(|()| self.clone());
        let wrap = |term: Term| wrapped(term.as_ref()).unwrap_or(term);
        extremes::register(evaluator)
            .with_custom_function(WRAP.into(), move |arguments| {
                for_wrap.written(arguments).map(wrap)
            })
            .with_custom_function(STRDT.into(), move |arguments| match arguments {
                [Term::Literal(text), Term::NamedNode(datatype)]
                    if text.datatype() == xsd::STRING =>
                {
                    Some(wrap(
                        Literal::new_typed_literal(text.value(), datatype.clone()).into(),
                    ))
                }
                _ => None,
            })
            .with_custom_function(STR.into(), move |arguments| {
                match for_str.written(arguments)? {
                    Term::NamedNode(node) => Some(Literal::from(node.into_string()).into()),
                    Term::Literal(literal) => Some(Literal::from(literal.value()).into()),
                    Term::BlankNode(_) => None,
                }
            })
            .with_custom_function(DATATYPE.into(), move |arguments| {
                match for_datatype.written(arguments)? {
                    Term::Literal(literal) => Some(literal.datatype().into()),
                    _ => None,
                }
            })
    }
}

/// Mends what binds a variable to a literal that it picks or makes.
pub(super) fn mend_binding(pattern: &mut GraphPattern) {
    match pattern {
        GraphPattern::Group { aggregates, .. } => {
            (aggregates.iter_mut()).for_each(|(_, call)| mend_aggregate(call));
        }
        GraphPattern::Extend {
            expression: Expression::FunctionCall(function @ Function::StrDt, _),
            ..
        } => *function = Function::Custom(STRDT.into()),
        _ => {}
    }
}

fn mend_aggregate(call: &mut AggregateExpression) {
    let AggregateExpression::FunctionCall {
        name,
        expr: expr @ Expression::Variable(_),
        ..
    } = call
    else {
        return;
    };
    match name {
        AggregateFunction::Min => *name = AggregateFunction::Custom(extremes::MIN.into()),
        AggregateFunction::Max => *name = AggregateFunction::Custom(extremes::MAX.into()),
        AggregateFunction::Sample => {}
        _ => return,
    }
    *expr = Expression::FunctionCall(Function::Custom(WRAP.into()), vec![expr.clone()]);
}

/// Mends a call of `STR` or `DATATYPE` on a variable or a constant.
pub(super) fn mend(expression: &mut Expression) {
    let Expression::FunctionCall(function, arguments) = expression else {
        return;
    };
    match (&*function, arguments.as_slice()) {
        (Function::Str, [Expression::Variable(_)]) => *function = Function::Custom(STR.into()),
        (Function::Datatype, [Expression::Variable(_)]) => {
            *function = Function::Custom(DATATYPE.into());
        }
        (Function::Str, [Expression::Literal(literal)]) => {
            *expression = Literal::from(literal.value()).into();
        }
        (Function::Datatype, [Expression::Literal(literal)]) => {
            *expression = literal.datatype().into_owned().into();
        }
        _ => {}
    }
}
