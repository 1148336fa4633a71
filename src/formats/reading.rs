//! What reading one document gives.

use super::written::Link;
use crate::model::{Draft, Violation};

/// A document as a graph, with what had to be assumed.
#[derive(Default)]
pub(crate) struct Reading {
    pub draft: Draft,
    /// The rules that it breaks, where the reader can place them in the file.
    pub violations: Vec<Violation>,
    pub warnings: Vec<String>,
    /// The names that were guessed or left unlinked.
    pub guesses: Vec<Link>,
    /// Whether the method could not be read, so that the graph is one chain.
    pub is_fallback: bool,
}

impl Reading {
    pub(super) fn new(draft: Draft) -> Self {
        Self {
            draft,
            ..Self::default()
        }
    }
}
