//! The exact simplex as a backend.

use riesz_core::number::Rational;
use riesz_simplex::Simplex;

use crate::wrapper::wrapper_backend;

/// The exact simplex. It is the fastest backend on many small checks, while their numbers stay short.
#[derive(Debug, Default)]
pub struct Exact(Simplex<Rational>);

wrapper_backend! {
    Exact,

    fn check(&mut self, budget: &Budget) -> Result<Feasibility, Stop> {
        Ok(self.0.refute(budget)?.map_or(Feasibility::Feasible, Feasibility::Infeasible))
    }

    fn statistics(&self) -> OracleStatistics {
        let mut statistics = OracleStatistics::default();
        (statistics.checks, statistics.pivots) = (self.0.checks, self.0.pivots);
        statistics
    }
}
