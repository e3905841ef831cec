//! Claims whose scalars are polynomials in parameters: is one valid for all allowed values, and if not, for which?
//!
//! ```
//! use riesz_backends::Exact;
//! use riesz_core::parametric::{Answer, Surveyor};
//! use riesz_core::{limits::Budget, syntax};
//!
//! let claim = syntax::parse_claim("param c\n|x + y| <= c*max(|x|, |y|)")?;
//! let survey = Surveyor::new(Exact::new(), None).survey(&claim, &Budget::default())?;
//! assert_eq!(survey.answer, Answer::Sometimes);
//! assert_eq!(survey.interval.expect("c enters linearly").to_string(), "[2, ∞)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod bounds;
mod cover;
mod domain;
pub mod evidence;
mod germ;
mod inquiry;
mod instance;
mod linear;
mod open;
mod pencil;
mod rows;
pub(crate) mod space;
mod symbolic;
pub(crate) mod translate;

pub use answer::{Answer, Basis, Counterexample, Decision, Doubt, End, Interval, Survey, Validity, Values};
pub use instance::instantiate;

use crate::limits::Budget;
use crate::oracle::{LinearOracle, PolynomialOracle};
use crate::term::Claim;
use crate::{Prover, Statistics};
use inquiry::{Aim, Inquiry};

/// Answers questions about claims with parameters. It takes plain claims too.
pub struct Surveyor<O> {
    prover: Prover<O>,
    solver: Option<Box<dyn PolynomialOracle>>,
    statistics: Statistics,
}

impl<O: LinearOracle> Surveyor<O> {
    /// Only several parameters at once need `solver`, or one together with a square root.
    pub fn new(oracle: O, solver: Option<Box<dyn PolynomialOracle>>) -> Self {
        Self { prover: Prover::new(oracle), solver, statistics: Statistics::default() }
    }

    /// Decides whether a claim is valid for all values that its conditions allow.
    pub fn decide(&mut self, claim: &Claim, budget: &Budget) -> Result<Decision, Doubt> {
        let Survey { counterexample, basis, is_vacuous, proof, .. } = Inquiry::run(self, claim, Aim::Decide, budget)?;
        let validity = Validity { basis, is_vacuous, proof };
        Ok(counterexample.map_or(Decision::Valid(validity), |failure| Decision::Invalid(failure.into())))
    }

    /// Finds out whether a claim is valid for all, some or none of the allowed values.
    pub fn survey(&mut self, claim: &Claim, budget: &Budget) -> Result<Survey, Doubt> {
        Inquiry::run(self, claim, Aim::Survey, budget)
    }

    /// The work done on plain claims for the last question.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }
}
