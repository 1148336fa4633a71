//! The values of XML Schema's datatypes: which literals have one, and their order.

use std::cmp::Ordering;
use std::sync::LazyLock;

use oxigraph::model::{LiteralRef, Term};
use oxsdatatypes::{Decimal, Double};
use regex::Regex;
use spareval::ExpressionTerm as Value;

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// The integer datatypes, with their least and greatest values.
const INTEGERS: [(&str, i128, i128); 13] = [
    ("integer", i128::MIN, i128::MAX),
    ("nonNegativeInteger", 0, i128::MAX),
    ("positiveInteger", 1, i128::MAX),
    ("nonPositiveInteger", i128::MIN, 0),
    ("negativeInteger", i128::MIN, -1),
    ("long", i64::MIN as i128, i64::MAX as i128),
    ("int", i32::MIN as i128, i32::MAX as i128),
    ("short", i16::MIN as i128, i16::MAX as i128),
    ("byte", i8::MIN as i128, i8::MAX as i128),
    ("unsignedLong", 0, u64::MAX as i128),
    ("unsignedInt", 0, u32::MAX as i128),
    ("unsignedShort", 0, u16::MAX as i128),
    ("unsignedByte", 0, u8::MAX as i128),
];

/// The lexical forms of the datatypes that oxigraph reads too freely, or not at all.
const FORMS: [(&str, &str); 7] = [
    ("decimal", r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)"),
    ("float", FLOATING),
    ("double", FLOATING),
    ("hexBinary", "([0-9a-fA-F]{2})*"),
    ("language", "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
    ("normalizedString", r"[^\t\n\r]*"),
    ("token", r"([^\t\n\r ]+( [^\t\n\r ]+)*)?"),
];
const FLOATING: &str = r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|INF)|NaN";

/// The other datatypes whose values oxigraph knows.
const PARSED: &str = "boolean date dateTime dateTimeStamp dayTimeDuration duration gDay gMonth \
    gMonthDay gYear gYearMonth time yearMonthDuration";

pub(super) fn is_well_formed(literal: LiteralRef<'_>) -> bool {
    static PATTERNS: LazyLock<[(&str, Option<Regex>); 7]> =
        LazyLock::new(|| FORMS.map(|(name, form)| (name, Regex::new(&format!("^({form})$")).ok())));
    let Some(name) = literal.datatype().as_str().strip_prefix(XSD) else {
        return true;
    };
    let text = literal.value();
    if let Some((_, least, most)) = INTEGERS.iter().find(|(known, ..)| *known == name) {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let is_integer = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        let vast = if text.starts_with('-') {
            i128::MIN
        } else {
            i128::MAX
        };
        is_integer && (*least..=*most).contains(&text.parse().unwrap_or(vast))
    } else if FORMS.iter().any(|(known, _)| *known == name) {
        let mut forms = PATTERNS.iter().filter(|(known, _)| *known == name);
        forms.any(|(_, form)| form.as_ref().is_some_and(|form| form.is_match(text)))
    } else {
        let value = Value::from(Term::from(literal));
        !matches!(value, Value::OtherTypedLiteral { .. }) || !PARSED.split(' ').any(|n| n == name)
    }
}

/// The order of two terms, where SPARQL's `<` gives one.
pub(super) fn compare(a: &Term, b: &Term) -> Option<Ordering> {
    use Value as V;
    match (V::from(a.clone()), V::from(b.clone())) {
        (V::StringLiteral(a), V::StringLiteral(b)) => a.partial_cmp(&b),
        (V::BooleanLiteral(a), V::BooleanLiteral(b)) => a.partial_cmp(&b),
        (V::DateTimeLiteral(a), V::DateTimeLiteral(b)) => a.partial_cmp(&b),
        (V::DateLiteral(a), V::DateLiteral(b)) => a.partial_cmp(&b),
        (V::TimeLiteral(a), V::TimeLiteral(b)) => a.partial_cmp(&b),
        (V::GYearLiteral(a), V::GYearLiteral(b)) => a.partial_cmp(&b),
        (V::GYearMonthLiteral(a), V::GYearMonthLiteral(b)) => a.partial_cmp(&b),
        (V::GMonthLiteral(a), V::GMonthLiteral(b)) => a.partial_cmp(&b),
        (V::GMonthDayLiteral(a), V::GMonthDayLiteral(b)) => a.partial_cmp(&b),
        (V::GDayLiteral(a), V::GDayLiteral(b)) => a.partial_cmp(&b),
        (a, b) => {
            let durations = duration(&a).zip(duration(&b));
            match (exact(&a).zip(exact(&b)), durations) {
                (Some((a, b)), _) => a.partial_cmp(&b),
                (_, Some((a, b))) => a.partial_cmp(&b),
                _ => rough(&a)?.partial_cmp(&rough(&b)?),
            }
        }
    }
}

fn duration(value: &Value) -> Option<oxsdatatypes::Duration> {
    match *value {
        Value::DurationLiteral(duration) => Some(duration),
        Value::YearMonthDurationLiteral(duration) => Some(duration.into()),
        Value::DayTimeDurationLiteral(duration) => Some(duration.into()),
        _ => None,
    }
}

fn exact(value: &Value) -> Option<Decimal> {
    match *value {
        Value::IntegerLiteral(number) => Some(number.into()),
        Value::DecimalLiteral(number) => Some(number),
        _ => None,
    }
}

fn rough(value: &Value) -> Option<Double> {
    match value {
        Value::FloatLiteral(number) => Some((*number).into()),
        Value::DoubleLiteral(number) => Some(*number),
        // A number with more digits than oxigraph holds.
        Value::OtherTypedLiteral { value, datatype } => {
            let name = datatype.as_str().strip_prefix(XSD)?;
            let is_number = name == "decimal" || INTEGERS.iter().any(|(known, ..)| *known == name);
            let literal = LiteralRef::new_typed_literal(value, datatype);
            (is_number && is_well_formed(literal)).then(|| value.parse().ok())?
        }
        _ => exact(value).map(Double::from),
    }
}
