//! Look-ups in a database on disk, remembered until it changes.
//!
//! A seek in RocksDB costs as much as reading several quads. Reasoning asks many things about each
//! type, so the first question fetches all that is said about it.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use oxigraph::model::{NamedNode, NamedNodeRef, NamedOrBlankNodeRef, Quad, Term, TermRef};
use oxigraph::store::StorageError;
use rustc_hash::FxHashMap;

use super::database::Database;
use super::facts::Facts;

/// A longer answer is not kept.
const LONGEST_ANSWER: usize = 1_000;
/// With this many answers and quads, which take about 100 MB, all is forgotten.
const CAPACITY: usize = 250_000;

/// A subject, or else a predicate and an object.
type Question = (Option<NamedNode>, Term);
/// The quads, unless there are too many.
type Answer = Option<Arc<[Quad]>>;

#[derive(Default)]
pub(super) struct Memo(Mutex<Kept>);

#[derive(Default)]
struct Kept {
    /// What answers sooner than the database. The index owns it.
    facts: Weak<Facts>,
    answers: FxHashMap<Question, Answer>,
    size: usize,
}

impl Memo {
    pub fn facts(&self) -> Option<Arc<Facts>> {
        let kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        kept.facts.upgrade()
    }

    pub fn reset(&self, facts: Option<&Arc<Facts>>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Kept {
            facts: facts.map(Arc::downgrade).unwrap_or_default(),
            ..Kept::default()
        };
    }

    /// The quads of `store` that fit a pattern, if it is of a kind that is remembered.
    pub fn matching(
        &self,
        store: &Database,
        subject: Option<NamedOrBlankNodeRef<'_>>,
        predicate: Option<NamedNodeRef<'_>>,
        object: Option<TermRef<'_>>,
    ) -> Result<Option<Vec<Quad>>, StorageError> {
        let answer = match (subject, predicate, object) {
            (Some(term), ..) => self.answer(
                (None, TermRef::from(term).into_owned()),
                |facts| facts.about(term),
                || store.quads_for_pattern(subject, None, None, None),
            )?,
            (None, Some(link), Some(term)) => self.answer(
                (Some(link.into()), term.into()),
                |facts| facts.linking(link, term, usize::MAX),
                || store.quads_for_pattern(None, predicate, object, None),
            )?,
            _ => None,
        };
        let fits = |quad: &&Quad| {
            predicate.is_none_or(|predicate| quad.predicate == predicate)
                && object.is_none_or(|object| quad.object.as_ref() == object)
        };
        Ok(answer.map(|quads| quads.iter().filter(fits).cloned().collect()))
    }

    fn answer<I: Iterator<Item = Result<Quad, StorageError>>>(
        &self,
        question: Question,
        ready: impl FnOnce(&Facts) -> Option<Vec<Quad>>,
        read: impl FnOnce() -> I,
    ) -> Result<Answer, StorageError> {
        let kept = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(answer) = kept().answers.get(&question) {
            return Ok(answer.clone());
        }
        let answer: Answer = match self.facts().and_then(|facts| ready(&facts)) {
            Some(quads) if quads.len() > LONGEST_ANSWER => return Ok(Some(quads.into())),
            Some(quads) => Some(quads.into()),
            None => {
                let quads: Vec<Quad> = read().take(LONGEST_ANSWER + 1).collect::<Result<_, _>>()?;
                (quads.len() <= LONGEST_ANSWER).then(|| quads.into())
            }
        };
        let mut kept = kept();
        if kept.size >= CAPACITY {
            (kept.answers, kept.size) = Default::default();
        }
        kept.size += 1 + answer.as_ref().map_or(0, |quads| quads.len());
        kept.answers.insert(question, answer.clone());
        Ok(answer)
    }
}
