//! How much work one input may take.

use std::cell::Cell;
use std::time::Duration;

use riesz_core::limits::{Budget, Limits};

/// Ample for a generated claim, even when instrumented. So a search that does not end is a finding.
pub fn ample() -> Budget {
    Limits::default().time(Some(Duration::from_secs(20))).start()
}

/// For work that may rightly take too long, where running out is no finding. It counts looks at the budget and not
/// time, so that an input does the same on every machine. A thread has one such count.
pub fn brief(polls: u32) -> Limits {
    thread_local!(static LEFT: Cell<u32> = const { Cell::new(u32::MAX) });
    LEFT.set(polls);
    let is_spent = || LEFT.replace(LEFT.get().saturating_sub(1)) == 0;
    Limits::default().time(Some(Duration::from_secs(5))).memory(Some(256 << 20)).cancel_when(is_spent)
}
