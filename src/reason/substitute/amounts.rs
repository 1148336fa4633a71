//! Making amounts and times follow a swap.

use super::words::{Wording, among, lasting_note};
use crate::model::{Amount, Conditions, NodeDetails};
use crate::reason::distance::Substitute;

/// The units that measure, as opposed to those that count pieces or packets.
const MEASURES: &str = "tsp tbsp cup g kg mg ml cl dl l oz lb pint quart gallon fl pinch dash \
    splash drizzle handful knob";

/// How much of the new food to use for some of the old.
#[derive(Debug, Clone, Default)]
pub(super) struct Conversion {
    ratio: Option<f64>,
    /// The measure that takes the place of one piece.
    unit: Option<String>,
}

impl Conversion {
    pub fn of(substitute: Option<&Substitute>) -> Self {
        substitute.map_or_else(Self::default, |entry| Self {
            ratio: entry.ratio,
            unit: entry.unit.clone(),
        })
    }

    /// The new amount, if it is known. `is_counted` says whether the new food comes in pieces.
    pub fn apply(&self, amount: &Amount, is_counted: bool) -> Option<Amount> {
        let ratio = self.ratio?;
        let is_measure = |unit: &str| unit.split(' ').all(|word| among(word, MEASURES));
        let (ratio, unit) = match (amount.unit.as_deref(), &self.unit) {
            (None, Some(unit)) => (ratio, Some(unit.clone())),
            (None, None) if is_counted => (ratio, None),
            (Some("stick"), None) => (ratio * 113.0, Some("g".to_owned())),
            (Some(unit), None) if is_measure(unit) || ratio == 1.0 => (ratio, amount.unit.clone()),
            _ => return None,
        };
        Some(Amount {
            quantity: amount.quantity * ratio,
            max_quantity: amount.max_quantity.map(|most| most * ratio),
            unit,
        })
    }
}

/// Rewrites an ingredient's line, amount and note. Gives a warning if the amount is not known.
pub(super) fn convert(details: &mut NodeDetails, old: &str, wording: &Wording) -> Option<String> {
    let given = details.amount.take();
    let converted = given
        .as_ref()
        .and_then(|a| wording.conversion.apply(a, wording.is_counted()));
    let is_several = |amount: &Amount| amount.unit.is_some() || amount.quantity > 1.0;
    let name = wording.name(converted.as_ref().or(given.as_ref()).is_none_or(is_several));
    let unknown = given.filter(|_| converted.is_none());
    details.note = details.note.as_deref().and_then(lasting_note);
    if details.text.is_some() {
        let mut line = match (&converted, &unknown) {
            (Some(amount), _) => format!("{amount} {name}"),
            (None, Some(amount)) => format!("{name} (amount not known; the original has {amount})"),
            (None, None) => name.clone(),
        };
        line.extend(details.note.iter().map(|note| format!(", {note}")));
        details.text = Some(line);
    }
    details.amount = converted;
    unknown.map(|amount| {
        format!(
            "No ratio is known for {name} in place of {amount} {old}: judge the amount yourself."
        )
    })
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
