//! When to restart, and which learnt clauses to forget.

use std::cmp::Reverse;

use riesz_tuning::Method;
use riesz_tuning::table::learning::{FIRST_REDUCTION, IDLENESS_PER_LEVEL, KEPT_GLUE, REDUCTION_GROWTH, RESTART_UNIT};

use super::store::{PASSING, Store};
use super::{Lit, NO_REASON, Solver, UNEXPLAINED, Watches};

#[derive(Debug)]
pub(super) struct Schedule {
    pub decisions: u64,
    pub conflicts: u64,
    next_restart: u64,
    /// Knuth's reluctant doubling, whose second number runs through the Luby sequence.
    luby: (u64, u64),
    next_reduction: u64,
    reductions: u64,
}

impl Default for Schedule {
    fn default() -> Self {
        Self {
            decisions: 0,
            conflicts: 0,
            next_restart: RESTART_UNIT,
            luby: (1, 1),
            next_reduction: FIRST_REDUCTION,
            reductions: 0,
        }
    }
}

impl Solver {
    /// Restarts, or forgets clauses, if it is time. Propagation must have ended without a conflict.
    #[inline]
    pub(crate) fn maintain(&mut self) {
        let schedule = &mut self.schedule;
        if schedule.conflicts >= schedule.next_reduction && Method::Forgetting.is_on() {
            schedule.reductions += 1;
            schedule.next_reduction = schedule.conflicts + FIRST_REDUCTION + REDUCTION_GROWTH * schedule.reductions;
            self.reduce();
        } else if schedule.conflicts >= schedule.next_restart && Method::Restarts.is_on() {
            let (u, v) = schedule.luby;
            schedule.luby = if u & u.wrapping_neg() == v { (u + 1, 1) } else { (u, 2 * v) };
            schedule.next_restart = schedule.conflicts + RESTART_UNIT * schedule.luby.1;
            self.restart();
        }
    }

    /// Keeps the decisions that would only be made again.
    fn restart(&mut self) {
        let Some(best) = self.order.best_activity(|var| self.values[2 * var] == 0) else { return };
        let is_overtaken = |&start: &u32| self.order.activity(self.trail[start as usize].var()) < best;
        let level = self.decisions.iter().position(is_overtaken).unwrap_or(self.decisions.len());
        self.backtrack(level.max(self.assumptions.len()));
    }

    /// Forgets the half of the learnt clauses that is longest unused and spans most levels, and the clauses that are true for good.
    fn reduce(&mut self) {
        let old = std::mem::take(&mut self.store);
        let worth =
            |clause| i64::from(old.last_used(clause)) - i64::from(IDLENESS_PER_LEVEL) * i64::from(old.glue(clause));
        let is_on_trial = |&clause: &_| (KEPT_GLUE + 1..PASSING).contains(&old.glue(clause));
        let mut worths: Vec<_> = old.ids().filter(is_on_trial).map(worth).collect();
        let middle = worths.len() / 2;
        let least_kept = if worths.is_empty() { 0 } else { *worths.select_nth_unstable(middle).1 };

        let reasons = self.trail.iter().map(|lit| (self.assignments[lit.var()].reason, lit.var()));
        let mut reasons: Vec<_> = reasons.filter(|&(reason, _)| reason != NO_REASON && reason != UNEXPLAINED).collect();
        reasons.sort_unstable_by_key(|&(reason, _)| Reverse(reason.0));
        let (mut kept, mut scopes) = (Store::default(), 0);
        for clause in old.ids() {
            while let Some(scope) = self.scopes.get_mut(scopes).filter(|scope| scope.clauses.0 <= clause.0) {
                (scope.clauses, scopes) = (kept.end(), scopes + 1);
            }
            let (lits, glue, last_used) = (old.lits(clause), old.glue(clause), old.last_used(clause));
            // A literal of a later scope may be taken back while the clause stays.
            let settled = self.scopes.get(scopes).map_or(self.settled_count(), |scope| scope.trail);
            let is_settled =
                |lit: &Lit| self.is_true(*lit) && (self.assignments[lit.var()].position as usize) < settled;
            let is_worthy = glue <= KEPT_GLUE || glue != PASSING && worth(clause) >= least_kept;
            let is_wanted = is_worthy && !lits.iter().any(is_settled);
            let implied = reasons.pop_if(|(reason, _)| *reason == clause);
            if is_wanted || implied.is_some() {
                let moved = kept.push(lits, old.origin(clause), if is_wanted { glue } else { PASSING }, last_used);
                implied.into_iter().for_each(|(_, var)| self.assignments[var].reason = moved);
            }
        }
        self.scopes[scopes..].iter_mut().for_each(|scope| scope.clauses = kept.end());
        self.store = kept;
        self.watch_afresh();
    }

    fn watch_afresh(&mut self) {
        let mut watched: Vec<_> = self.store.ids().filter(|&clause| self.store.glue(clause) != PASSING).collect();
        self.watches.iter_mut().for_each(Watches::clear);
        // Clauses of two literals go first, since they propagate without being read.
        watched.sort_by_key(|&clause| self.store.lits(clause).len() > 2);
        watched.into_iter().for_each(|clause| self.watch(clause));
    }
}
