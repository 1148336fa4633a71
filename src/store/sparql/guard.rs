//! Keeping SPARQL from overflowing the stack.
//!
//! The parser, the optimiser and the evaluator all recurse, over brackets and over chains such as
//! `1+1+1+…` alike. So a request's size is bounded before it is parsed, and it runs on a stack
//! that holds the largest one allowed.

use crate::{Error, Result, limits};

/// Address space only: pages are not touched until they are needed.
const STACK_BYTES: usize = 512 << 20;

pub(crate) fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES / 2, STACK_BYTES, work)
}

/// The parser reads what follows these words twice, so its time doubles with each that is nested.
const READ_TWICE: [&str; 5] = ["!", "GROUP_CONCAT", "REGEX", "REPLACE", "SUBSTR"];

/// What holds inside a bracket.
#[derive(Clone, Copy, Default)]
struct Bracket {
    /// Data is read without recursion, so any amount is safe.
    is_data: bool,
    doublings: usize,
}

/// Refuses a request that is too deep or too long.
pub(super) fn check(request: &str) -> Result<()> {
    let mut open: Vec<Bracket> = Vec::new();
    // What the words since the last bracket or operator say of the next bracket.
    let mut next = Bracket::default();
    let mut operators = 0;
    for token in tokens(request).flat_map(brackets_within) {
        let inside = open.last().copied().unwrap_or_default();
        let is = |word: &&str| word.eq_ignore_ascii_case(token);
        match token {
            "{" | "(" | "[" => open.push(Bracket {
                is_data: inside.is_data || (token == "{" && std::mem::take(&mut next.is_data)),
                doublings: inside.doublings + std::mem::take(&mut next.doublings).min(2),
            }),
            "}" | ")" | "]" => (_, next.doublings) = (open.pop(), 0),
            "=" | "&" | "|" | "," => next.doublings = 0,
            _ if ["DATA", "VALUES"].iter().any(is) => next.is_data = true,
            _ if READ_TWICE.iter().any(is) => next.doublings += 1,
            _ => {}
        }
        operators +=
            usize::from(!inside.is_data && token.len() == 1 && "{([+-*/|&!^.;,".contains(token));
        let past = if open.len() > limits::SPARQL_DEPTH {
            format!("{} levels of brackets", limits::SPARQL_DEPTH)
        } else if inside.doublings > limits::SPARQL_DOUBLINGS {
            format!(
                "{} nested uses of {}; split them with BIND",
                limits::SPARQL_DOUBLINGS,
                READ_TWICE.join(", ")
            )
        } else if operators > limits::SPARQL_OPERATORS {
            format!(
                "{} operators and patterns; put long lists in VALUES",
                limits::SPARQL_OPERATORS
            )
        } else {
            continue;
        };
        return Err(Error::Sparql(format!(
            "the request is past the limit of {past}"
        )));
    }
    Ok(())
}

/// Comments, strings, IRIs, words and single marks.
fn tokens(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let length = match rest.chars().next()? {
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
        let token;
        (token, rest) = rest.split_at(length);
        Some(token)
    })
}

/// `1<(((2)))>0` has an expression that looks like an IRI. So an IRI with brackets in it, or with
/// more marks than a real one has, is taken apart.
fn brackets_within(token: &str) -> Vec<&str> {
    match token.strip_prefix('<') {
        Some(inner)
            if inner.contains('(')
                || inner.matches(['+', '-', '*', '/', '!', '&']).count() > limits::SPARQL_DEPTH =>
        {
            inner.split(['#', '\'']).flat_map(tokens).collect()
        }
        _ => vec![token],
    }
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
