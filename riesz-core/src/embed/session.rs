//! Many questions under a stack of premises.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::expr::{Formula, Table};
use crate::kernel::{Invalid, Valid};
use crate::limits::Limits;
use crate::search::{Prover, Reason, Statistics, Verdict};
use crate::solver::LinearOracle;

/// Premises that come and go, and a prover that keeps what it has learnt about those that stay.
///
/// Each answer is about a claim of its own, and has evidence that stands alone. Premises hold at every state.
#[derive(Debug)]
pub struct Session<'t, O> {
    table: &'t Table,
    prover: Prover<O>,
    limits: Limits,
    premises: Vec<Formula<'t>>,
    /// The number of premises at each `push`.
    levels: Vec<usize>,
    canceller: Canceller,
}

/// Stops a [`Session`]'s work from another thread.
#[derive(Clone, Debug)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// Makes the running question end as unknown, with [`Stop::Cancelled`](crate::limits::Stop::Cancelled); or the next one, unless it is settled at once.
    /// Later questions run as usual.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Whether premises can hold together.
#[derive(Clone, Debug)]
pub enum Consistency {
    /// They hold on this countermodel to the claim that they imply falsehood.
    Consistent(Invalid),
    /// They cannot, as this proves.
    Contradictory(Valid),
    /// No answer was found.
    Unknown(Reason),
}

impl<'t, O: LinearOracle> Session<'t, O> {
    /// A session without premises, on the backend of `oracle`, with the default [`Limits`].
    pub fn new(table: &'t Table, oracle: O) -> Self {
        let (prover, canceller) = (Prover::new(oracle).incremental(), Canceller(Arc::default()));
        Self { table, prover, limits: Limits::default(), premises: Vec::new(), levels: Vec::new(), canceller }
    }

    /// Sets the time and memory for each question. To cancel, use a [`canceller`](Self::canceller) and not their flag.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// A handle that any thread can keep.
    pub fn canceller(&self) -> Canceller {
        self.canceller.clone()
    }

    /// Adds a premise, until the `pop` that matches the last `push`.
    pub fn assume(&mut self, premise: Formula<'t>) {
        self.table.assert_is(premise.table());
        self.premises.push(premise);
    }

    /// Starts a level of premises.
    pub fn push(&mut self) {
        self.levels.push(self.premises.len());
    }

    /// Drops the premises since the last `push`. Returns false, and does nothing, if no `push` is left.
    pub fn pop(&mut self) -> bool {
        self.levels.pop().map(|count| self.premises.truncate(count)).is_some()
    }

    /// Decides whether the premises imply `goal`.
    pub fn prove(&mut self, goal: Formula<'t>) -> Verdict {
        self.prove_assuming([], goal)
    }

    /// As [`prove`](Self::prove), with further premises for this question alone.
    pub fn prove_assuming(&mut self, assumptions: impl IntoIterator<Item = Formula<'t>>, goal: Formula<'t>) -> Verdict {
        let claim = self.table.claim(self.premises.iter().copied().chain(assumptions), goal);
        let verdict =
            self.prover.decide_within(&claim, &self.limits.clone().cancel_on(Arc::clone(&self.canceller.0)).start());
        self.canceller.0.store(false, Ordering::Relaxed);
        verdict
    }

    /// Decides whether the premises can hold together.
    pub fn check(&mut self) -> Consistency {
        self.check_assuming([])
    }

    /// As [`check`](Self::check), with further premises for this question alone.
    pub fn check_assuming(&mut self, assumptions: impl IntoIterator<Item = Formula<'t>>) -> Consistency {
        match self.prove_assuming(assumptions, self.table.truth(false)) {
            Verdict::Valid(valid) => Consistency::Contradictory(valid),
            Verdict::Invalid(invalid) => Consistency::Consistent(invalid),
            Verdict::Unknown(reason) => Consistency::Unknown(reason),
        }
    }

    /// The work done for the last question.
    pub fn statistics(&self) -> Statistics {
        self.prover.statistics()
    }
}
