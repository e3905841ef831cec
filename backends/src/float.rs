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
        const _: () = {
            use std::cmp::Ordering;

            use riesz_core::limits::{Budget, Stop};
            use riesz_core::number::Rational;
            use riesz_core::oracle::{Feasibility, LinearOracle, OracleStatistics, Side, Unknown};

            impl $backend {
                /// An empty problem.
                pub fn new() -> Self {
                    Self::default()
                }
            }

            impl LinearOracle for $backend {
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
                    let multipliers = self.0.refute(|program| $guess(program, budget), budget)?;
                    Ok(multipliers.map_or(Feasibility::Feasible, Feasibility::Infeasible))
                }

                fn improve(&mut self, unknown: Unknown, towards: Side, budget: &Budget) -> Result<(), Stop> {
                    self.0.improve(unknown, towards, budget)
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
                    $crate::float::statistics(&self.0.tally)
                }
            }
        };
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
