//! One question that lasts from claim to claim, as far as they start with the same premises. They have no `<>`.
//!
//! The premises lie in *frames*. The last frame also has the goal, and goes with the next claim. Those of its premises that
//! stay then get a frame of their own. So no caller has to say which will stay, and each is encoded about twice.
//!
//! After a hard claim, the goal and the premises that are likely to go are only assumed. Learnt clauses then name what they
//! need of those, and stay.

mod checked;
mod reach;

use std::ops::Range;

use riesz_bounds::RangeSearch;
use riesz_tuning::Method;
use riesz_tuning::table::buffers::LARGEST_SPARE_BYTES;
use riesz_tuning::table::lasting::{
    ASSUMING_CLAIMS, CLAUSES_BEFORE_REBUILDING, FEWEST_PINNED, HARD_CONFLICTS, MOST_ASSUMED, PROOF_BYTES_PER_CLAUSE,
};
use riesz_tuning::table::learning::CONFLICTS_BEFORE_PROBING;

use super::encode::{Encoder, Scope};
use super::features::Features;
use super::modal::Progress;
use super::question::Question;
use super::shared::{Answer, Context, Shared, Witness};
use super::states::State;
use super::verdict::{Reason, Statistics, Verdict, in_kernel};
use crate::kernel::certificate::{Literal, Step, StepId};
use crate::kernel::normal::Normal;
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::solver::LinearOracle;
use crate::term::Claim;
use checked::Checked;
use reach::Reaches;
use riesz_kernel::verdict::{Kept, Stack};

#[derive(Debug)]
pub(super) struct Lasting<O> {
    stack: Stack,
    checked: Checked,
    features: Features,
    shared: Shared<Rational>,
    frames: Frames<O>,
}

#[derive(Debug)]
struct Frames<O> {
    question: Question<O, Rational>,
    encoder: Encoder<Rational>,
    open: Vec<Frame>,
    /// How many clauses there were after the question was last encoded afresh, and how many forms in the log.
    first_clauses: usize,
    first_forms: usize,
    reaches: Reaches,
    /// How many premises the last claim had beyond those that this one shares.
    dropped: usize,
    /// For how many more claims to use assumptions.
    assuming: u32,
}

#[derive(Debug)]
struct Frame {
    /// How many premises it has with those beneath it, and how many atoms those may have.
    premises: usize,
    atoms: usize,
    has_goal: bool,
    /// What there was before it.
    scope: Scope,
    leaves: usize,
}

/// Whether splitting and bounding has had its turn on a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Turn {
    First,
    AfterBounding,
}

/// How the goals of a claim came out. The kernel has yet to check it.
enum Found {
    Proofs(Vec<StepId>),
    /// The value of each variable.
    Point(Vec<Rational>),
}

impl<O: LinearOracle> Lasting<O> {
    pub fn new(oracle: O) -> Self {
        let (encoder, open, first_clauses, first_forms, reaches, dropped, assuming) = Default::default();
        let frames = Frames {
            question: Question::new(oracle),
            encoder,
            open,
            first_clauses,
            first_forms,
            reaches,
            dropped,
            assuming,
        };
        Self {
            stack: Stack::default(),
            checked: Checked::default(),
            features: Features::of_a_stack(),
            shared: Shared::new(Default::default()),
            frames,
        }
    }

    /// `None` for a claim that needs another method.
    pub fn decide(
        &mut self,
        claim: &Claim,
        turn: Turn,
        statistics: &mut Statistics,
        budget: &Budget,
    ) -> Option<Result<Verdict, Reason>> {
        let free = budget.memory_left();
        let verdict = self.try_decide(claim, turn, budget).transpose();
        self.stack.release();
        *statistics += std::mem::take(&mut self.shared.statistics);
        budget.release_to(free);
        verdict
    }

    fn try_decide(&mut self, claim: &Claim, turn: Turn, budget: &Budget) -> Result<Option<Verdict>, Reason> {
        let restated = self.stack.restate(claim, budget);
        let kept = restated.clone().ok().flatten().unwrap_or(Kept { premises: 0, atoms: 0, forms: 0 });
        if self.frames.keep(kept, self.checked.most_bytes, &mut self.shared) {
            self.checked.forget(&mut self.stack);
        }
        restated?;
        let Some(normal) = self.stack.normal() else { return Ok(None) };
        self.features.extend(normal, kept.atoms, kept.premises);
        if turn == Turn::First && self.features.has_cases && RangeSearch::suits(normal, budget)? {
            return Ok(None);
        }

        self.shared.forget_claim();
        let context = &mut Context { normal, features: &self.features, budget, shared: &mut self.shared };
        let found = self.frames.search(kept, context)?;
        let statistics = &mut self.shared.statistics;
        Ok(Some(match found {
            Found::Point(values) => Verdict::Invalid(in_kernel(statistics, || self.stack.check_point(values, budget))?),
            Found::Proofs(proofs) => {
                let check = || self.checked.check(proofs, &mut self.shared.log, &mut self.stack, budget);
                Verdict::Valid(in_kernel(statistics, check)?)
            }
        }))
    }
}

impl<O: LinearOracle> Frames<O> {
    /// Pops what the next claim does not share. The clauses that were learnt there from what it shares are pinned.
    /// Gives whether the log is a new one.
    fn keep(&mut self, kept: Kept, proof_bytes: usize, shared: &mut Shared<Rational>) -> bool {
        self.dropped = self.open.last().map_or(0, |frame| frame.premises.saturating_sub(kept.premises));
        let slack = CLAUSES_BEFORE_REBUILDING + proof_bytes / PROOF_BYTES_PER_CLAUSE;
        let is_stale = self.question.modal.rules.count() > 2 * self.first_clauses + slack;
        let goes =
            |frame: &Frame| is_stale || frame.has_goal || frame.premises > kept.premises || frame.atoms > kept.atoms;
        while self.open.last().is_some_and(goes) {
            self.pop(&mut shared.pinned);
        }
        shared.pinned.retain(|&step| kept.premises > 0 && self.reaches.of(step, &shared.log).is_within(kept));
        shared.log.restate(kept.forms);

        // The forms of popped frames stay in the log, whose numbers the solver uses.
        let is_cluttered = shared.log.form_count() > 2 * self.first_forms + slack;
        let renews = self.open.is_empty() && (is_cluttered || shared.pinned.is_empty());
        if renews {
            let (log, pinned) = (std::mem::take(&mut shared.log), std::mem::take(&mut shared.pinned));
            (shared.log, shared.pinned) = match pinned.is_empty() {
                true => (log.recycled(LARGEST_SPARE_BYTES).unwrap_or_default(), pinned),
                false => log.retain(pinned),
            };
            (self.first_forms, self.reaches) = (shared.log.form_count(), Reaches::default());
        }
        renews
    }

    fn pop(&mut self, learnt: &mut Vec<StepId>) {
        let (Some(frame), Question { solver, modal }) = (self.open.pop(), &mut self.question) else { return };
        solver.pop(learnt);
        modal.theory.retreat(solver.trail().len());
        modal.theory.truncate(frame.leaves, solver);
        self.encoder.pop(frame.scope, self.open.last().map_or(0, |below| below.atoms)..frame.atoms);
    }

    fn search(&mut self, kept: Kept, context: &mut Context<Rational>) -> Result<Found, Stop> {
        let (normal, is_fresh, Question { solver, modal }) = (context.normal, self.open.is_empty(), &mut self.question);
        if is_fresh {
            solver.reset(normal.form_count());
            modal.theory.clear(true);
            modal.rules.clear();
            self.encoder.start_stack();
        }
        modal.charged = 0;
        let before = (solver.decisions(), solver.conflicts(), modal.theory.oracle.statistics());
        let found = self.ask_each(kept, context);

        let (Question { solver, modal }, statistics) = (&self.question, &mut context.shared.statistics);
        statistics.decisions += solver.decisions() - before.0;
        statistics.conflicts += solver.conflicts() - before.1;
        let was_hard = solver.conflicts() - before.1 >= HARD_CONFLICTS && Method::Assuming.is_on();
        self.assuming = if was_hard { ASSUMING_CLAIMS } else { self.assuming.saturating_sub(1) };
        statistics.oracle += modal.theory.oracle.statistics().since(before.2);
        if is_fresh {
            (self.first_clauses, self.first_forms) = (modal.rules.count(), context.shared.log.form_count());
        }
        found
    }

    fn ask_each(&mut self, kept: Kept, context: &mut Context<Rational>) -> Result<Found, Stop> {
        let (normal, mut proofs) = (context.normal, Vec::new());
        let all = (normal.claim().premises().len(), normal.atom_count());
        self.push((kept.premises, kept.atoms), None, context)?;
        if normal.goals().len() > 1 {
            self.push(all, None, context)?;
        }
        for &goal in normal.goals() {
            if self.open.last().is_some_and(|frame| frame.has_goal) {
                self.pop(&mut context.shared.pinned);
            }
            let goal = context.stated(goal);
            self.push(all, Some(goal), context)?;
            context.shared.statistics.questions += 1;
            self.question.modal.next_probe = self.question.solver.conflicts() + CONFLICTS_BEFORE_PROBING;
            match self.question.search(context)? {
                Progress::Answers(Answer::Proved(step)) => {
                    context.shared.answers.insert(goal, (Answer::Proved(step), 0));
                    proofs.push(step);
                }
                Progress::Answers(Answer::Refuted(state)) => {
                    context.shared.statistics.states += 1;
                    return Ok(Found::Point(values(context.shared.states.get(state), normal)));
                }
                Progress::Asks(..) | Progress::GivesUp => unreachable!("only the modal step does so"),
            }
        }
        Ok(Found::Proofs(proofs))
    }

    /// Adds a frame for the premises that are still to be encoded, up to so many, unless it would be about empty.
    fn push(
        &mut self,
        (premises, atoms): (usize, usize),
        goal: Option<Literal>,
        context: &mut Context<Rational>,
    ) -> Result<(), Stop> {
        let givens: Range<u32> = self.open.last().map_or(0, |below| below.premises) as u32 + 1..premises as u32 + 1;
        if givens.is_empty() && goal.is_none() && context.shared.pinned.len() < FEWEST_PINNED {
            return Ok(());
        }
        let (Question { solver, modal }, encoder) = (&mut self.question, &mut self.encoder);
        let assumes = goal.is_some() && self.assuming > 0 && !self.open.is_empty();
        encoder.first_assumed =
            assumes.then(|| givens.end.saturating_sub(self.dropped.min(MOST_ASSUMED) as u32).max(1));
        solver.push();
        // Until it is whole, it is marked as one that the next claim pops.
        self.open.push(Frame {
            premises,
            atoms,
            has_goal: true,
            scope: encoder.scope(),
            leaves: modal.theory.leaf_count(),
        });
        std::mem::swap(&mut modal.rules, &mut encoder.rules);
        let encoded = encoder.extend(solver, goal.as_slice(), givens, Witness::Real, context);
        std::mem::swap(&mut modal.rules, &mut encoder.rules);
        encoded?;
        modal.theory.extend(&encoder.leaves, Witness::Real, solver, &mut modal.rules, context);
        self.open.last_mut().into_iter().for_each(|frame| frame.has_goal = goal.is_some());

        let (Shared { log, pinned, .. }, mut lits) = (&mut *context.shared, Vec::new());
        pinned.retain(|&step| {
            let Step::Chain { clause, .. } = &*log.step(step) else { return false };
            lits.clear();
            lits.extend(clause.iter().map_while(|&literal| solver.find(literal).filter(|&lit| encoder.has_met(lit))));
            let fits = lits.len() == clause.len();
            if fits {
                solver.add_learnt(&lits, step);
            }
            !fits && goal.is_none()
        });
        Ok(())
    }
}

/// The value of each variable at a state with mass.
fn values(state: &State<Rational>, normal: &Normal) -> Vec<Rational> {
    let mut listed = state.values.iter().peekable();
    let value = |atom| listed.next_if(|(own, _)| *own == atom).map_or(Rational::ZERO, |(_, value)| value / &state.mass);
    normal.variables().map(|(atom, _)| atom).map(value).collect()
}
