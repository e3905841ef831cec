//! Building, rewriting, reading and writing derivations. The [kernel](crate::kernel::derivation) checks every result.

pub(crate) mod builder;
mod derive;
pub mod format;
mod images;
mod memo;
mod notation;
mod operands;
mod order;
mod outline;
mod prederivation;
mod real;
mod reduction;
mod roots;
mod stepwise;
pub mod transform;
mod upward;

pub use derive::{Derived, Scaling, derive, derive_again};
pub use prederivation::{Completion, Prederivation};
pub use real::{Coverage, RealDerivation, SolverSource, covers};
#[doc(hidden)]
pub use reduction::decide_by_paper_counting;
pub use reduction::{Cases, decide_by_paper, derive_real};
pub use roots::{establishes, follows_from_equations};
pub use stepwise::Move;

use crate::kernel::derivation::{Calculus, Checked, Derivation, DerivationError, Fault, Instance, Sequent};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::parametric::Doubt;
use crate::term::{Term, Terms};

/// A term, and the table that it belongs to.
pub type TermIn<'a> = (&'a Terms, Term);

/// Why no derivation was built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit passed.
    #[error("{stop}, with {steps} steps built so far")]
    Outgrown {
        /// Which limit.
        stop: Stop,
        /// The size that the work had reached.
        steps: usize,
    },
    /// The input is outside what the theorem covers.
    #[error(transparent)]
    Inapplicable(#[from] Inapplicable),
    /// A fault of this library, such as a result that fails its check.
    #[error("internal fault: {0}")]
    Internal(String),
    /// Several parameters need a solver for polynomials, and there is none.
    #[error("{}", Doubt::NeedsSolver)]
    NeedsSolver,
}

/// How an input falls outside a theorem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Inapplicable {
    #[error("this needs rational weights and scalars, so it takes no parameter and no irrational root")]
    Parametric,
    #[error("the calculus has no rule for premises")]
    Premises,
    #[error("`{0}` cannot be eliminated; the rules that can are can, m and t")]
    NotEliminable(&'static str),
    #[error("`{0}` is not a logical rule; the invertible rules are zero, plus, times, join, meet and dia")]
    NotLogical(&'static str),
    #[error("the root has no such entry for `{0}` to act on")]
    NoSuchTerm(&'static str),
    #[error("the root is not a conclusion of `dia`: every entry must be 1, -1 or of the form <>A")]
    NotBoxed,
    #[error("the root has only {0} sequent{s}", s = if *.0 == 1 { "" } else { "s" })]
    NoSuchSequent(usize),
    #[error("weights and factors must be positive, but one is {0}")]
    NotPositive(Rational),
    #[error("the term and its negation must have the same weight in all")]
    Unbalanced,
    #[error("the sequent is not one sequent repeated with these factors")]
    NotMultiple,
    #[error("GA is the calculus of abelian lattice-ordered groups, which have no {0}, but the root has it")]
    ModalForGa(&'static str),
    #[error("GA has only whole multiples, which are repeated sums, but the root has the factor {0}")]
    FractionForGa(Rational),
    #[error(
        "the calculus has rules only for 0, 1, +, scalars, max, min and <>, and none for conditions, named actions, counts or fixed points"
    )]
    Symbol,
    #[error("this needs a derivation with rational weights and scalars")]
    RealWeights,
    #[error(
        "with an irrational scalar or a parameter, T cannot be left out in general: the other rules only add sequents a whole \
         number of times, and in `|- 1*x ; |- sqrt(2)*(-x)` no whole multiples of 1 and sqrt(2) are equal, so x never cancels"
    )]
    RealWeightsNeedT,
    #[error("the calculus has no division by a parameter; multiply both sides by the divisor")]
    Quotient,
    #[error("that step is not an open leaf")]
    NotOpen,
    #[error("the move does not fit this leaf: {0}")]
    Misfit(Fault),
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::Outgrown { stop, steps: 0 }
    }
}

impl From<Doubt> for Error {
    fn from(doubt: Doubt) -> Self {
        match doubt {
            Doubt::Search(reason) => reason.into(),
            Doubt::NeedsSolver => Self::NeedsSolver,
            fault => Self::Internal(fault.to_string()),
        }
    }
}

/// For a derivation that this library built, whose rejection is its own fault.
impl From<DerivationError> for Error {
    fn from(error: DerivationError) -> Self {
        match error {
            DerivationError::Stopped(stop) => stop.into(),
            error => Self::Internal(error.to_string()),
        }
    }
}

impl Error {
    /// Records how far the work had come, if a limit stopped it.
    fn at_size(self, size: usize) -> Self {
        match self {
            Self::Outgrown { stop, steps } => Self::Outgrown { stop, steps: steps.max(size) },
            other => other,
        }
    }
}

/// The sequents in which a step ends, in their order.
fn conclusion<R: Calculus>(derivation: &Derivation<R>, step: usize) -> Vec<Sequent> {
    derivation.steps()[step].conclusion.iter().map(|&at| derivation.sequent(at).clone()).collect()
}

/// The sequents that a checked step acts on.
fn instance<R: Calculus>(derivation: &Checked<R>, step: usize, budget: &Budget) -> Result<Instance, Error> {
    derivation.instance(step, budget)?.map_err(|fault| Error::Internal(fault.to_string()))
}
