//! Letter case.

use std::ops::Range;

pub(crate) fn capitalised(text: &str) -> String {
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
