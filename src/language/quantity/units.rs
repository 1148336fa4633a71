//! The table of units, `data/language/en/units.tsv`.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::language::inflect::plural;

/// What a unit measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dimension {
    Volume,
    Mass,
    Length,
    Time,
    /// A word that adds nothing to a count: "2 units".
    Count,
    /// What a hand measures: "a pinch".
    Vague,
    /// A natural piece of a food: "a clove".
    Piece,
    /// What a food is sold in: "a can".
    Container,
}

/// A system of measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// Grams and millilitres, with spoons for small amounts.
    Metric,
    /// US customary cups, spoons, ounces and pounds.
    Us,
}

/// One row of the table.
#[derive(Debug, PartialEq)]
pub(crate) struct Unit {
    pub name: &'static str,
    pub plural: &'static str,
    pub in_full: &'static str,
    pub dimension: Dimension,
    /// In millilitres, grams, centimetres or seconds.
    pub size: f64,
    /// None for a unit that both systems use.
    pub system: Option<System>,
    spellings: &'static str,
}

const TABLE: &str = include_str!("../../../data/language/en/units.tsv");

static UNITS: LazyLock<Vec<Unit>> = LazyLock::new(|| rows().filter_map(Unit::of_row).collect());

fn rows() -> impl Iterator<Item = &'static str> {
    TABLE.lines().filter(|row| !row.starts_with('#'))
}

impl Unit {
    fn of_row(row: &'static str) -> Option<Self> {
        let mut cells = row.split('\t');
        Some(Self {
            name: cells.next()?,
            plural: cells.next()?,
            in_full: cells.next()?,
            dimension: match cells.next()? {
                "volume" => Dimension::Volume,
                "mass" => Dimension::Mass,
                "length" => Dimension::Length,
                "time" => Dimension::Time,
                "count" => Dimension::Count,
                "vague" => Dimension::Vague,
                "piece" => Dimension::Piece,
                "container" => Dimension::Container,
                _ => return None,
            },
            size: cells.next()?.parse().ok()?,
            system: match cells.next()? {
                "metric" => Some(System::Metric),
                "us" => Some(System::Us),
                _ => None,
            },
            spellings: cells.next().unwrap_or_default(),
        })
    }

    fn spellings(&self) -> impl Iterator<Item = String> {
        let names = [self.name, self.plural, self.in_full].into_iter();
        let all = names.chain(self.spellings.split_whitespace());
        all.map(|spelling| spelling.replace('_', " "))
            .chain([plural(self.in_full)])
    }

    /// The unit with this spelling, which is in lower case.
    pub fn called(spelling: &str) -> Option<&'static Self> {
        static INDEX: LazyLock<FxHashMap<String, &Unit>> = LazyLock::new(|| {
            let pairs = |unit: &'static Unit| unit.spellings().map(move |name| (name, unit));
            UNITS.iter().flat_map(pairs).collect()
        });
        INDEX.get(spelling).copied()
    }

    /// Whether it is a weight or a volume.
    pub fn is_measure(&self) -> bool {
        matches!(self.dimension, Dimension::Volume | Dimension::Mass)
    }

    /// Whether it belongs to a system other than `wanted`.
    pub fn is_foreign_to(&self, wanted: Option<System>) -> bool {
        self.is_measure()
            && self
                .system
                .zip(wanted)
                .is_some_and(|(own, wanted)| own != wanted)
    }

    /// Whether it counts pieces or containers.
    pub fn is_counted(&self) -> bool {
        matches!(self.dimension, Dimension::Piece | Dimension::Container)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_is_read_and_no_two_share_a_spelling() {
        assert_eq!(UNITS.len(), rows().count());
        for unit in UNITS.iter() {
            for spelling in unit.spellings() {
                assert_eq!(Unit::called(&spelling), Some(unit), "{spelling}");
            }
        }
    }
}
