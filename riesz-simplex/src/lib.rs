//! The exact simplex of the riesz prover. Use it as `riesz_backends::Exact`: its own interface may change in any release.

#![forbid(unsafe_code)]

mod combine;
mod definitions;
mod holders;
mod row;
mod simplex;
mod tableau;
mod unknown;

#[doc(hidden)]
pub use simplex::Simplex;
pub use unknown::{Side, Unknown};
