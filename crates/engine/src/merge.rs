//! Puts a conjunction in a learnt clause, in place of several of its parts.
//!
//! A theory explains a conflict by comparisons, and one case of a disjunction may have dozens. The clause is to rule out
//! the case. Going back through other clauses as well, to a decision, would tie it to how the case was reached.

use riesz_tuning::table::learning::DEEPEST_CONJUNCTION;

use crate::analyse::{Mark, Scratch};
use crate::{Lit, NO_REASON, Solver, UNEXPLAINED};

impl Solver {
    /// The conjunctions that made a literal false, each through a clause of two, from the nearest on and as false literals.
    fn conjunctions(&self, lit: Lit) -> impl Iterator<Item = Lit> {
        let above = |lit: &Lit| {
            let reason =
                Some(self.assignments[lit.var()].reason).filter(|&it| !matches!(it, NO_REASON | UNEXPLAINED))?;
            let &[a, b] = self.store.lits(reason) else { return None };
            let other = if a.var() == lit.var() { b } else { a };
            (self.vars[other.var()].is_conjunction && self.assignments[other.var()].level > 0).then_some(other)
        };
        std::iter::successors(above(&lit), above).take(DEEPEST_CONJUNCTION)
    }

    pub(crate) fn merge(&mut self, scratch: &mut Scratch) {
        let Scratch { learnt, shares, conjunctions, dropped, marked, .. } = scratch;
        shares.resize(self.vars.len(), 0);
        conjunctions.extend(learnt[1..].iter().flat_map(|&lit| self.conjunctions(lit)));
        conjunctions.iter().for_each(|conjunction| shares[conjunction.var()] += 1);
        if conjunctions.iter().any(|conjunction| shares[conjunction.var()] > 1) {
            let known = dropped.len();
            for lit in &mut learnt[1..] {
                // The nearest of those that imply the most.
                let (mut height, mut most) = (0, 1);
                for (above, share) in (1..).zip(self.conjunctions(*lit).map(|it| shares[it.var()])) {
                    (height, most) = if share > most { (above, share) } else { (height, most) };
                }
                dropped.extend(self.conjunctions(*lit).take(height).map(|it| std::mem::replace(lit, it)));
            }
            learnt[1..].sort_unstable();
            learnt.dedup();
            for &lit in learnt[1..].iter().filter(|lit| self.assignments[lit.var()].mark != Mark::Seen) {
                self.order.bump(lit.var());
            }
            for &lit in learnt[1..].iter().chain(&dropped[known..]) {
                self.assignments[lit.var()].mark = Mark::Seen;
                marked.push(lit);
            }
        }
        conjunctions.drain(..).for_each(|conjunction| shares[conjunction.var()] = 0);
    }
}
