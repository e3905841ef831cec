//! Other tools' problems, read as claims of the riesz prover. A reader does no reasoning.
//!
//! ```
//! use riesz_backends::Exact;
//! use riesz_core::limits::Limits;
//! use riesz_formats::smtlib::Runner;
//!
//! let script = "(declare-const x Real) (assert (< 0 x 1)) (check-sat) (assert (>= x 1)) (check-sat)";
//! let runner = Runner::new(script.as_bytes(), Exact::new(), Limits::default());
//! assert_eq!(runner.map(|response| response.to_string()).collect::<Vec<_>>(), ["sat", "unsat"]);
//! ```

#![forbid(unsafe_code)]

pub mod mps;
pub mod network;
pub mod smtlib;
