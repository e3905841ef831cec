//! The simplex methods of the riesz prover. Use them through `riesz_backends`: this interface may change in any release.

#![forbid(unsafe_code)]

mod combine;
mod definitions;
mod float_first;
mod fractions;
mod holders;
mod queue;
mod row;
mod simplex;
mod sparse;
mod system;
mod tableau;
mod unknown;

#[doc(hidden)]
pub use float_first::{FloatFirst, FloatProgram, Tally};
#[doc(hidden)]
pub use simplex::Simplex;
#[doc(hidden)]
pub use system::solve_system;
pub use unknown::{Side, Unknown};
