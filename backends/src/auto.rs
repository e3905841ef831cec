//! The exact simplex while its pivots are cheap, and floats once they are not.
//!
//! Neither's cost can be told in advance, so they take turns, and the turns double in length. Work is counted and not
//! timed, so every run of a problem goes the same way.

use std::cmp::Ordering;

use riesz_core::limits::{Budget, Stop};
use riesz_core::number::Rational;
use riesz_core::oracle::{Feasibility, LinearOracle, OracleStatistics, Side, Unknown};
use riesz_simplex::{FloatFirst, Simplex};
use riesz_tuning::table::auto::{
    CREDIT_PER_CHECK, FIRST_ALLOWANCE, FIRST_ALLOWANCE_PER_ENTRY, FLOAT_TURN, LEAST_PRICE_PER_ENTRY,
    MOST_CREDITED_CHECKS, SHORTEST_TURN,
};

/// Starts as [`Exact`](crate::Exact), and goes on as [`Float`](crate::Float) where the tableau fills or its numbers grow.
#[derive(Debug, Default)]
pub struct Auto {
    exact: Simplex<Rational>,
    /// It also records the unknowns, for either to catch up from. It has the bounds only during its turns.
    float: FloatFirst,
    /// `None` while the exact simplex answers.
    turn: Option<FloatTurn>,
    /// How much more the exact simplex has spent lately than floats would have, and how much more it may.
    debt: u64,
    allowance: u64,
    /// The counts of checks and of exact work when the present turn began.
    turn_start: (u64, u64),
    checks: u64,
}

#[derive(Debug)]
struct FloatTurn {
    /// The work of floats when it began.
    start: u64,
    /// What a check cost the exact simplex in the turn before.
    price_to_beat: u64,
    /// How much of the problem the exact simplex still has right.
    unknowns: usize,
    bounds: usize,
}

impl Auto {
    /// An empty problem.
    pub fn new() -> Self {
        Self::default()
    }

    /// `None` if the exact simplex has used up its allowance.
    fn try_exact(&mut self, budget: &Budget) -> Result<Option<Feasibility>, Stop> {
        let (size, tally, start) = (self.float.program().size() as u64, &self.float.tally, self.exact.work());
        let price = tally.work.checked_div(tally.checks).unwrap_or(LEAST_PRICE_PER_ENTRY * size);
        let credit = if tally.checks == 0 { CREDIT_PER_CHECK * self.checks.min(MOST_CREDITED_CHECKS) } else { 0 };
        self.allowance = self.allowance.max(FIRST_ALLOWANCE + FIRST_ALLOWANCE_PER_ENTRY * size);
        let left = self.allowance.saturating_add(credit).saturating_sub(self.debt);
        let answer = self.exact.refute_until(start.saturating_add(left), budget)?;
        self.debt = (self.debt + (self.exact.work() - start)).saturating_sub(price);
        Ok(answer.map(|multipliers| multipliers.map_or(Feasibility::Feasible, Feasibility::Infeasible)))
    }

    fn begin_turn(&mut self) {
        self.float.retract_to(0);
        self.exact.bounds().for_each(|(unknown, side, value)| self.float.assert_bound(unknown, side, value.clone()));
        let (unknowns, bounds) = (self.float.program().unknown_count(), self.float.bound_count());
        let price_to_beat = (self.exact.work() - self.turn_start.1) / (self.checks - self.turn_start.0).max(1);
        self.turn = Some(FloatTurn { start: self.float.tally.work, price_to_beat, unknowns, bounds });
        self.turn_start.0 = self.checks;
    }

    fn is_turn_over(&self) -> bool {
        self.turn.as_ref().is_some_and(|turn| {
            let (work, checks) = (self.float.tally.work - turn.start, self.checks - self.turn_start.0);
            checks >= SHORTEST_TURN && (work / FLOAT_TURN >= self.allowance || work / checks > turn.price_to_beat)
        })
    }

    /// Hands the problem back to the exact simplex, with the work of the turn over `share` as its least allowance.
    fn end_turn(&mut self, share: u64) {
        let Some(turn) = self.turn.take() else { return };
        self.allowance = ((self.float.tally.work - turn.start) / share).max(self.allowance.saturating_mul(2));
        (self.debt, self.turn_start) = (0, (self.checks, self.exact.work()));
        let program = self.float.program();
        self.exact.retract_to(turn.bounds);
        for (is_row, entries) in (turn.unknowns..program.unknown_count()).map(|unknown| program.addition(unknown)) {
            if is_row {
                self.exact.add_row(&entries)
            } else {
                self.exact.add_column(&entries)
            };
        }
        for bound in &program.bounds[turn.bounds..] {
            self.exact.assert_bound(bound.unknown, bound.side, bound.value.clone());
        }
    }
}

impl LinearOracle for Auto {
    fn fresh(&self) -> Self {
        Self::new()
    }

    fn clear(&mut self) {
        self.exact.clear();
        self.float.clear();
        (self.turn, self.debt, self.allowance, self.turn_start, self.checks) = Default::default();
    }

    fn add_column(&mut self, rows: &[(Unknown, Rational)]) -> Unknown {
        if self.turn.is_none() {
            self.exact.add_column(rows);
        }
        self.float.add_column(rows)
    }

    fn add_row(&mut self, columns: &[(Unknown, Rational)]) -> Unknown {
        if self.turn.is_none() {
            self.exact.add_row(columns);
        }
        self.float.add_row(columns)
    }

    #[inline]
    fn assert_bound(&mut self, unknown: Unknown, side: Side, value: Rational) {
        match self.turn {
            Some(_) => self.float.assert_bound(unknown, side, value),
            None => self.exact.assert_bound(unknown, side, value),
        }
    }

    #[inline]
    fn bound_count(&self) -> usize {
        if self.turn.is_some() { self.float.bound_count() } else { self.exact.bound_count() }
    }

    #[inline]
    fn retract_to(&mut self, count: usize) {
        let Some(turn) = &mut self.turn else { return self.exact.retract_to(count) };
        turn.bounds = turn.bounds.min(count);
        self.float.retract_to(count);
    }

    fn check(&mut self, budget: &Budget) -> Result<Feasibility, Stop> {
        if self.is_turn_over() {
            self.end_turn(FLOAT_TURN);
        }
        self.checks += 1;
        loop {
            if self.turn.is_none() {
                if let Some(answer) = self.try_exact(budget)? {
                    return Ok(answer);
                }
                self.begin_turn();
            }
            if let Some(multipliers) = self.float.try_floats(budget)? {
                return Ok(multipliers.map_or(Feasibility::Feasible, Feasibility::Infeasible));
            }
            self.end_turn(1);
        }
    }

    fn improve(&mut self, unknown: Unknown, towards: Side, budget: &Budget) -> Result<(), Stop> {
        // Only floats can head for an optimum, so a problem that starts with one starts with them.
        if self.checks == 0 && self.turn.is_none() {
            self.begin_turn();
        }
        if self.turn.is_some() { self.float.improve(unknown, towards, budget) } else { Ok(()) }
    }

    fn value(&mut self, unknown: Unknown) -> Rational {
        if self.turn.is_some() { self.float.value(unknown) } else { self.exact.value(unknown) }
    }

    fn sign(&mut self, unknown: Unknown) -> Ordering {
        self.compare(unknown, &Rational::ZERO)
    }

    #[inline]
    fn compare(&mut self, unknown: Unknown, number: &Rational) -> Ordering {
        if self.turn.is_some() { self.float.compare(unknown, number) } else { self.exact.compare(unknown, number) }
    }

    fn bytes(&self) -> usize {
        self.exact.bytes() + self.float.bytes()
    }

    fn statistics(&self) -> OracleStatistics {
        let mut statistics = crate::float::statistics(&self.float.tally);
        (statistics.checks, statistics.pivots) = (self.checks, statistics.pivots + self.exact.pivots);
        statistics
    }
}
