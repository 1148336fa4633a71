//! `MIN` and `MAX` that give one of their values as it was written, and not oxigraph's spelling of it.

use std::cmp::Ordering;

use oxigraph::model::{NamedNodeRef, Term};
use oxigraph::sparql::{AggregateFunctionAccumulator, SparqlEvaluator};

use crate::store::literals::unwrapped;
use crate::store::xsd::compare;

pub(super) const MIN: NamedNodeRef<'static> = NamedNodeRef::new_unchecked("urn:x-mirepoix:min");
pub(super) const MAX: NamedNodeRef<'static> = NamedNodeRef::new_unchecked("urn:x-mirepoix:max");

pub(super) fn register(evaluator: SparqlEvaluator) -> SparqlEvaluator {
    let both = [(MIN, Ordering::Less), (MAX, Ordering::Greater)];
    both.into_iter().fold(evaluator, |evaluator, (name, wins)| {
        evaluator.with_custom_aggregate_function(name.into(), move || {
            Box::new(Extreme { wins, best: None })
        })
    })
}

struct Extreme {
    /// How a value must compare with the best so far to take its place.
    wins: Ordering,
    best: Option<Term>,
}

/// It takes and gives wrapped literals, which the evaluator leaves alone.
impl AggregateFunctionAccumulator for Extreme {
    fn accumulate(&mut self, value: Term) {
        let beats =
            |best: &Term| order(&unwrapped(value.clone()), &unwrapped(best.clone())) == self.wins;
        if self.best.as_ref().is_none_or(beats) {
            self.best = Some(value);
        }
    }

    fn finish(&mut self) -> Option<Term> {
        self.best.take()
    }
}

/// The order of `ORDER BY`: blank nodes, IRIs, then literals, by value where they have one.
fn order(a: &Term, b: &Term) -> Ordering {
    fn key(term: &Term) -> (u8, &str, &str, Option<&str>) {
        match term {
            Term::BlankNode(node) => (0, node.as_str(), "", None),
            Term::NamedNode(node) => (1, node.as_str(), "", None),
            Term::Literal(text) => (2, text.value(), text.datatype().as_str(), text.language()),
        }
    }
    compare(a, b).unwrap_or_else(|| key(a).cmp(&key(b)))
}
