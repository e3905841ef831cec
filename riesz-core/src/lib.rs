//! A prover for Riesz spaces and modal Riesz spaces.
//!
//! A claim is an inequality over `+`, scalars, max, min and the expectation `<>` of a Markov chain. The answer is a proof
//! or a chain that breaks the claim, and a small [`kernel`] has checked it. Backends are in the crate `riesz-backends`.
//!
//! ```
//! use riesz_backends::Exact;
//! use riesz_core::embed::{Consistency, Session, Table};
//! use riesz_core::{Verdict, kernel, limits::Budget, syntax};
//!
//! // Terms are built with operators. `x.dia()` is `<>x`, the expected value of x one step later.
//! let table = Table::new();
//! let [x, y] = table.vars(["x", "y"]);
//! let mut session = Session::new(&table, Exact::new());
//!
//! // A valid claim comes with a certificate, which can be stored and checked again with no search.
//! let Verdict::Valid(proof) = session.prove(x.dia().abs().le(x.abs().dia())) else { panic!("Jensen's inequality") };
//! let stored = serde_json::to_string(proof.certificate())?;
//! kernel::check_certificate(proof.claim(), serde_json::from_str(&stored)?, &Budget::default())?;
//!
//! // An invalid one comes with a chain that breaks it at state 0.
//! let Verdict::Invalid(refutation) = session.prove(x.dia().le(x)) else { panic!("x may rise") };
//! assert_eq!(refutation.countermodel().value(0, "x"), Some(refutation.upper()));
//!
//! // Premises hold at every state, until they are popped. Assumptions last for one question.
//! session.push();
//! session.assume(x.ge(0) & (2 * x + y).le(1));
//! assert!(matches!(session.prove(y.dia().le(1)), Verdict::Valid(_)));
//! assert!(matches!(session.check_assuming([y.gt(1)]), Consistency::Contradictory(_)));
//! session.pop();
//!
//! // Another thread can stop a question that takes too long.
//! let canceller = session.canceller();
//! std::thread::spawn(move || canceller.cancel());
//!
//! // Claims can also be read from text, and given to a plain prover.
//! let claim = syntax::parse_claim("|<>^100 x| <= <>^100 |x|")?;
//! assert!(matches!(riesz_core::Prover::new(Exact::new()).decide(&claim), Verdict::Valid(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | Build terms, and ask under changing premises | [`embed`] |
//! | Read the claim language | [`syntax`] |
//! | Limit time and memory | [`limits`] |
//! | Store verdicts, and check them later | [`evidence`] |
//! | Write proofs for other checkers | [`portable`] |
//! | Decide claims with parameters | [`parametric`] |
//! | Work with the paper's derivations | [`calculus`] |
//! | Write a backend | [`oracle::LinearOracle`] |

#![forbid(unsafe_code)]

pub mod calculus;
#[cfg(feature = "conformance")]
pub mod conformance;
mod decide;
pub mod embed;
pub mod evidence;
pub mod export;
#[cfg(feature = "arbitrary")]
#[doc(hidden)]
pub mod generate;
pub mod induction;
pub mod kernel;
pub mod lambda;
pub mod parametric;
pub mod portable;
#[doc(hidden)]
pub mod prose;
mod regions;
mod search;
pub mod shrink;
mod solver;

/// The solvers that search relies on.
pub mod oracle {
    // The λ-lemmas lie above search, so only this facade may name both them and the traits.
    #[doc(no_inline)]
    pub use crate::lambda;
    pub use crate::solver::*;
}

pub use decide::Finding;
use riesz_algebra as algebra;
use riesz_kernel::{IdMap, Interner};
pub use riesz_kernel::{limits, model, number, term};
#[doc(inline)]
pub use riesz_models as dtmc;
#[doc(inline)]
pub use riesz_syntax as syntax;
#[doc(hidden)]
pub use riesz_syntax::json;
#[doc(hidden)]
pub use search::PaperStatistics;
pub use search::{Prover, Reason, Shortfall, Statistics, Verdict};
