//! Letter case.

use std::ops::Range;

use crate::language::lists::edit::SMALL_WORDS;
use crate::language::tokens::words;

/// Whether most words of a text after its first have a capital, if it has any that could.
pub(super) fn is_title_case(text: &str) -> Option<bool> {
    let mut later = words(text).into_iter().skip(1).collect::<Vec<_>>();
    later.retain(|word| word.is_word() && !word.is(SMALL_WORDS) && !word.is_hyphenated);
    let capitals = later.iter().filter(|word| word.is_capital).count();
    (!later.is_empty()).then_some(3 * capitals >= 2 * later.len() && !text.ends_with('.'))
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// `new` in the letter case that the bytes `span` have in `text`.
pub(super) fn cased(new: &str, text: &str, span: &Range<usize>, starts_sentence: bool) -> String {
    let old = &text[span.clone()];
    let is_capital = |word: &str| word.starts_with(char::is_uppercase);
    if old.len() > 3 && !old.contains(char::is_lowercase) {
        new.to_uppercase()
    } else if is_capital(old) && is_title_case(text) == Some(true) {
        let word = |word: &str| match SMALL_WORDS.has(word) {
            true => word.to_owned(),
            false => word.split_inclusive('-').map(capitalised).collect(),
        };
        Vec::from_iter(new.split(' ').map(word)).join(" ")
    } else if is_capital(old) && starts_sentence {
        capitalised(new)
    } else {
        new.to_owned()
    }
}
