//! One question: does a literal hold at every state? It runs until it has the answer, or must ask a shallower question.

use std::ops::ControlFlow;

use super::cdcl::{ClauseId, Lit, Origin, Solver};
use super::cone::{Cone, Outcome};
use super::conjecture::Leaf;
use super::encode::{Encoder, Rules};
use super::linear::Oracle;
use super::shared::{Answer, Context, Lemma, Witness};
use super::states::{State, StateId};
use super::theory::Theory;
use super::verdict::Statistics;
use super::weaken::Closure;
use crate::kernel::certificate::{Literal, Step, StepId};
use crate::kernel::normal::Action;
use crate::limits::{Budget, Stop};
use crate::number::Field;
use crate::term::form::{Form, FormBuf};

/// A question that takes fewer conflicts than this would gain less from probing than that costs.
const CONFLICTS_BEFORE_PROBING: u64 = 200;

#[derive(Clone, Copy, Debug)]
pub(super) enum Progress {
    Answers(Answer),
    /// Whether this literal holds at every state, and if not, for a state of this kind.
    Asks(Literal, Witness),
    /// Conditions with `<>` keep the modal step from ending.
    GivesUp,
}

#[derive(Debug)]
pub(super) struct Question<O, N> {
    solver: Solver,
    rules: Rules<N>,
    theory: Theory<O, N>,
    cone: Cone<N>,
    closure: Option<Box<Closure<O>>>,
    lemmas: Vec<Lit>,

    /// Forms `<a>w` that together rule out a leaf, one for each action. The last one's `w` is being asked about.
    conjectures: Vec<(Action, FormBuf<N>)>,
    decisions: u64,
    has_probed: bool,
    charged: usize,
}

impl<O: Oracle<N>, N: Field> Question<O, N> {
    pub fn new(oracle: O) -> Self {
        Self {
            solver: Solver::default(),
            rules: Rules::default(),
            theory: Theory::new(oracle),
            cone: Cone::default(),
            closure: None,
            lemmas: Vec::new(),

            conjectures: Vec::new(),
            decisions: 0,
            has_probed: false,
            charged: 0,
        }
    }

    /// Starts on whether some literal of `goal` holds at each state.
    pub fn start(
        &mut self,
        goal: &[Literal],
        horizon: u32,
        witness: Witness,
        encoder: &mut Encoder<N>,
        context: &mut Context<N>,
    ) -> Result<Progress, Stop> {
        let outline = context.outline;
        (self.decisions, self.charged, self.has_probed) = (0, 0, false);
        std::mem::swap(&mut self.rules, &mut encoder.rules);
        encoder.encode(&mut self.solver, goal, horizon, witness, context)?;
        std::mem::swap(&mut self.rules, &mut encoder.rules);
        self.theory.reset(&encoder.leaves, witness, &mut self.solver, &mut self.rules, context);

        let mut height = 0;
        self.lemmas.clear();
        for position in 0..self.theory.columns.expectations.len() {
            let members = &self.theory.columns.expectations[position].members;
            height = height.max(outline.form_height(members));
            // A lemma that fits has all of a group or none of it, so its greatest atom is the last of some group.
            for &lemma in members.last().and_then(|(atom, _)| context.shared.lemmas.get(atom)).into_iter().flatten() {
                self.add_lemma(lemma, context);
            }
        }
        context.shared.supports.iter().for_each(|(clause, step)| _ = self.add_derived(clause, *step, context));
        self.cone.reset(if outline.has_modal_premise() { horizon } else { height });
        if outline.is_modal || context.shared.learnt.is_none() {
            return self.search(context);
        }
        self.recall(goal, context);
        let progress = self.search(context);
        context.shared.learnt = Some(self.solver.learnt_steps().collect());
        progress
    }

    /// Adds the clauses that were learnt on an earlier claim, where they are about this question's literals.
    fn recall(&mut self, goal: &[Literal], context: &Context<N>) {
        for &step in context.shared.learnt.iter().flatten() {
            if let Step::Chain { clause, .. } = context.shared.log.step(step) {
                let own = clause.iter().filter(|literal| !goal.contains(literal));
                if let Some(lits) = own.map(|&literal| self.solver.find(literal)).collect::<Option<Vec<_>>>() {
                    self.solver.add_learnt(&lits, step);
                }
            }
        }
    }

    /// Goes on with the answer to what it asked.
    pub fn resume(&mut self, answer: Answer, context: &mut Context<N>) -> Result<Progress, Stop> {
        let (action, conjecture) = self.conjectures.pop().expect("a question is resumed only after it has asked");
        match answer {
            Answer::Refuted(_) if self.cone.is_hopeless(context) => return Ok(Progress::GivesUp),
            Answer::Refuted(state) => self.cone.adopt((action, state), &mut self.theory, context)?,
            Answer::Proved(step) => {
                let literal = context.shared.log.literal(&conjecture, false).0;
                let lemma = context.add_lemma(literal, step);
                self.solver.backtrack(0);
                self.theory.retreat(self.solver.trail().len());
                self.add_lemma(lemma, context);
                self.theory.is_unchecked = true;
                if !self.conjectures.is_empty() {
                    return Ok(self.ask(context));
                }
            }
        }
        self.search(context)
    }

    fn ask(&self, context: &mut Context<N>) -> Progress {
        let inner =
            context.under_diamond(self.conjectures.last().into_iter().flat_map(|(_, outer)| outer.iter().cloned()));
        Progress::Asks(context.shared.log.literal(&inner, false).0, self.cone.wanted(context))
    }

    /// Keeps the parts of a conjecture that are not lemmas yet, and at least one.
    fn split(&mut self, conjecture: &Form<N>, context: &mut Context<N>) {
        self.conjectures = context.by_action(conjecture);
        for position in (0..self.conjectures.len()).rev() {
            if self.conjectures.len() > 1
                && let Some(lit) = self.solver.find(context.shared.log.literal(&self.conjectures[position].1, false).0)
                && self.lemmas.contains(&lit)
            {
                self.conjectures.remove(position);
            }
        }
        if self.conjectures.is_empty() {
            self.conjectures.push(Default::default());
        }
    }

    /// Hands in its statistics and its share of the budget, and gives the size of that share.
    pub fn close(&self, statistics: &mut Statistics, budget: &Budget) -> usize {
        statistics.decisions += self.decisions;
        statistics.conflicts += self.solver.conflicts();
        statistics.oracle += self.theory.oracle.statistics();
        budget.release(self.charged);
        self.charged
    }

    fn add_lemma(&mut self, Lemma { literal, step }: Lemma, context: &Context<N>) {
        if self.add_derived(&[literal], step, context) {
            self.lemmas.push(self.solver.local(literal));
        }
    }

    /// Adds a step's clause of leaves, if this question has their columns.
    fn add_derived<const K: usize>(&mut self, clause: &[Literal; K], step: StepId, context: &Context<N>) -> bool {
        let log = &context.shared.log;
        let fits = clause.iter().all(|literal| self.theory.columns.express(log.form(literal.form())).is_some());
        if fits {
            let lits = clause.map(|literal| self.solver.local(literal));
            for lit in lits {
                self.theory.add_leaf(lit, &self.solver, log);
                if lits.len() > 1 {
                    self.solver.allow_decisions(lit);
                }
            }
            self.solver.add_clause(&lits, Origin::Step(step));
        }
        fits
    }

    fn charge(&mut self, budget: &Budget) {
        let bytes = size_of::<Self>() + self.solver.bytes() + self.rules.bytes() + self.theory.bytes();
        budget.charge(bytes.saturating_sub(self.charged));
        self.charged = self.charged.max(bytes);
    }

    fn search(&mut self, context: &mut Context<N>) -> Result<Progress, Stop> {
        self.charge(context.budget);
        loop {
            let mut conflict = self.solver.propagate();
            if conflict.is_none() {
                self.solver.maintain();
                self.theory.retreat(self.solver.trail().len());
                conflict = self.theory.check(&mut self.solver, context)?;
            }
            let conflict = match conflict {
                Some(conflict) => conflict,
                None => match self.solver.next_open() {
                    Some(lit) => {
                        self.decisions += 1;
                        context.budget.tick()?;
                        self.solver.decide(self.theory.phase(lit));
                        continue;
                    }
                    None => match self.at_leaf(context)? {
                        ControlFlow::Break(progress) => return Ok(progress),
                        ControlFlow::Continue(conflict) => conflict,
                    },
                },
            };
            let mut recorder = self.rules.recorder(context.normal, &mut context.shared.log);
            if let Some(step) = self.solver.resolve(conflict, &mut recorder) {
                return Ok(Progress::Answers(Answer::Proved(step)));
            }
            drop(recorder);
            // The last literal of the trail is the one just learnt.
            self.theory.retreat(self.solver.trail().len() - 1);
            if let Some(step) = self.probe(context)? {
                return Ok(Progress::Answers(Answer::Proved(step)));
            }
            self.charge(context.budget);
            context.tick()?;
        }
    }

    /// Once the question has shown itself to be hard, looks for bounds that hold in every case. That may prove the goal.
    fn probe(&mut self, context: &mut Context<N>) -> Result<Option<StepId>, Stop> {
        if self.solver.conflicts() < CONFLICTS_BEFORE_PROBING
            || std::mem::replace(&mut self.has_probed, true)
            || self.theory.extremes().next().is_none()
        {
            return Ok(None);
        }
        self.solver.backtrack(0);
        self.theory.retreat(self.solver.trail().len());
        let mut recorder = self.rules.recorder(context.normal, &mut context.shared.log);
        self.solver.probe(self.theory.extremes(), &mut recorder, context.budget)
    }

    /// All clauses hold. Takes the modal step, which ends in a state, a shallower question, or a conflict after all.
    fn at_leaf(&mut self, context: &mut Context<N>) -> Result<ControlFlow<Progress, ClauseId>, Stop> {
        let mut successors = Vec::new();
        if !self.theory.columns.expectations.is_empty() {
            let outcome = self.cone.step(&mut self.theory, context)?;
            self.charge(context.budget);
            match outcome {
                Outcome::Reached(weights) => successors = weights,
                Outcome::Separated(conjecture) => {
                    let Self { solver, theory, cone, lemmas, closure, .. } = self;
                    let conjecture = Leaf { goal: solver.goal(), theory, solver, cone, lemmas, closure }
                        .choose(conjecture, context)?;
                    self.split(&conjecture, context);
                    return Ok(ControlFlow::Break(self.ask(context)));
                }
            }
        }
        if context.shared.optimises {
            self.theory.optimise(&self.solver, context.budget)?;
        }
        let mut state = self.state(successors, context);
        match self.theory.anchor(&mut self.solver, context)? {
            Ok(anchor) => state.anchor = anchor,
            Err(conflict) => return Ok(ControlFlow::Continue(conflict)),
        }
        let state = context.shared.states.push(state, context.outline);
        Ok(ControlFlow::Break(Progress::Answers(Answer::Refuted(state))))
    }

    /// The state at the oracle's point, scaled to coprime whole numbers.
    fn state(&mut self, mut successors: Vec<(Action, StateId, N)>, context: &Context<N>) -> State<N> {
        let (mut mass, mut values) = self.theory.point(&self.solver, context);
        let unit = N::content(
            values.iter().map(|(_, value)| value).chain(successors.iter().map(|(.., weight)| weight)).chain([&mass]),
        );
        let numbers = values.iter_mut().map(|(_, value)| value).chain(successors.iter_mut().map(|(.., weight)| weight));
        numbers.chain([&mut mass]).for_each(|number| *number /= &unit);
        State { mass, values, successors, anchor: None }
    }
}
