//! When to restart, and which learnt clauses to forget.

use std::cmp::Reverse;

use super::store::{PASSING, REQUIRED, Store};
use super::{NO_REASON, Solver};
use crate::search::knob;

const REDUCTION_GROWTH: u64 = 300;

#[derive(Debug)]
pub(super) struct Schedule {
    pub conflicts: u64,
    next_restart: u64,
    /// Knuth's reluctant doubling, whose second number runs through the Luby sequence.
    luby: (u64, u64),
    next_reduction: u64,
    reductions: u64,
    recent_glue: f64,
    total_glue: f64,
}

impl Default for Schedule {
    fn default() -> Self {
        Self {
            conflicts: 0,
            next_restart: knob!("RUNIT", 100) as u64,
            luby: (1, 1),
            next_reduction: knob!("RED", 2000) as u64,
            reductions: 0,
            recent_glue: 0.0,
            total_glue: 0.0,
        }
    }
}

impl Schedule {
    pub fn note(&mut self, glue: u32) {
        self.recent_glue += (f64::from(glue) - self.recent_glue) / 32.0;
        self.total_glue += f64::from(glue);
    }
}

impl Solver {
    /// Restarts, or forgets clauses, if it is time. Propagation must have ended without a conflict.
    #[inline]
    pub fn maintain(&mut self) {
        let schedule = &mut self.schedule;
        if schedule.conflicts >= schedule.next_reduction {
            schedule.reductions += 1;
            schedule.next_reduction =
                schedule.conflicts + knob!("RED", 2000) as u64 + REDUCTION_GROWTH * schedule.reductions;
            self.reduce();
        } else if schedule.conflicts >= schedule.next_restart {
            let (u, v) = schedule.luby;
            match knob!("RMODE", 0) {
                0 => {
                    schedule.luby = if u & u.wrapping_neg() == v { (u + 1, 1) } else { (u, 2 * v) };
                    schedule.next_restart = schedule.conflicts + knob!("RUNIT", 100) as u64 * schedule.luby.1;
                }
                1 => schedule.next_restart = schedule.conflicts * 3 / 2 + knob!("RUNIT", 100) as u64,
                _ => {
                    if schedule.recent_glue * (schedule.conflicts as f64) < 1.15 * schedule.total_glue {
                        return;
                    }
                    schedule.next_restart = schedule.conflicts + knob!("RUNIT", 100) as u64;
                }
            }
            self.restart();
        }
    }

    /// Keeps the decisions that would only be made again.
    fn restart(&mut self) {
        let Some(best) = self.order.best_activity(|var| self.values[2 * var] == 0) else { return };
        let is_overtaken =
            |&start: &u32| knob!("REUSE", 1) == 0 || self.order.activity(self.trail[start as usize].var()) < best;
        self.backtrack(self.decisions.iter().position(is_overtaken).unwrap_or(self.decisions.len()));
    }

    /// Forgets the worse half of the learnt clauses, and those that are true for good.
    fn reduce(&mut self) {
        let old = std::mem::take(&mut self.store);
        let kept_glue = knob!("KGLUE", 3) as u32;
        let merit = |clause| match knob!("MERIT", 0) {
            0 => (Reverse(0), old.last_used(clause)),
            _ => (
                Reverse(if u64::from(old.last_used(clause)) + 500 > self.schedule.conflicts {
                    0
                } else {
                    old.glue(clause)
                }),
                old.last_used(clause),
            ),
        };
        let is_learnt = |&clause: &_| (kept_glue + 1..PASSING).contains(&old.glue(clause));
        let mut merits: Vec<_> = old.ids().filter(is_learnt).map(merit).collect();
        let middle = merits.len() / 2;
        let least_kept = (!merits.is_empty()).then(|| *merits.select_nth_unstable(middle).1);

        let mut reasons: Vec<_> =
            self.trail.iter().map(|lit| (self.assignments[lit.var()].reason.0, lit.var())).collect();
        reasons.sort_unstable_by_key(|&(reason, _)| Reverse(reason));
        reasons.retain(|&(reason, _)| reason != NO_REASON.0);
        self.watches.iter_mut().for_each(Vec::clear);
        let mut kept = Store::default();
        let mut watched = Vec::new();
        for clause in old.ids() {
            let (lits, glue) = (old.lits(clause), old.glue(clause));
            let is_settled = |lit: &super::Lit| self.is_true(*lit) && self.assignments[lit.var()].level == 0;
            let is_worthy =
                glue == REQUIRED || glue <= kept_glue || glue != PASSING && Some(merit(clause)) >= least_kept;
            let is_wanted = is_worthy && !lits.iter().any(is_settled);
            let implied = reasons.pop_if(|(reason, _)| *reason == clause.0);
            if is_wanted || implied.is_some() {
                let moved =
                    kept.push(lits, old.origin(clause), if is_wanted { glue } else { PASSING }, old.last_used(clause));
                watched.extend(is_wanted.then_some(moved));
                if let Some((_, var)) = implied {
                    self.assignments[var].reason = moved;
                }
            }
        }
        self.store = kept;
        // Clauses of two literals go first, since they propagate without being read.
        watched.sort_by_key(|&clause| self.store.lits(clause).len() > 2);
        watched.into_iter().for_each(|clause| self.watch(clause));
    }
}
