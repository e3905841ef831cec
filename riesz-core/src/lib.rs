//! A prover for Riesz spaces and modal Riesz spaces.
//!
//! A claim is an inequality over `+`, scalars, max, min and the expectation `<>` of a Markov chain. The answer is a proof
//! or a chain that breaks the claim, and a small [`kernel`] has checked it. Backends are in the crate `riesz-backends`.
//!
//! ```
//! use riesz_backends::Exact;
//! use riesz_core::term::{Claim, Inequality, Terms};
//! use riesz_core::{Prover, Verdict, kernel, limits::Budget, syntax};
//!
//! // Pick a backend.
//! let mut prover = Prover::new(Exact::new());
//!
//! // Parse a claim, and decide it.
//! let jensen = syntax::parse_claim("|<>x| <= <>|x|")?;
//! let Verdict::Valid(proof) = prover.decide(&jensen) else { panic!("Jensen's inequality holds") };
//!
//! // The certificate can be stored, and checked again later with no search.
//! let stored = serde_json::to_string(proof.certificate())?;
//! kernel::check_certificate(&jensen, serde_json::from_str(&stored)?, &Budget::default())?;
//!
//! // Or build a claim: `<>x <= x`.
//! let mut terms = Terms::new();
//! let x = terms.var("x");
//! let next = terms.dia(x);
//! let claim = Claim::new(terms, [Inequality::at_most(next, x)]);
//!
//! // A countermodel breaks the claim at state 0.
//! let Verdict::Invalid(refutation) = prover.decide(&claim) else { panic!("x may rise") };
//! assert!(refutation.lower() > refutation.upper());
//! assert_eq!(refutation.countermodel().value(0, "x"), Some(refutation.upper()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod algebra;
pub mod calculus;
pub mod dtmc;
pub mod evidence;
pub mod export;
#[cfg(feature = "arbitrary")]
#[doc(hidden)]
pub mod generate;
pub mod kernel;
pub mod lambda;
#[path = "oracle/mod.rs"]
mod oracle_traits;
pub mod parametric;
mod search;
pub mod shrink;
pub mod syntax;

/// The solvers that search relies on.
pub mod oracle {
    // The λ-lemmas lie above search, so only this facade may name both them and the traits.
    #[doc(no_inline)]
    pub use crate::lambda;
    pub use crate::oracle_traits::*;
}

use riesz_kernel::Interner;
pub use riesz_kernel::{limits, model, number, term};
pub use search::{Prover, Reason, Statistics, Verdict};
