//! The tuples that RDF declares, and where each came from.

use oxigraph::model::{Literal, NamedNodeRef, NamedOrBlankNode, Term};

use crate::formats::rdf::{Id, Lookup, Quads};
use crate::model::{Tuple, TupleOrigin};
use crate::vocab::{rdf, rg};

/// Each declared or forbidden tuple, with its graph.
pub(super) fn tuples(quads: &Quads) -> Vec<(Id, Id)> {
    let classes = [rg::TUPLE, rg::FORBIDDEN_TUPLE].map(|class| quads.id(class));
    let is_a = quads.id(rdf::TYPE);
    let rows = quads
        .rows()
        .iter()
        .filter(|row| Some(row.predicate) == is_a && classes.contains(&Some(row.object)));
    rows.map(|row| (row.subject, row.graph)).collect()
}

pub(super) fn has(quads: &Quads, subject: Id, property: Option<Id>) -> bool {
    quads
        .about(subject)
        .any(|row| Some(row.predicate) == property)
}

/// Records where each new tuple came from, so that a verdict can cite it.
pub(super) fn note_origin(quads: &mut Quads, origin: &str, is_new: impl Fn(&Term) -> bool) {
    let declared_in = quads.id(rg::DECLARED_IN);
    let mut tuples = tuples(quads);
    tuples.retain(|&(tuple, _)| {
        !has(quads, tuple, declared_in) && is_new(&quads.term(tuple).into_owned())
    });
    for (tuple, graph) in tuples {
        quads.add(graph, tuple, rg::DECLARED_IN, Literal::from(origin));
    }
}

/// The properties of a tuple, in order of position.
pub(super) const PLACES: [NamedNodeRef<'static>; 3] =
    [rg::INPUT_TYPE, rg::ACTION_TYPE, rg::OUTPUT_TYPE];

/// The tuples of one class.
pub(super) fn declared(triples: &dyn Lookup, class: NamedNodeRef<'_>) -> Vec<(Tuple, TupleOrigin)> {
    declared_by(triples, triples.subjects(rdf::TYPE, class.into()))
}

/// The tuples that `subjects` stand for. Several values at a position stand for each combination.
pub(super) fn declared_by(
    triples: &dyn Lookup,
    subjects: Vec<NamedOrBlankNode>,
) -> Vec<(Tuple, TupleOrigin)> {
    let mut tuples = Vec::new();
    for subject in subjects {
        let subject = subject.as_ref();
        let origin =
            TupleOrigin::Declared(triples.texts(subject, rg::DECLARED_IN).into_iter().next());
        let [inputs, actions, outputs] = PLACES.map(|p| triples.types(subject, p));
        for (input, action) in inputs
            .iter()
            .flat_map(|input| actions.iter().map(move |action| (input, action)))
        {
            let tuple =
                |output: &_| Tuple::new(input.clone(), action.clone(), Clone::clone(output));
            tuples.extend(outputs.iter().map(|output| (tuple(output), origin.clone())));
        }
    }
    tuples.sort();
    tuples
}
