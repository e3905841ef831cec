//! What the backends that only wrap a simplex share.

/// Makes a backend of a wrapper around either simplex, given the methods in which they differ.
macro_rules! wrapper_backend {
    ($backend:ident, $($own:item)*) => {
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

                $($own)*
            }
        };
    };
}
pub(crate) use wrapper_backend;
