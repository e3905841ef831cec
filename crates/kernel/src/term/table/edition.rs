//! Whether the handles of one table mean the same in another. A table only grows, and a clone starts as its original.

use std::sync::atomic::{AtomicU64, Ordering};

use super::Terms;

/// One table, when it had so many terms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edition {
    identity: u64,
    count: usize,
}

pub(super) fn new_identity() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl Terms {
    pub(crate) fn edition(&self) -> Edition {
        Edition { identity: self.identity, count: self.count() }
    }

    /// Whether this table is known to start with all the terms of that edition.
    pub(crate) fn extends(&self, earlier: Edition) -> bool {
        let mut known = [self.edition()].into_iter().chain(self.origin);
        known.any(|later| later.identity == earlier.identity && later.count >= earlier.count)
    }
}

impl Clone for Terms {
    fn clone(&self) -> Self {
        Self {
            identity: new_identity(),
            origin: Some(self.edition()),
            entries: self.entries.clone(),
            traits: self.traits.clone(),
            names: self.names.clone(),
            labels: self.labels.clone(),
            scalars: self.scalars.clone(),
            polynomials: self.polynomials.clone(),
        }
    }
}
