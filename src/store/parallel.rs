//! Using every core where the work divides.

use std::num::NonZero;
use std::sync::Arc;
use std::thread;

use crate::Result;
use crate::formats::rdf::Quads;

/// The fewest recipes that are worth a thread, which must fill caches of its own.
const SMALLEST_SHARE: usize = 500;

/// Gives a share of `recipes` to each core, and joins what `work` makes of them, in order.
pub(super) fn in_parallel<T: Sync, U: Send>(
    recipes: &[T],
    work: impl Fn(&[T]) -> Result<Vec<U>> + Sync,
) -> Result<Vec<U>> {
    if recipes.len() <= SMALLEST_SHARE {
        return work(recipes);
    }
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let shares = recipes.chunks(recipes.len().div_ceil(cores).max(SMALLEST_SHARE));
    thread::scope(|scope| {
        let workers: Vec<_> = shares.map(|share| scope.spawn(|| work(share))).collect();
        let mut all = Vec::new();
        for worker in workers {
            all.extend(
                worker
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))?,
            );
        }
        Ok(all)
    })
}

/// Freeing millions of terms takes a noticeable time, for which the caller need not wait.
pub(super) fn drop_in_background(quads: Arc<Quads>) {
    const WORTH_A_THREAD: usize = 100_000;
    if quads.len() > WORTH_A_THREAD {
        // If no thread can start, the quads are dropped here.
        let _ = thread::Builder::new().spawn(move || drop(quads));
    }
}
