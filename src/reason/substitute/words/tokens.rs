//! Words, their number and their letter case.

use std::ops::Range;

use crate::model::names::fold;

/// A word or number of a text.
#[derive(Debug, Clone)]
pub(super) struct Token {
    pub span: Range<usize>,
    /// In lower case, without accents.
    pub word: String,
    /// The same for its singular and its plural.
    pub stem: String,
    /// Whether only a space or a hyphen parts it from the word before.
    pub is_joined: bool,
    pub starts_sentence: bool,
}

impl Token {
    pub fn is(&self, words: &str) -> bool {
        among(&self.word, words)
    }
}

/// Whether a word is one of some that are parted by spaces.
pub(in crate::reason::substitute) fn among(word: &str, words: &str) -> bool {
    words.split_ascii_whitespace().any(|other| other == word)
}

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut end = 0;
    while let Some(offset) = text[end..].find(char::is_alphanumeric) {
        let (gap, start) = (&text[end..end + offset], end + offset);
        let is_inside = |c: char| c.is_alphanumeric() || matches!(c, '\'' | '’');
        let length = text[start..]
            .find(|c| !is_inside(c))
            .unwrap_or(text.len() - start);
        let word = text[start..start + length].trim_end_matches(['\'', '’']);
        end = start + word.len();
        let word = fold(word);
        tokens.push(Token {
            span: start..end,
            stem: stem(&word),
            word,
            is_joined: !tokens.is_empty() && gap.chars().all(|c| c == '-' || c.is_whitespace()),
            starts_sentence: tokens.is_empty() || gap.contains(['.', '!', '?', ';', '\n']),
        });
    }
    tokens
}

/// "berries" and "berry" both give "berri"; "tomatoes" gives "tomato".
fn stem(word: &str) -> String {
    let singular = match word {
        "leaves" => "leaf",
        "loaves" => "loaf",
        "halves" => "half",
        _ if is_plural(word) => &word[..word.len() - 1],
        _ => word,
    };
    let stem = singular.strip_suffix('e').filter(|stem| {
        ["i", "o", "ch", "sh", "x", "ss"]
            .iter()
            .any(|end| stem.ends_with(end))
    });
    match stem.unwrap_or(singular).strip_suffix('y') {
        Some(stem) => format!("{stem}i"),
        None => stem.unwrap_or(singular).to_owned(),
    }
}

pub(super) fn is_plural(word: &str) -> bool {
    word.len() > 3 && word.ends_with('s') && !word.ends_with("ss") && !word.ends_with("us")
}

/// The stems of some words, as one key.
pub(super) fn key(tokens: &[Token]) -> String {
    let stems: Vec<&str> = tokens.iter().map(|token| token.stem.as_str()).collect();
    stems.join(" ")
}

pub(super) fn plural(name: &str) -> String {
    let ends = |endings: &[&str]| endings.iter().any(|end| name.ends_with(end));
    if ends(&["s"]) {
        name.to_owned()
    } else if ends(&["leaf", "loaf"]) {
        format!("{}ves", &name[..name.len() - 1])
    } else if ends(&["ch", "sh", "x", "tomato", "potato", "mango", "chilli"]) {
        format!("{name}es")
    } else if ends(&["y"]) && !ends(&["ay", "ey", "oy"]) {
        format!("{}ies", &name[..name.len() - 1])
    } else {
        format!("{name}s")
    }
}

pub(super) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// `new` in the letter case that the bytes `span` have in `text`.
pub(super) fn cased(new: &str, text: &str, span: &Range<usize>, starts_sentence: bool) -> String {
    let old = &text[span.clone()];
    let is_capital = |word: &str| word.starts_with(char::is_uppercase);
    let long_words = || {
        text.split(' ')
            .filter(|word| word.len() > 3 && word.starts_with(char::is_alphabetic))
    };
    if old.len() > 3 && !old.contains(char::is_lowercase) {
        new.to_uppercase()
    } else if is_capital(old)
        && long_words().count() > 1
        && 4 * long_words().filter(|word| is_capital(word)).count() >= 3 * long_words().count()
    {
        new.split(' ')
            .map(capitalised)
            .collect::<Vec<_>>()
            .join(" ")
    } else if is_capital(old) && starts_sentence {
        capitalised(new)
    } else {
        new.to_owned()
    }
}
