//! From a claim to a checked verdict.

use std::time::Instant;

use super::engine::{Answer, Engine};
use super::outline::Outline;
use super::question::Question;
use super::realise::realisations;
use super::states::StateId;
use super::{Reason, Statistics, Verdict, loops};
use crate::kernel::normal::Normal;
use crate::kernel::{self, Invalid, Rejection};
use crate::limits::{Budget, Limits};
use crate::model::Chain;
use crate::oracle::LinearOracle;
use crate::term::Claim;

/// How far beyond a claim's own depth premises with `<>` are used, round by round.
const EXTRA_DEPTHS: [u32; 10] = [0, 1, 2, 4, 8, 16, 32, 64, 256, 1024];

/// Decides claims on one backend. Keep one for each thread: it reuses its buffers from claim to claim.
#[derive(Debug)]
pub struct Prover<O> {
    oracle: O,
    limits: Limits,
    statistics: Statistics,
    spare: Vec<Box<Question<O>>>,
}

impl<O: LinearOracle> Prover<O> {
    /// A prover on the backend of `oracle`, with the default [`Limits`].
    pub fn new(oracle: O) -> Self {
        Self { oracle, limits: Limits::default(), statistics: Statistics::default(), spare: Vec::new() }
    }

    /// Sets what each claim may use.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Decides a claim, and has the kernel check the evidence.
    pub fn decide(&mut self, claim: &Claim) -> Verdict {
        self.decide_within(claim, &self.limits.start())
    }

    /// As [`decide`](Self::decide), but on a running budget, which several calls can share.
    pub fn decide_within(&mut self, claim: &Claim, budget: &Budget) -> Verdict {
        self.statistics = Statistics::default();
        let free = budget.memory_left();
        let verdict = self.search(claim, budget).unwrap_or_else(Verdict::Unknown);
        budget.release_to(free);
        verdict
    }

    /// The work done for the last claim.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    fn search(&mut self, claim: &Claim, budget: &Budget) -> Result<Verdict, Reason> {
        if claim.has_propositions() {
            return Err(Reason::Conditions);
        }
        let normal = Normal::new(claim, budget)?;
        let outline = Outline::new(&normal, claim);
        let engine = Engine::new(&self.oracle, std::mem::take(&mut self.spare));
        let mut attempt = Attempt { engine, oracle: &self.oracle, claim, normal: &normal, outline: &outline, budget };
        let verdict = attempt.conclude();
        (self.statistics, self.spare) = attempt.engine.finish();
        verdict
    }
}

/// The work on one claim.
struct Attempt<'a, O> {
    engine: Engine<'a, O>,
    oracle: &'a O,
    claim: &'a Claim,
    normal: &'a Normal,
    outline: &'a Outline,
    budget: &'a Budget,
}

impl<O: LinearOracle> Attempt<'_, O> {
    fn conclude(&mut self) -> Result<Verdict, Reason> {
        let mut proofs = vec![None; self.normal.goals().len()];
        // Without `<>` in the premises, the first round settles every goal.
        for (round, extra_depth) in EXTRA_DEPTHS.into_iter().enumerate() {
            let mut near_miss = None;
            for (goal, proof) in self
                .normal
                .goals()
                .iter()
                .map(|goal| self.normal.form(goal.form()))
                .zip(&mut proofs)
                .filter(|(_, proof)| proof.is_none())
            {
                let horizon = self.claim.modal_depth() as u32 + extra_depth;
                match self.engine.ask(self.normal, self.outline, goal, horizon, self.budget)? {
                    Answer::Proved(step) => *proof = Some(step),
                    Answer::Refuted(state) => match self.countermodel(state)? {
                        Ok(invalid) => return Ok(Verdict::Invalid(invalid)),
                        Err(chain) => near_miss = Some(chain),
                    },
                }
            }
            let Some(near_miss) = near_miss else {
                let certificate = self.engine.shared.log.certificate(proofs.into_iter().flatten().collect());
                let check = || kernel::check_normal(self.normal, certificate, self.budget);
                return Ok(Verdict::Valid(in_kernel(&mut self.engine.shared.statistics, check)?));
            };
            let statistics = &mut self.engine.shared.statistics;
            if let Some(invalid) = loops::search(self.claim, near_miss, round, self.oracle, statistics, self.budget)? {
                return Ok(Verdict::Invalid(invalid));
            }
        }
        Err(Reason::ModalPremises)
    }

    /// The checked chain behind a state. With `<>` in the premises it may be only a near miss, whose last states break them.
    fn countermodel(&mut self, root: StateId) -> Result<Result<Invalid, Chain>, Reason> {
        let Self { claim, normal, outline, budget, .. } = *self;
        let (shared, mut near_miss) = (&mut self.engine.shared, None);
        // Such a premise may forbid the limit that these chains approach, so a few of them must do.
        let attempts = if outline.has_modal_premise() { 10 } else { usize::MAX };
        for chain in realisations(&shared.states, root, claim, normal, outline, budget).take(attempts) {
            let chain = chain?;
            let copy = outline.has_modal_premise().then(|| chain.clone());
            match (in_kernel(&mut shared.statistics, || kernel::check_countermodel(claim, chain, budget)), copy) {
                (Err(Rejection::GoalsHold), copy) => near_miss = copy,
                (Err(Rejection::PremiseFails { .. }), Some(chain)) => return Ok(Err(chain)),
                (checked, _) => return Ok(Ok(checked?)),
            }
        }
        near_miss.map(Err).ok_or(Reason::Fault(Rejection::GoalsHold))
    }
}

fn in_kernel<T>(statistics: &mut Statistics, check: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let checked = check();
    statistics.checking += start.elapsed();
    checked
}
