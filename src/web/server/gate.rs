//! A bound on how much is worked on at once.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::message::Refusal;

/// The longest that a request waits for its turn.
const PATIENCE: Duration = Duration::from_secs(4);

pub(super) struct Gate {
    counts: Mutex<Counts>,
    freed: Condvar,
}

struct Counts {
    free: usize,
    may_wait: usize,
}

/// A turn, which ends when this is dropped.
pub(super) struct Turn<'a>(&'a Gate);

impl Gate {
    pub(super) fn new(free: usize, may_wait: usize) -> Self {
        Self {
            counts: Mutex::new(Counts { free, may_wait }),
            freed: Condvar::new(),
        }
    }

    pub(super) fn enter(&self) -> Result<Turn<'_>, Refusal> {
        let mut counts = locked(&self.counts);
        if counts.free == 0 && counts.may_wait > 0 {
            counts.may_wait -= 1;
            let waited = (self.freed).wait_timeout_while(counts, PATIENCE, |c| c.free == 0);
            counts = waited.unwrap_or_else(PoisonError::into_inner).0;
            counts.may_wait += 1;
        }
        counts.free = counts.free.checked_sub(1).ok_or_else(Refusal::busy)?;
        Ok(Turn(self))
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        locked(&self.0.counts).free += 1;
        self.0.freed.notify_one();
    }
}

/// Nothing here is left half-changed by a panic, so a poisoned lock is as good as any.
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
