//! Making amounts and times follow a swap.

use crate::language::conversion::Conversion;
use crate::language::quantity::Portion;
pub(super) use crate::language::swap::convert;
use crate::model::{Conditions, Hierarchy, Type};
use crate::reason::distance::Substitute;

/// How much of the food `new` stands for some of `old`, by a declared substitute if there is one.
pub(super) fn conversion(
    substitute: Option<&Substitute>,
    [old, new]: [&Type; 2],
    types: &Hierarchy,
) -> Conversion {
    Conversion {
        ratio: substitute.and_then(|entry| entry.ratio),
        weight_ratio: substitute.and_then(|entry| entry.weight_ratio),
        unit: substitute.and_then(|entry| entry.unit.clone()),
        old: Portion::of(old, types),
        new: Portion::of(new, types),
        ..Conversion::default()
    }
}

/// The conditions with their time multiplied, to the nearest minute if it is longer than two.
pub(super) fn scaled_time(mut conditions: Conditions, ratio: f64) -> Conditions {
    let scale = |seconds: u32| {
        let scaled = f64::from(seconds) * ratio;
        let step = if scaled > 120.0 { 60.0 } else { 5.0 };
        ((scaled / step).round().max(1.0) * step) as u32
    };
    if ratio != 1.0 {
        conditions.seconds = conditions
            .seconds
            .map(|(least, most)| (scale(least), scale(most)));
    }
    conditions
}
