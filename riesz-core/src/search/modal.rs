//! The theory that a question gives to clause learning: linear arithmetic, with the modal step as its final check.

use std::ops::ControlFlow;

use riesz_engine::{ClauseId, Lit, ProofLog, Solver};
use riesz_tuning::Method;

use super::cone::{Cone, Outcome};
use super::conjecture::Leaf;
use super::encode::Rules;
use super::linear::Oracle;
use super::shared::{Answer, Context, Witness};
use super::states::{State, StateId};
use super::theory::Theory;
use super::weaken::Closure;
use crate::kernel::certificate::{Literal, Step, StepId};
use crate::kernel::normal::Action;
use crate::limits::{Budget, Stop};
use crate::number::Field;
use crate::term::form::{Form, FormBuf};

#[derive(Clone, Copy, Debug)]
pub(super) enum Progress {
    Answers(Answer),
    /// Whether this literal holds at every state, and if not, for a state of this kind.
    Asks(Literal, Witness),
    /// Conditions with `<>` keep the modal step from ending.
    GivesUp,
}

/// All that a question keeps beside its clauses.
#[derive(Debug)]
pub(super) struct Modal<O, N> {
    pub rules: Rules<N>,
    pub theory: Theory<O, N>,
    pub cone: Cone<N>,
    closure: Option<Box<Closure<O>>>,
    pub lemmas: Vec<Lit>,
    /// Forms `<a>w` that together rule out a leaf, one for each action. The last one's `w` is being asked about.
    pub conjectures: Vec<(Action, FormBuf<N>)>,
    /// The count of conflicts at which to probe.
    pub next_probe: u64,
    /// The bytes that the budget has been charged for the question.
    pub charged: usize,
}

impl<O: Oracle<N>, N: Field> Modal<O, N> {
    pub fn new(oracle: O) -> Self {
        let (rules, cone, closure, lemmas, conjectures) = Default::default();
        Self { rules, theory: Theory::new(oracle), cone, closure, lemmas, conjectures, next_probe: 0, charged: 0 }
    }

    pub fn ask(&self, context: &mut Context<N>) -> Progress {
        let inner =
            context.under_diamond(self.conjectures.last().into_iter().flat_map(|(_, outer)| outer.iter().cloned()));
        Progress::Asks(context.shared.log.literal(&inner, false).0, self.cone.wanted(context))
    }

    /// Keeps the parts of a conjecture that are not lemmas yet, and at least one.
    fn split(&mut self, conjecture: &Form<N>, solver: &Solver, context: &mut Context<N>) {
        self.conjectures = context.by_action(conjecture);
        for position in (0..self.conjectures.len()).rev() {
            if self.conjectures.len() > 1
                && let Some(lit) = solver.find(context.shared.log.literal(&self.conjectures[position].1, false).0)
                && self.lemmas.contains(&lit)
            {
                self.conjectures.remove(position);
            }
        }
        if self.conjectures.is_empty() {
            self.conjectures.push(Default::default());
        }
    }

    pub fn charge(&mut self, solver: &Solver, budget: &Budget) {
        let bytes = size_of::<(Self, Solver)>() + solver.bytes() + self.rules.bytes() + self.theory.bytes();
        budget.charge(bytes.saturating_sub(self.charged));
        self.charged = self.charged.max(bytes);
    }

    /// Once the question has shown itself to be hard, looks for bounds that hold in every case. That may prove the goal.
    fn probe(&mut self, solver: &mut Solver, context: &mut Context<N>) -> Result<Option<StepId>, Stop> {
        if solver.conflicts() < self.next_probe {
            return Ok(None);
        }
        self.next_probe = u64::MAX;
        self.theory.start_intervals(solver);
        let (suspects, budget) = (self.theory.extremes().collect::<Vec<_>>(), context.budget);
        if suspects.is_empty() || !Method::Probing.is_on() {
            return Ok(None);
        }
        solver.backtrack(0);
        self.theory.undo(solver.trail().len());
        solver.probe(suspects, &mut InContext(self, context), budget)
    }

    /// All clauses hold. Takes the modal step, which ends in a state, a shallower question, or a conflict after all.
    fn at_leaf(
        &mut self,
        solver: &mut Solver,
        context: &mut Context<N>,
    ) -> Result<ControlFlow<Progress, ClauseId>, Stop> {
        if let Some(conflict) = self.theory.catch_up(solver, context)? {
            return Ok(ControlFlow::Continue(conflict));
        }
        let mut successors = Vec::new();
        if !self.theory.columns.expectations.is_empty() {
            let outcome = self.cone.step(&mut self.theory, context)?;
            self.charge(solver, context.budget);
            match outcome {
                Outcome::Reached(weights) => successors = weights,
                Outcome::Separated(conjecture) => {
                    let Self { theory, cone, lemmas, closure, .. } = self;
                    let conjecture = Leaf { goal: solver.goal(), theory, solver, cone, lemmas, closure }
                        .choose(conjecture, context)?;
                    self.split(&conjecture, solver, context);
                    return Ok(ControlFlow::Break(self.ask(context)));
                }
            }
        }
        if context.shared.optimises {
            self.theory.optimise(solver, context.budget)?;
        }
        let mut state = self.state(solver, successors, context);
        match self.theory.anchor(solver, context)? {
            Ok(anchor) => state.anchor = anchor,
            Err(conflict) => return Ok(ControlFlow::Continue(conflict)),
        }
        let state = context.shared.states.push(state, context.features);
        Ok(ControlFlow::Break(Progress::Answers(Answer::Refuted(state))))
    }

    /// The state at the oracle's point, scaled to coprime whole numbers.
    fn state(&mut self, solver: &Solver, mut successors: Vec<(Action, StateId, N)>, context: &Context<N>) -> State<N> {
        let (mut mass, mut values) = self.theory.point(solver, context);
        let unit = N::content(
            values.iter().map(|(_, value)| value).chain(successors.iter().map(|(.., weight)| weight)).chain([&mass]),
        );
        let numbers = values.iter_mut().map(|(_, value)| value).chain(successors.iter_mut().map(|(.., weight)| weight));
        numbers.chain([&mut mass]).for_each(|number| *number /= &unit);
        State { mass, values, successors, anchor: None }
    }
}

/// The theory of one question, with what all questions of the claim share.
pub(super) struct InContext<'a, 'b, O, N: Field>(pub &'a mut Modal<O, N>, pub &'a mut Context<'b, N>);

impl<O: Oracle<N>, N: Field> riesz_engine::Theory for InContext<'_, '_, O, N> {
    type Outcome = Progress;

    fn check(&mut self, solver: &mut Solver) -> Result<Option<ClauseId>, Stop> {
        self.0.theory.check(solver, self.1)
    }

    fn undo(&mut self, kept: usize) {
        self.0.theory.undo(kept);
    }

    fn phase(&mut self, suggested: Lit) -> Result<Lit, Stop> {
        self.1.budget.tick()?;
        Ok(self.0.theory.phase(suggested))
    }

    fn final_check(&mut self, solver: &mut Solver) -> Result<ControlFlow<Progress, ClauseId>, Stop> {
        self.0.at_leaf(solver, self.1)
    }

    fn after_conflict(&mut self, solver: &mut Solver) -> Result<Option<StepId>, Stop> {
        let proof = self.0.probe(solver, self.1)?;
        if proof.is_none() {
            self.1.tidy_log(solver.steps());
            self.0.charge(solver, self.1.budget);
            self.1.tick()?;
        }
        Ok(proof)
    }
}

impl<O: Oracle<N>, N: Field> ProofLog for InContext<'_, '_, O, N> {
    fn rule(&mut self, number: u32) -> StepId {
        self.0.rules.step(number, self.1.normal, &mut self.1.shared.log)
    }

    fn explain(&mut self, solver: &mut Solver, lit: Lit) -> ClauseId {
        self.0.theory.explain(lit, solver, &mut self.1.shared.log)
    }

    fn chain(&mut self, clause: Vec<Literal>, hints: Vec<StepId>) -> StepId {
        self.1.shared.log.push(Step::Chain { clause, hints })
    }
}
