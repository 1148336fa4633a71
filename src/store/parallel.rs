//! Using every core where the work divides.

use std::num::NonZero;
use std::thread;

use crate::Result;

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

/// Does two things at once.
pub(super) fn both<A, B: Send>(
    here: impl FnOnce() -> A,
    there: impl FnOnce() -> B + Send,
) -> (A, B) {
    thread::scope(|scope| {
        let (there, here) = (scope.spawn(there), here());
        let there = there.join();
        (
            here,
            there.unwrap_or_else(|it| std::panic::resume_unwind(it)),
        )
    })
}
