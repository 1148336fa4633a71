//! Parsing a request, within the limits. The caller provides a deep stack.

use spargebra::{Query, SparqlParser, Update};

use super::guard;
use crate::formats::rdf::Prefixes;
use crate::{Error, Result};

/// Why [`parse_query`] refuses an update.
pub(crate) const IS_UPDATE: &str = "this is an update, not a query";

pub(crate) fn parse_query(text: &str, prefixes: &Prefixes) -> Result<Query> {
    guard::check(text)?;
    let parser = parser(prefixes.iter())?;
    let query = parser.clone().parse_query(text);
    query.map_err(|error| match parser.parse_update(text) {
        Ok(update) if !update.operations.is_empty() => Error::Sparql(IS_UPDATE.to_owned()),
        _ => syntax_error(text, &error),
    })
}

pub(in crate::store) fn parse_update(text: &str, prefixes: &Prefixes) -> Result<Update> {
    guard::check(text)?;
    let parser = parser(prefixes.iter())?;
    let update = parser.clone().parse_update(text);
    update.map_err(|error| match parser.parse_query(text) {
        Ok(_) => Error::Sparql("this is a query, not an update".to_owned()),
        _ => syntax_error(text, &error),
    })
}

/// Parses a query in which a later prefix overrules an earlier one of its name.
pub(in crate::store) fn parse_query_with<'a>(
    text: &str,
    prefixes: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Result<Query> {
    guard::check(text)?;
    let query = parser(prefixes)?.parse_query(text);
    query.map_err(|error| syntax_error(text, &error))
}

fn parser<'a>(prefixes: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<SparqlParser> {
    let declare = |parser: SparqlParser, (prefix, namespace)| {
        let parser = parser.with_prefix(prefix, namespace);
        parser.map_err(|error| Error::Sparql(format!("the namespace {namespace}: {error}")))
    };
    prefixes.into_iter().try_fold(SparqlParser::new(), declare)
}

/// The parser lists every token that could come next. This says where it stopped, and shows the place.
fn syntax_error(request: &str, error: &spargebra::SparqlSyntaxError) -> Error {
    const MOST_EXPECTED: usize = 100;
    let message = error.to_string();
    let place = message.strip_prefix("error at ").and_then(|rest| {
        let (place, expected) = rest.split_once(": ")?;
        let (line, column) = place.split_once(':')?;
        Some((
            line.parse::<usize>().ok()?,
            column.parse::<usize>().ok()?,
            expected,
        ))
    });
    let Some((line, column, expected)) = place else {
        return Error::Sparql(message);
    };
    let text: Vec<char> = request
        .lines()
        .nth(line.saturating_sub(1))
        .unwrap_or_default()
        .chars()
        .collect();
    let stop = column.saturating_sub(1).min(text.len());
    let start = stop.saturating_sub(60);
    let shown: String = text[start..text.len().min(stop + 20)]
        .iter()
        .map(|&c| if c == '\t' { ' ' } else { c })
        .collect();
    let cause = if expected.contains("Prefix not found") {
        ": a prefix is not declared".to_owned()
    } else if expected.len() <= MOST_EXPECTED {
        format!(": {expected}")
    } else {
        String::new()
    };
    let pointer = " ".repeat(stop - start);
    Error::Sparql(format!(
        "syntax error at line {line}, column {column}{cause}\n  {shown}\n  {pointer}^"
    ))
}
