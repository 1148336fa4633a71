//! Several requests at once.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::Result;

/// Does `work` for each item on up to `jobs` threads, and begins no more after a failure.
pub(super) fn at_once<T: Sync, U: Send>(
    items: &[T],
    jobs: usize,
    work: impl Fn(&T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let next = AtomicUsize::new(0);
    let (sender, results) = std::sync::mpsc::channel();
    std::thread::scope(|scope| {
        for _ in 0..jobs.max(1).min(items.len()) {
            scope.spawn(|| {
                loop {
                    let place = next.fetch_add(1, Ordering::Relaxed);
                    let Some(result) = items.get(place).map(&work) else {
                        break;
                    };
                    if result.is_err() {
                        next.store(items.len(), Ordering::Relaxed);
                    }
                    let _ = sender.send((place, result));
                }
            });
        }
    });
    let mut results: Vec<(usize, Result<U>)> = results.try_iter().collect();
    results.sort_by_key(|(place, _)| *place);
    results.into_iter().map(|(_, result)| result).collect()
}
