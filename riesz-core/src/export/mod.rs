//! Claims as SMT-LIB scripts for other solvers: a query for a countermodel, or the paper's formula φ_G.
//!
//! ```
//! use riesz_core::{export, limits::Budget, syntax};
//!
//! let claim = syntax::parse_claim(r"|- <>x \/ <>x")?;
//! assert!(export::smt2(&claim, &Budget::default())?.ends_with("(check-sat)\n"));
//! assert_eq!(export::phi_size(&claim, &Budget::default())?.quantifiers.to_string(), "9");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bound;
mod count;
mod hypersequent;
mod phi;
mod query;
mod script;
mod size;
mod unroll;

pub use count::{Count, Tower};
pub use phi::phi;
pub use query::{QuerySize, smt2, smt2_size};
pub use size::{FormulaSize, phi_size};
#[doc(hidden)]
pub use unroll::at_counts;

use crate::limits::Stop;

/// The length of a script in bytes.
pub const MAX_SCRIPT_BYTES: usize = 256 << 20;

/// Why a claim was not exported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum ExportError {
    #[error("the paper's formula is defined for hypersequents, which have no premises")]
    Premises,
    #[error(
        "the paper's formula is defined for hypersequents, which have no conditions and no `if`; the query has both"
    )]
    Conditions,
    #[error("the paper's formula has one modality, and no named actions; the query has them")]
    Actions,
    #[error(
        "no tree of bounded depth is enough for a count, a fixed point or `sup`, so no single query decides the claim"
    )]
    Recursive,
    #[error("a premise uses <>, so no tree of bounded depth is enough, and no single query decides the claim")]
    ModalPremises,
    #[error("the formula has {0}, which is past the limit of {limit} MiB of text", limit = MAX_SCRIPT_BYTES >> 20)]
    FormulaTooLarge(FormulaSize),
    #[error("the query has {0}, which is past the limit of {limit} MiB of text", limit = MAX_SCRIPT_BYTES >> 20)]
    QueryTooLarge(QuerySize),
    #[error(transparent)]
    Stopped(#[from] Stop),
    #[error("the formula has no division by a parameter; multiply both sides by the divisor")]
    Quotient,
}
