//! The constraints that look at one value and at nothing else.

use std::cmp::Ordering;

use oxigraph::model::{LiteralRef, NamedNode, Term};
use regex::{Regex, RegexBuilder};

use super::graph::{Graph, Nodes, needs, sh};
use crate::store::xsd::{compare, is_well_formed};
use crate::{Error, Result};

/// Each node kind, with whether it takes IRIs, blank nodes and literals.
const NODE_KINDS: [(&str, [bool; 3]); 6] = [
    ("IRI", [true, false, false]),
    ("BlankNode", [false, true, false]),
    ("Literal", [false, false, true]),
    ("BlankNodeOrIRI", [true, true, false]),
    ("BlankNodeOrLiteral", [false, true, true]),
    ("IRIOrLiteral", [true, false, true]),
];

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
