//! A count of the work that this thread has done, in units of about a nanosecond.
//!
//! Search shares out its effort by this count and never by the clock, so a claim goes the same way on a loaded machine.

use std::cell::Cell;
use std::sync::{Mutex, PoisonError};
use std::thread;

/// What one [tick](crate::limits::Budget::tick) counts as.
pub const TICK: u64 = 200;

thread_local!(static DONE: Cell<u64> = const { Cell::new(0) });

/// The count so far.
#[inline]
pub fn done() -> u64 {
    DONE.get()
}

/// Counts work that costs far more than the ticks within it.
#[inline]
pub fn add(work: u64) {
    DONE.set(DONE.get().wrapping_add(work));
}

/// The result of the job for each item, in their order. The work of other threads counts as this one's.
pub fn spread<I: Send, T: Send>(items: Vec<I>, threads: usize, job: impl Fn(I) -> T + Sync) -> Vec<T> {
    let (helpers, queue) = (threads.min(items.len()).saturating_sub(1), Mutex::new(items.into_iter().enumerate()));
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || std::iter::from_fn(next).map(|(position, item)| (position, job(item))).collect::<Vec<_>>();
    let mut results = thread::scope(|scope| {
        // A thread that cannot start leaves its items to the others.
        let start = |_| thread::Builder::new().spawn_scoped(scope, || (drain(), done()));
        let (helpers, mut results) = ((0..helpers).flat_map(start).collect::<Vec<_>>(), drain());
        for helper in helpers {
            let (more, work) = helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            results.extend(more);
            add(work);
        }
        results
    });
    results.sort_by_key(|(position, _)| *position);
    results.into_iter().map(|(_, result)| result).collect()
}
