//! Implementations of [`LinearOracle`](riesz_core::oracle::LinearOracle) for the riesz prover.
//!
//! Name a type, such as [`Auto`], to choose when compiling, or use [`Backend`] to choose when running. The kernel checks
//! every verdict, so the choice affects speed alone.

#![forbid(unsafe_code)]

mod auto;
mod choice;
mod exact;
mod float;
#[cfg(feature = "minilp")]
mod minilp;
mod wrapper;
#[cfg(feature = "z3")]
mod z3;

pub use auto::Auto;
pub use choice::{AnyOracle, Backend, BackendError, polynomial_oracle};
pub use exact::Exact;
pub use float::Float;

#[cfg(feature = "minilp")]
pub use self::minilp::Minilp;
#[cfg(feature = "z3")]
pub use self::z3::Z3;
