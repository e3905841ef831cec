//! Proofs as JSON: one object a line, with tables of terms, sequents and steps.

mod read;
mod write;

pub(super) use read::{read, starts_like_derivations};
pub(super) use write::{write, write_equations};

/// The `format` of a stored derivation in HR or HMR.
const DERIVATION_FORMAT: &str = "riesz-derivation";
/// The `format` of a stored derivation in GA.
const GA_FORMAT: &str = "riesz-ga-derivation";
/// The `format` of a stored derivation with square roots or parameters.
const REAL_FORMAT: &str = "riesz-real-derivation";
/// The `format` of a stored equational proof.
const EQUATIONS_FORMAT: &str = "riesz-equational-proof";
const FORMATS: [&str; 4] = [DERIVATION_FORMAT, GA_FORMAT, REAL_FORMAT, EQUATIONS_FORMAT];
const VERSION: u64 = 1;
