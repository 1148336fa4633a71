//! The constraints that look at one value and at nothing else.

use std::cmp::Ordering;
use std::sync::LazyLock;

use oxigraph::model::{LiteralRef, NamedNode, Term};
use oxsdatatypes::{Decimal, Double};
use regex::{Regex, RegexBuilder};
use spareval::ExpressionTerm as Value;

use super::graph::{Graph, Nodes, needs, sh};
use crate::{Error, Result};

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// Each node kind, with whether it takes IRIs, blank nodes and literals.
const NODE_KINDS: [(&str, [bool; 3]); 6] = [
    ("IRI", [true, false, false]),
    ("BlankNode", [false, true, false]),
    ("Literal", [false, false, true]),
    ("BlankNodeOrIRI", [true, true, false]),
    ("BlankNodeOrLiteral", [false, true, true]),
    ("IRIOrLiteral", [true, false, true]),
];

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

pub(super) enum ValueTest {
    Datatype(NamedNode),
    NodeKind([bool; 3]),
    /// A bound, and how a value must compare with it.
    Range(Term, fn(Ordering) -> bool),
    MinLength(usize),
    MaxLength(usize),
    Pattern(Regex),
    LanguageIn(Vec<String>),
    In(Nodes),
}

pub(super) fn count(name: &str, value: &Term) -> Result<usize> {
    let count = match value {
        Term::Literal(count) => count.value().parse().ok(),
        _ => None,
    };
    count.ok_or_else(|| needs(name, "a whole number", value))
}

pub(super) fn iri(name: &str, value: &Term) -> Result<NamedNode> {
    NamedNode::try_from(value.clone()).map_err(|_| needs(name, "an IRI", value))
}

impl ValueTest {
    /// The test that `shape sh:{name} value` states, if it states one.
    pub(super) fn read(
        shapes: &Graph,
        shape: &Term,
        name: &str,
        value: &Term,
    ) -> Result<Option<Self>> {
        let literal = |value: &Term| match value {
            Term::Literal(literal) => Ok(literal.clone()),
            _ => Err(needs(name, "a literal", value)),
        };
        let range = |holds| Ok::<_, Error>(Self::Range(literal(value)?.into(), holds));
        Ok(Some(match name {
            "datatype" => Self::Datatype(iri(name, value)?),
            "nodeKind" => {
                let mut kinds = NODE_KINDS.iter();
                let kind = kinds.find(|(kind, _)| *value == sh(kind).into());
                Self::NodeKind(kind.ok_or_else(|| needs(name, "a node kind", value))?.1)
            }
            "minExclusive" => range(Ordering::is_gt)?,
            "minInclusive" => range(Ordering::is_ge)?,
            "maxExclusive" => range(Ordering::is_lt)?,
            "maxInclusive" => range(Ordering::is_le)?,
            "minLength" => Self::MinLength(count(name, value)?),
            "maxLength" => Self::MaxLength(count(name, value)?),
            "pattern" => {
                let flags = shapes.text(shape, "flags")?.unwrap_or_default();
                Self::Pattern(regex(literal(value)?.value(), flags)?)
            }
            "languageIn" => {
                let ranges = shapes.list(value, name)?.into_iter();
                let ranges = ranges.map(|range| Ok(literal(range)?.value().to_ascii_lowercase()));
                Self::LanguageIn(ranges.collect::<Result<_>>()?)
            }
            "in" => Self::In(shapes.list(value, name)?.into_iter().cloned().collect()),
            _ => return Ok(None),
        }))
    }

    pub(super) fn holds(&self, value: &Term) -> bool {
        let (text, literal) = match value {
            Term::NamedNode(node) => (Some(node.as_str()), None),
            Term::Literal(literal) => (Some(literal.value()), Some(literal.as_ref())),
            Term::BlankNode(_) => (None, None),
        };
        match self {
            Self::Datatype(datatype) => {
                literal.is_some_and(|l| l.datatype() == *datatype && is_well_formed(l))
            }
            Self::NodeKind([iris, blanks, literals]) => match value {
                Term::NamedNode(_) => *iris,
                Term::BlankNode(_) => *blanks,
                Term::Literal(_) => *literals,
            },
            Self::Range(bound, holds) => compare(value, bound).is_some_and(holds),
            Self::MinLength(least) => text.is_some_and(|text| text.chars().count() >= *least),
            Self::MaxLength(most) => text.is_some_and(|text| text.chars().count() <= *most),
            Self::Pattern(pattern) => text.is_some_and(|text| pattern.is_match(text)),
            Self::LanguageIn(ranges) => (literal.and_then(LiteralRef::language))
                .is_some_and(|tag| ranges.iter().any(|range| is_in_range(tag, range))),
            Self::In(members) => members.contains(value),
        }
    }
}

fn is_in_range(tag: &str, range: &str) -> bool {
    let rest = tag.strip_prefix(range);
    range == "*" || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
}

fn regex(pattern: &str, flags: &str) -> Result<Regex> {
    if let Some(flag) = flags.chars().find(|&flag| !"ismxq".contains(flag)) {
        return Err(Error::Shapes(format!(
            "sh:flags has {flag}, but the flags are i, s, m, x and q"
        )));
    }
    let quoted = flags.contains('q').then(|| regex::escape(pattern));
    RegexBuilder::new(quoted.as_deref().unwrap_or(pattern))
        .case_insensitive(flags.contains('i'))
        .dot_matches_new_line(flags.contains('s'))
        .multi_line(flags.contains('m'))
        .ignore_whitespace(flags.contains('x') && quoted.is_none())
        .build()
        .map_err(|error| Error::Shapes(format!("sh:pattern {pattern:?} cannot be run: {error}")))
}

fn is_well_formed(literal: LiteralRef<'_>) -> bool {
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
