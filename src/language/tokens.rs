//! Text as words, numbers and marks.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::inflect::stem;
use super::lists::Words;
use super::lists::quantities::SHORT_UNITS;
use crate::model::names::fold;

/// A word, a number or a mark of punctuation.
#[derive(Debug, Clone)]
pub(crate) struct Token {
    /// Its bytes in the text.
    pub span: Range<usize>,
    /// A word folded as a name is; anything else as written.
    pub key: String,
    /// The key without the ending of a plural.
    pub stem: String,
    pub is_capital: bool,
    /// How many brackets are open around it. A bracket counts itself.
    pub depth: usize,
    /// Whether only a space or a hyphen parts it from a word or number before it.
    pub is_joined: bool,
    /// Whether that is a hyphen.
    pub is_hyphenated: bool,
    /// Whether no word or number stands between it and the last stop, semicolon or line break.
    pub starts_sentence: bool,
}

impl Token {
    pub fn is_word(&self) -> bool {
        self.key.starts_with(char::is_alphabetic)
    }

    pub fn is_number(&self) -> bool {
        self.key.starts_with(char::is_numeric)
    }

    /// Whether it is punctuation or a sign.
    pub fn is_mark(&self) -> bool {
        !self.key.starts_with(char::is_alphanumeric)
    }

    /// Whether it is one of `words`.
    pub fn is(&self, words: impl Words) -> bool {
        words.has(&self.key)
    }
}

/// The tokens of `text`. A hyphen inside a word only splits it, and "&" is "and".
pub(crate) fn tokens(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut start, mut depth) = (0, 0);
    while let Some(first) = text[start..].chars().next() {
        let span = start..start + token_length(&text[start..], first);
        start = span.end;
        let follows = tokens
            .last()
            .is_some_and(|last| last.span.end == span.start);
        // "Acme(R)" is "Acme®".
        let is_here = |sign: &&&str| follows && text[span.start..].starts_with(**sign);
        if let Some(sign) = ["(R)", "(TM)"].iter().find(is_here) {
            start = span.start + sign.len();
            continue;
        }
        let joins =
            "-‐‑".contains(first) && follows && text[start..].starts_with(char::is_alphanumeric);
        // Typesetters join words with an en dash too, and numbers in a range.
        let is_between_words = tokens.last().is_some_and(Token::is_word)
            && text[start..].starts_with(char::is_alphabetic);
        let joins = joins || (first == '–' && follows && is_between_words);
        if joins || first.is_whitespace() || "*®™\"“”'’‘_\u{200b}\u{feff}".contains(first)
        {
            continue;
        }
        depth += usize::from("([".contains(first));
        let key = match first {
            '&' => "and".to_owned(),
            _ if first.is_alphabetic() => fold(&text[span.clone()]),
            _ => text[span.clone()].to_owned(),
        };
        let last = tokens.last();
        let gap = &text[last.map_or(0, |last| last.span.end)..span.start];
        let is_joined = last.is_some_and(|last| !last.is_mark())
            && gap.chars().all(|c| "-‐‑–".contains(c) || c.is_whitespace());
        // The stop of "2 tbsp. butter" ends nothing.
        let is_after_unit = first.is_lowercase()
            && matches!(&tokens[..], [.., number, unit, stop] if stop.is(".") && number.is_number() && unit.is(SHORT_UNITS));
        let is_after_stop =
            |last: &Token| last.is(". ! ? ;") || (last.is_mark() && last.starts_sentence);
        let starts_sentence =
            gap.contains('\n') || (!is_after_unit && last.is_none_or(is_after_stop));
        tokens.push(Token {
            is_joined,
            is_hyphenated: is_joined && !gap.is_empty() && !gap.contains(char::is_whitespace),
            starts_sentence,
            span,
            stem: stem(&key),
            key,
            is_capital: first.is_uppercase(),
            depth,
        });
        depth = depth.saturating_sub(usize::from(")]".contains(first)));
    }
    tokens
}

/// The words and numbers of `text`, without its marks.
pub(crate) fn words(text: &str) -> Vec<Token> {
    let mut words = tokens(text);
    words.retain(|token| !token.is_mark());
    words
}

fn token_length(text: &str, first: char) -> usize {
    let (belongs, joiners): (fn(char) -> bool, &str) = if first.is_alphabetic() {
        (|c| c.is_alphabetic() || is_combining_mark(c), "'’")
    } else if first.is_numeric() {
        (char::is_numeric, "./,⁄")
    } else {
        return first.len_utf8();
    };
    let ends = |&(at, c): &(usize, char)| {
        !(belongs(c) || joiners.contains(c) && text[at + c.len_utf8()..].starts_with(belongs))
    };
    text.char_indices()
        .find(ends)
        .map_or(text.len(), |(at, _)| at)
}

/// The keys of some tokens as one name.
pub(crate) fn joined<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> String {
    let keys: Vec<&str> = tokens.into_iter().map(|token| token.key.as_str()).collect();
    keys.join(" ")
}

/// The stems of some tokens as one name, which is the same in the singular and the plural.
pub(crate) fn stemmed<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> String {
    let stems: Vec<&str> = tokens
        .into_iter()
        .map(|token| token.stem.as_str())
        .collect();
    stems.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_words_and_marks_come_apart() {
        assert_eq!(
            joined(&tokens("1 1/2c. Crème-fraîche & (200g)")),
            "1 1/2 c . creme fraiche and ( 200 g )"
        );
        assert_eq!(joined(&tokens("cre\u{300}me")), "creme");
    }

    #[test]
    fn a_word_knows_what_parts_it_from_the_last() {
        let words = words("Stir-fry, then rest. (Serve hot.)");
        let those = |is: fn(&Token) -> bool| joined(words.iter().filter(|word| is(word)));
        assert_eq!(those(|word| word.is_joined), "fry rest hot");
        assert_eq!(those(|word| word.starts_sentence), "stir serve");
    }
}
