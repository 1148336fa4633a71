//! Looking up names and learned tuples in the index.

use redb::ReadableTable;

use super::Index;
use super::names::{NAMES, OF_RECIPE, OF_TYPE, any_quad, classes};
use crate::formats::rdf::NameIndex;
use crate::model::{KnownTuple, Type};
use crate::store::summary::{Ingredients, Summary};

impl Index {
    fn iris(&self, of: u8, key: &str) -> Vec<String> {
        self.noted(|| {
            let table = self.snapshot.open_table(NAMES)?;
            let entries = table.range((of, key, "")..(of, key, "\u{10ffff}"))?;
            entries
                .map(|entry| Ok(entry?.0.value().2.to_owned()))
                .collect()
        })
    }
}

impl Summary for Index {
    fn ingredients(&self) -> Option<Ingredients> {
        self.noted(|| self.learned.ingredients(&self.snapshot))
    }

    fn recipes_named(&self, key: &str) -> Vec<String> {
        self.iris(OF_RECIPE, key)
    }

    fn learned(&self, position: usize, start: &[&Type], most: usize) -> Vec<KnownTuple> {
        self.noted(|| self.learned.starting(position, start, most))
    }
}

impl NameIndex for Index {
    fn named(&self, key: &str) -> Vec<Type> {
        let is_class = |iri: &String| {
            any_quad(&self.data, iri, |quad| {
                classes(quad).any(|class| class == iri)
            })
        };
        self.iris(OF_TYPE, key)
            .into_iter()
            .filter(is_class)
            .map(Type::new)
            .collect()
    }

    fn keys(&self) -> Vec<String> {
        let mut keys: Vec<String> = self.noted(|| {
            let table = self.snapshot.open_table(NAMES)?;
            table
                .range((OF_TYPE, "", "")..)?
                .map(|entry| Ok(entry?.0.value().1.to_owned()))
                .collect()
        });
        keys.dedup();
        keys
    }
}
