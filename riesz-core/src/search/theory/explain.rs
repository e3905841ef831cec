//! From weighted bounds that contradict each other to a clause, which has the weakest bounds that the contradiction allows.

use std::cmp::Reverse;

use riesz_engine::{ClauseId, Lit, Solver};
use riesz_tuning::Method;

use super::Theory;
use crate::number::Field;
use crate::search::linear::Oracle;
use crate::search::log::Log;

impl<O: Oracle<N>, N: Field> Theory<O, N> {
    /// The reason of a literal that the intervals have implied.
    pub fn explain(&mut self, lit: Lit, solver: &mut Solver, log: &mut Log<N>) -> ClauseId {
        let weighted = self.intervals.as_ref().expect("only the intervals imply literals").explain(lit);
        let gap = self.fixed.gap(&weighted);
        self.refutation(weighted, gap, Some(lit), solver, log)
    }

    /// The mass must be fixed. The bounds are true, except that of the negation of an `implied` literal.
    pub(super) fn refutation(
        &mut self,
        mut weighted: Vec<(Lit, N)>,
        mut gap: N,
        implied: Option<Lit>,
        solver: &mut Solver,
        log: &mut Log<N>,
    ) -> ClauseId {
        // Each comparison of quotients would split the region of the parameters.
        if gap.as_rational().is_some_and(|gap| gap.is_positive()) && Method::Relaxing.is_on() {
            self.relax(&mut gap, &mut weighted, implied, solver);
        }
        weighted.iter_mut().for_each(|(lit, multiplier)| *multiplier /= &self.fixed.thresholds[lit.var()].scale);
        self.conflict(weighted, gap, solver, log)
    }

    /// Replaces bounds by weaker true ones, while some of the gap is left.
    fn relax(&self, gap: &mut N, weighted: &mut [(Lit, N)], implied: Option<Lit>, solver: &Solver) {
        let (fixed, end) = (&self.fixed, implied.map_or(usize::MAX, |lit| solver.position(lit)));
        // The latest go first. Those that rest on no decision stay out of a learnt clause anyway.
        let is_open_to_it = |&(_, (lit, _)): &(usize, &(Lit, N))| {
            Some(!*lit) != implied
                && solver.position(*lit) >= solver.settled_count()
                && fixed.rows[fixed.thresholds[lit.var()].row as usize].lower.len() > 1
        };
        let candidates = weighted.iter().enumerate().filter(is_open_to_it);
        let mut order: Vec<_> = candidates.map(|(at, (lit, _))| (Reverse(solver.position(*lit)), at)).collect();
        order.sort_unstable();
        for (_, at) in order {
            let (lit, multiplier) = &mut weighted[at];
            let (row, is_lower) = (&fixed.rows[fixed.thresholds[lit.var()].row as usize].lower, fixed.is_lower(*lit));
            let mut at = row.iter().position(|other| other.var() == lit.var()).unwrap_or(row.len());
            loop {
                at = if is_lower { at.wrapping_sub(1) } else { at + 1 };
                let weaker = row.get(at).map(|&other| if is_lower { other } else { !other });
                let Some(weaker) = weaker.filter(|&it| solver.is_true(it) && solver.position(it) < end) else { break };
                let [own, other] = [*lit, weaker].map(|it| &fixed.thresholds[it.var()].constant);
                let cost = (own.clone() - other).abs() * &*multiplier;
                if cost >= *gap {
                    break;
                }
                *gap -= &cost;
                *lit = weaker;
            }
        }
    }
}
