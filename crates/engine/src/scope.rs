//! Push and pop: clauses, and a goal, that hold for a while. Either costs what the scope holds.

use riesz_kernel::verdict::certificate::{Literal, StepId};

use crate::store::{PASSING, REQUIRED};
use crate::{ClauseId, NO_REASON, Origin, Solver};

/// How far the solver had got at a push.
#[derive(Debug)]
pub(crate) struct Scope {
    pub trail: usize,
    pub clauses: ClauseId,
    propagated: usize,
    pending_conflict: Option<ClauseId>,
    choices: usize,
    path_starts: usize,
    always_wanted: usize,
}

impl Solver {
    /// Opens a scope for the clauses that are added from now on. There must be no decision and no goal.
    pub fn push(&mut self) {
        self.pending_conflict = self.propagate();
        self.scopes.push(Scope {
            trail: self.trail.len(),
            clauses: self.store.end(),
            propagated: self.propagated,
            pending_conflict: self.pending_conflict,
            choices: self.choices.count(),
            path_starts: self.path_starts.len(),
            always_wanted: self.always_wanted.len(),
        });
    }

    /// Assumes that each literal of `goal` is false, straight after a reset or a push, and until the pop.
    /// They are about different forms.
    pub fn set_goal(&mut self, goal: &[Literal]) {
        goal.clone_into(&mut self.goal);
        for &literal in goal {
            let assumption = self.local(!literal);
            if self.is_open(assumption) {
                self.assign(assumption, NO_REASON);
            }
        }
    }

    /// Forgets the clauses of the last open scope, and adds the steps of those that were learnt to `learnt`.
    /// Variables and their activity stay. The theory must then take back what has left the trail.
    pub fn pop(&mut self, learnt: &mut Vec<StepId>) {
        let Some(scope) = self.scopes.pop() else { return };
        self.backtrack(0);
        self.goal.clear();
        self.assumptions.clear();
        self.choices.truncate(scope.choices);
        self.path_starts.truncate(scope.path_starts);
        self.always_wanted.drain(scope.always_wanted..).for_each(|var| self.vars[var].is_always_wanted = false);
        self.trail[scope.trail..].iter().for_each(|lit| self.vars[lit.var()].unit = None);
        // To a backtrack, the scope looks like one decision.
        self.decisions.push(scope.trail as u32);
        self.parked.iter_mut().for_each(|(_, level)| *level = 1);
        self.backtrack(0);
        (self.propagated, self.pending_conflict) = (scope.propagated, scope.pending_conflict);

        self.sorted.clear();
        for clause in self.store.ids_from(scope.clauses) {
            let glue = self.store.glue(clause);
            self.sorted.extend(self.store.lits(clause).iter().take(if glue == PASSING { 0 } else { 2 }));
            learnt.extend(self.whole_origin(clause).step().filter(|_| glue != REQUIRED));
        }
        self.sorted.sort_unstable();
        self.sorted.dedup();
        self.sorted.iter().for_each(|lit| self.watches[lit.index()].retain(|it| it.tagged >> 1 < scope.clauses.0));
        self.store.truncate(scope.clauses);
    }

    /// Each step that a later proof may use.
    pub fn steps(&self) -> impl Iterator<Item = StepId> {
        let clauses = self.store.ids().filter_map(|clause| self.whole_origin(clause).step());
        clauses.chain(self.vars.iter().filter_map(|var| var.unit))
    }

    fn whole_origin(&self, clause: ClauseId) -> Origin {
        match self.store.origin(clause) {
            Origin::Shortened(position) => self.shortened[position as usize].0,
            origin => origin,
        }
    }
}
