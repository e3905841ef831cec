//! Finds literals that are false in every case, by assuming each and trying the choices that it touches.
//!
//! From `p -> x = 0` and `not p -> x = 5` this learns `0 <= x <= 5`, which the oracle can use before `p` is decided.

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::verdict::certificate::StepId;
use riesz_tuning::table::learning::{DECISIONS_PER_PROBE, EFFORT_PER_VARIABLE};

use super::{Lit, ProofLog, Solver};

impl Solver {
    /// Learns the negations of those `suspects` that fail quickly, and ends at level 0. That may prove the goal.
    pub fn probe(
        &mut self,
        suspects: impl IntoIterator<Item = Lit>,
        recorder: &mut impl ProofLog,
        budget: &Budget,
    ) -> Result<Option<StepId>, Stop> {
        // The phases of a probe are impossible ones. Its activities stay, since they point to what governs the bounds.
        let phases: Vec<_> = self.vars.iter().map(|var| var.phase).collect();
        let mut effort = EFFORT_PER_VARIABLE * self.vars.len();
        for suspect in suspects {
            let mut decisions = DECISIONS_PER_PROBE;
            loop {
                budget.tick()?;
                if let Some(conflict) = self.propagate() {
                    if let Some(step) = self.resolve(conflict, recorder) {
                        return Ok(Some(step));
                    }
                    decisions += DECISIONS_PER_PROBE;
                    continue;
                }
                effort = effort.saturating_sub(self.trail.len() - self.settled_count());
                match self.next_in_probe(suspect).filter(|_| decisions > 0 && effort > 0) {
                    Some(lit) => self.decide(lit),
                    None => break,
                }
                decisions -= 1;
            }
            self.backtrack(0);
        }
        self.vars.iter_mut().zip(phases).for_each(|(var, phase)| var.phase = phase);
        Ok(None)
    }

    /// The suspect, and then an option of any choice that the probe has raised or narrowed.
    fn next_in_probe(&self, suspect: Lit) -> Option<Lit> {
        let Some(&start) = self.decisions.first() else { return self.is_open(suspect).then_some(suspect) };
        self.trail[start as usize..].iter().rev().find_map(|&lit| self.choices.option_near(lit, &self.values))
    }
}
