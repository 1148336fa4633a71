//! Numbers in figures and in words, read and written.

use unicode_normalization::UnicodeNormalization;

use super::cursor::{Cursor, Read};
use crate::language::lists::quantities::{INDEFINITE, NUMBERS, PARTS};

/// The fractions that a set of measuring cups and spoons can give.
const FRACTIONS: &str = "½⅓⅔¼¾⅛⅜⅝⅞";

/// The marks that join the ends of a range.
pub(super) const DASHES: &str = "- – — ‐ ‑ ~";

/// "3/4" or "¾".
fn fraction(text: &str) -> Option<f64> {
    let plain: String = text.nfkc().collect();
    let (above, below) = plain.split_once(['/', '⁄'])?;
    let [above, below] = [above, below].map(|part| part.parse::<u8>().ok().map(f64::from));
    let (above, below) = (above?, below?);
    // "11/2" is "1 1/2" that has lost its space.
    let (whole, part) = ((above / 10.0).floor(), above % 10.0);
    let is_run_on = whole > 0.0 && part > 0.0 && part < below && below <= 8.0;
    let value = if is_run_on {
        whole + part / below
    } else {
        above / below
    };
    Some(value).filter(|value| value.is_finite())
}

/// "1.5", "1,5" or "1,500".
fn decimal(text: &str) -> Option<f64> {
    let is_grouped =
        !text.starts_with('0') && (text.rsplit_once(',')).is_some_and(|(_, last)| last.len() == 3);
    let value = text.replace(',', if is_grouped { "" } else { "." }).parse();
    value.ok().filter(|value| *value < 1e9)
}

/// One token of figures, which may end in a fraction's sign: "1½".
fn figure(text: &str) -> Option<f64> {
    if !text.starts_with(char::is_numeric) {
        return None;
    }
    let (whole, sign) = text.split_at(text.find(|c: char| !c.is_ascii()).unwrap_or(0));
    let mixed = || Some(decimal(whole)? + fraction(sign)?);
    decimal(text).or_else(mixed).or_else(|| fraction(text))
}

/// A fraction below one, which may have spaces around its stroke.
fn proper_fraction(at: Cursor<'_>) -> Read<'_, f64> {
    let spaced = || {
        let below = at.next().after("/ ⁄")?;
        let value = fraction(&format!("{}/{}", at.key(), below.key()))?;
        Some((value, below.next()))
    };
    at.token().filter(|token| token.is_number())?;
    let tight = figure(at.key()).filter(|_| decimal(at.key()).is_none());
    (tight.map(|value| (value, at.next())).or_else(spaced)).filter(|(value, _)| *value < 1.0)
}

fn in_figures(at: Cursor<'_>) -> Read<'_, f64> {
    let is_point = at.is(".") && (at.previous().is_none_or(|t| t.is("( / -")) || at.gap() == " ");
    if is_point && at.next().gap().is_empty() {
        return Some((
            decimal(&format!("0.{}", at.next().key()))?,
            at.next().next(),
        ))
        .filter(|_| at.next().token().is_some());
    }
    proper_fraction(at).or_else(|| Some((figure(at.key())?, at.next())))
}

/// "twenty-five", "a"
fn whole_in_words(at: Cursor<'_>) -> Read<'_, f64> {
    let value = |at: Cursor<'_>| NUMBERS.get(at.key())?.parse::<f64>().ok();
    if let Some(rest) = at.after("a an") {
        return (rest.token().is_some() && !rest.is(INDEFINITE)).then_some((1.0, rest));
    }
    let (first, rest) = (value(at)?, at.next());
    match value(rest).filter(|ones| first >= 20.0 && *ones < 10.0) {
        Some(ones) => Some((first + ones, rest.next())),
        None => Some((first, rest)),
    }
}

/// "half", "a quarter", "two thirds"
fn part_in_words(at: Cursor<'_>) -> Read<'_, f64> {
    let (count, name) = whole_in_words(at).or(at.is("half").then_some((1.0, at)))?;
    let parts: f64 = PARTS.get(name.key())?.parse().ok()?;
    let rest = name.next();
    let is_cream = rest.is("and n") && rest.next().is("half");
    (count < parts && !is_cream).then_some((count / parts, rest))
}

/// "and a half"
pub(super) fn and_a_part(at: Cursor<'_>) -> Read<'_, f64> {
    part_in_words(at.after("and").filter(|rest| !rest.is("half"))?)
}

/// "2", "1.5", "1 1/2", "1½", "ten", "half a", "two and a half", "a dozen"
pub(super) fn number(at: Cursor<'_>) -> Read<'_, f64> {
    let part = part_in_words(at).map(|(value, rest)| {
        let article = rest.skip("of").after("a an");
        (value, article.unwrap_or(rest))
    });
    let (mut value, mut rest) = in_figures(at).or(part).or_else(|| whole_in_words(at))?;
    if value.fract() == 0.0 {
        let in_figures = proper_fraction(rest.skip("and")).filter(|_| !at.is_word());
        if let Some((part, after)) = in_figures.or_else(|| and_a_part(rest)) {
            (value, rest) = (value + part, after);
        }
    }
    Some((rest.after("dozen")).map_or((value, rest), |rest| (value * 12.0, rest)))
}

/// The place after what joins the ends of a range: "-", "to", "- to".
pub(super) fn range_joint(at: Cursor<'_>) -> Option<Cursor<'_>> {
    let worded = at.skip(DASHES).after("to or").map(|rest| rest.skip(DASHES));
    (worded.or(at.after(DASHES))).or(at.is_hyphenated().then_some(at))
}

/// A number, and the high end if it starts a range: "2-3", "2 to 3", "6- to 8".
pub(super) fn range(at: Cursor<'_>) -> Read<'_, (f64, Option<f64>)> {
    let (low, rest) = number(at)?;
    match range_joint(rest).and_then(number) {
        Some((high, rest)) if high > low => Some(((low, Some(high)), rest)),
        _ => Some(((low, None), rest)),
    }
}

/// `value` with a kitchen fraction, if it is whole or one is near.
pub(super) fn with_fraction(value: f64) -> Option<String> {
    let whole = value.floor();
    let is_near = |sign: &char| {
        fraction(&sign.to_string()).is_some_and(|part| (value - whole - part).abs() < 0.015)
    };
    match FRACTIONS.chars().find(is_near) {
        Some(sign) if whole == 0.0 => Some(sign.to_string()),
        Some(sign) => Some(format!("{whole}{sign}")),
        None => ((value - value.round()).abs() < 1e-4).then(|| with_decimals(value)),
    }
}

/// `value` with a few decimals at most.
pub(super) fn with_decimals(value: f64) -> String {
    let scale = if value < 0.1 { 10_000.0 } else { 100.0 };
    ((value * scale).round() / scale).to_string()
}
