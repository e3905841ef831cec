//! What is found out about a claim with parameters.

use std::fmt;

use riesz_kernel::algebra::{parameters_of, scalars};
pub(super) use riesz_kernel::verdict::interval::Span;
use riesz_kernel::verdict::interval::{Affine, Obstacle};
use serde::{Deserialize, Serialize};

use super::Breach;
use crate::Reason;
use crate::kernel::{Certificate, Invalid, Rejection, Valid};
use crate::limits::{Budget, Stop};
use crate::model::{Chain, System};
use crate::solver::Real;
use crate::term::Claim;

/// The named parameters that a claim is about, each with a value, in the order of their names.
pub type Values = Vec<(String, Real)>;

/// What a result rests on, from the most to the least certain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Basis {
    /// Certificates and countermodels that the kernel has checked. In a claim with conditions, the step from the ends of
    /// an interval to all other values may be this crate's: see [`Survey::is_checked_whole`].
    Kernel,
    /// This crate's exact arithmetic on polynomials, which lies outside the kernel.
    Algebra,
    /// The word of the [`PolynomialOracle`](crate::oracle::PolynomialOracle) that a problem has no solution.
    #[serde(rename = "z3")]
    Solver,
}

/// Why a claim with parameters got no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Doubt {
    /// A limit was reached, the solver gave up, or the claim is unknown at some values.
    #[error(transparent)]
    Search(#[from] Reason),
    /// No [`PolynomialOracle`](crate::oracle::PolynomialOracle) was given.
    #[error("this claim needs z3, which this build does not have")]
    NeedsSolver,
    /// The claim has conditions, and its parameters enter in a way that is not decided together with them.
    #[error(
        "with strict comparisons, connectives, `if` or open ranges, a claim is decided for all values only if it has \
         one parameter, which enters linearly, in no premise, outside max, min and the guard of an `if`, and on one \
         side of any `or`; and an irrational root only if it has no parameter and no `<>`. Put rational values in, or \
         make them variables"
    )]
    Conditions,
    /// The claim has a named action, a count, a fixed point or a quotient, and fails at some values. It is not known whether
    /// it holds at others.
    #[error("the claim fails for some values, and was not shown to hold for any; `riesz prove` gives a countermodel")]
    Recursive,
    /// Search ended at each value that it tried, but its proofs do not cover all values.
    #[error("found no countermodel, and no proof that covers all values of the parameters")]
    Uncovered,
    /// The claim has no meaning at some allowed values.
    #[error("{0}")]
    Breach(Breach),
    /// An end of the interval is approached only as probabilities vanish, in a claim with conditions.
    #[error("an end of the interval is only approached, by ever smaller probabilities, and could not be settled")]
    Unreached,
    /// Two methods contradict each other. This is a fault in riesz or in the solver.
    #[error("internal fault: {0}")]
    Fault(&'static str),
}

impl From<Stop> for Doubt {
    fn from(stop: Stop) -> Self {
        Self::Search(stop.into())
    }
}

impl From<Rejection> for Doubt {
    fn from(rejection: Rejection) -> Self {
        Self::Search(rejection.into())
    }
}

/// Whether a claim is valid for all allowed values.
#[derive(Clone, Debug)]
pub enum Decision {
    /// It is.
    Valid(Validity),
    /// It fails at these.
    Invalid(Box<Counterexample>),
}

/// How a claim is known to be valid.
#[derive(Clone, Debug)]
pub struct Validity {
    /// What the verdict rests on.
    pub basis: Basis,
    /// Whether the conditions allow no values at all.
    pub is_vacuous: bool,
    pub(super) proof: Proof,
}

impl Validity {
    /// As [`Survey::is_checked_whole`].
    pub fn is_checked_whole(&self) -> bool {
        self.basis == Basis::Kernel && (self.proof.whole.is_some() || self.proof.is_settled)
    }

    /// The kernel's word on the claim for all allowed values, if it has given it.
    pub fn checked(&self) -> Option<&Valid> {
        self.proof.whole.as_ref().map(|whole| &whole.0)
    }
}

impl Survey {
    /// As [`Validity::checked`].
    pub fn checked(&self) -> Option<&Valid> {
        self.proof.whole.as_ref().map(|whole| &whole.0)
    }

    /// If one chain rules out all that lies outside the interval: that chain.
    #[doc(hidden)]
    pub fn attaining_chain(&self) -> Option<&Chain> {
        let Proof { countermodels, limits, .. } = &self.proof;
        countermodels.first().filter(|_| self.interval.is_some() && countermodels.len() == 1 && limits.is_empty())
    }

    /// Whether the kernel has checked all of the answer, with the step from the ends of an interval to all other values.
    pub fn is_checked_whole(&self) -> bool {
        let has_two_points = self.answer == Answer::Sometimes && self.interval.is_none();
        self.basis == Basis::Kernel && (self.proof.whole.is_some() || self.proof.is_settled || has_two_points)
    }
}

/// Allowed values at which a claim fails, and a chain on which it does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The values of the parameters.
    pub values: Values,
    /// A chain that breaks the claim at state 0.
    pub countermodel: Chain,
    /// If every scalar is rational at these values: the claim with them put in, and the kernel's word on the chain.
    pub checked: Option<(Claim, Invalid)>,
    /// Whether the chain is only near one that breaks the claim, since that has irrational numbers itself.
    pub is_approximate: bool,
}

impl Counterexample {
    /// What the refutation rests on.
    pub fn basis(&self) -> Basis {
        if self.checked.is_some() { Basis::Kernel } else { Basis::Algebra }
    }
}

/// For how many of the allowed values a claim is valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// For all, which includes the case that there are none.
    Always,
    /// For some, and not for others.
    Sometimes,
    /// For none.
    Never,
}

/// Where a claim is valid.
#[derive(Clone, Debug)]
pub struct Survey {
    /// For how many values.
    pub answer: Answer,
    /// Allowed values at which it is valid, if there are any.
    pub witness: Option<Values>,
    /// Allowed values at which it fails, if there are any.
    pub counterexample: Option<Counterexample>,
    /// If one parameter enters linearly and outside every maximum and minimum, and the claim has a witness.
    pub interval: Option<Interval>,
    /// What the answer and the interval rest on.
    pub basis: Basis,
    /// Whether the conditions allow no values at all.
    pub is_vacuous: bool,
    pub(super) proof: Proof,
}

/// An allowed value makes the claim valid exactly when it lies in this interval.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Interval {
    /// The name of the parameter.
    pub parameter: String,
    /// The lower and the upper end; `None` is infinite.
    pub ends: [Option<End>; 2],
    /// Whether the conditions allow every value in the interval.
    pub is_all_allowed: bool,
    /// The claim's other parameters. "Valid" here means for all their allowed values.
    pub for_all: Vec<String>,
}

/// A finite end of an [`Interval`]. Only a `where` can make it irrational; that or a strict goal can make it open.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct End {
    /// Where it lies.
    pub value: Real,
    /// Whether that value is left out.
    pub is_open: bool,
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.ends[0] {
            Some(End { value, is_open }) => write!(f, "{}{value}, ", if *is_open { '(' } else { '[' })?,
            None => f.write_str("(-∞, ")?,
        }
        match &self.ends[1] {
            Some(End { value, is_open }) => write!(f, "{value}{}", if *is_open { ')' } else { ']' }),
            None => f.write_str("∞)"),
        }
    }
}

/// The evidence about one linear parameter: where the claim holds, and chains that rule out the rest.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Proof {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub interval: Option<Span>,
    /// Whether each end is left out.
    #[serde(default, skip_serializing_if = "is_closed")]
    pub open: [bool; 2],
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub certificates: Vec<Certificate>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub countermodels: Vec<Chain>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub limits: Vec<Germ>,
    /// A countermodel with actions or counts.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub system: Option<Box<System>>,
    /// In a claim with actions, recursion or a quotient: the parameter of the interval, and what rules out the rest.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub parameter: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub obstacles: Vec<Obstacle>,
    /// Whether the kernel has checked the interval as a whole.
    #[serde(skip)]
    pub is_settled: bool,
    /// The kernel's word on the only certificate, if that is for all values.
    #[serde(skip)]
    pub whole: Option<Box<Whole>>,
}

#[derive(Clone, Debug)]
pub(super) struct Whole(pub Valid);

impl PartialEq for Whole {
    fn eq(&self, other: &Self) -> bool {
        self.0.certificate() == other.0.certificate()
    }
}

impl Eq for Whole {}

impl Proof {
    /// Has the kernel check the interval, and that all other allowed values are ruled out. It cannot where a goal has conditions.
    pub fn check_whole(&self, claim: &Claim, budget: &Budget) -> Result<(), Rejection> {
        let only = || Some(parameters_of(scalars(claim).next()?).next()?.to_string());
        let name = self.parameter.clone().or_else(only).filter(|_| self.open == [false; 2] && self.limits.is_empty());
        let affine = name.as_deref().and_then(|name| Affine::of(claim, name)).ok_or(Rejection::Interval)?;
        let chains = self
            .countermodels
            .iter()
            .map(|chain| Obstacle { parameters: Default::default(), system: chain.clone().into() });
        let obstacles: Vec<_> = self.obstacles.iter().cloned().chain(chains).collect();
        affine.check(self.interval.as_ref(), &self.certificates, &obstacles, budget)
    }

    pub fn of(valid: Valid) -> Self {
        Self { certificates: vec![valid.certificate().clone()], whole: Some(Whole(valid).into()), ..Self::default() }
    }
}

fn is_closed(open: &[bool; 2]) -> bool {
    *open == [false; 2]
}

/// A chain whose values move along a line: the variable `x` has the parts `0 x` and `1 x`, and ε is small.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Germ {
    pub approach: Approach,
    pub chain: Chain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Approach {
    /// The values are x₀ + ε·x₁.
    Near,
    /// The values are x₀/ε + x₁.
    Far,
}
