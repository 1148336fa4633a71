//! Text as words, and sets of words.

use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

use crate::model::names::fold;

/// A word, a number or a mark of punctuation.
#[derive(Debug, Clone)]
pub(super) struct Token {
    /// Its bytes in the text.
    pub span: Range<usize>,
    /// A word folded as a name is; anything else as written.
    pub key: String,
    /// The key without the ending of a plural.
    pub stem: String,
    pub is_capital: bool,
    /// How many brackets are open around it. A bracket counts itself.
    pub depth: usize,
}

impl Token {
    pub fn is_word(&self) -> bool {
        self.key.starts_with(char::is_alphabetic)
    }

    pub fn is_number(&self) -> bool {
        self.key.starts_with(char::is_numeric)
    }

    /// Whether it is one of a few `words`, which are split by spaces.
    pub fn is(&self, words: &str) -> bool {
        among(&self.key, words)
    }
}

/// Whether `word` is one of a few `words`, which are split by spaces.
pub(super) fn among(word: &str, words: &str) -> bool {
    words
        .as_bytes()
        .split(|byte| *byte == b' ')
        .any(|each| each == word.as_bytes())
}

/// The tokens of `text`. A hyphen inside a word only splits it, and "&" is "and".
pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut start, mut depth) = (0, 0);
    while let Some(first) = text[start..].chars().next() {
        let span = start..start + token_length(&text[start..], first);
        start = span.end;
        let follows = tokens
            .last()
            .is_some_and(|last| last.span.end == span.start);
        let joins =
            "-‐‑".contains(first) && follows && text[start..].starts_with(char::is_alphanumeric);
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
        tokens.push(Token {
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

/// What a word and its plural share. It need not be a word: "cookies" gives "cooki".
pub(super) fn stem(word: &str) -> String {
    const ENDINGS: [(&str, &str); 14] = [
        ("eaves", "eaf"),
        ("oaves", "oaf"),
        ("alves", "alf"),
        ("llies", "li"),
        ("lli", "li"),
        ("ies", "i"),
        ("ie", "i"),
        ("y", "i"),
        ("oes", "o"),
        ("ches", "ch"),
        ("shes", "sh"),
        ("xes", "x"),
        ("ss", "ss"),
        ("s", ""),
    ];
    let shortened = ENDINGS.iter().find_map(|(ending, kept)| {
        let rest = word.strip_suffix(ending).filter(|_| word.len() > 3)?;
        Some(format!("{rest}{kept}"))
    });
    match shortened.as_deref().unwrap_or(word) {
        "chile" => "chili".to_owned(),
        "yoghurt" => "yogurt".to_owned(),
        stem => stem.to_owned(),
    }
}

/// `name`, then each name of which it may be the plural or the singular.
pub(super) fn spellings(name: &str) -> Vec<String> {
    let endings = [
        ("", ""),
        ("s", ""),
        ("es", ""),
        ("ies", "y"),
        ("ves", "f"),
        ("", "s"),
    ];
    let respelled = endings.iter().filter_map(|(ending, other)| {
        let rest = name
            .strip_suffix(ending)
            .filter(|rest| rest.len() > 2 || (*ending, *other) == ("", ""))?;
        Some(format!("{rest}{other}"))
    });
    respelled.collect()
}

/// The keys of some tokens as one name.
pub(super) fn joined<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> String {
    let keys: Vec<&str> = tokens.into_iter().map(|token| token.key.as_str()).collect();
    keys.join(" ")
}

/// A long list of words, split by white space. "_" stands for the space in a phrase.
pub(super) struct WordSet {
    words: &'static str,
    set: OnceLock<FxHashSet<String>>,
}

impl WordSet {
    pub const fn new(words: &'static str) -> Self {
        Self {
            words,
            set: OnceLock::new(),
        }
    }

    pub fn has(&self, word: &str) -> bool {
        let read = || {
            self.words
                .split_whitespace()
                .map(|word| word.replace('_', " "))
                .collect()
        };
        self.set.get_or_init(read).contains(word)
    }
}
