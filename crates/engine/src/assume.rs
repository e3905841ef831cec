//! Facts of the last scope that are decided like any literal, so that what is learnt from them outlasts the scope.
//!
//! Once one of them fails, all are made true for good, and the learnt clauses soon prove the goal.

use riesz_kernel::verdict::certificate::Literal;

use crate::{Lit, NO_REASON, Origin, Solver};

/// With the origin of its unit clause, unless it is the negation of the goal.
pub(crate) type Assumption = (Lit, Option<Origin>);

impl Solver {
    /// As [`set_goal`](Self::set_goal), but a learnt clause has the goal only if it rests on its negation.
    pub fn assume_goal(&mut self, goal: &[Literal]) {
        goal.clone_into(&mut self.goal);
        for &literal in goal {
            let lit = self.local(!literal);
            self.assumptions.push((lit, None));
        }
    }

    /// The same for a unit clause, after [`assume_goal`](Self::assume_goal).
    pub fn assume(&mut self, lit: Lit, origin: Origin) {
        self.assumptions.push((lit, Some(origin)));
    }

    /// The first that is not true. They are decided before all else, and take at most one level each.
    #[inline]
    pub(crate) fn next_assumption(&self) -> Option<Lit> {
        let early = if self.decisions.len() < self.assumptions.len() { &self.assumptions[..] } else { &[] };
        early.iter().map(|&(lit, _)| lit).find(|&lit| !self.is_true(lit))
    }

    /// Makes them all true at level 0.
    pub(crate) fn settle_assumptions(&mut self) {
        for (lit, origin) in std::mem::take(&mut self.assumptions) {
            match origin {
                Some(origin) => self.add_clause(&[lit], origin),
                None if self.is_open(lit) => self.assign(lit, NO_REASON),
                None => {}
            }
        }
    }
}
