//! Fixed limits on input, and the time and memory that one piece of work may use.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::time::Duration;

use web_time::Instant;

#[doc(hidden)]
pub use crate::work;

/// The size of a claims file in bytes.
pub const MAX_SOURCE_BYTES: usize = 256 << 20;
/// The nesting of a term, as written or through definitions.
pub const MAX_NESTING: usize = 1_000_000;
/// The `n` of `<>^n` and `iterate`.
pub const MAX_REPEATS: usize = 1_000_000;
/// The distinct terms of one file after expansion.
pub const MAX_TERMS: usize = 20_000_000;
/// The digits of a number in a claim.
pub const MAX_DIGITS: usize = 100_000;
/// The digits of a number in stored evidence, where the numbers of a claim have been multiplied together.
pub const MAX_STORED_DIGITS: usize = 1_000_000;
/// The size of an exponent.
pub const MAX_EXPONENT: u32 = 10_000;

/// Reading the clock costs little beside this much work.
const WORK_BETWEEN_POLLS: u64 = 32 * work::TICK;

/// Why work ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit passed.
    #[error("timeout")]
    Timeout,
    /// The memory limit was reached.
    #[error("memory limit")]
    Memory,
    /// The caller raised the flag given to [`Limits::cancel_on`], or stopped the work by [`Limits::cancel_when`].
    #[error("cancelled")]
    Cancelled,
    /// A countermodel would need numbers too long to store.
    #[error("a countermodel needs probabilities past the limit of digits")]
    Digits,
    /// The backend gave up, for the reason given.
    #[error("backend: {0}")]
    Backend(String),
}

/// What one claim, derivation or check may use. The default is 60 seconds and 4 GiB.
#[derive(Clone, Debug)]
pub struct Limits {
    time: Option<Duration>,
    memory: Option<usize>,
    cancel: Option<Arc<AtomicBool>>,
    is_interrupted: Option<fn() -> bool>,
    alarms: Option<Arc<AtomicUsize>>,
    threads: NonZeroUsize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            time: Some(Duration::from_secs(60)),
            memory: usize::try_from(4u64 << 30).ok(),
            cancel: None,
            is_interrupted: None,
            alarms: None,
            threads: NonZeroUsize::MIN,
        }
    }
}

impl Limits {
    /// Sets the time limit; `None` lifts it.
    #[must_use]
    pub fn time(self, time: Option<Duration>) -> Self {
        Self { time, ..self }
    }

    /// Sets the memory limit in bytes; `None` lifts it.
    #[must_use]
    pub fn memory(self, memory: Option<usize>) -> Self {
        Self { memory, ..self }
    }

    /// Stops the work soon after `flag` becomes true.
    #[must_use]
    pub fn cancel_on(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Stops the work soon after `is_interrupted` says so. The threads that do the work call it often, so it must be quick.
    #[must_use]
    pub fn cancel_when(self, is_interrupted: fn() -> bool) -> Self {
        Self { is_interrupted: Some(is_interrupted), ..self }
    }

    /// Stops running work with [`Stop::Memory`] soon after `alarms` changes.
    ///
    /// A budget only estimates its memory. This lets a caller that measures the real amount step in.
    #[must_use]
    pub fn memory_alarms(self, alarms: Arc<AtomicUsize>) -> Self {
        Self { alarms: Some(alarms), ..self }
    }

    /// Lets the kernel check the cases of a proof by ranges on this many threads. The default is one.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
    }

    /// Starts the clock.
    pub fn start(&self) -> Budget {
        Budget {
            time: self.time,
            deadline: self.time.and_then(|time| Instant::now().checked_add(time)),
            work_limit: u64::MAX,
            threads: self.threads,
            memory: self.memory.unwrap_or(usize::MAX),
            cancel: self.cancel.clone(),
            is_interrupted: self.is_interrupted,
            alarms: self.alarms.clone().map(|alarms| (alarms.load(Ordering::Relaxed), alarms)),
            used: AtomicUsize::new(0),
            charged: AtomicUsize::new(0),
            polled_at: AtomicU64::new(work::done()),
        }
    }
}

/// Running [`Limits`]. Memory is counted by those who use it, so that threads do not pay for one another.
///
/// Threads may also share one budget.
#[derive(Debug)]
pub struct Budget {
    time: Option<Duration>,
    deadline: Option<Instant>,
    /// The count of work at which a [portion](Self::portion) ends.
    work_limit: u64,
    pub(crate) threads: NonZeroUsize,
    memory: usize,
    cancel: Option<Arc<AtomicBool>>,
    is_interrupted: Option<fn() -> bool>,
    /// With its value at the start.
    alarms: Option<(usize, Arc<AtomicUsize>)>,
    used: AtomicUsize,
    charged: AtomicUsize,
    /// The count of work at the last poll.
    polled_at: AtomicU64,
}

impl Default for Budget {
    fn default() -> Self {
        Limits::default().start()
    }
}

impl Budget {
    /// A budget that never runs out.
    pub fn unlimited() -> Self {
        Limits::default().time(None).memory(None).start()
    }

    /// Fails if a limit has passed.
    pub fn poll(&self) -> Result<(), Stop> {
        self.polled_at.store(work::done(), Ordering::Relaxed);
        let is_alarmed = self.alarms.as_ref().is_some_and(|(first, alarms)| alarms.load(Ordering::Relaxed) != *first);
        if is_alarmed || self.used.load(Ordering::Relaxed) > self.memory {
            Err(Stop::Memory)
        } else if self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.is_interrupted.is_some_and(|it| it())
        {
            Err(Stop::Cancelled)
        } else if work::done() >= self.work_limit || self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Timeout)
        } else {
            Ok(())
        }
    }

    /// [`poll`](Self::poll) for inner loops: it reads the clock on few of its calls.
    #[inline]
    pub fn tick(&self) -> Result<(), Stop> {
        work::add(work::TICK);
        // If another thread polled last, the difference means nothing, and at worst brings a poll forward.
        let unpolled = work::done().wrapping_sub(self.polled_at.load(Ordering::Relaxed));
        if unpolled >= WORK_BETWEEN_POLLS { self.poll() } else { Ok(()) }
    }

    /// Counts `bytes` as in use. The next poll fails if that passes the limit.
    #[inline]
    pub fn charge(&self, bytes: usize) {
        if bytes > 0 {
            self.update_used(|used| used.saturating_add(bytes));
            self.charged.store(self.total_charged().wrapping_add(bytes), Ordering::Relaxed);
        }
    }

    /// All the bytes that were ever charged, freed or not: a measure of work that no clock affects.
    #[doc(hidden)]
    pub fn total_charged(&self) -> usize {
        self.charged.load(Ordering::Relaxed)
    }

    /// A budget for a side task: what is left of this one, but at most `bytes`.
    #[doc(hidden)]
    pub fn with_memory(&self, bytes: usize) -> Self {
        Self { memory: bytes.min(self.memory_left()), ..self.portion(u64::MAX) }
    }

    /// Counts `bytes` as free again.
    #[inline]
    pub fn release(&self, bytes: usize) {
        self.update_used(|used| used.saturating_sub(bytes));
    }

    #[inline]
    fn update_used(&self, change: impl Fn(usize) -> usize) {
        _ = self.used.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |used| Some(change(used)));
    }

    /// Frees all that was charged since [`memory_left`](Self::memory_left) gave `left`.
    #[doc(hidden)]
    pub fn release_to(&self, left: usize) {
        self.used.store(self.memory - left, Ordering::Relaxed);
    }

    /// The time that is left, if time is limited.
    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// The bytes that may still be charged.
    pub fn memory_left(&self) -> usize {
        self.memory.saturating_sub(self.used.load(Ordering::Relaxed))
    }

    /// A budget for a side task: what is left of this one, but at most `time`.
    pub fn share(&self, time: Duration) -> Self {
        let deadline = Instant::now().checked_add(time).into_iter().chain(self.deadline).min();
        Self { deadline, ..self.portion(u64::MAX) }
    }

    /// A budget for an attempt on this thread: what is left of this one, but at most this much [`work`].
    /// Its end is a [`Stop::Timeout`].
    #[doc(hidden)]
    pub fn portion(&self, work: u64) -> Self {
        Self {
            work_limit: self.work_limit.min(work::done().saturating_add(work)),
            memory: self.memory_left(),
            cancel: self.cancel.clone(),
            alarms: self.alarms.clone(),
            used: AtomicUsize::new(0),
            charged: AtomicUsize::new(0),
            polled_at: AtomicU64::new(work::done()),
            ..*self
        }
    }

    /// The work that is left, if this is a [portion](Self::portion).
    #[doc(hidden)]
    pub fn work_left(&self) -> Option<u64> {
        (self.work_limit < u64::MAX).then(|| self.work_limit.saturating_sub(work::done()))
    }

    /// The work that an attempt can plan with: what is left of a portion, or else about what fits the whole time limit.
    #[doc(hidden)]
    pub fn work_in_view(&self) -> Option<u64> {
        self.work_left().or_else(|| self.time?.as_nanos().try_into().ok())
    }
}
