//! `STR` and `DATATYPE` of a literal as it was written.
//!
//! The evaluator hands a function only the value of a literal, in which `"04"^^xsd:int` is the
//! integer 4. But it asks the dataset for that value just before the call. So the dataset notes the
//! literal, and functions of ours take the place of these two.

use std::sync::{Arc, Mutex, PoisonError};

use oxigraph::model::{Literal, NamedNodeRef, Term};
use oxigraph::sparql::SparqlEvaluator;
use spargebra::algebra::{Expression, Function};

use crate::store::literals::typed;

const STR: NamedNodeRef<'static> = NamedNodeRef::new_unchecked("urn:x-mirepoix:str");
const DATATYPE: NamedNodeRef<'static> = NamedNodeRef::new_unchecked("urn:x-mirepoix:datatype");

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
        match typed(value.as_ref()) {
            Some(_) => self.0.lock().unwrap_or_else(PoisonError::into_inner).take(),
            None => Some(value.clone()),
        }
    }

    pub(super) fn register(&self, evaluator: SparqlEvaluator) -> SparqlEvaluator {
        let (for_str, for_datatype) = (self.clone(), self.clone());
        evaluator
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

/// Mends a call of either function on a variable or a constant.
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
