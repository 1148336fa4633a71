//! A place among the tokens of a text.

use std::ops::Range;

use crate::language::lists::Words;
use crate::language::tokens::Token;

/// What was read, and the place after it.
pub(super) type Read<'a, T> = Option<(T, Cursor<'a>)>;

/// The place before a token. Reading gives a new cursor, so that going back costs nothing.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    tokens: &'a [Token],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, tokens: &'a [Token], at: usize) -> Self {
        Self { text, tokens, at }
    }

    pub fn token(self) -> Option<&'a Token> {
        self.tokens.get(self.at)
    }

    pub fn previous(self) -> Option<&'a Token> {
        self.tokens.get(self.at.checked_sub(1)?)
    }

    /// The tokens from here on.
    pub fn rest(self) -> &'a [Token] {
        self.tokens.get(self.at..).unwrap_or_default()
    }

    pub fn key(self) -> &'a str {
        self.token().map_or("", |token| &token.key)
    }

    /// The next token as it is written.
    pub fn written(self) -> &'a str {
        self.token().map_or("", |t| &self.text[t.span.clone()])
    }

    pub fn next(self) -> Self {
        let at = (self.at + 1).min(self.tokens.len());
        Self { at, ..self }
    }

    pub fn is(self, words: impl Words) -> bool {
        self.token().is_some_and(|token| token.is(words))
    }

    pub fn follows(self, words: impl Words) -> bool {
        self.previous().is_some_and(|token| token.is(words))
    }

    pub fn is_word(self) -> bool {
        self.token().is_some_and(Token::is_word)
    }

    /// The place after the next token, if that is one of `words`.
    pub fn after(self, words: impl Words) -> Option<Self> {
        self.is(words).then(|| self.next())
    }

    /// Passes the next token if it is one of `words`.
    pub fn skip(self, words: impl Words) -> Self {
        self.after(words).unwrap_or(self)
    }

    /// What stands between the last token and the next: spaces, a hyphen or quotation marks.
    pub fn gap(self) -> &'a str {
        &self.text[self.end()..self.start()]
    }

    pub fn is_hyphenated(self) -> bool {
        self.gap().contains(['-', '‐', '‑'])
    }

    /// The first byte of the next token.
    pub fn start(self) -> usize {
        self.token().map_or(self.text.len(), |t| t.span.start)
    }

    /// The byte after the last token.
    pub fn end(self) -> usize {
        self.previous().map_or(0, |token| token.span.end)
    }

    /// The bytes of the tokens from here to `end`.
    pub fn until(self, end: Self) -> Range<usize> {
        self.start()..end.end()
    }
}
