//! Learns a clause from a conflict, at the first unique implication point, with the hints that let the kernel follow.

use riesz_kernel::verdict::certificate::{Literal, StepId};
use riesz_tuning::Method;
use riesz_tuning::table::learning::LONGEST_KEPT_CONFLICT;
use smallvec::SmallVec;

use super::store::{PASSING, REQUIRED};
use super::{ClauseId, Lit, NO_REASON, Origin, ProofLog, Solver, UNEXPLAINED};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    None,
    /// In the learnt clause, or resolved away.
    Seen,
    /// Known to follow from the learnt clause's literals.
    Implied,
    /// Known not to.
    Needed,
}

#[derive(Debug, Default)]
pub(super) struct Scratch {
    pub learnt: Vec<Lit>,
    pub marked: Vec<Lit>,
    /// The conflict and the reasons that were resolved with it, latest first.
    resolved: Vec<ClauseId>,
    /// The literals that minimisation dropped, and those between them and the learnt clause.
    pub dropped: Vec<Lit>,
    /// False literals of level 0 in all these clauses.
    units: Vec<Lit>,
    stack: Vec<(Lit, u32)>,
    /// By variable: how many literals of the learnt clause its conjunction implies. Those that are not 0 are listed.
    pub shares: Vec<u32>,
    pub conjunctions: Vec<Lit>,
    /// For each level, the last count of glue that met it.
    levels: Vec<u64>,
    counts: u64,
}

impl Solver {
    /// Learns from a false clause and jumps back. If no decision led to it, returns the step that proves the goal.
    pub(crate) fn resolve(&mut self, conflict: ClauseId, recorder: &mut impl ProofLog) -> Option<StepId> {
        self.schedule.conflicts += 1;
        let level = self.store.lits(conflict).iter().map(|lit| self.assignments[lit.var()].level).max().unwrap_or(0);
        self.backtrack(level as usize);
        let mut scratch = std::mem::take(&mut self.scratch);
        scratch.learnt.clear();
        if level == 0 {
            scratch.resolved.push(conflict);
            self.meet(conflict, &mut scratch);
        } else {
            self.first_implication_point(conflict, &mut scratch, recorder);
            if Method::Minimising.is_on() {
                self.minimise(&mut scratch);
            }
            if Method::Merging.is_on() {
                self.merge(&mut scratch);
            }
            self.trace_dropped(&mut scratch);
        }
        let step = self.record(&mut scratch, recorder);
        if level > 0 {
            self.learn(conflict, step, &mut scratch);
        }
        self.scratch = scratch;
        (level == 0).then_some(step)
    }

    /// Marks a clause's literals, and counts the new ones of the last level. Those of earlier levels are learnt.
    #[inline]
    fn meet(&mut self, clause: ClauseId, scratch: &mut Scratch) -> usize {
        let (level, mut open) = (self.decisions.len() as u32, 0);
        for &lit in self.store.lits(clause) {
            let assignment = &mut self.assignments[lit.var()];
            if assignment.mark == Mark::None {
                assignment.mark = Mark::Seen;
                scratch.marked.push(lit);
                if assignment.level == 0 {
                    scratch.units.push(lit);
                    continue;
                }
                self.order.bump(lit.var());
                if assignment.level == level { open += 1 } else { scratch.learnt.push(lit) }
            }
        }
        open
    }

    fn first_implication_point(&mut self, conflict: ClauseId, scratch: &mut Scratch, recorder: &mut impl ProofLog) {
        let (mut clause, mut open, mut position) = (conflict, 0, self.trail.len());
        scratch.learnt.push(Lit(0));
        loop {
            self.store.touch(clause, self.schedule.conflicts as u32);
            scratch.resolved.push(clause);
            open += self.meet(clause, scratch);
            let is_seen = |lit: &Lit| self.assignments[lit.var()].mark == Mark::Seen;
            position = self.trail[..position].iter().rposition(is_seen).unwrap_or(0);
            open -= 1;
            if open == 0 {
                break;
            }
            clause = self.reason(self.trail[position], recorder);
        }
        scratch.learnt[0] = !self.trail[position];
    }

    /// The reason of a true literal, which the theory may now have to give.
    #[inline]
    fn reason(&mut self, lit: Lit, recorder: &mut impl ProofLog) -> ClauseId {
        if self.assignments[lit.var()].reason == UNEXPLAINED {
            self.assignments[lit.var()].reason = recorder.explain(self, lit);
        }
        self.assignments[lit.var()].reason
    }

    /// Drops the literals that the others imply.
    fn minimise(&mut self, scratch: &mut Scratch) {
        let level_bit = |lit: &Lit| 1u64 << (self.assignments[lit.var()].level % 64);
        let levels = scratch.learnt.iter().map(level_bit).fold(0, |levels, bit| levels | bit);
        let mut kept = 1;
        for at in 1..scratch.learnt.len() {
            let lit = scratch.learnt[at];
            if self.is_redundant(lit, levels, scratch) {
                scratch.dropped.push(lit);
            } else {
                (scratch.learnt[kept], kept) = (lit, kept + 1);
            }
        }
        scratch.learnt.truncate(kept);
    }

    /// Adds to the dropped literals those between them and the learnt clause, and puts all in the order of the trail.
    fn trace_dropped(&mut self, scratch: &mut Scratch) {
        let mut traced = 0;
        while let Some(dropped) = scratch.dropped.get(traced) {
            traced += 1;
            for &lit in self.store.lits(self.assignments[dropped.var()].reason) {
                let mark = &mut self.assignments[lit.var()].mark;
                match std::mem::replace(mark, Mark::Seen) {
                    Mark::Implied => scratch.dropped.push(lit),
                    Mark::None => [&mut scratch.marked, &mut scratch.units].into_iter().for_each(|list| list.push(lit)),
                    Mark::Seen | Mark::Needed => {}
                }
            }
        }
        scratch.dropped.sort_unstable_by_key(|lit| self.assignments[lit.var()].position);
        scratch.dropped.dedup();
    }

    fn is_redundant(&mut self, root: Lit, levels: u64, scratch: &mut Scratch) -> bool {
        scratch.stack.clear();
        scratch.stack.push((root, 0));
        while let Some((lit, next)) = scratch.stack.last_mut() {
            let own = self.assignments[lit.var()];
            // Asking the theory for a reason costs more than a shorter clause gains.
            if matches!(own.reason, NO_REASON | UNEXPLAINED) || levels >> (own.level % 64) & 1 == 0 {
                break;
            }
            let is_unsettled = |other: &Lit| {
                let assignment = &self.assignments[other.var()];
                matches!(assignment.mark, Mark::None | Mark::Needed) && assignment.level > 0 && other.var() != lit.var()
            };
            let rest = &self.store.lits(own.reason)[*next as usize..];
            match rest.iter().position(is_unsettled) {
                Some(at) if self.assignments[rest[at].var()].mark == Mark::Needed => break,
                Some(at) => {
                    *next += at as u32 + 1;
                    scratch.stack.push((rest[at], 0));
                }
                None => {
                    if *lit != root {
                        self.assignments[lit.var()].mark = Mark::Implied;
                        scratch.marked.push(*lit);
                    }
                    scratch.stack.pop();
                }
            }
        }
        for &(lit, _) in scratch.stack.iter().skip(1) {
            self.assignments[lit.var()].mark = Mark::Needed;
            scratch.marked.push(lit);
        }
        scratch.stack.is_empty()
    }

    /// The step for the learnt clause: its hints lead, in trail order, from the clause's negation to the conflict.
    fn record(&mut self, scratch: &mut Scratch, recorder: &mut impl ProofLog) -> StepId {
        scratch.marked.drain(..).for_each(|lit| self.assignments[lit.var()].mark = Mark::None);
        let mut hints = Vec::with_capacity(scratch.units.len() + scratch.dropped.len() + scratch.resolved.len());
        for lit in scratch.units.drain(..) {
            if self.assignments[lit.var()].reason != NO_REASON {
                hints.push(self.unit_step(!lit, recorder));
            }
        }
        for lit in scratch.dropped.drain(..) {
            hints.push(self.step_of(self.assignments[lit.var()].reason, recorder));
        }
        for clause in scratch.resolved.drain(..).rev() {
            hints.push(self.step_of(clause, recorder));
        }
        recorder.chain(self.stated(&scratch.learnt, true), hints)
    }

    /// A clause for the log. What is derived beneath the last scope outlasts the goal, and does not rest on it.
    fn stated(&self, lits: &[Lit], is_in_last_scope: bool) -> Vec<Literal> {
        let has_goal = is_in_last_scope && (self.assumptions.is_empty() || lits.is_empty());
        let goal = if has_goal { &self.goal[..] } else { &[] };
        lits.iter().map(|&lit| self.global(lit)).chain(goal.iter().copied()).collect()
    }

    #[inline]
    fn step_of(&mut self, clause: ClauseId, recorder: &mut impl ProofLog) -> StepId {
        let origin = self.store.origin(clause);
        origin.step().unwrap_or_else(|| {
            let step = self.derive(origin, clause, recorder);
            self.store.set_origin(clause, Origin::Step(step));
            step
        })
    }

    fn derive(&mut self, origin: Origin, clause: ClauseId, recorder: &mut impl ProofLog) -> StepId {
        match origin {
            Origin::Step(step) => step,
            Origin::Rule(number) => recorder.rule(number),
            Origin::Shortened(position) => {
                let ((whole, settled), mut hints) = (self.shortened[position as usize].clone(), Vec::new());
                for at in settled {
                    let lit = self.settled[at as usize];
                    if self.assignments[lit.var()].reason != NO_REASON {
                        hints.push(self.unit_step(!lit, recorder));
                    }
                }
                hints.push(self.derive(whole, clause, recorder));
                let is_in_last_scope = self.scopes.last().is_none_or(|scope| scope.clauses.0 <= clause.0);
                recorder.chain(self.stated(self.store.lits(clause), is_in_last_scope), hints)
            }
        }
    }

    /// A step whose clause is this literal of level 0, perhaps with the goal. The literal is not the goal's negation.
    pub(crate) fn unit_step(&mut self, root: Lit, recorder: &mut impl ProofLog) -> StepId {
        if let Some(step) = self.vars[root.var()].unit {
            return step;
        }
        let mut waiting = SmallVec::<[Lit; 8]>::from_slice(&[root]);
        loop {
            let (lit, height) = (waiting[waiting.len() - 1], waiting.len());
            let reason = self.reason(lit, recorder);
            let is_derived =
                |other: &&Lit| other.var() != lit.var() && self.assignments[other.var()].reason != NO_REASON;
            let antecedents = self.store.lits(reason).iter().filter(is_derived);
            waiting.extend(antecedents.clone().filter(|other| self.vars[other.var()].unit.is_none()).map(|&it| !it));
            if waiting.len() > height {
                continue;
            }
            let step = match self.vars[lit.var()].unit {
                Some(step) => step,
                None => {
                    let mut hints: Vec<_> = antecedents.filter_map(|other| self.vars[other.var()].unit).collect();
                    let last = self.step_of(reason, recorder);
                    if hints.is_empty() {
                        last
                    } else {
                        hints.push(last);
                        let is_in_last_scope = self.scopes.last().is_none_or(|scope| scope.trail <= self.position(lit));
                        recorder.chain(self.stated(&[lit], is_in_last_scope), hints)
                    }
                }
            };
            self.vars[lit.var()].unit = Some(step);
            waiting.pop();
            if waiting.is_empty() {
                return step;
            }
        }
    }

    fn learn(&mut self, conflict: ClauseId, step: StepId, scratch: &mut Scratch) {
        let (learnt, now) = (&mut scratch.learnt, self.schedule.conflicts as u32);
        let level_of = |lit: &Lit| self.assignments[lit.var()].level as usize;
        if let Some(deepest) = (1..learnt.len()).max_by_key(|&at| level_of(&learnt[at])) {
            learnt.swap(1, deepest);
        }
        scratch.levels.resize(scratch.levels.len().max(self.decisions.len() + 1), 0);
        scratch.counts += 1;
        let is_new =
            |lit: &&Lit| std::mem::replace(&mut scratch.levels[level_of(lit)], scratch.counts) != scratch.counts;
        let glue = (learnt.iter().filter(is_new).count() as u32).max(REQUIRED + 1);
        let target = learnt.get(1).map_or(0, level_of);

        if self.store.glue(conflict) == PASSING {
            let lits = self.store.lits_mut(conflict);
            let mut is_kept = lits.len() >= 2 && lits.len() <= LONGEST_KEPT_CONFLICT;
            if is_kept {
                lits.sort_unstable_by_key(|lit| std::cmp::Reverse(self.assignments[lit.var()].position));
                is_kept = self.assignments[lits[1].var()].level as usize > target;
            }
            if is_kept {
                self.store.set_glue(conflict, self.store.lits(conflict).len() as u32);
                self.watch(conflict);
            } else {
                self.store.discard(conflict);
            }
        }
        self.backtrack(target);
        let clause = self.store.push(learnt, Origin::Step(step), glue, now);
        self.watch(clause);
        self.assign(learnt[0], clause);
        self.order.decay();
    }
}
