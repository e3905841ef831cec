//! The floating-point solver minilp as an exact oracle: it guesses, and exact arithmetic verifies.

mod guess;
mod rounding;
mod worker;

use riesz_core::limits::{Budget, Stop};
use riesz_core::number::Rational;
use riesz_core::oracle::{Feasibility, LinearOracle, OracleStatistics, Side, Unknown};

use crate::Exact;
use crate::problem::{Bound, Problem};
use guess::Guess;

/// Solves in floats with minilp, rounds each answer to rationals and verifies it. Where that fails, [`Exact`] answers.
///
/// The statistics count both outcomes. A check that the last point already satisfies needs no solver and counts as neither.
#[derive(Debug, Default)]
pub struct Minilp {
    problem: Problem,
    /// The same problem, kept in step.
    fallback: Exact,
    point: Vec<Rational>,
    statistics: OracleStatistics,
}

impl Minilp {
    /// An empty problem.
    pub fn new() -> Self {
        Self::default()
    }

    fn verified_guess(&mut self, budget: &Budget) -> Option<Feasibility> {
        match guess::solve(&self.problem, budget)? {
            Guess::Point(floats) => {
                self.point = rounding::candidates(&floats).find(|point| self.problem.is_solved_by(point))?;
                Some(Feasibility::Feasible)
            }
            Guess::Multipliers(floats) => {
                let positive = |all: Vec<Rational>| {
                    all.into_iter().enumerate().filter(|(_, y)| y.is_positive()).collect::<Vec<_>>()
                };
                let multipliers =
                    rounding::candidates(&floats).map(positive).find(|ys| self.problem.is_refuted_by(ys))?;
                Some(Feasibility::Infeasible(multipliers))
            }
        }
    }
}

impl LinearOracle for Minilp {
    fn fresh(&self) -> Self {
        Self::new()
    }

    fn add_column(&mut self, rows: &[(Unknown, Rational)]) -> Unknown {
        self.fallback.add_column(rows);
        self.problem.add_column(rows)
    }

    fn add_row(&mut self, columns: &[(Unknown, Rational)]) -> Unknown {
        self.fallback.add_row(columns);
        self.problem.add_row(columns)
    }

    fn assert_bound(&mut self, unknown: Unknown, side: Side, value: Rational) {
        self.fallback.assert_bound(unknown, side, value.clone());
        self.problem.bounds.push(Bound { unknown, side, value });
    }

    fn bound_count(&self) -> usize {
        self.problem.bounds.len()
    }

    fn retract_to(&mut self, count: usize) {
        self.fallback.retract_to(count);
        self.problem.bounds.truncate(count);
    }

    fn check(&mut self, budget: &Budget) -> Result<Feasibility, Stop> {
        self.statistics.checks += 1;
        budget.poll()?;
        if self.problem.is_solved_by(&self.point) {
            return Ok(Feasibility::Feasible);
        }
        if let Some(answer) = self.verified_guess(budget) {
            self.statistics.confirmed += 1;
            return Ok(answer);
        }
        budget.poll()?;
        self.statistics.fallbacks += 1;
        let answer = self.fallback.check(budget)?;
        if answer == Feasibility::Feasible {
            self.point =
                (0..self.problem.unknown_count() as u32).map(|unknown| self.fallback.value(Unknown(unknown))).collect();
        }
        Ok(answer)
    }

    fn value(&mut self, unknown: Unknown) -> Rational {
        self.problem.value(unknown, &self.point)
    }

    fn bytes(&self) -> usize {
        self.problem.bytes() + self.fallback.bytes()
    }

    fn statistics(&self) -> OracleStatistics {
        let mut statistics = self.statistics;
        statistics.pivots = self.fallback.statistics().pivots;
        statistics
    }
}
