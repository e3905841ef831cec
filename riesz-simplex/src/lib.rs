//! The exact simplex of the riesz prover. Use it as `riesz_backends::Exact`: its own interface may change in any release.

#![forbid(unsafe_code)]

mod combine;
mod definitions;
mod holders;
mod row;
mod simplex;
mod sparse;
mod system;
mod tableau;
mod unknown;

#[doc(hidden)]
pub use simplex::Simplex;
#[doc(hidden)]
pub use system::solve_system;
pub use unknown::{Side, Unknown};
