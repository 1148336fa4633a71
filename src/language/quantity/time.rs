//! Times and temperatures.

use super::cursor::{Cursor, Read};
use super::number::{range, range_joint};
use super::single::quantity;
use super::units::Dimension;
use crate::language::lists::quantities::{CELSIUS, DEGREES, FAHRENHEIT};
use crate::model::Temperature;

/// No oven is this hot in Celsius, so degrees without a scale are Fahrenheit from here on.
const ONLY_FAHRENHEIT: f64 = 290.0;

/// From here on, "c" is no number of cups.
const MOST_CUPS: f64 = 25.0;

/// "1 hour and 30 minutes", "10 to 12 minutes", in seconds.
fn sum(at: Cursor<'_>) -> Read<'_, (f64, f64)> {
    let time = |at| quantity(at).filter(|(time, _)| time.has(Dimension::Time));
    let (first, mut rest) = time(at)?;
    let mut size = first.unit?.size;
    let (least, most) = (first.low * size, first.high.unwrap_or(first.low) * size);
    let mut more = (0.0, 0.0);
    while let Some((part, after)) = time(rest.skip(",").skip("and"))
        && let Some(unit) = part.unit.filter(|unit| part.low * unit.size < size)
        && unit.size < size
    {
        more.0 += part.low * unit.size;
        more.1 += part.high.unwrap_or(part.low) * unit.size;
        (size, rest) = (unit.size, after);
    }
    Some(((least + more.0, most + more.1), rest))
}

/// The least and the most seconds, also of "45 minutes to 1 hour".
pub(super) fn duration(at: Cursor<'_>) -> Read<'_, (u32, u32)> {
    let ((least, most), rest) = sum(at)?;
    let joint = range_joint(rest).filter(|joint| !joint.follows("or"));
    let longer = joint.and_then(sum).filter(|((low, _), _)| *low > most);
    let (most, rest) = longer.map_or((most, rest), |((_, most), rest)| (most, rest));
    Some(((least.round() as u32, most.round() as u32), rest))
}

/// Whether the "c" before `at` stands for cups: "2 c. flour", but not "chill at 4C".
fn is_cups(number: Cursor<'_>, value: f64, at: Cursor<'_>) -> bool {
    let food = at.skip(".");
    let has_food = food.is("(") || (food.is_word() && !food.is("for and until in or then"));
    value.fract() != 0.0 || (value < MOST_CUPS && has_food && !number.follows("at"))
}

/// "180°C", "350 degrees F". A range gives its high end, and degrees of no certain scale give none.
pub(super) fn temperature(at: Cursor<'_>) -> Read<'_, Option<Temperature>> {
    let is_negative = at.is("- −") && at.next().gap().is_empty() && at.gap() == " ";
    let start = if is_negative { at.next() } else { at };
    let ((low, high), after) = range(start).filter(|_| !start.is_word())?;
    let value = Some(high.unwrap_or(low)).filter(|value| *value < 1000.0)?;
    let degrees = value.round() as i32 * if is_negative { -1 } else { 1 };
    let has_sign = after.is(DEGREES) || after.written().starts_with('º');
    let scale = if after.written() == "º" {
        after.next()
    } else {
        after.skip(DEGREES)
    };
    let name = scale.written().trim_start_matches('º').to_lowercase();
    let rest = scale.next();
    if FAHRENHEIT.has(&name) || name == "℉" {
        Some((Some(Temperature::Fahrenheit(degrees)), rest))
    } else if CELSIUS.has(&name) || name == "℃" {
        let is_cups = name == "c" && !has_sign && is_cups(at, value, rest);
        (!is_cups).then_some((Some(Temperature::Celsius(degrees)), rest))
    } else {
        let known = (value >= ONLY_FAHRENHEIT).then_some(Temperature::Fahrenheit(degrees));
        has_sign.then_some((known, scale))
    }
}
