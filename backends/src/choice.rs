//! Choosing a backend by name, when the program runs.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use riesz_core::limits::{Budget, Stop};
use riesz_core::number::Rational;
use riesz_core::oracle::{Feasibility, LinearOracle, OracleStatistics, PolynomialOracle, Side, Unknown};

use crate::{Auto, Exact, Float};

/// The name of a backend, whether or not this build holds it. The default is the same in every build.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// The exact simplex.
    Exact,
    /// As `Float`, from a basis that the floating-point solver minilp suggests.
    Minilp,
    /// The SMT solver z3.
    Z3,
    /// A simplex in floats, whose basis is confirmed exactly.
    Float,
    /// `Exact` or `Float`, whichever is cheaper at the time.
    #[default]
    Auto,
}

/// Why a backend cannot be had.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BackendError {
    /// No backend has this name.
    #[error("unknown backend `{0}`; choose auto, exact, float, minilp or z3")]
    UnknownName(String),
    /// The backend's cargo feature was off when this was built.
    #[error("this build does not have the backend {0}")]
    NotBuilt(Backend),
}

impl Backend {
    /// Every backend that some build can hold.
    pub const ALL: &[Self] = &[Self::Auto, Self::Exact, Self::Float, Self::Minilp, Self::Z3];

    /// The name on the command line, which is also that of the cargo feature if it has one.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Exact => "exact",
            Self::Float => "float",
            Self::Minilp => "minilp",
            Self::Z3 => "z3",
        }
    }

    /// An empty problem on this backend.
    pub fn oracle(self) -> Result<AnyOracle, BackendError> {
        match self {
            Self::Auto => Ok(AnyOracle(Chosen::Auto(Auto::new()))),
            Self::Exact => Ok(AnyOracle(Chosen::Exact(Exact::new()))),
            Self::Float => Ok(AnyOracle(Chosen::Float(Float::new()))),
            #[cfg(feature = "minilp")]
            Self::Minilp => Ok(AnyOracle(Chosen::Minilp(Box::default()))),
            #[cfg(feature = "z3")]
            Self::Z3 => Ok(AnyOracle(Chosen::Z3(Box::default()))),
            #[allow(unreachable_patterns, reason = "a build may hold every backend")]
            _ => Err(BackendError::NotBuilt(self)),
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Backend {
    type Err = BackendError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().find(|backend| backend.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| BackendError::UnknownName(name.into()))
    }
}

/// The solver for polynomial constraints, if this build has one: that of z3.
pub fn polynomial_oracle() -> Option<Box<dyn PolynomialOracle>> {
    #[cfg(feature = "z3")]
    return Some(Box::new(crate::Z3::new()));
    #[cfg(not(feature = "z3"))]
    None
}

/// The oracle of whichever [`Backend`] was chosen.
#[derive(Debug)]
pub struct AnyOracle(Chosen);

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "the default backend should not pay for a box")]
enum Chosen {
    Auto(Auto),
    Exact(Exact),
    Float(Float),
    #[cfg(feature = "minilp")]
    Minilp(Box<crate::Minilp>),
    #[cfg(feature = "z3")]
    Z3(Box<crate::Z3>),
}

macro_rules! dispatch {
    ($chosen:expr, $oracle:ident => $call:expr) => {
        match $chosen {
            Chosen::Auto($oracle) => $call,
            Chosen::Exact($oracle) => $call,
            Chosen::Float($oracle) => $call,
            #[cfg(feature = "minilp")]
            Chosen::Minilp($oracle) => $call,
            #[cfg(feature = "z3")]
            Chosen::Z3($oracle) => $call,
        }
    };
}

impl LinearOracle for AnyOracle {
    fn fresh(&self) -> Self {
        Self(match &self.0 {
            Chosen::Auto(oracle) => Chosen::Auto(oracle.fresh()),
            Chosen::Exact(oracle) => Chosen::Exact(oracle.fresh()),
            Chosen::Float(oracle) => Chosen::Float(oracle.fresh()),
            #[cfg(feature = "minilp")]
            Chosen::Minilp(oracle) => Chosen::Minilp(Box::new(oracle.fresh())),
            #[cfg(feature = "z3")]
            Chosen::Z3(oracle) => Chosen::Z3(Box::new(oracle.fresh())),
        })
    }

    fn clear(&mut self) {
        dispatch!(&mut self.0, oracle => oracle.clear());
    }

    fn add_column(&mut self, rows: &[(Unknown, Rational)]) -> Unknown {
        dispatch!(&mut self.0, oracle => oracle.add_column(rows))
    }

    fn add_row(&mut self, columns: &[(Unknown, Rational)]) -> Unknown {
        dispatch!(&mut self.0, oracle => oracle.add_row(columns))
    }

    #[inline]
    fn assert_bound(&mut self, unknown: Unknown, side: Side, value: Rational) {
        dispatch!(&mut self.0, oracle => oracle.assert_bound(unknown, side, value));
    }

    #[inline]
    fn bound_count(&self) -> usize {
        dispatch!(&self.0, oracle => oracle.bound_count())
    }

    #[inline]
    fn retract_to(&mut self, count: usize) {
        dispatch!(&mut self.0, oracle => oracle.retract_to(count));
    }

    #[inline]
    fn check(&mut self, budget: &Budget) -> Result<Feasibility, Stop> {
        dispatch!(&mut self.0, oracle => oracle.check(budget))
    }

    fn improve(&mut self, unknown: Unknown, towards: Side, budget: &Budget) -> Result<(), Stop> {
        dispatch!(&mut self.0, oracle => oracle.improve(unknown, towards, budget))
    }

    fn value(&mut self, unknown: Unknown) -> Rational {
        dispatch!(&mut self.0, oracle => oracle.value(unknown))
    }

    #[inline]
    fn sign(&mut self, unknown: Unknown) -> Ordering {
        dispatch!(&mut self.0, oracle => oracle.sign(unknown))
    }

    #[inline]
    fn compare(&mut self, unknown: Unknown, number: &Rational) -> Ordering {
        dispatch!(&mut self.0, oracle => oracle.compare(unknown, number))
    }

    fn bytes(&self) -> usize {
        dispatch!(&self.0, oracle => oracle.bytes())
    }

    fn statistics(&self) -> OracleStatistics {
        dispatch!(&self.0, oracle => oracle.statistics())
    }
}
