//! The steps that the kernel has checked so far. It gets only the new ones of a proof, and a certificate that stands alone
//! is cut from them only if someone asks for it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use riesz_kernel::verdict::{Deferred, Stack};
use riesz_tuning::table::buffers::{MOST_PLAIN_BYTES, STEPS_PER_CHECK};

use crate::kernel::certificate::{Combination, Fact, Step, StepId};
use crate::kernel::normal::{Meaning, Normal};
use crate::kernel::{Certificate, Rejection, Valid};
use crate::limits::Budget;
use crate::number::Rational;
use crate::search::log::{Log, Numbering};
use crate::term::Claim;
use crate::term::form::Atom;

/// A verdict may outlive the search, or go to another thread.
type Archive = Arc<Mutex<Log<Rational>>>;

#[derive(Debug, Default)]
pub(super) struct Checked {
    /// From the numbers in the search's log to those in the kernel and the archive.
    numbering: Numbering,
    archive: Archive,
    /// The size of the archive if it were not packed, and the most that one proof has added to that.
    bytes: usize,
    pub most_bytes: usize,
}

impl Checked {
    /// The search's log may be numbered anew after this.
    pub fn forget(&mut self, stack: &mut Stack) {
        if !self.numbering.is_empty() {
            (self.numbering, self.archive, self.bytes) = Default::default();
            stack.forget_steps();
        }
    }

    /// Has the kernel check that these steps of the log prove the goals of the stack's claim.
    pub fn check(
        &mut self,
        goals: Vec<StepId>,
        log: &mut Log<Rational>,
        stack: &mut Stack,
        budget: &Budget,
    ) -> Result<Valid, Rejection> {
        // Most of it is then the proofs of popped claims. To check the rest again costs less than those did.
        if self.bytes > 2 * self.most_bytes + MOST_PLAIN_BYTES {
            self.forget(stack);
        }
        self.try_check(goals, log, stack, budget).inspect_err(|_| self.forget(stack))
    }

    fn try_check(
        &mut self,
        goals: Vec<StepId>,
        log: &mut Log<Rational>,
        stack: &mut Stack,
        budget: &Budget,
    ) -> Result<Valid, Rejection> {
        let first_bytes = self.bytes;
        for part in log.needed(&mut self.numbering, &goals).chunks(STEPS_PER_CHECK) {
            let (forms, mut steps) = log.cut_further(&mut self.numbering, part, true);
            stack.check_further(&forms, &steps, budget)?;
            stack.normal().into_iter().for_each(|normal| turn(&mut steps, |max| is_descending(max, normal)));
            let mut archive = lock(&self.archive);
            let before = archive.bytes();
            archive.append(&forms, steps);
            self.bytes += archive.bytes() - before;
            archive.pack(budget);
        }
        self.most_bytes = self.most_bytes.max(self.bytes - first_bytes);
        let proof = Arc::new(Proof { archive: Arc::clone(&self.archive), goals: self.numbering.renumbered(goals) });
        stack.conclude(&proof.goals, Arc::clone(&proof) as _, budget)
    }
}

#[derive(Debug)]
struct Proof {
    archive: Archive,
    goals: Vec<StepId>,
}

impl Deferred for Proof {
    fn certificate(&self, claim: &Claim) -> Certificate {
        let (mut certificate, mut normal) = (lock(&self.archive).certificate(self.goals.clone(), true), None);
        turn(&mut certificate.steps, |max| {
            let normal = normal.get_or_insert_with(|| Normal::new(claim, &Budget::unlimited()));
            normal.as_ref().is_ok_and(|normal| is_descending(max, normal))
        });
        certificate
    }

    fn givens(&self) -> Vec<u32> {
        lock(&self.archive).certificate(self.goals.clone(), true).givens().collect()
    }
}

fn lock(archive: &Archive) -> MutexGuard<'_, Log<Rational>> {
    archive.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A stack may have the sides of a maximum the other way round than a certificate needs them. The archive has them ascending.
fn is_descending(max: Atom, normal: &Normal) -> bool {
    matches!(normal.meaning(max), Some(Meaning::Max(a, b)) if normal.form(a) > normal.form(b))
}

/// Exchanges left and right at each mention of a maximum that `is_turned`.
fn turn(steps: &mut [Step], mut is_turned: impl FnMut(Atom) -> bool) {
    for step in steps {
        let sums: [Option<&mut Combination>; 2] = match step {
            Step::Sum(sum) | Step::Branch { sum, .. } => [Some(sum), None],
            Step::Cases { max, left, right } => {
                if is_turned(*max) {
                    std::mem::swap(left, right);
                }
                [Some(left), Some(right)]
            }
            _ => continue,
        };
        for (fact, _) in sums.into_iter().flatten().flatten() {
            *fact = match *fact {
                Fact::Left(max) if is_turned(max) => Fact::Right(max),
                Fact::Right(max) if is_turned(max) => Fact::Left(max),
                other => other,
            };
        }
    }
}
