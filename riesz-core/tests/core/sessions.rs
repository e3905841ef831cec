//! Claims that build on each other: each answer is that of a fresh prover, and costs what the claim adds.

use std::sync::Arc;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use riesz_backends::{Auto, Exact};
use riesz_core::embed::{Consistency, Expr, Formula, Session, Table};
use riesz_core::kernel::{check_certificate, check_system};
use riesz_core::limits::{Budget, Stop, work};
use riesz_core::term::{Claim, Inequality, Term, Terms};
use riesz_core::{Prover, Reason, Verdict};
use rstest::rstest;

use crate::common::word;

/// Terms and conditions that are built from earlier ones, so that later premises share parts with those before.
struct Stock<'t> {
    table: &'t Table,
    terms: Vec<Expr<'t>>,
    conditions: Vec<Formula<'t>>,
    rng: Pcg64Mcg,
}

impl<'t> Stock<'t> {
    fn new(table: &'t Table, seed: u64) -> Self {
        let terms = table.vars(["x", "y", "z", "w"]).to_vec();
        Self { table, conditions: vec![terms[0].gt(0)], terms, rng: Pcg64Mcg::seed_from_u64(seed) }
    }

    fn term(&mut self) -> Expr<'t> {
        let [a, b] = [(); 2].map(|()| *self.terms.choose(&mut self.rng).unwrap());
        let term = match self.rng.random_range(0..24) {
            0..=9 => return a,
            10..=12 => a + b,
            13 | 14 => a - b,
            15 => a * self.rng.random_range(2..4) / 3,
            16 => self.table.constant(self.rng.random_range(-2..3)),
            17 | 18 => a.max(b),
            19 => a.min(b),
            20 => a.abs(),
            21 => self.conditions.choose(&mut self.rng).unwrap().select(a, b),
            22 => self.table.var(&format!("v{}", self.rng.random_range(0..5))),
            // Long enough to become an atom once it is shared.
            _ => (0..33).fold(a, |sum, number| sum + self.table.var(&format!("u{number}"))),
        };
        self.terms.push(term);
        term
    }

    fn condition(&mut self) -> Formula<'t> {
        let [p, q] = [(); 2].map(|()| *self.conditions.choose(&mut self.rng).unwrap());
        let condition = match self.rng.random_range(0..10) {
            0..=2 => self.term().le(self.term()),
            3 => self.term().lt(self.term()),
            4 => self.term().equals(self.term()),
            5 => p | self.condition(),
            6 => p | q | self.condition(),
            7 => p & self.condition(),
            _ => !p,
        };
        self.conditions.push(condition);
        condition
    }
}

/// Stored evidence is checked on the whole claim, with nothing that the session has kept.
fn assert_stands_alone(verdict: &Verdict, claim: &Claim, place: &str) {
    let checked = match verdict {
        Verdict::Valid(valid) => check_certificate(claim, valid.certificate().clone(), &Budget::default()).map(drop),
        Verdict::Invalid(invalid) => check_system(claim, invalid.system().clone(), &Budget::default()).map(drop),
        Verdict::Unknown(reason) => panic!("{place}: {reason}"),
    };
    assert_eq!(checked, Ok(()), "{place}");
}

#[test]
fn each_answer_is_that_of_a_fresh_prover_and_its_evidence_stands_alone() {
    let (mut valid, mut stopped, mut asked) = (0, 0, 0);
    for seed in 0..150 {
        let table = Table::new();
        let (mut stock, mut premises) = (Stock::new(&table, seed), Vec::new());
        let (mut prover, mut held) = (Prover::new(Exact::new()).incremental(), Vec::new());
        for round in 0..40 {
            let (place, rng) = (format!("seed {seed}, round {round}"), &mut stock.rng);
            premises.truncate(premises.len().saturating_sub(*[0, 0, 1, 1, 2, 5].choose(rng).unwrap()));
            let (added, is_check, is_cut_short) = (rng.random_range(0..3), rng.random(), rng.random_ratio(1, 8));
            premises.extend((0..added).map(|_| stock.condition()));
            let goal = if is_check { table.truth(false) } else { stock.condition() };
            let claim = table.claim(premises.iter().copied(), goal);
            if is_cut_short {
                let verdict =
                    prover.decide_within(&claim, &Budget::default().portion(stock.rng.random_range(0..20_000)));
                stopped += usize::from(matches!(verdict, Verdict::Unknown(Reason::Stopped(Stop::Timeout))));
            }
            let verdict = prover.decide(&claim);
            // A verdict that is held makes the table move, and its certificate is gathered only after the later claims.
            held.extend((round % 7 == 0).then(|| (verdict.clone(), claim.clone(), place.clone())));
            assert_stands_alone(&verdict, &claim, &place);
            if let Verdict::Invalid(invalid) = &verdict {
                let names: Vec<_> = claim.variables().into_iter().map(|it| claim.terms().name(it)).collect();
                assert_eq!(invalid.countermodel().variables, names, "{place}");
            } else {
                valid += 1;
                premises.truncate(premises.len().saturating_sub(usize::from(is_check)));
            }
            asked += 1;
        }
        held.iter().for_each(|(verdict, claim, place)| assert_stands_alone(verdict, claim, place));
    }
    assert!(
        (asked / 10..asked * 7 / 10).contains(&valid) && stopped > 10,
        "{valid} valid, {stopped} stopped of {asked}"
    );
}

#[test]
fn the_same_handles_in_another_table_are_other_premises() {
    let mut base = Terms::new();
    let x = base.var("x");
    let claim = |factor: i32| {
        let mut terms = base.clone();
        let bound = terms.constant(factor.into());
        let five = terms.constant(5.into());
        Claim::new(Arc::new(terms), [Inequality::at_most(x, five)])
            .assuming([Inequality::at_most(Term::ZERO, x), Inequality::at_most(x, bound)])
    };
    let mut prover = Prover::new(Exact::new()).incremental();
    assert_eq!(
        [2, 2, 7, 7, 3].map(|it| word(&prover.decide(&claim(it)))),
        ["valid", "valid", "invalid", "invalid", "valid"]
    );
}

/// The work of one query for each of `size` links of a chain, which is there from the start or grows with them.
fn work_on_a_chain(size: usize, grows: bool) -> u64 {
    let table = Table::new();
    let (mut session, start) = (Session::new(&table, Auto::new()), work::done());
    let points: Vec<_> = (0..size + 2).map(|number| table.var(&format!("x{number}"))).collect();
    let mut links = points.windows(2).map(|pair| pair[0].le(pair[1] + 1));
    links.by_ref().take(if grows { 1 } else { usize::MAX }).for_each(|link| session.assume(link));
    for (number, three) in (0..).zip(points.windows(3)) {
        links.next().into_iter().for_each(|link| session.assume(link));
        let answer = session.check_assuming([three[0].gt(three[2] + number % 4)]);
        assert_eq!(matches!(answer, Consistency::Contradictory(_)), number % 4 >= 2);
        assert!(!matches!(answer, Consistency::Unknown(_)));
    }
    work::done() - start
}

#[rstest]
fn a_query_costs_what_it_adds(#[values(false, true)] grows: bool) {
    let [small, large] = [100, 400].map(|size| work_on_a_chain(size, grows));
    assert!(large < 8 * small, "four times the queries took {large} and not {small}");
}

/// The starts of jobs of length 1, no two of which overlap.
fn jobs<'t>(session: &mut Session<'t, Exact>, table: &'t Table, count: usize) -> Vec<Expr<'t>> {
    let jobs: Vec<_> = (0..count).map(|number| table.var(&format!("start{number}"))).collect();
    for (position, &job) in jobs.iter().enumerate() {
        jobs[..position].iter().for_each(|&other| session.assume(job.ge(other + 1) | other.ge(job + 1)));
    }
    jobs
}

#[rstest]
fn a_hard_fact_is_neither_found_nor_checked_for_each_query(#[values(false, true)] has_goal: bool) {
    let table = Table::new();
    let (mut session, start) = (Session::new(&table, Exact::new()), work::done());
    let [alarm, level] = table.vars(["alarm", "level"]);
    for job in jobs(&mut session, &table, 7) {
        session.assume(alarm.gt(0) | (job.ge(0) & job.le(5)));
    }
    let mut ask = |number: i32| {
        let (assumption, goal) = (alarm.le(0) | level.gt(number), level.gt(number));
        let verdict = match has_goal {
            true => session.prove_assuming([assumption], goal),
            false => session.prove_assuming([assumption, !goal], table.truth(false)),
        };
        assert_eq!(word(&verdict), "valid");
        work::done()
    };
    let [first, _, third] = [1, 2, 3].map(&mut ask);
    let (first, later) = (first - start, (4..204).map(ask).fold(0, u64::max) - third);
    assert!(later < first / 2, "the first query took {first}, and 200 more {later}");
}

#[test]
fn what_is_learnt_under_assumptions_serves_later_queries_rightly() {
    let (mut counts, mut conflicts) = ([0; 2], 0);
    for seed in 0..12 {
        let (table, mut rng) = (Table::new(), Pcg64Mcg::seed_from_u64(seed));
        let (mut session, mut held) = (Session::new(&table, Exact::new()), Vec::new());
        let (jobs, end) = (jobs(&mut session, &table, 6), table.var("end"));
        jobs.iter().for_each(|&job| session.assume(job.ge(0) & job.le(end)));
        for round in 0..30 {
            let fact = |rng: &mut Pcg64Mcg| {
                let ([a, b], number) = ([(); 2].map(|()| *jobs.choose(rng).unwrap()), rng.random_range(3..7));
                *[end.le(number), end.le(number), a.le(b), a.max(b).ge(number), a.ge(b + 2)].choose(rng).unwrap()
            };
            match rng.random_range(0..8) {
                0 => {
                    session.push();
                    session.assume(fact(&mut rng));
                }
                1 | 2 => _ = session.pop(),
                _ => {}
            }
            let assumptions: Vec<_> = (0..rng.random_range(0..3)).map(|_| fact(&mut rng)).collect();
            let goal = *[table.truth(false), !fact(&mut rng), end.ge(5)].choose(&mut rng).unwrap();
            held.push((session.prove_assuming(assumptions, goal), format!("seed {seed}, round {round}")));
            conflicts += session.statistics().conflicts;
        }
        for (verdict, place) in &held {
            let claim = match verdict {
                Verdict::Valid(valid) => valid.claim(),
                Verdict::Invalid(invalid) => invalid.claim(),
                Verdict::Unknown(reason) => panic!("{place}: {reason}"),
            };
            assert_stands_alone(verdict, claim, place);
            counts[usize::from(matches!(verdict, Verdict::Valid(_)))] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 60) && conflicts > 5000, "{counts:?} after {conflicts} conflicts");
}
