//! Using every core where the work divides.

use std::collections::VecDeque;
use std::num::NonZero;
use std::thread;

use crate::Result;

/// The fewest recipes that are worth a thread, which must fill caches of its own.
const SMALLEST_SHARE: usize = 500;

pub(super) fn cores() -> usize {
    thread::available_parallelism().map_or(1, NonZero::get)
}

/// Gives a share of `recipes` to each core, and joins what `work` makes of them, in order.
pub(super) fn in_parallel<T: Sync, U: Send>(
    recipes: &[T],
    work: impl Fn(&[T]) -> Result<Vec<U>> + Sync,
) -> Result<Vec<U>> {
    if recipes.len() <= SMALLEST_SHARE {
        return work(recipes);
    }
    let shares = recipes.chunks(recipes.len().div_ceil(cores()).max(SMALLEST_SHARE));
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

/// What `work` makes of each item, in order. As many items as there are cores are worked on ahead.
pub(super) fn pipelined<'scope, T: Send + 'scope, U: Send + 'scope>(
    scope: &'scope thread::Scope<'scope, '_>,
    items: impl Iterator<Item = T>,
    work: &'scope (impl Fn(T) -> U + Sync),
) -> impl Iterator<Item = U> {
    let (mut items, mut running, most) = (items.peekable(), VecDeque::new(), cores());
    std::iter::from_fn(move || {
        while running.len() < most
            && let Some(item) = items.next()
        {
            if running.is_empty() && items.peek().is_none() {
                return Some(work(item));
            }
            running.push_back(scope.spawn(move || work(item)));
        }
        let done = running.pop_front()?.join();
        // The cores go on while the caller is busy with this one.
        running.extend(items.next().map(|item| scope.spawn(move || work(item))));
        Some(done.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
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
