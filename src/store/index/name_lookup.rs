//! Looking up recipes and types by name in the index.

use redb::ReadableTable;

use super::Index;
use super::names::{NAMES, OF_RECIPE, OF_TYPE, any_quad, classes};
use crate::formats::rdf::NameIndex;
use crate::model::Type;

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

    /// The IRIs that have a graph of their own, and a name or title with this key.
    pub(in crate::store) fn recipes_named(&self, key: &str) -> Vec<String> {
        self.iris(OF_RECIPE, key)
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
