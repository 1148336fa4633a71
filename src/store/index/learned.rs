//! Reading the tuples that recipes teach from the index.

use std::sync::{Mutex, PoisonError};

use redb::{ReadOnlyTable, ReadTransaction, ReadableTable};
use rustc_hash::FxHashMap;

use super::tuples::{INGREDIENTS, IRIS, NO_RECIPE, NUMBERS, Redb, TUPLES, key};
use crate::model::{KnownTuple, Tuple, TupleOrigin, Type};
use crate::store::summary::Ingredients;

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

    /// The IRI of each recipe with the types of its ingredients, unless the index is an old one.
    pub(super) fn ingredients(&self, snapshot: &ReadTransaction) -> Redb<Option<Ingredients>> {
        let Ok(table) = snapshot.open_table(INGREDIENTS) else {
            return Ok(None);
        };
        let mut lists = Vec::new();
        for entry in table.iter()? {
            let (recipe, types) = entry?;
            let types = types.value().into_iter().map(|ty| self.numbered(ty));
            let recipe = self.numbered(recipe.value())?.iri().to_owned();
            lists.push((recipe, types.collect::<Redb<_>>()?));
        }
        Ok(Some(lists))
    }

    /// The first `most` tuples whose keys at `position` start with these types.
    pub(super) fn starting(
        &self,
        position: usize,
        start: &[&Type],
        most: usize,
    ) -> Redb<Vec<KnownTuple>> {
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
