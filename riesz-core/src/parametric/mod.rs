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
mod best;
mod bounds;
mod breach;
mod cover;
mod direct;
pub(crate) mod domain;
pub mod evidence;
mod germ;
mod inquiry;
mod instance;
mod linear;
mod method;
mod open;
mod pencil;
mod program;
mod region;
mod rows;
pub(crate) mod space;

pub use answer::{Answer, Basis, Counterexample, Decision, Doubt, End, Interval, Survey, Validity, Values};
pub use breach::{Breach, breach};
pub use instance::instantiate;

use crate::limits::{Budget, Stop};
use crate::solver::{Constraint, LinearOracle, PolynomialOracle, Real};
use crate::term::Claim;
use crate::{Prover, Statistics};
use inquiry::Aim;

/// Answers questions about claims with parameters. It takes plain claims too.
///
/// One made by [`sendable`](Self::sendable) can move to another thread.
pub struct Surveyor<O, S: ?Sized = dyn PolynomialOracle> {
    prover: Prover<O>,
    solver: Option<Boxed<S>>,
}

/// A solver of any kind, as one with a size.
struct Boxed<S: ?Sized>(Box<S>);

impl<S: PolynomialOracle + ?Sized> PolynomialOracle for Boxed<S> {
    fn solve(
        &mut self,
        wanted: usize,
        clauses: &[Vec<Constraint>],
        budget: &Budget,
    ) -> Result<Option<Vec<Real>>, Stop> {
        self.0.solve(wanted, clauses, budget)
    }
}

impl<O: LinearOracle> Surveyor<O> {
    /// Only a parameter together with a square root needs `solver`, and several whose signs no certificate shows.
    pub fn new(oracle: O, solver: Option<Box<dyn PolynomialOracle>>) -> Self {
        Self::of(oracle, solver)
    }
}

impl<O: LinearOracle> Surveyor<O, dyn PolynomialOracle + Send> {
    /// As [`new`](Surveyor::new), but the surveyor is `Send` if `oracle` is.
    pub fn sendable(oracle: O, solver: Option<Box<dyn PolynomialOracle + Send>>) -> Self {
        Self::of(oracle, solver)
    }
}

impl<O: LinearOracle, S: PolynomialOracle + ?Sized + 'static> Surveyor<O, S> {
    fn of(oracle: O, solver: Option<Box<S>>) -> Self {
        Self { prover: Prover::new(oracle), solver: solver.map(Boxed) }
    }

    /// Decides whether a claim is valid for all values that its conditions allow.
    pub fn decide(&mut self, claim: &Claim, budget: &Budget) -> Result<Decision, Doubt> {
        decide(&mut self.prover, self.solver.as_mut().map(|it| it as _), claim, budget)
    }

    /// Finds out whether a claim is valid for all, some or none of the allowed values.
    pub fn survey(&mut self, claim: &Claim, budget: &Budget) -> Result<Survey, Doubt> {
        self.prover.survey(claim, self.solver.as_mut().map(|it| it as _), budget)
    }

    /// The work done on plain claims for the last question.
    pub fn statistics(&self) -> Statistics {
        self.prover.statistics()
    }
}

pub(crate) fn decide<O: LinearOracle>(
    prover: &mut Prover<O>,
    solver: Option<&mut (dyn PolynomialOracle + 'static)>,
    claim: &Claim,
    budget: &Budget,
) -> Result<Decision, Doubt> {
    let Survey { counterexample, basis, is_vacuous, proof, .. } =
        method::answer(prover, solver, claim, Aim::Decide, budget)?;
    let validity = Validity { basis, is_vacuous, proof };
    Ok(counterexample.map_or(Decision::Valid(validity), |failure| Decision::Invalid(failure.into())))
}

impl<O: LinearOracle> Prover<O> {
    /// As [`Surveyor::survey`].
    #[doc(hidden)]
    pub fn survey(
        &mut self,
        claim: &Claim,
        solver: Option<&mut (dyn PolynomialOracle + 'static)>,
        budget: &Budget,
    ) -> Result<Survey, Doubt> {
        method::answer(self, solver, claim, Aim::Survey, budget)
    }
}
