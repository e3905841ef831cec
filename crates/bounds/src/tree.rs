//! The open cases of one claim, and the order in which they are visited.

use std::collections::BinaryHeap;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use riesz_kernel::limits::{Budget, Stop, work};
use riesz_kernel::term::form::{Atom, FormId};
use riesz_kernel::verdict::normal::{Normal, ONE};
use riesz_kernel::verdict::ranges::{Role, Word};
use riesz_kernel::verdict::{Draft, Invalid, Rejection, Valid};
use riesz_tuning::table::bounds::{CASES_IF_NARROW, ENTRIES_TO_PRUNE, LARGEST_BATCH, VISITS_PER_BATCHED_CASE};

use super::floats::Floats;
use super::outline::Outline;
use super::problem::Problem;
use super::visit::{Finding, Open, Visitor};

/// What a progress counter reaches when every case is closed.
const WHOLE: f64 = 1000.0;

/// How the cases of one claim are spread over threads, and who hears of them.
#[derive(Clone, Debug, Default)]
pub struct Workers {
    /// `None` for one thread.
    pub threads: Option<NonZeroUsize>,
    /// Receives the share of the claim that is proved, in thousandths.
    pub progress: Option<Arc<AtomicU64>>,
}

/// How a run ended.
pub enum Outcome {
    /// The kernel has closed every case.
    Proved(Valid),
    /// The kernel has checked this counterexample.
    Refuted(Box<Invalid>),
    /// The turn is over. Another run goes on from here.
    Paused,
    /// This method cannot settle the claim.
    GivenUp,
}

/// What a search has done.
#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    /// Cases that were split.
    pub splits: u64,
    /// Cases that were closed.
    pub closed: u64,
    /// The time that the kernel took.
    pub checking: Duration,
}

pub(super) struct Tree<'n, W: Word> {
    problem: Problem<'n, W>,
    /// Those nearest to a counterexample come first.
    open: BinaryHeap<Open<'n, W>>,
    /// How many cases there have been, and may be.
    count: usize,
    most: usize,
    closed_share: f64,
}

impl<'n, W: Word> Tree<'n, W> {
    pub fn new(normal: &'n Normal, outline: &Outline, budget: &Budget) -> Result<Self, Rejection> {
        let prunes = outline.entries >= ENTRIES_TO_PRUNE;
        let (draft, roots) = Draft::new(normal, outline.certificate(normal), prunes, budget)?;
        let problem = Problem { floats: Floats::new(draft.sheet(), outline.entries), normal, draft };
        let most = if outline.is_wide { usize::MAX } else { CASES_IF_NARROW * roots.len() };
        let mut tree = Self { problem, open: BinaryHeap::new(), count: 0, most, closed_share: 0.0 };
        let share = 1.0 / roots.len() as f64;
        tree.add(roots.into_iter().map(|case| Open::root(case, share)), budget);
        Ok(tree)
    }

    /// Whether all numbers of the claim fit.
    pub fn holds_all_numbers(&self) -> bool {
        let (normal, sheet) = (self.problem.normal, self.problem.sheet());
        let is_other = |&(atom, _): &(Atom, _)| atom != ONE && sheet.roles[atom.index()] == Role::Other;
        let mut forms = (0..normal.form_count() as u32).map(FormId);
        forms.all(|form| sheet.rounded(form).is_some() || normal.form(form).iter().any(is_other))
    }

    /// Visits cases until about this much work is done. `None` if a bound outgrows the numbers.
    ///
    /// Threads share the cases in batches, so that no result hangs on a race.
    pub fn run(
        &mut self,
        turn: u64,
        workers: &Workers,
        done: &mut Work,
        budget: &Budget,
    ) -> Result<Option<Outcome>, Stop> {
        let (start, threads) = (work::done(), workers.threads.map_or(1, NonZeroUsize::get));
        while !self.open.is_empty() {
            if work::done() - start >= turn {
                return Ok(Some(Outcome::Paused));
            }
            let visited = self.count - self.open.len();
            let size = workers.threads.map_or(1, |_| (visited / VISITS_PER_BATCHED_CASE).clamp(1, LARGEST_BATCH));
            let batch: Vec<_> = std::iter::from_fn(|| self.open.pop()).take(size).collect();
            let visit = |open: Open<'n, W>| {
                let mut visitor = Visitor::new(&self.problem, budget);
                (open.notes.share, visitor.visit(open), visitor.checking)
            };
            let (mut is_stuck, mut has_overflowed) = (false, false);
            for (share, finding, checking) in work::spread(batch, threads, visit) {
                done.checking += checking;
                budget.release(self.problem.sheet().case_bytes());
                match finding? {
                    Finding::Cases(cases) if cases.is_empty() => {
                        self.closed_share += share;
                        done.closed += 1;
                    }
                    Finding::Cases(cases) => {
                        self.add(cases.into_iter(), budget);
                        done.splits += 1;
                    }
                    Finding::Counterexample(invalid) => return Ok(Some(Outcome::Refuted(invalid))),
                    Finding::Stuck => is_stuck = true,
                    Finding::Overflow => has_overflowed = true,
                }
            }
            if has_overflowed || is_stuck || self.count > self.most {
                return Ok((!has_overflowed).then_some(Outcome::GivenUp));
            }
            workers.progress.iter().for_each(|it| it.store((self.closed_share * WHOLE) as u64, Ordering::Relaxed));
        }
        Ok(Some(self.problem.draft.finish().map_or(Outcome::GivenUp, Outcome::Proved)))
    }

    fn add(&mut self, cases: impl Iterator<Item = Open<'n, W>>, budget: &Budget) {
        for mut open in cases {
            budget.charge(self.problem.sheet().case_bytes());
            (open.notes.number, self.count) = (self.count, self.count + 1);
            self.open.push(open);
        }
    }
}
