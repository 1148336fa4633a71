//! A text with its tokens, and changes to it.

use std::ops::Range;

use crate::language::tokens::{Token, tokens};

/// Some bytes, and what takes their place.
pub(super) type Edit = (Range<usize>, String);

pub(super) struct Text<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
}

impl<'a> Text<'a> {
    pub fn new(text: &'a str) -> Self {
        let tokens = tokens(text);
        Self { text, tokens }
    }

    /// The tokens that start before this byte.
    pub fn before(&self, byte: usize) -> &[Token] {
        &self.tokens[..self.tokens.partition_point(|token| token.span.start < byte)]
    }

    /// The tokens from this byte on.
    pub fn after(&self, byte: usize) -> &[Token] {
        &self.tokens[self.before(byte).len()..]
    }

    /// The bytes `within`, with those of `edits` that lie inside them and do not overlap.
    pub fn edited(&self, within: Range<usize>, edits: &[Edit]) -> String {
        let mut edits: Vec<&Edit> = edits.iter().collect();
        edits.sort_by_key(|(span, _)| (span.start, span.end));
        let (mut result, mut done) = (String::new(), within.start);
        for (span, new) in edits {
            if span.start >= done && span.end <= within.end {
                result.extend([&self.text[done..span.start], new]);
                done = span.end;
            }
        }
        result + &self.text[done..within.end]
    }
}
