//! Looking tuples up: the learned ones in a summary, and the declared ones in the triples.

use std::sync::{Arc, OnceLock};

use super::data::Data;
use super::declared::{PLACES, declared, declared_by};
use super::summary::Summary;
use crate::formats::rdf::Lookup;
use crate::model::{KnownTuple, Position, Tuple, TupleIndex, TupleOrigin, TupleSet, Type};
use crate::vocab::rg;

pub(super) struct TupleLookup {
    data: Arc<Data>,
    summary: Arc<dyn Summary>,
    forbidden: OnceLock<Vec<KnownTuple>>,
}

impl TupleLookup {
    pub(super) fn new(data: &Arc<Data>, summary: &Arc<dyn Summary>) -> Self {
        Self {
            data: Arc::clone(data),
            summary: Arc::clone(summary),
            forbidden: OnceLock::new(),
        }
    }

    /// The learned tuples whose keys at `position` start with these types, and the `declared` ones.
    fn known(
        &self,
        position: usize,
        start: &[&Type],
        declared: Vec<(Tuple, TupleOrigin)>,
    ) -> Vec<KnownTuple> {
        Self::joined(self.summary.learned(position, start, usize::MAX), declared)
    }

    fn joined(learned: Vec<KnownTuple>, declared: Vec<(Tuple, TupleOrigin)>) -> Vec<KnownTuple> {
        if declared.is_empty() {
            return learned;
        }
        let mut all = TupleSet::default();
        declared
            .into_iter()
            .for_each(|(tuple, origin)| all.insert(tuple, origin));
        for KnownTuple { tuple, origins } in learned {
            origins
                .into_iter()
                .for_each(|origin| all.insert(tuple.clone(), origin));
        }
        all.all()
    }

    fn declared_with(&self, position: Position, ty: &Type) -> Vec<(Tuple, TupleOrigin)> {
        let mut subjects = self
            .data
            .subjects(PLACES[position as usize], ty.as_node().into());
        subjects.retain(|subject| {
            self.data
                .objects(subject.as_ref(), crate::vocab::rdf::TYPE)
                .contains(&rg::TUPLE.into())
        });
        let mut tuples = declared_by(self.data.as_ref(), subjects);
        tuples.retain(|(tuple, _)| tuple.at(position) == ty);
        tuples
    }
}

impl TupleIndex for TupleLookup {
    fn with(&self, position: Position, ty: &Type) -> Vec<KnownTuple> {
        self.known(position as usize, &[ty], self.declared_with(position, ty))
    }

    fn with_few(&self, position: Position, ty: &Type, most: usize) -> (Vec<KnownTuple>, bool) {
        let mut learned = (self.summary).learned(position as usize, &[ty], most.saturating_add(1));
        let is_all = learned.len() <= most;
        learned.retain(|_| is_all);
        (
            Self::joined(learned, self.declared_with(position, ty)),
            is_all,
        )
    }

    fn any(&self, position: Position, ty: &Type, test: &dyn Fn(&KnownTuple) -> bool) -> bool {
        /// One of the first few nearly always settles it.
        const FEW: usize = 8;
        let passes = |known: Vec<KnownTuple>| known.iter().any(test);
        let is_learned_only = self.declared_with(position, ty).is_empty();
        (is_learned_only && passes(self.summary.learned(position as usize, &[ty], FEW)))
            || passes(self.with(position, ty))
    }

    fn making(&self, output: &Type, inputs: &[Type]) -> Vec<KnownTuple> {
        let declared = self.declared_with(Position::Output, output);
        let from = |input: &Type| {
            let declared = declared.iter().filter(|(tuple, _)| tuple.input == *input);
            self.known(
                Position::Output as usize,
                &[output, input],
                declared.cloned().collect(),
            )
        };
        inputs.iter().flat_map(from).collect()
    }

    fn get(&self, tuple: &Tuple) -> Option<KnownTuple> {
        let mut declared = self.declared_with(Position::Output, &tuple.output);
        declared.retain(|(other, _)| other == tuple);
        self.known(0, &tuple.types(), declared).pop()
    }

    fn all(&self) -> Vec<KnownTuple> {
        self.known(0, &[], declared(self.data.as_ref(), rg::TUPLE))
    }

    fn forbidden(&self) -> Vec<KnownTuple> {
        let known = |(tuple, origin)| KnownTuple {
            tuple,
            origins: vec![origin],
        };
        let read = || {
            declared(self.data.as_ref(), rg::FORBIDDEN_TUPLE)
                .into_iter()
                .map(known)
                .collect()
        };
        self.forbidden.get_or_init(read).clone()
    }
}
