//! Making amounts and times follow a swap.

use oxigraph::model::NamedNodeRef;

use super::words::{Wording, among, lasting_note, measure, weight};
use crate::model::{Amount, Conditions, Hierarchy, NodeDetails, Type};
use crate::reason::distance::Substitute;

/// The grams in one piece of a food that recipes count.
const PIECE_WEIGHT: NamedNodeRef<'static> =
    NamedNodeRef::new_unchecked("https://w3id.org/mirepoix/ns#pieceWeight");

/// The units that measure, as opposed to those that count pieces or packets.
const MEASURES: &str = "tsp tbsp cup g kg mg ml cl dl l oz lb pint quart gallon fl pinch dash \
    splash drizzle handful knob";

/// The grams in a stick of butter.
const STICK: f64 = 113.0;

fn is_measured(amount: &Amount) -> bool {
    let unit = amount.unit.as_deref();
    unit.is_some_and(|unit| unit.split(' ').all(|word| among(word, MEASURES)))
}

/// Equality that forgives the rounding of thirds in a store.
fn is_same(a: &Amount, b: &Amount) -> bool {
    a.unit == b.unit && (a.quantity - b.quantity).abs() < 0.01
}

/// How much of the new food to use for some of the old.
#[derive(Debug, Clone, Default)]
pub(super) struct Conversion {
    ratio: Option<f64>,
    weight_ratio: Option<f64>,
    /// The measure that takes the place of one piece.
    unit: Option<String>,
    /// The grams in one piece of the old food.
    piece: Option<f64>,
}

impl Conversion {
    pub fn of(substitute: Option<&Substitute>, old: &Type, types: &Hierarchy) -> Self {
        let weight = |ty: &Type| types.texts(ty, PIECE_WEIGHT).first()?.parse().ok();
        substitute.map_or_else(Self::default, |entry| Self {
            ratio: entry.ratio,
            weight_ratio: entry.weight_ratio,
            unit: entry.unit.clone(),
            piece: weight(&types.food_of(old))
                .filter(|grams: &f64| grams.is_normal() && *grams > 0.0),
        })
    }

    /// Whether amounts stay as they are, so far as is known.
    pub fn is_one_for_one(&self) -> bool {
        self.unit.is_none()
            && self
                .ratio
                .or(self.weight_ratio)
                .is_none_or(|ratio| ratio == 1.0)
    }

    /// The new amount, if it is known. `is_counted` says whether the new food comes in pieces.
    pub fn apply(&self, amount: &Amount, is_counted: bool) -> Option<Amount> {
        let can_be_weighed = amount.is_weight() || amount.unit.is_none();
        let ratio = self
            .ratio
            .or(self.weight_ratio.filter(|_| can_be_weighed))?;
        let is_counted = is_counted && self.ratio.is_some();
        let grams = || Some("g".to_owned());
        let (ratio, unit) = match (amount.unit.as_deref(), &self.unit) {
            (None, Some(unit)) => (ratio, Some(unit.clone())),
            (None, None) if is_counted => (ratio, None),
            (None | Some("fillet"), None) => (ratio * self.piece?, grams()),
            (Some("stick"), None) => (ratio * STICK, grams()),
            (Some(_), None) if is_measured(amount) || ratio == 1.0 => (ratio, amount.unit.clone()),
            _ => return None,
        };
        // Ratios are estimates, so the result is one that a kitchen can measure.
        let scale = |quantity: f64| {
            let exact = quantity * ratio;
            let step = if exact >= 50.0 {
                5.0
            } else if exact >= 10.0 {
                1.0
            } else {
                0.25
            };
            if ratio == 1.0 || exact < 0.25 {
                exact
            } else {
                (exact / step).round() * step
            }
        };
        Some(Amount {
            quantity: scale(amount.quantity),
            max_quantity: amount.max_quantity.map(scale),
            unit,
        })
    }
}

fn is_joint(line: &str, food: &str) -> bool {
    let line = line.to_lowercase();
    (line.contains("whole") || line.contains("side of"))
        && !food.contains("whole")
        && line.contains("fillet")
}

/// Rewrites an ingredient's line, amount and note. Gives a warning if the amount is not known.
pub(super) fn convert(details: &mut NodeDetails, old: &str, wording: &Wording) -> Option<String> {
    let line = details.text.clone().unwrap_or_default();
    let given = details.amount.take();
    let (words, sizes) = measure(&line);
    let is_sized = sizes.iter().any(is_measured);
    let keeps_words = wording.conversion.ratio == Some(1.0)
        && wording.conversion.unit.is_none()
        && sizes
            .first()
            .zip(given.as_ref())
            .is_some_and(|(a, b)| is_same(a, b))
        && (is_sized
            || wording.is_counted()
            || (wording.is_version && wording.conversion.piece.is_none()));
    // "4 (6 oz) fillets" is 24 oz.
    let total = match (&given, sizes.as_slice()) {
        (Some(count), [first, size])
            if is_same(first, count) && !is_measured(count) && is_measured(size) =>
        {
            Some(Amount::new(
                count.quantity * size.quantity,
                size.unit.as_deref(),
            ))
        }
        (Some(count), _) if count.unit.is_none() && !wording.is_counted() => {
            weight(&line[words.len()..]).map(|(mut weight, is_of_each)| {
                let pieces = if is_of_each { count.quantity } else { 1.0 };
                weight.quantity *= pieces;
                weight.max_quantity = weight.max_quantity.map(|most| most * pieces);
                weight
            })
        }
        _ => None,
    };
    let converted = match (&given, total) {
        (_, Some(total)) if !wording.is_version => wording.convert(&total),
        (Some(_), _) if keeps_words => given.clone(),
        (Some(tins), None)
            if tins
                .unit
                .as_deref()
                .is_some_and(|unit| among(unit, "can tin jar")) =>
        {
            None
        }
        // A whole fillet or side is no portion.
        (Some(count), None) if count.unit.is_none() && is_joint(&line, old) => None,
        (given, total) => total
            .or(given.clone())
            .and_then(|amount| wording.convert(&amount)),
    };
    let is_several = |amount: &Amount| amount.unit.is_some() || amount.quantity > 1.0;
    let name = wording.name(converted.as_ref().or(given.as_ref()).is_none_or(is_several));
    let is_as_written = keeps_words && converted == given;
    let unknown = given.filter(|_| converted.is_none());
    details.note = lasting_note(&line[words.len()..], details.note.as_deref());
    if details.text.is_some() {
        let mut line = match (&converted, &unknown) {
            (Some(_), _) if is_as_written => format!("{words} {name}"),
            (Some(amount), _) => format!("{amount} {name}"),
            (None, Some(amount)) => {
                format!("{name} (amount not known; it replaces {amount} {old})")
            }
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
