//! Words that point at lines of the list: "the first 6 ingredients", and a footnote's stars.

use std::ops::Range;

use crate::language::lists::quantities::NUMBERS;
use crate::language::tokens::{Token, tokens};

/// A count of lines in a step: "first 6 ingredients", "next three ingredients".
pub(crate) struct LineCount {
    pub count: usize,
    /// Whether it counts from the step's first ingredient, and not back from its last.
    pub is_from_first: bool,
    span: Range<usize>,
}

impl LineCount {
    pub fn find(text: &str) -> Option<Self> {
        tokens(text).windows(3).find_map(|words: &[Token]| {
            let [which, number, noun] = words else {
                return None;
            };
            let digits = NUMBERS.get(&number.key).unwrap_or(&number.key);
            let count = digits.parse().ok()?;
            (which.is("first next last") && noun.is("ingredients")).then(|| Self {
                count,
                is_from_first: which.is("first"),
                span: number.span.clone(),
            })
        })
    }

    /// `text` with another count, in words if the author's is.
    pub fn set(&self, text: &str, count: usize) -> String {
        let digits = count.to_string();
        let is_in_words = text[self.span.clone()].starts_with(char::is_alphabetic);
        let word = NUMBERS.entries().find(|(_, value)| *value == digits);
        let word = word.filter(|_| is_in_words).map(|(word, _)| word);
        let mut text = text.to_owned();
        text.replace_range(self.span.clone(), word.unwrap_or(&digits));
        text
    }
}

/// Whether `note` is the footnote that `line` has the stars of.
pub(crate) fn is_footnote_of(note: &str, line: &str) -> bool {
    let stars = note.len() - note.trim_start_matches('*').len();
    stars > 0 && line.split(|c| c != '*').any(|run| run.len() == stars)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_is_set_as_the_author_writes_it() {
        let set = |text: &str| Some(LineCount::find(text)?.set(text, 4));
        let digits = set("Blend first 5 ingredients.");
        assert_eq!(digits.unwrap(), "Blend first 4 ingredients.");
        let words = set("Add oil and next five ingredients");
        assert_eq!(words.unwrap(), "Add oil and next four ingredients");
        assert_eq!(set("Stir for the first 5 minutes."), None);
    }

    #[test]
    fn a_footnote_has_as_many_stars_as_its_line() {
        assert!(is_footnote_of("**Sold frozen.", "2 eels**, skinned"));
        assert!(!is_footnote_of("*Sold frozen.", "2 eels**, skinned"));
        assert!(!is_footnote_of("Sold frozen.", "2 eels"));
    }
}
