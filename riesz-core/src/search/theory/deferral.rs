//! How often the oracle is asked. Where clauses and intervals find nearly all conflicts, a bound is often taken back before
//! the oracle has heard of it.

use riesz_tuning::table::learning::{CHECKS_PER_DEFERRAL, MOST_DEFERRALS};

#[derive(Debug, Default)]
pub(super) struct Deferral {
    /// The checks that found nothing. Each conflict halves it.
    calm: u32,
    /// How many more checks may be left out.
    left: u32,
    /// Whether the last one was.
    pub is_owed: bool,
}

impl Deferral {
    /// Whether to leave this check out.
    #[inline]
    pub fn defers(&mut self) -> bool {
        self.is_owed = self.left > 0;
        self.left -= u32::from(self.is_owed);
        self.is_owed
    }

    #[inline]
    pub fn note_check(&mut self, has_conflict: bool) {
        self.calm = if has_conflict { self.calm / 2 } else { self.calm.saturating_add(1) };
        self.left = if has_conflict { 0 } else { (self.calm / CHECKS_PER_DEFERRAL).min(MOST_DEFERRALS) };
    }
}
