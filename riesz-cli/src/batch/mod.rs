//! Works through items on several threads, and hands on the results in order, each as soon as those before it are done.
//!
//! A supervisor gives up on an item whose work does not stop at its limits, and lets the other items go on.

mod ordered;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::atomic::Ordering;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Scope};
use std::time::Instant;

use riesz_core::limits::Stop;

use crate::failure::Failure;
use crate::status::Status;
use crate::watchdog::{self, Deadline};
use crate::{interrupt, limits};
use ordered::Ordered;
pub use ordered::Sink;

struct Running {
    deadline: Deadline,
    is_alone: bool,
}

struct Queue<'a, T, R, S> {
    results: Ordered<'a, T, R, S>,
    /// The first position that no worker has taken.
    untaken: usize,
    running: BTreeMap<usize, Running>,
    /// The workers that have not ended and have not been given up.
    workers: usize,
    /// How many items are running alone, or waiting to.
    soloists: usize,
}

impl<T, R, S> Queue<'_, T, R, S> {
    /// Ends the run of an item, and says whether it was running.
    fn stop(&mut self, position: usize) -> bool {
        self.running.remove(&position).inspect(|running| self.soloists -= usize::from(running.is_alone)).is_some()
    }
}

struct Batch<'a, T, R, S> {
    items: &'a [T],
    queue: Mutex<Queue<'a, T, R, S>>,
    /// Signals that an item is no longer running.
    idle: Condvar,
}

/// Each thread makes a worker with `start`. A worker gives `None` for an item that Ctrl-C cut short; the results that were
/// finished by then are still emitted. If work was given up and still runs, this ends the program and does not return.
pub fn run<T: Sync, R: Send, W: FnMut(&T) -> Option<R>>(
    items: &[T],
    threads: usize,
    start: impl Fn() -> Result<W, Failure> + Sync,
    sink: impl Sink<T, R>,
) -> Result<Status, Failure> {
    let queue =
        Queue { results: Ordered::new(items, sink), untaken: 0, running: BTreeMap::new(), workers: 1, soloists: 0 };
    let (batch, first) = (Batch { items, queue: Mutex::new(queue), idle: Condvar::new() }, start()?);
    let (batch, start, is_shared) = (&batch, &start, threads > 1);
    thread::scope(|scope| {
        let supervisor = thread::Builder::new().spawn_scoped(scope, move || batch.supervise(scope, start, is_shared));
        let supervisor = supervisor.ok().map(|it| it.thread().clone());
        (1..threads).for_each(|_| batch.hire(scope, start, true, supervisor.clone()));
        batch.work(Some(first), is_shared, supervisor);
    });
    batch.lock().results.conclude()
}

/// As [`run`], for a command that has no result for an item that was given up.
pub fn in_order<T: Sync, R: Send, W: FnMut(&T) -> Option<R>>(
    items: &[T],
    threads: usize,
    start: impl Fn() -> Result<W, Failure> + Sync,
    emit: impl FnMut(R) -> Result<(), Failure> + Send,
) -> Result<(), Failure> {
    struct Plain<F>(F);

    impl<T, R, F: FnMut(R) -> Result<(), Failure> + Send> Sink<T, R> for Plain<F> {
        fn emit(&mut self, result: R) -> Result<(), Failure> {
            self.0(result)
        }

        fn given_up(&self, _: &T, _: Stop) -> Option<R> {
            None
        }

        fn finish(self, outcome: Result<(), Failure>) -> Result<Status, Failure> {
            outcome.map(|()| Status::Success)
        }
    }

    run(items, threads, start, Plain(emit)).map(drop)
}

/// Counts a worker out when it ends, even by a panic.
struct Shift<'a, 'b, T, R, S> {
    batch: &'a Batch<'b, T, R, S>,
    supervisor: Option<thread::Thread>,
    /// The item at hand.
    position: Option<usize>,
}

impl<T, R, S> Drop for Shift<'_, '_, T, R, S> {
    fn drop(&mut self) {
        let mut queue = self.batch.lock();
        // A worker that was given up has been counted out already.
        if self.position.is_none_or(|position| queue.stop(position)) {
            queue.workers -= 1;
        }
        self.batch.idle.notify_all();
        self.supervisor.iter().for_each(thread::Thread::unpark);
    }
}

impl<'a, T, R, S> Batch<'a, T, R, S> {
    fn lock(&self) -> MutexGuard<'_, Queue<'a, T, R, S>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T: Sync, R: Send, S: Sink<T, R>> Batch<'_, T, R, S> {
    fn hire<'scope, W: FnMut(&T) -> Option<R>>(
        &'scope self,
        scope: &'scope Scope<'scope, '_>,
        start: &'scope (impl Fn() -> Result<W, Failure> + Sync),
        is_shared: bool,
        supervisor: Option<thread::Thread>,
    ) {
        self.lock().workers += 1;
        // A thread that cannot start leaves its share to the others.
        if thread::Builder::new().spawn_scoped(scope, move || self.work(start().ok(), is_shared, supervisor)).is_err() {
            self.lock().workers -= 1;
        }
    }

    fn work(&self, worker: Option<impl FnMut(&T) -> Option<R>>, is_shared: bool, supervisor: Option<thread::Thread>) {
        let mut shift = Shift { batch: self, supervisor, position: None };
        let Some(mut worker) = worker else { return };
        let alarms = || limits::MEMORY_ALARMS.load(Ordering::Relaxed);
        let (mut queue, mut again) = (self.lock(), None);
        loop {
            let is_alone = again.is_some();
            let must_wait = |it: &mut Queue<T, R, S>| if is_alone { !it.running.is_empty() } else { it.soloists > 0 };
            queue = self.idle.wait_while(queue, must_wait).unwrap_or_else(PoisonError::into_inner);
            let position = again.take().unwrap_or(queue.untaken);
            let Some(item) = self.items.get(position).filter(|_| !interrupt::is_raised()) else {
                queue.soloists -= usize::from(is_alone);
                return;
            };
            queue.untaken = queue.untaken.max(position + 1);
            queue.running.insert(position, Running { deadline: Deadline::after(limits::time()), is_alone });
            shift.position = Some(position);
            drop(queue);

            let (alarms_before, result) = (alarms(), worker(item));
            queue = self.lock();
            if queue.soloists > 0 {
                self.idle.notify_all();
            }
            if !queue.stop(position) {
                return;
            }
            shift.position = None;
            match result {
                // An alarm stops all work, whichever item took the memory. So each gets a turn on its own.
                Some(_) if is_shared && !is_alone && alarms() != alarms_before => {
                    (again, queue.soloists) = (Some(position), queue.soloists + 1);
                }
                Some(result) => queue.results.add(position, result),
                None => return,
            }
        }
    }

    fn supervise<'scope, W: FnMut(&T) -> Option<R>>(
        &'scope self,
        scope: &'scope Scope<'scope, '_>,
        start: &'scope (impl Fn() -> Result<W, Failure> + Sync),
        is_shared: bool,
    ) {
        watchdog::wake_me();
        let (mut has_given_up, mut last) = (false, Instant::now());
        while self.lock().workers > 0 {
            thread::park_timeout(watchdog::LONGEST_NAP);
            let (mut queue, nap) = (self.lock(), std::mem::replace(&mut last, Instant::now()).elapsed());
            if watchdog::is_out_of_memory() {
                queue.results.give_up_all(&Stop::Memory);
                end(queue.results.conclude());
            }
            let overdue: Vec<_> =
                queue.running.iter_mut().filter_map(|(&at, it)| it.deadline.is_long_past(nap).then_some(at)).collect();
            for &position in &overdue {
                queue.stop(position);
                queue.results.give_up(position, Stop::Timeout);
                (queue.workers, has_given_up) = (queue.workers - 1, true);
            }
            drop(queue);
            for _ in overdue {
                self.idle.notify_all();
                self.hire(scope, start, is_shared, Some(thread::current()));
            }
        }
        if has_given_up {
            end(self.lock().results.conclude());
        }
    }
}

fn end(outcome: Result<Status, Failure>) -> ! {
    crate::output::salvage();
    outcome.unwrap_or_else(|failure| failure.report()).exit()
}
