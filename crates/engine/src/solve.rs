//! The main loop, and what it asks of a theory.

use std::ops::ControlFlow;

use riesz_kernel::limits::Stop;
use riesz_kernel::verdict::certificate::StepId;

use crate::{ClauseId, Lit, ProofLog, Solver};

/// What the literals mean. A theory explains a conflict by a false clause, which it stores with [`Solver::add_conflict`].
pub trait Theory: ProofLog {
    /// What the final check gives when it accepts an assignment, or must interrupt the search.
    type Outcome;

    /// Asserts the literals that are new on the trail, and gives a conflict if they cannot all hold.
    ///
    /// It may instead [imply](Solver::imply) some literals, and is then asked again. It may leave a conflict to a later check.
    fn check(&mut self, solver: &mut Solver) -> Result<Option<ClauseId>, Stop>;

    /// Takes back the literals past the first `kept` of the trail.
    fn undo(&mut self, kept: usize);

    /// Which of a literal and its negation to try first. The solver would try `suggested`.
    fn phase(&mut self, suggested: Lit) -> Result<Lit, Stop>;

    /// Every clause holds, and `check` has found no conflict. Ends the search, or gives a conflict after all.
    fn final_check(&mut self, solver: &mut Solver) -> Result<ControlFlow<Self::Outcome, ClauseId>, Stop>;

    /// Runs after each learnt clause. It may stop the search, or prove the goal, as by [`Solver::probe`].
    fn after_conflict(&mut self, solver: &mut Solver) -> Result<Option<StepId>, Stop>;
}

/// How a search ended.
#[derive(Debug)]
pub enum Conclusion<T> {
    /// This step's clause is the goal.
    Proved(StepId),
    /// The theory's final check ended it. A later call goes on from there.
    Checked(T),
}

impl Solver {
    /// Searches until the goal is proved, or the theory's final check ends it.
    pub fn solve<T: Theory>(&mut self, theory: &mut T) -> Result<Conclusion<T::Outcome>, Stop> {
        // An earlier scope may have shown it.
        if let Some(goal) = self.goal.iter().filter_map(|&goal| self.find(goal)).find(|&goal| self.is_true(goal)) {
            return Ok(Conclusion::Proved(self.unit_step(goal, theory)));
        }
        loop {
            let mut conflict = self.propagate();
            if conflict.is_none() {
                self.maintain();
                theory.undo(self.trail.len());
                conflict = theory.check(self)?;
                if conflict.is_none() && self.propagated < self.trail.len() {
                    continue;
                }
            }
            match self.next_assumption().filter(|_| conflict.is_none()) {
                Some(lit) if self.is_open(lit) => {
                    self.decide(lit);
                    continue;
                }
                Some(_) => {
                    self.backtrack(0);
                    theory.undo(self.trail.len());
                    self.settle_assumptions();
                    return self.solve(theory);
                }
                None => {}
            }
            let conflict = match conflict {
                Some(conflict) => conflict,
                None => match self.next_open() {
                    Some(lit) => {
                        self.schedule.decisions += 1;
                        self.decide(theory.phase(lit)?);
                        continue;
                    }
                    None => match theory.final_check(self)? {
                        ControlFlow::Break(outcome) => return Ok(Conclusion::Checked(outcome)),
                        ControlFlow::Continue(conflict) => conflict,
                    },
                },
            };
            if let Some(step) = self.resolve(conflict, theory) {
                return Ok(Conclusion::Proved(step));
            }
            // The last literal of the trail is the one just learnt.
            theory.undo(self.trail.len() - 1);
            if let Some(step) = theory.after_conflict(self)? {
                return Ok(Conclusion::Proved(step));
            }
        }
    }
}
