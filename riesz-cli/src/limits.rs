//! The limits of this run, for work that comes before any claim's own.

use std::sync::OnceLock;
use std::time::Duration;

use clap::ArgMatches;
use riesz_core::limits::Limits;

/// A shorter time-out is meant for search, and would only make reading a matter of luck.
const LEAST_READING_TIME: Duration = Duration::from_millis(500);
const LEAST_READING_MEMORY: usize = 16 << 20;

static CHOSEN: OnceLock<(Option<Duration>, Option<usize>)> = OnceLock::new();

/// Takes `--timeout` and `--memory` from whichever command has them.
pub fn adopt(mut arguments: &ArgMatches) {
    while let Some((_, inner)) = arguments.subcommand() {
        arguments = inner;
    }
    let time = arguments.try_get_one::<Duration>("timeout").ok().flatten().filter(|time| !time.is_zero());
    let memory = arguments.try_get_one::<usize>("memory").ok().flatten().filter(|&&bytes| bytes > 0);
    _ = CHOSEN.set((time.copied(), memory.copied()));
}

pub fn for_reading() -> Limits {
    let (time, memory) = CHOSEN.get().copied().unwrap_or_default();
    let limits = Limits::default().time(time.map(|time| time.max(LEAST_READING_TIME)));
    limits.memory(memory.map(|bytes| bytes.max(LEAST_READING_MEMORY)))
}
