//! Making amounts and times follow a swap.

use crate::language::conversion::{Conversion, is_measured, is_same};
use crate::language::edit::{Wording, lasting_note, measure, weight};
use crate::language::lists::among;
use crate::model::{Amount, Conditions, Hierarchy, NodeDetails, Type};
use crate::reason::distance::Substitute;
use crate::vocab::rg;

/// How much of a declared substitute stands for some of the food `old`.
pub(super) fn conversion(
    substitute: Option<&Substitute>,
    old: &Type,
    types: &Hierarchy,
) -> Conversion {
    let weight = |ty: &Type| types.texts(ty, rg::PIECE_WEIGHT).first()?.parse().ok();
    substitute.map_or_else(Conversion::default, |entry| Conversion {
        ratio: entry.ratio,
        weight_ratio: entry.weight_ratio,
        unit: entry.unit.clone(),
        piece: weight(&types.food_of(old)).filter(|grams: &f64| grams.is_normal() && *grams > 0.0),
    })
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
