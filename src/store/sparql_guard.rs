//! Keeping SPARQL from overflowing the stack.
//!
//! The parser, the optimiser and the evaluator all recurse, over brackets and over chains such as
//! `1+1+1+…` alike. So a request's size is bounded before it is parsed, and it runs on a stack
//! that holds the largest one allowed.

use crate::{Error, Result, limits};

/// Address space only: pages are not touched until they are needed.
const STACK_BYTES: usize = 512 << 20;

pub(super) fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES / 2, STACK_BYTES, work)
}

/// Refuses a request that is too deep or too long.
pub(super) fn check(request: &str) -> Result<()> {
    // One entry for each open bracket: whether it holds data, which is read without recursion.
    let mut open: Vec<bool> = Vec::new();
    let mut data_follows = false;
    let mut operators = 0;
    let mut rest = request;
    while let Some(first) = rest.chars().next() {
        let in_data = open.last() == Some(&true);
        let length = match first {
            '#' => rest.find(['\n', '\r']).unwrap_or(rest.len()),
            '"' | '\'' => string_length(rest),
            '\\' => rest.chars().take(2).map(char::len_utf8).sum(),
            '<' => iri_length(rest).unwrap_or(1),
            c if c.is_alphanumeric() || "?$_:".contains(c) => {
                let word =
                    rest[c.len_utf8()..].find(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
                word.map_or(rest.len(), |length| length + c.len_utf8())
            }
            c => c.len_utf8(),
        };
        let (token, after) = rest.split_at(length);
        match token {
            "{" => open.push(std::mem::take(&mut data_follows) || in_data),
            "(" | "[" => open.push(in_data),
            "}" | ")" | "]" => _ = open.pop(),
            word if word.eq_ignore_ascii_case("data") || word.eq_ignore_ascii_case("values") => {
                data_follows = true
            }
            _ => {}
        }
        if first == '<' && token.len() > 1 {
            // `1<(((2)))>0` looks like an IRI, so the marks inside one count too.
            let marks = token.matches(['(', '+', '*', '/', '!', '-', '&']).count();
            let opened = token.matches('(').count();
            operators += if in_data || marks < limits::SPARQL_DEPTH {
                0
            } else {
                marks
            };
            let unclosed = opened.saturating_sub(token.matches(')').count());
            open.extend(std::iter::repeat_n(
                false,
                if in_data { 0 } else { unclosed },
            ));
            if opened > limits::SPARQL_DEPTH {
                return Err(too_deep());
            }
        } else if !in_data && token.len() == 1 && "{([+-*/|&!^.;,".contains(token) {
            operators += 1;
        }
        if open.len() > limits::SPARQL_DEPTH {
            return Err(too_deep());
        } else if operators > limits::SPARQL_OPERATORS {
            return Err(Error::Sparql(format!(
                "the request has more than the limit of {} operators and patterns; put long lists in VALUES",
                limits::SPARQL_OPERATORS
            )));
        }
        rest = after;
    }
    Ok(())
}

fn too_deep() -> Error {
    Error::Sparql(format!(
        "brackets are nested more than the limit of {} levels deep",
        limits::SPARQL_DEPTH
    ))
}

/// The length of the string literal that `text` starts with.
fn string_length(text: &str) -> usize {
    let long = ["\"\"\"", "'''"]
        .into_iter()
        .find(|quote| text.starts_with(quote));
    let quote = long.unwrap_or(&text[..1]).as_bytes();
    let bytes = text.as_bytes();
    let mut at = quote.len();
    while at < bytes.len() {
        if bytes[at..].starts_with(quote) {
            return at + quote.len();
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    text.len()
}

/// The length of the IRI that `text` starts with, unless its `<` means "less than".
fn iri_length(text: &str) -> Option<usize> {
    let end = 1 + text[1..].find(|c: char| c <= ' ' || "<>\"{}|^`".contains(c))?;
    text[end..].starts_with('>').then_some(end + 1)
}
