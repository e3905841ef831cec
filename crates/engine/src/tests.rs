//! Random formulas against a truth table, with each step of the proof log replayed and the invariants checked.

use std::ops::ControlFlow;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::verdict::certificate::{Literal, StepId};

use crate::store::PASSING;
use crate::{ClauseId, Conclusion, Lit, NO_REASON, Origin, ProofLog, Solver, Theory, UNEXPLAINED};

type Clause = Vec<Literal>;

/// The clause of each step. It accepts a chain only if unit propagation confirms it.
struct Log {
    given: Vec<Clause>,
    steps: Vec<Clause>,
}

impl Log {
    fn push(&mut self, clause: Clause) -> StepId {
        self.steps.push(clause);
        self.steps.len() as StepId - 1
    }
}

impl ProofLog for AtMost {
    fn rule(&mut self, number: u32) -> StepId {
        self.log.push(self.log.given[number as usize].clone())
    }

    fn explain(&mut self, solver: &mut Solver, lit: Lit) -> ClauseId {
        let lits = self.true_ones[..self.most].iter().map(|&(_, lit)| !lit).chain([lit]).collect();
        self.clause(lits, solver)
    }

    fn chain(&mut self, clause: Clause, hints: Vec<StepId>) -> StepId {
        let mut falsified = clause.clone();
        for (position, &hint) in hints.iter().enumerate() {
            let mut open = self.log.steps[hint as usize].clone();
            open.retain(|literal| !falsified.contains(literal));
            open.dedup();
            assert_eq!(open.len(), usize::from(position + 1 < hints.len()), "hint {position} of {clause:?}");
            falsified.extend(open.first().map(|&literal| !literal));
        }
        self.log.push(clause)
    }
}

/// At most `most` variables are true. A lazy theory says so only in its final check, and any other implies what follows.
struct AtMost {
    most: usize,
    is_lazy: bool,
    seen: usize,
    true_ones: Vec<(usize, Lit)>,
    log: Log,
}

impl AtMost {
    fn conflict(&mut self, solver: &mut Solver) -> Option<ClauseId> {
        let lits: Vec<_> = self.true_ones.get(..=self.most)?.iter().map(|&(_, lit)| !lit).collect();
        Some(self.clause(lits, solver))
    }

    fn clause(&mut self, lits: Vec<Lit>, solver: &mut Solver) -> ClauseId {
        let step = self.log.push(lits.iter().map(|&lit| solver.global(lit)).collect());
        solver.add_conflict(&lits, Origin::Step(step))
    }
}

impl Theory for AtMost {
    type Outcome = ();

    fn check(&mut self, solver: &mut Solver) -> Result<Option<ClauseId>, Stop> {
        let new = solver.trail().iter().copied().enumerate().skip(self.seen);
        self.true_ones.extend(new.filter(|(_, lit)| lit.index() % 2 == 0));
        self.seen = solver.trail().len();
        for others in (0..solver.var_count() as u32).map(|var| Lit(2 * var + 1)) {
            if !self.is_lazy && self.true_ones.len() == self.most && solver.is_open(others) {
                solver.imply(others);
            }
        }
        Ok(if self.is_lazy { None } else { self.conflict(solver) })
    }

    fn undo(&mut self, kept: usize) {
        self.seen = self.seen.min(kept);
        self.true_ones.retain(|&(position, _)| position < kept);
    }

    fn phase(&mut self, suggested: Lit) -> Result<Lit, Stop> {
        Ok(suggested)
    }

    fn final_check(&mut self, solver: &mut Solver) -> Result<ControlFlow<(), ClauseId>, Stop> {
        check_invariants(solver);
        Ok(self.conflict(solver).map_or(ControlFlow::Break(()), ControlFlow::Continue))
    }

    fn after_conflict(&mut self, solver: &mut Solver) -> Result<Option<StepId>, Stop> {
        if solver.conflicts().is_power_of_two() {
            check_invariants(solver);
        }
        if solver.conflicts() != 3 {
            return Ok(None);
        }
        solver.backtrack(0);
        self.undo(solver.trail().len());
        solver.probe((0..2 * solver.var_count() as u32).map(Lit), self, &Budget::default())
    }
}

fn check_invariants(solver: &Solver) {
    assert_eq!(solver.values.iter().filter(|&&value| value > 0).count(), solver.trail.len());
    for (position, &lit) in solver.trail.iter().enumerate() {
        let own = solver.assignments[lit.var()];
        assert!(solver.is_true(lit) && solver.values[(!lit).index()] < 0);
        assert_eq!(own.position as usize, position);
        assert_eq!(own.level as usize, solver.decisions.partition_point(|&start| start <= own.position));
        if !matches!(own.reason, NO_REASON | UNEXPLAINED) {
            let was_false = |it: Lit| solver.is_true(!it) && solver.assignments[it.var()].position < own.position;
            assert!(solver.store.lits(own.reason).iter().all(|&other| other == lit || was_false(other)));
        }
    }
    for clause in solver.store.ids().filter(|&clause| solver.store.glue(clause) != PASSING) {
        if let [first, second, ..] = *solver.store.lits(clause) {
            let is_watched = |lit: Lit| solver.watches[lit.index()].iter().any(|watch| watch.tagged >> 1 == clause.0);
            assert!(is_watched(first) && is_watched(second));
        }
    }
}

fn at_most(most: usize, is_lazy: bool) -> AtMost {
    AtMost { most, is_lazy, seen: 0, true_ones: Vec::new(), log: Log { given: Vec::new(), steps: Vec::new() } }
}

fn add(solver: &mut Solver, theory: &mut AtMost, clauses: &[Clause]) {
    for clause in clauses {
        let lits: Vec<_> = clause.iter().map(|&literal| solver.local(literal)).collect();
        solver.add_choice(None, &lits);
        // Any literal may be taken for one, which only changes what is learnt.
        solver.mark_conjunction(lits[0]);
        solver.add_clause(&lits, Origin::Rule(theory.log.given.len() as u32));
        theory.log.given.push(clause.clone());
    }
}

/// Whether the clauses, which have been added, and the theory imply the goal. The proof or the assignment is checked.
fn proves(solver: &mut Solver, theory: &mut AtMost, given: &[Clause]) -> bool {
    let (goal, most) = (solver.goal(), theory.most);
    match solver.solve(theory).unwrap() {
        Conclusion::Proved(step) => {
            assert!(theory.log.steps[step as usize].iter().all(|&literal| literal == goal));
            true
        }
        Conclusion::Checked(()) => {
            let holds = |literal: &Literal| solver.find(*literal).is_some_and(|lit| solver.is_true(lit));
            assert!(holds(&!goal) && given.iter().all(|clause| clause.iter().any(holds)));
            assert!(solver.trail().iter().filter(|lit| lit.index() % 2 == 0).count() <= most);
            false
        }
    }
}

/// Gives the steps of what was learnt.
fn pop(solver: &mut Solver, theory: &mut AtMost) -> Vec<StepId> {
    let mut learnt = Vec::new();
    solver.pop(&mut learnt);
    theory.undo(solver.trail().len());
    check_invariants(solver);
    learnt
}

#[test]
fn agrees_with_a_truth_table() {
    const VARIABLES: u32 = 10;
    let (mut rng, mut solver, mut proved) = (Pcg64Mcg::seed_from_u64(1), Solver::default(), 0);
    for round in 0..600 {
        let (count, most) = (rng.random_range(5..40), rng.random_range(2..8));
        let mut clause = || {
            let length = if rng.random_ratio(1, 4) { 2 } else { 3 };
            let variables = rand::seq::index::sample(&mut rng, VARIABLES as usize, length);
            variables.iter().map(|variable| Literal(2 * variable as u32 + rng.random_range(0..2))).collect::<Clause>()
        };
        let (given, goal): (Vec<_>, _) = ((0..count).map(|_| clause()).collect(), clause()[0]);
        let follows = |given: &[Clause]| {
            !(0u32..1 << VARIABLES).any(|row| {
                let holds = |literal: &Literal| row >> (literal.0 / 2) & 1 != literal.0 & 1;
                row.count_ones() as usize <= most && !holds(&goal) && given.iter().all(|it| it.iter().any(holds))
            })
        };
        let (theory, lasting) = (&mut at_most(most, round % 2 == 0), count / 2);
        solver.reset(0);
        add(&mut solver, theory, &given[..lasting]);
        // Scopes in turn, over the same lasting clauses.
        for passing in [&given[lasting..], &given[count - 2..], &given[lasting..]] {
            solver.push();
            solver.set_goal(&[goal]);
            add(&mut solver, theory, passing);
            let all = [&given[..lasting], passing].concat();
            assert_eq!(proves(&mut solver, theory, &all), follows(&all), "round {round}");
            pop(&mut solver, theory);
        }
        proved += usize::from(follows(&given));
    }
    assert!((100..500).contains(&proved), "both answers must be common, but {proved} goals were proved");
}

#[test]
fn a_proof_survives_restarts_and_forgotten_clauses() {
    const HOLES: u32 = 7;
    let sits = |pigeon, hole| Literal(2 * (1 + pigeon * HOLES + hole));
    let mut given: Vec<Clause> =
        (0..=HOLES).map(|pigeon| (0..HOLES).map(|hole| sits(pigeon, hole)).collect()).collect();
    for (hole, first) in (0..HOLES).flat_map(|hole| (0..=HOLES).map(move |first| (hole, first))) {
        given.extend((0..first).map(|second| vec![!sits(first, hole), !sits(second, hole)]));
    }
    let (mut solver, theory) = (Solver::default(), &mut at_most(usize::MAX - 1, true));
    solver.reset(0);
    add(&mut solver, theory, &given[1..]);
    solver.push();
    solver.set_goal(&[Literal(0)]);
    add(&mut solver, theory, &given[..1]);
    assert!(proves(&mut solver, theory, &given));
    assert!(solver.conflicts() > riesz_tuning::table::learning::FIRST_REDUCTION);
    // Without the first pigeon, the others fit.
    assert!(!pop(&mut solver, theory).is_empty());
    solver.push();
    solver.set_goal(&[Literal(0)]);
    assert!(!proves(&mut solver, theory, &given[1..]));
}
