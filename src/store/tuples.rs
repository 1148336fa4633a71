//! The tuples that a cookbook knows: those declared, and those of its imported recipes.

use oxigraph::model::{NamedNodeRef, NamedOrBlankNode};

use super::Cookbook;
use crate::Result;
use crate::formats::rdf::Lookup;
use crate::model::{Recipe, Tuple, TupleIndex, TupleOrigin, TupleSet};
use crate::vocab::{rdf, rg};

impl Cookbook {
    /// The declared, learned and forbidden tuples.
    pub fn tuples(&self) -> Result<&dyn TupleIndex> {
        #[cfg(feature = "rocksdb")]
        if let Some(index) = &self.derived.index {
            return Ok(index.as_ref());
        }
        let tuples = self
            .derived
            .tuples
            .get_or_init(|| self.data.noted(self.read_tuples()));
        self.checked(tuples as _)
    }

    fn read_tuples(&self) -> Result<TupleSet> {
        let mut tuples = TupleSet::default();
        for (tuple, origin) in declared(self.data.as_ref(), rg::TUPLE) {
            tuples.insert(tuple, origin);
        }
        for (tuple, origin) in declared(self.data.as_ref(), rg::FORBIDDEN_TUPLE) {
            tuples.forbid(tuple, origin);
        }
        for iri in self.recipe_iris()? {
            tuples.learn(&Recipe::from_valid(self.draft(&iri)?));
        }
        Ok(tuples)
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
