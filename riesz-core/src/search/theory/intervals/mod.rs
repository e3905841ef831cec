//! Theory propagation: the bounds of a row and of its columns bound one another, and so decide comparisons.
//!
//! It reads the rows as they were stated, so it works on any backend. Bounds are machine words, rounded outwards. Whatever
//! it finds is explained in exact numbers, and only if a conflict asks.

mod start;

use std::collections::BTreeMap;

use riesz_engine::{Lit, Solver};
use riesz_tuning::table::intervals::{LONGEST_DERIVING_ROW, WORK_PER_TERM};
use smallvec::SmallVec;

use crate::limits::work;
use crate::number::Field;

/// Twice an unknown's number, and 1 more for its negation. Each bound is then a lower one.
type Signed = u32;

/// Twice a value in units of the mass, and 1 more if the bound is strict.
type Code = i64;
const UNBOUNDED: Code = Code::MIN;
/// With these, no sum overflows.
const LARGEST_VALUE: i64 = 1 << 38;
const LARGEST_WEIGHT: i64 = 1 << 22;

const NONE: u32 = u32::MAX;

/// A sum of signed unknowns with positive weights, which is 0.
#[derive(Debug)]
struct Sum {
    start: u32,
    end: u32,
    /// How many of them have no bound.
    unbounded: u32,
    is_queued: bool,
}

#[derive(Clone, Copy, Debug)]
enum Cause {
    Literal(Lit),
    Sum(u32),
}

#[derive(Clone, Copy, Debug)]
struct Bound {
    signed: Signed,
    code: Code,
    cause: Cause,
    /// The bound that it has replaced.
    previous: u32,
    /// It goes when the solver's trail gets this short.
    position: u32,
}

/// A literal, the strongest bound that it implies, and the weakest that implies it.
#[derive(Clone, Copy, Debug)]
struct Threshold {
    lit: Lit,
    gives: Code,
    needs: Code,
}

#[derive(Debug, Default)]
pub(super) struct Intervals {
    sums: Vec<Sum>,
    terms: Vec<(Signed, i64)>,
    /// By signed unknown: its sums, its thresholds from the weakest on, and its bound.
    users: Vec<SmallVec<[u32; 4]>>,
    thresholds: Vec<SmallVec<[Threshold; 1]>>,
    codes: Vec<Code>,
    latest: Vec<u32>,
    /// By literal: the bound that it gives, if it is a leaf.
    gives: Vec<(Signed, Code)>,
    bounds: Vec<Bound>,
    /// By variable: the sum that implied it, the signed unknown in that, and how many bounds there were.
    reasons: Vec<(u32, Signed, u32)>,
    /// Those that it has implied, with their positions on the trail.
    implied: Vec<(Lit, usize)>,
    is_implied: Vec<bool>,
    queue: Vec<u32>,
    synced: usize,
}

impl Intervals {
    fn new(unknowns: usize, vars: usize) -> Self {
        Self {
            users: vec![SmallVec::new(); 2 * unknowns],
            thresholds: vec![SmallVec::new(); 2 * unknowns],
            codes: vec![UNBOUNDED; 2 * unknowns],
            latest: vec![NONE; 2 * unknowns],
            gives: vec![(NONE, UNBOUNDED); 2 * vars],
            reasons: vec![(NONE, NONE, 0); vars],
            is_implied: vec![false; vars],
            ..Self::default()
        }
    }

    /// Adds the sum of these multiples of unknowns, and its negation.
    fn add_row(&mut self, terms: &[(u32, i64)]) {
        if terms.iter().fold(0i64, |sum, (_, coefficient)| sum.saturating_add(coefficient.abs())) > LARGEST_WEIGHT {
            return;
        }
        for is_negated in [false, true] {
            let start = self.terms.len() as u32;
            for &(unknown, coefficient) in terms {
                let signed = 2 * unknown + u32::from((coefficient < 0) != is_negated);
                self.terms.push((signed, coefficient.abs()));
                self.users[signed as usize].push(self.sums.len() as u32);
            }
            self.sums.push(Sum {
                start,
                end: self.terms.len() as u32,
                unbounded: terms.len() as u32,
                is_queued: false,
            });
        }
    }

    #[inline]
    pub fn is_implied(&self, lit: Lit) -> bool {
        self.is_implied[lit.var()]
    }

    #[inline]
    pub fn undo(&mut self, kept: usize) {
        if kept >= self.synced && self.implied.last().is_none_or(|(_, position)| *position < kept) {
            return;
        }
        self.synced = self.synced.min(kept);
        while let Some(Bound { signed, previous, .. }) = self.bounds.pop_if(|bound| bound.position as usize >= kept) {
            let code = self.bounds.get(previous as usize).map_or(UNBOUNDED, |bound| bound.code);
            (self.codes[signed as usize], self.latest[signed as usize]) = (code, previous);
            if previous == NONE {
                self.users[signed as usize].iter().for_each(|&sum| self.sums[sum as usize].unbounded += 1);
            }
        }
        while let Some((lit, _)) = self.implied.pop_if(|(_, position)| *position >= kept) {
            self.is_implied[lit.var()] = false;
        }
    }

    #[inline]
    fn raise(&mut self, signed: Signed, code: Code, cause: Cause, position: usize) {
        let previous = std::mem::replace(&mut self.latest[signed as usize], self.bounds.len() as u32);
        self.bounds.push(Bound { signed, code, cause, previous, position: position as u32 });
        self.codes[signed as usize] = code;
        for &number in &self.users[signed as usize] {
            let sum = &mut self.sums[number as usize];
            sum.unbounded -= u32::from(previous == NONE);
            if sum.unbounded <= 1 && !std::mem::replace(&mut sum.is_queued, true) {
                self.queue.push(number);
            }
        }
    }

    /// Implies what the new literals of the trail decide. If they contradict each other, it gives them with multipliers.
    pub fn propagate<N: Field>(&mut self, solver: &mut Solver) -> Option<Vec<(Lit, N)>> {
        for (position, &lit) in solver.trail().iter().enumerate().skip(self.synced) {
            let (signed, code) = self.gives[lit.index()];
            if self.codes.get(signed as usize).is_some_and(|&known| code > known) {
                self.raise(signed, code, Cause::Literal(lit), position);
            }
        }
        self.synced = solver.trail().len();
        let (mut next, first_derived) = (0, self.bounds.len() as u32);
        while let Some(&number) = self.queue.get(next) {
            next += 1;
            self.sums[number as usize].is_queued = false;
            if self.visit(number, first_derived, solver) {
                self.queue.drain(..).for_each(|sum| self.sums[sum as usize].is_queued = false);
                return Some(self.weigh(number, None, self.bounds.len() as u32));
            }
        }
        self.queue.clear();
        None
    }

    /// Bounds each unknown of a sum by the others, or says that the sum must be positive.
    #[inline]
    fn visit(&mut self, number: u32, first_derived: u32, solver: &mut Solver) -> bool {
        let Sum { start, end, unbounded, .. } = self.sums[number as usize];
        work::add(WORK_PER_TERM * u64::from(end - start));
        let (mut least, mut strict, mut free) = (0, 0, start);
        for (at, &(signed, weight)) in (start..).zip(&self.terms[start as usize..end as usize]) {
            match self.codes[signed as usize] {
                UNBOUNDED => free = at,
                code => (least, strict) = (least + weight * (code >> 1), strict + (code & 1)),
            }
        }
        if unbounded == 0 && (least > 0 || least == 0 && strict > 0) {
            return true;
        }
        let (count, derives) = (self.bounds.len() as u32, end - start <= LONGEST_DERIVING_ROW + 1);
        for at in if unbounded == 0 { start..end } else { free..free + 1 } {
            let (signed, weight) = self.terms[at as usize];
            let (own, opposite) = (if unbounded == 0 { self.codes[signed as usize] } else { 0 }, (signed ^ 1) as usize);
            let (others, known) = (least - weight * (own >> 1), self.codes[opposite]);
            if known != UNBOUNDED && others < weight * (known >> 1) {
                continue;
            }
            let (value, rest) =
                if weight == 1 { (others, 0) } else { (others.div_euclid(weight), others.rem_euclid(weight)) };
            let code = 2 * value + i64::from(rest != 0 || strict > own & 1);
            if code <= known || value.abs() >= LARGEST_VALUE {
                continue;
            }
            let thresholds = &self.thresholds[opposite];
            let passed = thresholds.partition_point(|it| it.needs <= code).checked_sub(1).map(|at| thresholds[at]);
            let (mut code, mut cause) = (code, Cause::Sum(number));
            if let Some(Threshold { lit, gives, .. }) = passed.filter(|it| solver.is_open(it.lit)) {
                // Explanations then stop at the literal. Otherwise each link of a chain would retrace it all.
                (code, cause) = (gives, Cause::Literal(lit));
                self.reasons[lit.var()] = (number, signed, count);
                self.is_implied[lit.var()] = true;
                self.implied.push((lit, solver.trail().len()));
                solver.imply(lit);
            }
            // Once in each round, or a circle of rows would raise its bounds for ever.
            let is_fresh = self.latest[opposite] == NONE || self.latest[opposite] < first_derived;
            if derives && is_fresh && code > known && self.users[opposite].len() > 1 {
                self.raise(opposite as Signed, code, cause, solver.trail().len().saturating_sub(1));
            }
        }
        false
    }

    /// The bounds that contradict the negation of an implied literal, and that negation, with multipliers.
    pub fn explain<N: Field>(&self, lit: Lit) -> Vec<(Lit, N)> {
        let (number, signed, count) = self.reasons[lit.var()];
        self.weigh(number, Some((signed, !lit)), count)
    }

    /// The literals beneath the bounds that a sum's unknowns had when there were `count` bounds; for one, a given literal.
    fn weigh<N: Field>(&self, number: u32, given: Option<(Signed, Lit)>, count: u32) -> Vec<(Lit, N)> {
        let terms = |number: u32| {
            &self.terms[self.sums[number as usize].start as usize..self.sums[number as usize].end as usize]
        };
        let (mut weighted, mut derived) = (Vec::with_capacity(terms(number).len()), BTreeMap::new());
        let (mut number, mut skipped, mut count, mut factor) = (number, given.map(|(signed, _)| signed), count, N::ONE);
        let mut given = given.map(|(_, lit)| lit);
        loop {
            for &(signed, weight) in terms(number) {
                let multiplier = factor.times(&weight.into());
                if Some(signed) == skipped {
                    weighted.extend(given.take().map(|lit| (lit, multiplier)));
                    continue;
                }
                let mut bound = self.latest[signed as usize];
                while bound >= count {
                    bound = self.bounds[bound as usize].previous;
                }
                match self.bounds[bound as usize].cause {
                    Cause::Literal(lit) => weighted.push((lit, multiplier)),
                    Cause::Sum(sum) => *derived.entry((bound, sum)).or_insert(N::ZERO) += &multiplier,
                }
            }
            // The latest goes first, so that each is traced once, with the sum of its multipliers.
            let Some(((bound, sum), multiplier)) = derived.pop_last() else { return weighted };
            let signed = self.bounds[bound as usize].signed;
            let weight = terms(sum).iter().find(|&&(other, _)| other == signed ^ 1).map_or(1, |&(_, weight)| weight);
            (number, skipped, count, factor) = (sum, Some(signed ^ 1), bound, multiplier / &weight.into());
        }
    }
}
