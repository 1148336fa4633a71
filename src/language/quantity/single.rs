//! One number or range, with its unit if it has one.

use std::ops::Range;

use super::cursor::{Cursor, Read};
use super::number::{DASHES, and_a_part, number, range, range_joint};
use super::units::{Dimension, Unit};
use crate::language::lists::quantities::{FILLINGS, NUMBERED_NAMES, UNNUMBERED};
use crate::model::Amount;

/// "2-3 heaped tbsp", "9-inch", "4"
#[derive(Debug, Clone)]
pub(crate) struct Quantity {
    pub low: f64,
    pub high: Option<f64>,
    pub unit: Option<&'static Unit>,
    /// All its bytes.
    pub span: Range<usize>,
    /// The bytes of the number. There are none in "pinch of salt".
    pub number: Range<usize>,
    /// The bytes of the unit, which end the span.
    pub unit_span: Range<usize>,
    /// Whether a hyphen joins the unit, as when it describes a thing: "a 3-pound chicken".
    pub is_hyphenated: bool,
}

impl Quantity {
    pub fn amount(&self) -> Amount {
        let unit = self.unit.filter(|unit| unit.dimension != Dimension::Count);
        Amount {
            max_quantity: self.high,
            ..Amount::new(self.low, unit.map(|unit| unit.name))
        }
    }

    pub fn has(&self, dimension: Dimension) -> bool {
        self.unit.is_some_and(|unit| unit.dimension == dimension)
    }

    /// Whether it is a weight or a volume.
    pub fn is_measure(&self) -> bool {
        self.unit.is_some_and(Unit::is_measure)
    }

    /// How many of its unit make one of `other`'s, if the two measure the same.
    pub fn per(&self, other: &Self) -> Option<f64> {
        let (ours, theirs) = (self.unit?, other.unit?);
        let is_exact = ours.is_measure() || ours.dimension == Dimension::Time || ours == theirs;
        (is_exact && ours.dimension == theirs.dimension).then(|| theirs.size / ours.size)
    }
}

/// The unit that is spelled here, with any "(s)" or stop that belongs to it.
pub(super) fn unit(at: Cursor<'_>) -> Read<'_, &'static Unit> {
    let second = at.next().skip(".");
    let of_two = || Unit::called(&format!("{} {}", at.key(), second.key()));
    let (unit, rest) = match at.written() {
        "T" => (Unit::called("tbsp")?, at.next()),
        "t" => (Unit::called("tsp")?, at.next()),
        // Only before a mark or another dimension is this no preposition.
        "in" if at.gap() != " " || at.next().is(". x ×") => (Unit::called("inch")?, at.next()),
        _ => (of_two().map(|unit| (unit, second.next())))
            .or_else(|| Some((Unit::called(at.key())?, at.next())))?,
    };
    // In "3 cloves" and "1 T-bone" the word is the food.
    let is_food = match unit.name {
        "clove" => !rest.is_word() && !rest.is("("),
        _ => at.key().len() == 1 && rest.is_hyphenated() && rest.is_word(),
    };
    let plural = (rest.after("(")).and_then(|rest| rest.after("s es")?.after(")"));
    let is_short = !rest.follows(unit.in_full) && !at.key().starts_with(unit.in_full);
    let goes_on = |after: &Cursor<'_>| after.token().is_some_and(|next| !next.is_capital);
    let is_ours =
        |after: &Cursor<'_>| is_short && unit.dimension != Dimension::Time && goes_on(after);
    let stop = rest.after(".").filter(is_ours);
    (!is_food).then_some((unit, plural.or(stop).unwrap_or(rest)))
}

/// A unit that needs no number: "pinch of salt".
pub(super) fn bare_unit(at: Cursor<'_>) -> Read<'_, Quantity> {
    let start = at.skip(FILLINGS);
    let (unit, rest) = unit(start).filter(|_| start.is(UNNUMBERED))?;
    let quantity = Quantity {
        low: 1.0,
        high: None,
        unit: Some(unit),
        span: at.until(rest),
        number: at.start()..at.start(),
        unit_span: start.until(rest),
        is_hyphenated: false,
    };
    Some((quantity, rest))
}

fn plain(at: Cursor<'_>) -> Read<'_, Quantity> {
    let ((low, high), after) = range(at)?;
    let mut quantity = Quantity {
        low,
        high,
        unit: None,
        span: at.until(after),
        number: at.until(after),
        unit_span: after.end()..after.end(),
        is_hyphenated: after.is_hyphenated() || after.is(DASHES),
    };
    let has_inch_mark = !at.is_word() && after.gap().starts_with(['"', '”']);
    if has_inch_mark || after.is("″") {
        quantity.unit = Unit::called("inch");
        return Some((quantity, after.skip("″")));
    }
    let start = after.skip(DASHES).skip(FILLINGS).skip(FILLINGS);
    let Some((unit, rest)) = unit(start) else {
        let is_name = after.is("%") || (after.is(NUMBERED_NAMES) && !after.next().is("to"));
        return (!is_name).then_some((quantity, after));
    };
    quantity.unit = Some(unit);
    quantity.unit_span = start.until(rest);
    quantity.span.end = rest.end();
    Some((quantity, rest))
}

/// The most that the high end of "2 tsp to 1 tbsp" may be, as a multiple of the low end. Beyond
/// it, "to" is a preposition: "add 1 tbsp to 2 cups of water".
const WIDEST_RANGE: f64 = 4.0;

/// A quantity, also as "an hour and a half" and "½ cup to 1 cup".
pub(super) fn quantity(at: Cursor<'_>) -> Read<'_, Quantity> {
    let (mut first, rest) = plain(at)?;
    if first.unit.is_none() || first.high.is_some() {
        return Some((first, rest));
    }
    let is_last = |(_, after): &(f64, Cursor<'_>)| first.has(Dimension::Time) || after.is("of");
    if let Some((part, after)) = and_a_part(rest)
        .filter(is_last)
        .filter(|_| at.is("a an one"))
    {
        first.low += part;
        (first.span.end, first.number.end) = (after.end(), after.end());
        first.unit_span = after.end()..after.end();
        return Some((first, after));
    }
    let joint = range_joint(rest).filter(|joint| first.is_measure() && !joint.follows("or"));
    let wider = joint.filter(|at| number(*at).is_some()).and_then(plain);
    let wider = wider.and_then(|(second, after)| {
        let low = first.low / first.per(&second)?;
        let systems = [first.unit?.system, second.unit?.system];
        let is_mixed = matches!(systems, [Some(a), Some(b)] if a != b);
        let is_range = low < second.low && second.low <= low * WIDEST_RANGE && !is_mixed;
        let range = Quantity {
            low,
            high: Some(second.low),
            span: at.until(after),
            number: at.start()..second.number.end,
            ..second
        };
        is_range.then_some((range, after))
    });
    wider.or(Some((first, rest)))
}
