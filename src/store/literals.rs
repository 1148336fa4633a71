//! Keeping literals as they were written.
//!
//! oxigraph holds a number, date or duration as its value, so `"04"^^xsd:int` would come back as
//! the integer 4. A literal that would change is therefore given to it under a datatype that it does
//! not know: [`AS_WRITTEN`], then the real one. All others are held as they are.

use oxigraph::model::{Literal, LiteralRef, NamedNode, Term, TermRef};
use spareval::ExpressionTerm;

use crate::vocab::xsd;

const AS_WRITTEN: &str = "urn:x-mirepoix:as-written:";

/// A term as oxigraph spells its value.
pub(super) fn respelled(term: TermRef<'_>) -> Term {
    ExpressionTerm::from(term.into_owned()).into()
}

/// The term as a literal that is more than text.
pub(super) fn typed(term: TermRef<'_>) -> Option<LiteralRef<'_>> {
    match term {
        TermRef::Literal(literal) if literal.language().is_none() => {
            Some(literal).filter(|literal| literal.datatype() != xsd::STRING)
        }
        _ => None,
    }
}

/// What the database holds in the place of `term`, unless that is the term itself.
pub(super) fn wrapped(term: TermRef<'_>) -> Option<Term> {
    let literal = typed(term)?;
    let datatype = literal.datatype().as_str();
    let is_at_risk = datatype.starts_with(AS_WRITTEN) || respelled(term).as_ref() != term;
    is_at_risk.then(|| with_datatype(literal, format!("{AS_WRITTEN}{datatype}")))
}

/// The inverse of [`wrapped`].
pub(super) fn unwrapped(held: Term) -> Term {
    let written = typed(held.as_ref()).and_then(|literal| {
        let datatype = literal.datatype().as_str().strip_prefix(AS_WRITTEN)?;
        Some(with_datatype(literal, datatype.to_owned()))
    });
    written.unwrap_or(held)
}

fn with_datatype(literal: LiteralRef<'_>, datatype: String) -> Term {
    Literal::new_typed_literal(literal.value(), NamedNode::new_unchecked(datatype)).into()
}
