//! Where plain claims go: the one prover, with a share of the time for each.

use std::time::Duration;

use crate::kernel::Certificate;
use crate::limits::{Budget, Stop};
use crate::search::{Prover, Reason, Sifted, Statistics, Verdict};
use crate::solver::LinearOracle;
use crate::term::Claim;

/// One of many attempts may take this part of the time limit, but no less than the floor.
const SLICES: u32 = 60;
const SHORTEST_SLICE: Duration = Duration::from_millis(500);
const SLICE_WITHOUT_LIMIT: Duration = Duration::from_secs(10);

pub(super) struct Desk<'a, O> {
    prover: &'a mut Prover<O>,
    pub work: &'a mut Statistics,
    pub budget: &'a Budget,
    slice: Duration,
}

impl<'a, O: LinearOracle> Desk<'a, O> {
    pub fn new(prover: &'a mut Prover<O>, work: &'a mut Statistics, budget: &'a Budget) -> Self {
        let slice = budget.time_left().map_or(SLICE_WITHOUT_LIMIT, |left| (left / SLICES).max(SHORTEST_SLICE));
        Self { prover, work, budget, slice }
    }

    /// A budget for an attempt that must leave time for others.
    pub fn slices(&self, count: u32) -> Budget {
        self.budget.share(self.slice.saturating_mul(count))
    }

    pub fn decide(&mut self, plain: &Claim, share: &Budget) -> Verdict {
        let verdict = self.prover.decide_plain(plain, share);
        *self.work += self.prover.statistics();
        verdict
    }

    /// Tries each goal, with the premises used down to `horizon`. When the share ends, none counts as proved.
    pub fn sift(&mut self, plain: &Claim, horizon: u32, share: &Budget) -> Result<Sifted, Reason> {
        let free = share.memory_left();
        let sifted = self.prover.sift(plain, horizon, share);
        share.release_to(free);
        *self.work += self.prover.statistics();
        match sifted {
            Err(Reason::Stopped(stop)) => self.forgive(stop).map(|()| Sifted::Some(vec![false; plain.goals().len()])),
            // Strict bounds on expectations need lemmas that only the whole search finds.
            Ok(Sifted::Some(_)) if has_modal_condition(plain) => match self.decide(plain, &share.share(self.slice / 8))
            {
                Verdict::Valid(valid) => Ok(Sifted::All(valid.certificate().clone())),
                _ => sifted,
            },
            _ => sifted,
        }
    }

    /// Proves what has been sifted before, perhaps among other goals and premises that helped it see further.
    pub fn prove(&mut self, plain: &Claim, horizon: u32) -> Result<Option<Certificate>, Reason> {
        for further in [0, 1, 2, 4] {
            if let Sifted::All(certificate) = self.sift(plain, horizon + further, &self.slices(10))? {
                return Ok(Some(certificate));
            }
        }
        Ok(None)
    }

    /// The end of a share ends only its own attempt.
    pub fn forgive(&self, stop: Stop) -> Result<(), Reason> {
        match stop {
            Stop::Cancelled => Err(stop.into()),
            _ => Ok(self.budget.poll()?),
        }
    }
}

fn has_modal_condition(plain: &Claim) -> bool {
    let terms = plain.terms();
    plain.goals().iter().any(|goal| goal.as_condition(terms).is_some() && terms.modal_depth(goal.upper) > 0)
}
