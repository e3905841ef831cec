//! Conflict-driven clause learning over a [`Theory`], with a proof log. It knows no term and no arithmetic.
//!
//! The goal's negation is taken as true from the start, so every derived step also holds the goal's literals; but see `assume.rs`.
//!
//! `riesz_core::Prover` calls this crate, whose interface may change in any release.

#![forbid(unsafe_code)]

mod analyse;
mod assume;
mod choices;
mod merge;
mod order;
mod probe;
mod reduce;
mod scope;
mod solve;
mod store;
#[cfg(test)]
mod tests;

use std::ops::Range;

use smallvec::SmallVec;

use choices::Choices;
use order::Order;
use riesz_kernel::verdict::certificate::{Literal, StepId};
use riesz_kernel::{IdMap, work};
use riesz_tuning::table::learning::WORK_PER_PROPAGATION;
pub use solve::{Conclusion, Theory};
pub use store::{ClauseId, Lit, Origin};
use store::{PASSING, REQUIRED, Store};

/// Where the solver records its derivations.
pub trait ProofLog {
    /// The step for a clause that was added as [`Origin::Rule`]. It is asked for only when a proof uses the clause.
    fn rule(&mut self, number: u32) -> StepId;
    /// Why the theory [implied](Solver::imply) this literal: a clause from [`Solver::add_conflict`], whose other literals
    /// were false before. It is asked for only when a conflict rests on the literal.
    fn explain(&mut self, solver: &mut Solver, lit: Lit) -> ClauseId;
    /// A step for `clause`: from its negation, unit propagation on the `hints` in order reaches a false clause.
    fn chain(&mut self, clause: Vec<Literal>, hints: Vec<StepId>) -> StepId;
}

#[derive(Clone, Copy, Debug)]
struct Watch {
    /// The clause, doubled; plus 1 if it has only two literals, so that the blocker tells all.
    tagged: u32,
    /// Another literal of the clause; while it is true, the clause need not be read.
    blocker: Lit,
}

/// Most literals have so few that they need no allocation.
type Watches = SmallVec<[Watch; 2]>;

/// How a variable got its value.
#[derive(Clone, Copy, Debug)]
struct Assignment {
    level: u32,
    position: u32,
    reason: ClauseId,
    mark: analyse::Mark,
}

/// The reason of a decision, and of the goal's negation.
const NO_REASON: ClauseId = ClauseId(u32::MAX);
/// The reason of a literal that the theory has implied, and not yet explained.
const UNEXPLAINED: ClauseId = ClauseId(u32::MAX - 1);

#[derive(Clone, Copy, Debug)]
struct Var {
    /// What the even one of its two literals means.
    literal: Literal,
    /// At level 0, the step that derives its value, once one has been needed.
    unit: Option<StepId>,
    /// The literal that was last true.
    phase: Lit,
    is_decidable: bool,
    is_conjunction: bool,
    is_always_wanted: bool,
}

/// The clauses of one goal, and the search for an assignment that satisfies them.
#[derive(Debug, Default)]
pub struct Solver {
    /// By the log's variable: the number of ours, plus 1.
    locals: IdMap<u32>,
    goal: Vec<Literal>,
    vars: Vec<Var>,
    assignments: Vec<Assignment>,
    /// By literal: 1 if it is true, -1 if it is false, and otherwise 0.
    values: Vec<i8>,
    watches: Vec<Watches>,
    store: Store,
    /// For each shortened clause: the origin of the whole, and where its other literals are in `settled`.
    shortened: Vec<(Origin, Range<u32>)>,
    settled: Vec<Lit>,
    trail: Vec<Lit>,
    /// The length of the trail before each decision.
    decisions: Vec<u32>,
    propagated: usize,
    /// A clause that was false when it was added.
    pending_conflict: Option<ClauseId>,
    scopes: Vec<scope::Scope>,
    assumptions: Vec<assume::Assumption>,

    order: Order,
    choices: Choices,
    /// Literals whose choices are followed to the end before activity has a say.
    path_starts: Vec<Lit>,
    /// The variables that have been made so, in order.
    always_wanted: Vec<usize>,
    /// How much of the trail has had its choices offered to the order.
    offered: usize,
    /// Variables that no choice wanted, each with the level at which none did.
    parked: Vec<(u32, u32)>,
    schedule: reduce::Schedule,
    scratch: analyse::Scratch,
    sorted: Vec<Lit>,
}

impl Solver {
    /// Starts afresh, with no goal, and with room for about `vars` variables.
    pub fn reset(&mut self, vars: usize) {
        self.watches.iter_mut().take(self.values.len()).for_each(Watches::clear);
        self.locals.clear();
        self.vars.clear();
        self.assignments.clear();
        self.values.clear();
        self.store.clear();
        self.shortened.clear();
        self.settled.clear();
        self.trail.clear();
        self.decisions.clear();
        self.order.clear();
        self.choices.clear();
        self.path_starts.clear();
        self.always_wanted.clear();
        self.goal.clear();
        self.parked.clear();
        self.scopes.clear();
        self.assumptions.clear();
        self.offered = 0;
        (self.propagated, self.pending_conflict, self.schedule) = Default::default();
        if self.vars.capacity() < vars {
            self.reserve(vars);
        }
    }

    fn reserve(&mut self, vars: usize) {
        self.vars.reserve(vars);
        self.assignments.reserve(vars);
        self.values.reserve(2 * vars);
        self.watches.reserve((2 * vars).saturating_sub(self.watches.len()));
        self.trail.reserve(vars);
        self.store.reserve(vars);
        self.order.reserve(vars);
        self.choices.reserve(vars);
    }

    /// The solver's own number for a literal of the proof log. A new literal gets a new variable.
    #[inline]
    pub fn local(&mut self, literal: Literal) -> Lit {
        self.find(literal).unwrap_or_else(|| self.add_var(literal))
    }

    fn add_var(&mut self, literal: Literal) -> Lit {
        let (var, mark) = (self.vars.len() as u32, analyse::Mark::None);
        *self.locals.at(literal.index() / 2) = var + 1;
        let (even, phase) = (Literal(literal.0 & !1), Lit(2 * var));
        self.vars.push(Var {
            literal: even,
            unit: None,
            phase,
            is_decidable: false,
            is_conjunction: false,
            is_always_wanted: false,
        });
        self.assignments.push(Assignment { level: 0, position: 0, reason: NO_REASON, mark });
        self.values.extend([0; 2]);
        if self.watches.len() < self.values.len() {
            self.watches.extend([Watches::new(), Watches::new()]);
        }
        self.order.add();
        self.choices.add_var();
        Lit(2 * var + (literal.0 & 1))
    }

    /// As [`local`](Self::local), for a literal that the question already has.
    #[inline]
    pub fn find(&self, literal: Literal) -> Option<Lit> {
        self.locals.get(literal.index() / 2).checked_sub(1).map(|var| Lit(2 * var + (literal.0 & 1)))
    }

    /// The inverse of [`local`](Self::local).
    #[inline]
    pub fn global(&self, lit: Lit) -> Literal {
        Literal(self.vars[lit.var()].literal.0 | lit.0 & 1)
    }

    /// The first literal of the goal.
    pub fn goal(&self) -> Literal {
        self.goal[0]
    }

    /// The number of variables.
    pub fn var_count(&self) -> usize {
        self.vars.len()
    }

    /// Whether the literal is on the trail.
    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.values[lit.index()] > 0
    }

    /// How much of the trail rests on no decision.
    #[inline]
    pub fn settled_count(&self) -> usize {
        self.decisions.first().map_or(self.trail.len(), |&start| start as usize)
    }

    /// Where a true literal is on the trail.
    #[inline]
    pub fn position(&self, lit: Lit) -> usize {
        self.assignments[lit.var()].position as usize
    }

    /// Whether its variable has no value yet.
    #[inline]
    pub fn is_open(&self, lit: Lit) -> bool {
        self.values[lit.index()] == 0
    }

    /// The true literals, in the order of their assignment.
    pub fn trail(&self) -> &[Lit] {
        &self.trail
    }

    /// The decisions since the last reset, apart from those of probes.
    pub fn decisions(&self) -> u64 {
        self.schedule.decisions
    }

    /// The conflicts since the last reset.
    pub fn conflicts(&self) -> u64 {
        self.schedule.conflicts
    }

    /// An estimate of the memory in use.
    pub fn bytes(&self) -> usize {
        200 * self.vars.len() + 3 * self.store.bytes() / 2
    }

    /// Lets decisions pick this literal's variable whenever it is open.
    pub fn allow_decisions(&mut self, lit: Lit) {
        if !std::mem::replace(&mut self.vars[lit.var()].is_always_wanted, true) {
            self.always_wanted.push(lit.var());
        }
        self.make_decidable(lit);
    }

    /// Lets decisions pick the options of a clause while its parent is true and none of them is.
    pub fn add_choice(&mut self, parent: Option<Lit>, options: &[Lit]) {
        self.choices.add(parent, options);
        options.iter().for_each(|&option| self.make_decidable(option));
    }

    /// Notes that a literal stands for a conjunction, which learnt clauses may have in place of its parts.
    pub fn mark_conjunction(&mut self, lit: Lit) {
        // It obliges much, so a model is sought without it first.
        let var = &mut self.vars[lit.var()];
        (var.is_conjunction, var.phase) = (true, !lit);
    }

    /// Whether its variable is an option of some choice.
    pub fn is_option(&self, lit: Lit) -> bool {
        self.choices.has(lit.var())
    }

    /// Has decisions follow the chain of choices from the goal, and from each of these literals while it is true.
    pub fn follow_paths(&mut self, starts: Vec<Lit>) {
        let goal = self.goal.first().and_then(|&goal| self.find(!goal));
        self.path_starts.extend(goal.into_iter().chain(starts));
    }

    /// Whether it has been told to.
    #[inline]
    pub fn follows_paths(&self) -> bool {
        !self.path_starts.is_empty()
    }

    fn make_decidable(&mut self, lit: Lit) {
        let var = &mut self.vars[lit.var()];
        let is_new = !std::mem::replace(&mut var.is_decidable, true);
        if self.values[lit.index()] == 0 {
            var.phase = if is_new { lit } else { var.phase };
            self.order.insert(lit.var());
        }
    }

    /// Adds a clause at level 0.
    pub fn add_clause(&mut self, lits: &[Lit], origin: Origin) {
        self.add(lits, origin, REQUIRED);
    }

    /// Adds a clause at level 0 that the others imply, so that it may be forgotten.
    pub fn add_learnt(&mut self, lits: &[Lit], step: StepId) {
        self.add(lits, Origin::Step(step), lits.len() as u32);
    }

    fn add(&mut self, lits: &[Lit], mut origin: Origin, glue: u32) {
        // The open literals go first, each once. Their values are borrowed to mark them.
        let Self { sorted, values, .. } = self;
        sorted.clear();
        let is_true = lits.iter().any(|&lit| {
            if values[lit.index()] == 0 {
                (values[lit.index()], values[(!lit).index()]) = (-2, 2);
                sorted.push(lit);
            }
            values[lit.index()] > 0
        });
        sorted.iter().for_each(|&lit| (values[lit.index()], values[(!lit).index()]) = (0, 0));
        if is_true {
            return;
        }
        let (open, first) = (sorted.len(), sorted.first().copied());
        let settled = lits.iter().filter(|lit| values[lit.index()] < 0);
        // Until propagation starts, no shortened clause is a reason, so their steps cannot nest.
        if open >= 2 && self.propagated == 0 && settled.clone().next().is_some() {
            let start = self.settled.len() as u32;
            self.settled.extend(settled);
            self.shortened.push((origin, start..self.settled.len() as u32));
            origin = Origin::Shortened(self.shortened.len() as u32 - 1);
        } else {
            sorted.extend(settled);
        }
        let clause = self.store.push(&self.sorted, origin, if open < 2 { PASSING } else { glue }, 0);
        match (open, first) {
            (1, Some(only)) => self.assign(only, clause),
            (0, _) => self.pending_conflict = Some(clause),
            _ => self.watch(clause),
        }
    }

    /// Stores a false clause that came from outside. It is not watched, and goes at the next reduction.
    pub fn add_conflict(&mut self, lits: &[Lit], origin: Origin) -> ClauseId {
        self.store.push(lits, origin, PASSING, 0)
    }

    /// Makes an open literal true, for a reason that the theory gives if it is asked.
    #[inline]
    pub fn imply(&mut self, lit: Lit) {
        self.assign(lit, UNEXPLAINED);
    }

    fn watch(&mut self, clause: ClauseId) {
        if let [first, second, ref rest @ ..] = *self.store.lits(clause) {
            let tagged = clause.0 << 1 | u32::from(rest.is_empty());
            self.watches[first.index()].push(Watch { tagged, blocker: second });
            self.watches[second.index()].push(Watch { tagged, blocker: first });
        }
    }

    #[inline]
    fn assign(&mut self, lit: Lit, reason: ClauseId) {
        let (level, position) = (self.decisions.len() as u32, self.trail.len() as u32);
        self.assignments[lit.var()] = Assignment { level, position, reason, mark: analyse::Mark::None };
        (self.values[lit.index()], self.values[(!lit).index()]) = (1, -1);
        self.trail.push(lit);
    }

    /// Unit propagation. Returns a clause that has become false, if any has.
    fn propagate(&mut self) -> Option<ClauseId> {
        let (mut conflict, start) = (self.pending_conflict.take(), self.propagated);
        while conflict.is_none()
            && let Some(&lit) = self.trail.get(self.propagated)
        {
            self.propagated += 1;
            if self.watches[(!lit).index()].is_empty() {
                continue;
            }
            let mut watches = std::mem::take(&mut self.watches[(!lit).index()]);
            conflict = self.visit(!lit, &mut watches);
            self.watches[(!lit).index()] = watches;
        }
        work::add(WORK_PER_PROPAGATION * (self.propagated - start) as u64);
        conflict
    }

    /// Finds each clause that watches a falsified literal another one to watch, or else propagates it.
    #[inline]
    fn visit(&mut self, falsified: Lit, list: &mut Watches) -> Option<ClauseId> {
        let (watches, mut read, mut kept, mut conflict) = (list.as_mut_slice(), 0, 0, None);
        while let Some(&(mut watch)) = watches.get(read) {
            read += 1;
            let (clause, mut value) = (ClauseId(watch.tagged >> 1), self.values[watch.blocker.index()]);
            if value <= 0 && watch.tagged & 1 == 0 {
                let lits = self.store.lits_mut(clause);
                watch.blocker = Lit(lits[0].0 ^ lits[1].0 ^ falsified.0);
                value = self.values[watch.blocker.index()];
                if value <= 0
                    && let Some(open) = lits[2..].iter().position(|lit| self.values[lit.index()] >= 0)
                {
                    (lits[0], lits[1], lits[open + 2]) = (watch.blocker, lits[open + 2], falsified);
                    self.watches[lits[1].index()].push(watch);
                    continue;
                }
            }
            (watches[kept], kept) = (watch, kept + 1);
            if value == 0 {
                self.assign(watch.blocker, clause);
            } else if value < 0 {
                conflict = Some(clause);
                break;
            }
        }
        if kept < read {
            watches.copy_within(read.., kept);
            list.truncate(list.len() - (read - kept));
        }
        conflict
    }

    /// The open variable at the end of a path, or else the most active one that is worth a decision, as the literal that
    /// was last true; `None` when every clause that matters holds.
    fn next_open(&mut self) -> Option<Lit> {
        let mut starts = self.path_starts.iter().filter(|&&start| self.is_true(start));
        if let Some(option) = starts.find_map(|&start| self.choices.end_of_path(start, &self.values)) {
            return Some(self.vars[option.var()].phase);
        }
        for &lit in &self.trail[self.offered..] {
            self.choices.for_each_option(lit, &self.values, |option| self.order.insert(option.var()));
        }
        self.offered = self.trail.len();
        loop {
            let var = self.order.pop()?;
            if self.values[2 * var] != 0 {
                continue;
            }
            if self.vars[var].is_always_wanted {
                return Some(self.vars[var].phase);
            } else if !self.choices.has(var) {
                // Its choices have been popped.
                self.vars[var].is_decidable = false;
            } else if self.order.is_hot(var) || self.choices.wants(var, &self.values) {
                return Some(self.vars[var].phase);
            } else {
                self.parked.push((var as u32, self.decisions.len() as u32));
            }
        }
    }

    fn decide(&mut self, lit: Lit) {
        self.decisions.push(self.trail.len() as u32);
        self.assign(lit, NO_REASON);
    }

    /// Takes back all but the first `level` decisions, and what followed from them.
    pub fn backtrack(&mut self, level: usize) {
        let Some(&length) = self.decisions.get(level) else { return };
        for lit in self.trail.drain(length as usize..) {
            (self.values[lit.index()], self.values[(!lit).index()]) = (0, 0);
            let var = &mut self.vars[lit.var()];
            var.phase = lit;
            if var.is_decidable {
                self.order.insert(lit.var());
            }
        }
        while let Some((var, _)) = self.parked.pop_if(|(_, parked_at)| *parked_at as usize > level) {
            self.order.insert(var as usize);
        }
        self.decisions.truncate(level);
        self.offered = self.offered.min(self.trail.len());
        self.propagated = self.propagated.min(self.trail.len());
    }
}
