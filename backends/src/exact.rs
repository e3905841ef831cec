//! The exact simplex as a backend.

use std::cmp::Ordering;

use riesz_core::limits::{Budget, Stop};
use riesz_core::number::Rational;
use riesz_core::oracle::{Feasibility, LinearOracle, OracleStatistics, Side, Unknown};
use riesz_simplex::Simplex;

/// The exact simplex. It is the fastest backend on many small checks, while their numbers stay short.
#[derive(Debug, Default)]
pub struct Exact(Simplex<Rational>);

impl Exact {
    /// An empty problem.
    pub fn new() -> Self {
        Self::default()
    }
}

impl LinearOracle for Exact {
    fn fresh(&self) -> Self {
        Self::new()
    }

    fn clear(&mut self) {
        self.0.clear();
    }

    fn add_column(&mut self, rows: &[(Unknown, Rational)]) -> Unknown {
        self.0.add_column(rows)
    }

    fn add_row(&mut self, columns: &[(Unknown, Rational)]) -> Unknown {
        self.0.add_row(columns)
    }

    fn assert_bound(&mut self, unknown: Unknown, side: Side, value: Rational) {
        self.0.assert_bound(unknown, side, value);
    }

    fn bound_count(&self) -> usize {
        self.0.bound_count()
    }

    fn retract_to(&mut self, count: usize) {
        self.0.retract_to(count);
    }

    fn check(&mut self, budget: &Budget) -> Result<Feasibility, Stop> {
        Ok(self.0.refute(budget)?.map_or(Feasibility::Feasible, Feasibility::Infeasible))
    }

    fn value(&mut self, unknown: Unknown) -> Rational {
        self.0.value(unknown)
    }

    fn sign(&mut self, unknown: Unknown) -> Ordering {
        self.0.compare(unknown, &Rational::ZERO)
    }

    fn compare(&mut self, unknown: Unknown, number: &Rational) -> Ordering {
        self.0.compare(unknown, number)
    }

    fn bytes(&self) -> usize {
        self.0.bytes()
    }

    fn statistics(&self) -> OracleStatistics {
        let mut statistics = OracleStatistics::default();
        (statistics.checks, statistics.pivots) = (self.0.checks, self.0.pivots);
        statistics
    }
}
