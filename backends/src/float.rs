//! The float-first simplex as a backend.

use riesz_core::oracle::OracleStatistics;
use riesz_simplex::{FloatFirst, Tally};

/// A simplex in floats finds a basis, and one exact solve gives the point or the multipliers. A wrong basis is repaired.
///
/// It is the fastest backend on large linear programs, and wherever numbers grow long.
#[derive(Debug, Default)]
pub struct Float(FloatFirst);

/// Makes a backend of a wrapper around [`FloatFirst`], given how it guesses a first point.
macro_rules! float_first_backend {
    ($backend:ident, $guess:expr) => {
        $crate::wrapper::wrapper_backend! {
            $backend,

            fn check(&mut self, budget: &Budget) -> Result<Feasibility, Stop> {
                let multipliers = self.0.refute(|program| $guess(program, budget), budget)?;
                Ok(multipliers.map_or(Feasibility::Feasible, Feasibility::Infeasible))
            }

            fn improve(&mut self, unknown: Unknown, towards: Side, budget: &Budget) -> Result<(), Stop> {
                self.0.improve(unknown, towards, budget)
            }

            fn statistics(&self) -> OracleStatistics {
                $crate::float::statistics(&self.0.tally)
            }
        }
    };
}
#[cfg(feature = "minilp")]
pub(crate) use float_first_backend;

float_first_backend!(Float, |_, _| None);

pub(crate) fn statistics(tally: &Tally) -> OracleStatistics {
    let mut statistics = OracleStatistics::default();
    (statistics.checks, statistics.pivots) = (tally.checks, tally.exact_pivots);
    (statistics.confirmed, statistics.fallbacks) = (tally.confirmed, tally.repaired);
    (statistics.float_pivots, statistics.refinements) = (tally.float_pivots, tally.refinements);
    statistics
}
