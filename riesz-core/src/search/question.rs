//! One question: does a literal hold at every state? It runs until it has the answer, or must ask a shallower question.

use riesz_engine::{Conclusion, Origin, Solver};
use riesz_tuning::table::learning::CONFLICTS_BEFORE_PROBING;

use super::encode::Encoder;
use super::linear::Oracle;
use super::modal::{InContext, Modal, Progress};
use super::shared::{Answer, Context, Lemma, Witness};
use super::verdict::Statistics;
use crate::kernel::certificate::{Literal, StepId};
use crate::limits::{Budget, Stop};
use crate::number::Field;

#[derive(Debug)]
pub(super) struct Question<O, N> {
    pub solver: Solver,
    pub modal: Modal<O, N>,
}

impl<O: Oracle<N>, N: Field> Question<O, N> {
    pub fn new(oracle: O) -> Self {
        Self { solver: Solver::default(), modal: Modal::new(oracle) }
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
        let features = context.features;
        (self.modal.charged, self.modal.next_probe) = (0, CONFLICTS_BEFORE_PROBING);
        std::mem::swap(&mut self.modal.rules, &mut encoder.rules);
        encoder.encode(&mut self.solver, goal, horizon, witness, context)?;
        std::mem::swap(&mut self.modal.rules, &mut encoder.rules);
        self.modal.theory.clear(witness == Witness::Real && !features.is_modal && !context.shared.frees_mass);
        self.modal.theory.extend(&encoder.leaves, witness, &mut self.solver, &mut self.modal.rules, context);

        let mut height = 0;
        self.modal.lemmas.clear();
        for position in 0..self.modal.theory.columns.expectations.len() {
            let members = &self.modal.theory.columns.expectations[position].members;
            height = height.max(features.form_height(members));
            // A lemma that fits has all of a group or none of it, so its greatest atom is the last of some group.
            for &lemma in members.last().and_then(|(atom, _)| context.shared.lemmas.get(atom)).into_iter().flatten() {
                self.add_lemma(lemma, context);
            }
        }
        context.shared.supports.iter().for_each(|(clause, step)| _ = self.add_derived(clause, *step, context));
        self.modal.cone.reset(if features.has_modal_premise() { horizon } else { height });
        self.search(context)
    }

    /// Goes on with the answer to what it asked.
    pub fn resume(&mut self, answer: Answer, context: &mut Context<N>) -> Result<Progress, Stop> {
        let (action, conjecture) = self.modal.conjectures.pop().expect("a question is resumed only after it has asked");
        match answer {
            Answer::Refuted(_) if self.modal.cone.is_hopeless(context) => return Ok(Progress::GivesUp),
            Answer::Refuted(state) => self.modal.cone.adopt((action, state), &mut self.modal.theory, context)?,
            Answer::Proved(step) => {
                let literal = context.shared.log.literal(&conjecture, false).0;
                let lemma = context.add_lemma(literal, step);
                self.solver.backtrack(0);
                self.modal.theory.retreat(self.solver.trail().len());
                self.add_lemma(lemma, context);
                self.modal.theory.is_unchecked = true;
                if !self.modal.conjectures.is_empty() {
                    return Ok(self.modal.ask(context));
                }
            }
        }
        self.search(context)
    }

    /// Hands in its statistics and its share of the budget, and gives the size of that share.
    pub fn close(&self, statistics: &mut Statistics, budget: &Budget) -> usize {
        statistics.decisions += self.solver.decisions();
        statistics.conflicts += self.solver.conflicts();
        statistics.oracle += self.modal.theory.oracle.statistics();
        budget.release(self.modal.charged);
        self.modal.charged
    }

    fn add_lemma(&mut self, Lemma { literal, step }: Lemma, context: &Context<N>) {
        if self.add_derived(&[literal], step, context) {
            self.modal.lemmas.push(self.solver.local(literal));
        }
    }

    /// Adds a step's clause of leaves, if this question has their columns.
    fn add_derived<const K: usize>(&mut self, clause: &[Literal; K], step: StepId, context: &Context<N>) -> bool {
        let log = &context.shared.log;
        let fits = clause.iter().all(|literal| self.modal.theory.columns.express(log.form(literal.form())).is_some());
        if fits {
            let lits = clause.map(|literal| self.solver.local(literal));
            for lit in lits {
                self.modal.theory.add_leaf(lit, &self.solver, log);
                if lits.len() > 1 {
                    self.solver.allow_decisions(lit);
                }
            }
            self.solver.add_clause(&lits, Origin::Step(step));
        }
        fits
    }

    pub fn search(&mut self, context: &mut Context<N>) -> Result<Progress, Stop> {
        self.modal.charge(&self.solver, context.budget);
        Ok(match self.solver.solve(&mut InContext(&mut self.modal, context))? {
            Conclusion::Proved(step) => Progress::Answers(Answer::Proved(step)),
            Conclusion::Checked(progress) => progress,
        })
    }
}
