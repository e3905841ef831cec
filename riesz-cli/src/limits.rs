//! The limits of this run, whichever command it is.

use std::sync::atomic::AtomicUsize;
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::Duration;

use clap::ArgMatches;
use riesz_core::limits::Limits;

/// A shorter time-out is meant for search, and would only make reading a matter of luck.
const LEAST_READING_TIME: Duration = Duration::from_millis(500);
/// Up to this much of reading does not count against a claim.
const FREE_READING_TIME: Duration = Duration::from_millis(100);
const LEAST_READING_MEMORY: usize = 32 << 20;

static CHOSEN: OnceLock<(Option<Duration>, Option<usize>)> = OnceLock::new();
static READING: OnceLock<Duration> = OnceLock::new();

/// How often the process has been found to hold too much memory. Each time stops all work that is running.
pub static MEMORY_ALARMS: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Takes `--timeout` and `--memory` from whichever command has them.
pub fn adopt(mut arguments: &ArgMatches) {
    while let Some((_, inner)) = arguments.subcommand() {
        arguments = inner;
    }
    let time = arguments.try_get_one::<Duration>("timeout").ok().flatten().filter(|time| !time.is_zero());
    let memory = arguments.try_get_one::<usize>("memory").ok().flatten().filter(|&&bytes| bytes > 0);
    _ = CHOSEN.set((time.copied(), memory.copied()));
}

pub fn memory() -> Option<usize> {
    CHOSEN.get()?.1
}

pub fn reading_time() -> Option<Duration> {
    CHOSEN.get()?.0.map(|time| time.max(LEAST_READING_TIME))
}

pub fn for_reading() -> Limits {
    let limits = Limits::default().time(reading_time()).memory_alarms(Arc::clone(&MEMORY_ALARMS));
    limits.memory(memory().map(|bytes| bytes.max(LEAST_READING_MEMORY)))
}

/// Takes the time that reading took for each claim out of its time-out.
pub fn note_reading(time: Duration) {
    _ = READING.set(time.saturating_sub(FREE_READING_TIME));
}

/// The time for one claim.
pub fn time() -> Option<Duration> {
    CHOSEN.get()?.0.map(|time| time.saturating_sub(READING.get().copied().unwrap_or_default()))
}

pub fn for_work() -> Limits {
    Limits::default().time(time()).memory(memory()).memory_alarms(Arc::clone(&MEMORY_ALARMS))
}
