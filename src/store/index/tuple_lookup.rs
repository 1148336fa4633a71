//! Looking tuples up: the learned ones in the index, and the declared ones in the triples.

use std::sync::{Mutex, PoisonError};

use redb::{ReadOnlyTable, ReadTransaction, ReadableTable};
use rustc_hash::FxHashMap;

use super::tuples::{IRIS, NO_RECIPE, NUMBERS, TUPLES, key};
use super::{Index, Redb};
use crate::formats::rdf::Lookup;
use crate::model::{KnownTuple, Position, Tuple, TupleIndex, TupleOrigin, TupleSet, Type};
use crate::store::tuples::{PLACES, declared, declared_by};
use crate::vocab::rg;

/// With this many IRIs remembered, which take about 30 MB, all are forgotten.
const MOST_REMEMBERED: usize = 250_000;

/// The tables of learned tuples, as they were at one moment.
pub(super) struct Learned {
    numbers: ReadOnlyTable<&'static str, u32>,
    iris: ReadOnlyTable<u32, &'static str>,
    tuples: ReadOnlyTable<[u32; 4], [u32; 2]>,
    /// The IRIs of types and recipes that have been read.
    remembered: Mutex<FxHashMap<u32, Type>>,
}

impl Learned {
    pub(super) fn open(snapshot: &ReadTransaction) -> Redb<Self> {
        Ok(Self {
            numbers: snapshot.open_table(NUMBERS)?,
            iris: snapshot.open_table(IRIS)?,
            tuples: snapshot.open_table(TUPLES)?,
            remembered: Mutex::default(),
        })
    }

    fn numbered(&self, number: u32) -> Redb<Type> {
        let mut remembered = self
            .remembered
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = remembered.get(&number) {
            return Ok(known.clone());
        } else if remembered.len() >= MOST_REMEMBERED {
            remembered.clear();
        }
        let iri = self.iris.get(number)?;
        let read = Type::new(iri.as_ref().map_or("", |iri| iri.value()));
        remembered.insert(number, read.clone());
        Ok(read)
    }

    /// The first `most` tuples whose keys at `position` start with these types.
    fn starting(&self, position: usize, start: &[&Type], most: usize) -> Redb<Vec<KnownTuple>> {
        let (mut first, mut last) = (key(position, [0; 3]), key(position, [u32::MAX; 3]));
        for (place, ty) in (1..).zip(start) {
            let Some(number) = self.numbers.get(ty.iri())? else {
                return Ok(Vec::new());
            };
            (first[place], last[place]) = (number.value(), number.value());
        }
        let mut learned = Vec::new();
        for entry in self.tuples.range(first..=last)?.take(most) {
            let (key, recipes) = entry?;
            let (key, recipes) = (key.value(), recipes.value());
            let at = |place: usize| self.numbered(key[1 + (place + 3 - position) % 3]);
            let origin = |recipe| Ok(TupleOrigin::Recipe(self.numbered(recipe)?.iri().to_owned()));
            let recipes = recipes.into_iter().filter(|&recipe| recipe != NO_RECIPE);
            let mut origins = recipes.map(origin).collect::<Redb<Vec<_>>>()?;
            origins.sort();
            learned.push(KnownTuple {
                tuple: Tuple::new(at(0)?, at(1)?, at(2)?),
                origins,
            });
        }
        Ok(learned)
    }
}

impl Index {
    /// The learned tuples whose keys at `position` start with these types, and the `declared` ones.
    fn known(
        &self,
        position: usize,
        start: &[&Type],
        declared: Vec<(Tuple, TupleOrigin)>,
    ) -> Vec<KnownTuple> {
        let learned = self.noted(|| self.learned.starting(position, start, usize::MAX));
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

impl TupleIndex for Index {
    fn with(&self, position: Position, ty: &Type) -> Vec<KnownTuple> {
        self.known(position as usize, &[ty], self.declared_with(position, ty))
    }

    fn any(&self, position: Position, ty: &Type, test: &dyn Fn(&KnownTuple) -> bool) -> bool {
        /// One of the first few nearly always settles it.
        const FEW: usize = 8;
        let passes = |known: Vec<KnownTuple>| known.iter().any(test);
        let is_learned_only = self.declared_with(position, ty).is_empty();
        (is_learned_only
            && passes(self.noted(|| self.learned.starting(position as usize, &[ty], FEW))))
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
