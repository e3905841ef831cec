//! From a claim to a checked verdict.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use riesz_bounds::{Outcome, RangeSearch, Workers};
use riesz_tuning::table::bounds::{FIRST_TURN, LEARNING_SHORTER};
use riesz_tuning::table::modal::EXTRA_DEPTHS;

use super::features::Features;
use super::lasting::{Lasting, Turn};
use super::premises::add_expected_premises;
use super::realise::realisations;
use super::shared::Answer;
use super::stack::{Buffers, QuestionStack};
use super::states::StateId;
use super::verdict::{Reason, Statistics, Verdict, in_kernel};
use super::{loops, support};
use crate::kernel::certificate::StepId;
use crate::kernel::normal::Normal;
use crate::kernel::{self, Certificate, Invalid, Rejection};
use crate::limits::{Budget, Limits, Stop};
use crate::model::System;
use crate::number::Rational;
use crate::solver::LinearOracle;
use crate::term::Claim;

/// Decides claims on one backend. Keep one for each thread: it reuses its buffers from claim to claim.
#[derive(Debug)]
pub struct Prover<O> {
    oracle: O,
    pub(crate) limits: Limits,
    pub(crate) statistics: Statistics,
    spare: Buffers<O, Rational>,
    /// Whether a countermodel without `<>` should be the worst of its linear region.
    pub(crate) optimises: bool,
    lasting: Option<Box<Lasting<O>>>,
    workers: Workers,
}

impl<O: LinearOracle> Prover<O> {
    /// A prover on the backend of `oracle`, with the default [`Limits`].
    pub fn new(oracle: O) -> Self {
        let (limits, statistics, spare, workers) = Default::default();
        Self { oracle, limits, statistics, spare, optimises: false, lasting: None, workers }
    }

    /// Sets what each claim may use.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Keeps the search from one claim to the next, as far as both begin with the same premises from one table of terms.
    ///
    /// A claim without `<>` and ranges then costs about what it adds, as in a [`Session`](crate::embed::Session).
    #[must_use]
    pub fn incremental(self) -> Self {
        Self { lasting: Some(Box::new(Lasting::new(self.oracle.fresh()))), ..self }
    }

    /// Lets this many threads share the cases of one claim whose variables have ranges, such as a neural network.
    #[must_use]
    pub fn with_threads(mut self, threads: NonZeroUsize) -> Self {
        self.workers.threads = Some(threads).filter(|threads| threads.get() > 1);
        self
    }

    /// Keeps in `thousandths` how much of such a claim has been proved, for another thread to show.
    #[must_use]
    pub fn with_progress(mut self, thousandths: Arc<AtomicU64>) -> Self {
        self.workers.progress = Some(thousandths);
        self
    }

    /// Decides a claim from what is left of the one before, if this prover is incremental and the claim is plain enough.
    pub(crate) fn decide_next(&mut self, claim: &Claim, budget: &Budget) -> Option<Verdict> {
        self.go_on(claim, Turn::First, budget).map(|verdict| verdict.unwrap_or_else(Verdict::Unknown))
    }

    fn go_on(&mut self, claim: &Claim, turn: Turn, budget: &Budget) -> Option<Result<Verdict, Reason>> {
        self.lasting.as_mut().filter(|_| !self.optimises)?.decide(claim, turn, &mut self.statistics, budget)
    }

    /// Decides a claim that has no count and no fixed point. [`decide`](Self::decide) starts with this.
    pub(crate) fn decide_plain(&mut self, claim: &Claim, budget: &Budget) -> Verdict {
        let free = budget.memory_left();
        let verdict = self.search(claim, budget).unwrap_or_else(Verdict::Unknown);
        budget.release_to(free);
        verdict
    }

    pub(crate) fn fresh_oracle(&self) -> O {
        self.oracle.fresh()
    }

    /// The work done for the last claim.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// Tries to prove each goal of a plain claim, with its premises used down to a horizon and with so much work for each.
    /// It seeks no countermodel.
    pub(crate) fn prove_each(&mut self, claim: &Claim, effort: (u32, u64), budget: &Budget) -> Result<Proved, Reason> {
        let normal = Normal::new(claim, budget)?;
        let features = Features::new(&normal);
        let mut questions = QuestionStack::new(&self.oracle, std::mem::take(&mut self.spare));
        let is_hard = features.is_discontinuous || features.has_modal_premise() && claim.has_actions();
        let lemmas = if is_hard { add_expected_premises(&mut questions, (&normal, &features), budget) } else { Ok(()) };
        let proofs = lemmas.and_then(|()| questions.prove_each(&normal, &features, effort, budget));
        let mut shared;
        (shared, self.spare) = questions.finish();
        self.statistics += shared.statistics;
        let proofs = proofs?;
        Ok(match proofs.iter().copied().collect() {
            Some(steps) => Proved::All(shared.log.certificate(steps, false)),
            None => Proved::Some(proofs.iter().map(Option::is_some).collect()),
        })
    }

    fn search(&mut self, claim: &Claim, budget: &Budget) -> Result<Verdict, Reason> {
        let normal = Normal::new(claim, budget)?;
        match self.split_ranges(claim, &normal, budget)? {
            Some(verdict) => Ok(verdict),
            None => self.learn(claim, &normal, budget),
        }
    }

    /// Clause learning takes turns with it, since a claim that is hard to bound may yet have a short proof.
    fn split_ranges(&mut self, claim: &Claim, normal: &Normal, budget: &Budget) -> Result<Option<Verdict>, Reason> {
        let (free, mut turn) = (budget.memory_left(), FIRST_TURN);
        let mut search = RangeSearch::new(normal, budget)?;
        while let Some(ranges) = &mut search {
            let outcome = ranges.run(turn, &self.workers, budget);
            let work = ranges.take_work();
            self.statistics.decisions += work.splits;
            self.statistics.conflicts += work.closed;
            self.statistics.checking += work.checking;
            match outcome? {
                Outcome::Proved(valid) => return Ok(Some(Verdict::Valid(valid))),
                Outcome::Refuted(invalid) => return Ok(Some(Verdict::Invalid(*invalid))),
                Outcome::Paused => {}
                Outcome::GivenUp => break,
            }
            let share = budget.portion(turn / LEARNING_SHORTER);
            match self.learn(claim, normal, &share) {
                Err(Reason::Stopped(Stop::Timeout | Stop::Memory)) => turn = turn.saturating_mul(4),
                settled => return settled.map(Some),
            }
        }
        budget.release_to(free);
        Ok(None)
    }

    fn learn(&mut self, claim: &Claim, normal: &Normal, budget: &Budget) -> Result<Verdict, Reason> {
        if let Some(verdict) = self.go_on(claim, Turn::AfterBounding, budget) {
            return verdict;
        }
        let features = Features::new(normal);
        let mut questions = QuestionStack::new(&self.oracle, std::mem::take(&mut self.spare));
        questions.shared.optimises = self.optimises && !features.is_modal;
        let mut attempt = Attempt { questions, oracle: &self.oracle, claim, normal, features: &features, budget };
        let verdict = attempt.conclude();
        let shared;
        (shared, self.spare) = attempt.questions.finish();
        self.statistics += shared.statistics;
        self.spare.keep(shared.log);
        verdict
    }
}

/// Which goals of a claim were proved.
pub(crate) enum Proved {
    /// The kernel has yet to check this.
    All(Certificate),
    Some(Vec<bool>),
}

impl Proved {
    pub fn is_all(&self) -> bool {
        matches!(self, Self::All(_))
    }
}

/// How one round over the goals ended.
enum Round {
    Settled(Verdict),
    /// A goal is left, perhaps with a chain that nearly breaks it.
    Open(Option<System>),
}

/// The work on one claim.
struct Attempt<'a, O> {
    questions: QuestionStack<'a, O, Rational>,
    oracle: &'a O,
    claim: &'a Claim,
    normal: &'a Normal,
    features: &'a Features,
    budget: &'a Budget,
}

impl<O: LinearOracle> Attempt<'_, O> {
    fn conclude(&mut self) -> Result<Verdict, Reason> {
        let Self { claim, normal, features, budget, .. } = *self;
        let mut proofs = vec![None; normal.goals().len()];
        // Without `<>` in the premises or the conditions, the first round settles every goal.
        for (round, extra_depth) in EXTRA_DEPTHS.into_iter().enumerate() {
            let horizon = claim.modal_depth() as u32 + extra_depth;
            let near_miss = match self.round(&mut proofs, horizon) {
                Ok(Round::Settled(verdict)) => return Ok(verdict),
                Ok(Round::Open(near_miss)) => near_miss,
                Err(Reason::Conditions) => None,
                Err(reason) => return Err(reason),
            };
            if let Some(near_miss) = near_miss.filter(|_| features.has_modal_premise()) {
                let (mut prover, statistics) =
                    (Prover::new(self.oracle.fresh()), &mut self.questions.shared.statistics);
                let found =
                    loops::search(claim, near_miss, round, |plain, budget| prover.decide_plain(plain, budget), budget);
                *statistics += prover.statistics;
                if let Some(invalid) = found? {
                    return Ok(Verdict::Invalid(invalid));
                }
            }
            // A limit of states stood in the way. Lemmas may rule it out, or real states may do as well.
            if features.has_conditions {
                match round {
                    0 => match normal.actions().try_for_each(|action| {
                        support::add_supports(&mut self.questions, (normal, features, action), horizon, budget)
                    }) {
                        Ok(()) | Err(Reason::Conditions) => {}
                        Err(reason) => return Err(reason),
                    },
                    2 if !features.has_modal_premise() => return Err(Reason::Conditions),
                    _ => {}
                }
                self.questions.shared.forget_states(round == 1);
            }
        }
        Err(Reason::ModalPremises)
    }

    fn round(&mut self, proofs: &mut [Option<StepId>], horizon: u32) -> Result<Round, Reason> {
        let mut near_miss = None;
        for (&goal, proof) in self.normal.goals().iter().zip(&mut *proofs).filter(|(_, proof)| proof.is_none()) {
            let goal = self.questions.shared.log.stated(self.normal, goal);
            match self.questions.ask(self.normal, self.features, &[goal], horizon, self.budget)? {
                Answer::Proved(step) => *proof = Some(step),
                Answer::Refuted(state) => match self.countermodel(state)? {
                    Ok(invalid) => return Ok(Round::Settled(Verdict::Invalid(invalid))),
                    Err(chain) => near_miss = Some(chain),
                },
            }
        }
        let Some(proofs) = proofs.iter().copied().collect() else { return Ok(Round::Open(near_miss)) };
        let shared = &mut self.questions.shared;
        let certificate = shared.log.certificate(proofs, false);
        let valid = in_kernel(&mut shared.statistics, || kernel::check_normal(self.normal, certificate, self.budget))?;
        Ok(Round::Settled(Verdict::Valid(valid)))
    }

    /// The checked chain behind a state. With `<>` in the premises or the conditions, it may be only a near miss.
    fn countermodel(&mut self, root: StateId) -> Result<Result<Invalid, System>, Reason> {
        let Self { claim, normal, features, budget, .. } = *self;
        let (shared, mut near_miss) = (&mut self.questions.shared, None);
        // The limit that these chains approach may then be forbidden, so a few of them must do.
        let may_miss = features.has_modal_premise() || features.is_discontinuous;
        let attempts = if may_miss { 10 } else { usize::MAX };
        for chain in realisations(&shared.states, root, normal, features, budget).take(attempts) {
            let chain = chain?;
            let copy = may_miss.then(|| chain.clone());
            match (in_kernel(&mut shared.statistics, || kernel::check_system(claim, chain, budget)), copy) {
                (Err(Rejection::GoalsHold), copy) => near_miss = copy,
                (Err(Rejection::PremiseFails { .. }), Some(chain)) if !features.has_conditions => {
                    return Ok(Err(chain));
                }
                (Err(Rejection::PremiseFails { .. }), copy @ Some(_)) => near_miss = copy,
                (checked, _) => return Ok(Ok(checked?)),
            }
        }
        near_miss.map(Err).ok_or(Reason::Fault(Rejection::GoalsHold))
    }
}
