//! The documents of an import, between finding them and making graphs of them.
//!
//! A few are held. Of many, only the inputs are, and those are read a second time, a share at once.

use std::borrow::Borrow;

use rustc_hash::FxHashSet;

use crate::formats::document::Document;
use crate::formats::{Format, Input, ReadError};

/// How many documents are read over one hierarchy. It does not depend on the number of cores, so
/// neither does the result.
const SHARE: usize = 250;

pub(super) struct Backlog<I> {
    inputs: Vec<I>,
    /// Every document, unless there are more than a share.
    held: Vec<Document>,
    count: usize,
    /// Whether some document may name a type that an earlier one creates.
    is_linked: bool,
    /// The names of the stored recipes whose very content is among the documents.
    pub stored_names: FxHashSet<String>,
}

impl<I: Borrow<Input>> Backlog<I> {
    pub(super) fn new() -> Self {
        Self {
            inputs: Vec::new(),
            held: Vec::new(),
            count: 0,
            is_linked: false,
            stored_names: FxHashSet::default(),
        }
    }

    pub(super) fn add(&mut self, document: Document) {
        self.count += 1;
        self.is_linked |= matches!(document.format, Format::Steps | Format::FlowGraph);
        match self.count > SHARE {
            true => self.held.clear(),
            false => self.held.push(document),
        }
    }

    /// Keeps an input, once its documents have been added.
    pub(super) fn keep(&mut self, input: I) {
        self.inputs.push(input);
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    /// The documents in order, in shares that can be read apart.
    pub(super) fn shares(&mut self) -> impl Iterator<Item = Result<Vec<Document>, ReadError>> {
        let held = std::mem::take(&mut self.held);
        let inputs = self.inputs.iter().map(Borrow::borrow);
        let again = inputs.take(if held.is_empty() { usize::MAX } else { 0 });
        // Warnings and refusals were noted the first time.
        let again = again.flat_map(|input: &Input| {
            let all_in = |format| Document::all_in(input, format, &mut Vec::new());
            input.format().map(all_in).into_iter().flatten().flatten()
        });
        let mut documents = held.into_iter().chain(again);
        let size = if self.is_linked { usize::MAX } else { SHARE };
        let mut left = Some(self.count);
        std::iter::from_fn(move || {
            let share: Vec<Document> = documents.by_ref().take(size).collect();
            left = left?.checked_sub(share.len());
            if left.is_none_or(|left| left > 0 && share.is_empty()) {
                left = None;
                return Some(Err(ReadError::new(
                    "an input",
                    "it changed while it was read",
                )));
            }
            (!share.is_empty()).then_some(Ok(share))
        })
    }
}
