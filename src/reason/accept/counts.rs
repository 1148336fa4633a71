//! How many recipes put a food through an action, and for how long.
//!
//! A table is the `rg:countsOf` one action. Its `rg:counts` has an entry for each food or
//! class, parted by semicolons: the type, the number of recipes, and perhaps a range of seconds, as
//! in `onion 212 300-600`. A type is a name in the kitchen, or a whole IRI. The table of `rg:Action`
//! says how many recipes have the food at all.

use rustc_hash::FxHashMap;

use crate::model::{Hierarchy, Type};
use crate::vocab::rg;

/// What is known of one food and one action.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Count {
    pub recipes: u32,
    pub seconds: Option<(u32, u32)>,
}

pub(super) type Counts = FxHashMap<Type, Count>;

/// The sum of all tables of an action. A time is that of the table with the most recipes.
pub(super) fn read(types: &Hierarchy, action: &Type) -> Counts {
    let mut counts = Counts::default();
    for table in types.linking(rg::COUNTS_OF, action) {
        for text in types.texts(&table, rg::COUNTS) {
            for (food, count) in text.split(';').filter_map(entry) {
                let sum = counts.entry(food).or_default();
                if sum.seconds.is_none() || count.recipes > sum.recipes {
                    sum.seconds = count.seconds.or(sum.seconds);
                }
                sum.recipes = sum.recipes.saturating_add(count.recipes);
            }
        }
    }
    counts
}

fn entry(text: &str) -> Option<(Type, Count)> {
    let mut words = text.split_whitespace();
    let food = match words.next()? {
        iri if iri.contains(':') => Type::new(iri),
        name => Type::kitchen(name),
    };
    let recipes = words.next()?.parse().ok()?;
    let seconds = words.next().and_then(|range| {
        let (least, most) = range.split_once('-')?;
        Some((least.parse().ok()?, most.parse().ok()?))
    });
    Some((food, Count { recipes, seconds }))
}
