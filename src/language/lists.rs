//! The word lists of `data/language/en`.
//!
//! The build script makes a module of each `.txt` file there, and a constant of each of its sections:
//! `[note-openers]` in `lines.txt` is `lines::NOTE_OPENERS`. Entries are split by white space, "_"
//! stands for the space in a phrase, and a line that starts with "#" is a comment. In a table, each
//! entry is `key=value`.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

include!(concat!(env!("OUT_DIR"), "/lists.rs"));

/// Some words: a [`List`], or a few that are split by spaces.
pub(crate) trait Words: Copy {
    fn has(self, word: &str) -> bool;
}

impl Words for &str {
    fn has(self, word: &str) -> bool {
        let mut words = self.as_bytes().split(|byte| *byte == b' ');
        words.any(|each| each == word.as_bytes())
    }
}

impl Words for &List {
    fn has(self, word: &str) -> bool {
        List::has(self, word)
    }
}

/// Whether `word` is one of `words`.
pub(crate) fn among(word: &str, words: impl Words) -> bool {
    words.has(word)
}

/// One section of a file. The value of an entry that has none is empty.
pub(crate) struct List {
    entries: &'static [(&'static str, &'static str)],
    index: OnceLock<FxHashMap<&'static str, &'static str>>,
}

impl List {
    const fn new(entries: &'static [(&'static str, &'static str)]) -> Self {
        Self {
            entries,
            index: OnceLock::new(),
        }
    }

    pub fn has(&self, word: &str) -> bool {
        self.get(word).is_some()
    }

    /// The value for `key`, in a table.
    pub fn get(&self, key: &str) -> Option<&'static str> {
        let index = self.index.get_or_init(|| self.entries().collect());
        index.get(key).copied()
    }

    /// The words, or the keys of a table, in the order of the file.
    pub fn iter(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.entries().map(|(key, _)| key)
    }

    /// The keys and values of a table, in the order of the file.
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
        self.entries.iter().copied()
    }
}
