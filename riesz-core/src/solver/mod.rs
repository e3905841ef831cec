//! The linear solver that search relies on.

mod polynomial;

use std::cmp::Ordering;
use std::ops::AddAssign;

pub use polynomial::PolynomialOracle;
pub use riesz_simplex::{Side, Unknown};

pub use crate::algebra::{Algebraic, Constraint, Real};
use crate::limits::{Budget, Stop};
use crate::number::Rational;

/// The answer to [`LinearOracle::check`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Feasibility {
    /// The bounds can all hold; [`LinearOracle::value`] gives a point.
    Feasible,
    /// They cannot. Each pair is the position of an asserted bound, no position twice, and a positive multiplier.
    ///
    /// Write a lower bound as `unknown - value >= 0` and an upper bound as `value - unknown >= 0`, with rows replaced by
    /// their definitions. The weighted sum of the left sides is then a negative constant.
    Infeasible(Vec<(usize, Rational)>),
}

/// What an oracle has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct OracleStatistics {
    /// Calls of [`LinearOracle::check`].
    pub checks: u64,
    /// Pivots in exact arithmetic.
    pub pivots: u64,
    /// Answers from a basis that floats alone found, and that exact arithmetic confirmed.
    pub confirmed: u64,
    /// Answers for which a basis from floats had to be repaired by exact pivots.
    pub fallbacks: u64,
    /// Pivots in floats.
    pub float_pivots: u64,
    /// Times that floats went on from an exact point, with its errors magnified.
    pub refinements: u64,
}

impl OracleStatistics {
    /// What has been done since the same oracle gave `earlier`.
    pub(crate) fn since(self, earlier: Self) -> Self {
        Self {
            checks: self.checks.saturating_sub(earlier.checks),
            pivots: self.pivots.saturating_sub(earlier.pivots),
            confirmed: self.confirmed.saturating_sub(earlier.confirmed),
            fallbacks: self.fallbacks.saturating_sub(earlier.fallbacks),
            float_pivots: self.float_pivots.saturating_sub(earlier.float_pivots),
            refinements: self.refinements.saturating_sub(earlier.refinements),
        }
    }
}

impl AddAssign for OracleStatistics {
    fn add_assign(&mut self, other: Self) {
        self.checks += other.checks;
        self.pivots += other.pivots;
        self.confirmed += other.confirmed;
        self.fallbacks += other.fallbacks;
        self.float_pivots += other.float_pivots;
        self.refinements += other.refinements;
    }
}

/// An incremental solver for linear inequalities over the rationals, with exact answers.
///
/// The oracle is not trusted: a wrong answer can stop a search, but cannot get a verdict past the kernel.
///
/// # Contract
///
/// - **Unknowns.** A column is a free real unknown, and a row is a linear combination of columns. Both stay once added,
///   and are numbered together from 0. A row may be empty, and a coefficient may be 0. They may be added at any time.
/// - **Bounds** form a stack. None is strict. An unknown may have any number of them, even ones that contradict each other.
/// - **Answers** are exact, for numbers of any size: a point meets every bound on the stack, and multipliers are as
///   [`Feasibility::Infeasible`] says.
/// - **The point** is read only after a feasible check. It must stay the same while bounds are retracted; after any other
///   change it is not read until the next feasible check.
/// - **Limits.** A check that has more than a little to do polls its budget, and passes on the [`Stop`]. The problem is
///   unchanged by that, and can be checked again. A backend that gives up returns [`Stop::Backend`]. It never panics.
/// - **Corners.** Points should be basic solutions: as many unknowns as there are columns lie at a bound or at 0. Other
///   points are sound, but the search on a claim with `<>` may then run until its time limit.
///
/// With the feature `conformance`, `riesz_core::conformance::assert_conforms` tests a backend against this contract.
pub trait LinearOracle {
    /// An empty problem on the same backend, with statistics at zero.
    fn fresh(&self) -> Self
    where
        Self: Sized;

    /// Makes this problem empty again. A backend may keep its buffers, which saves time on many small problems.
    fn clear(&mut self)
    where
        Self: Sized,
    {
        *self = self.fresh();
    }

    /// Adds a free column, which also joins each of the given rows with its coefficient. No row is listed twice.
    fn add_column(&mut self, rows: &[(Unknown, Rational)]) -> Unknown;

    /// Adds a row: a new unknown that equals this combination of columns. No column is listed twice.
    fn add_row(&mut self, columns: &[(Unknown, Rational)]) -> Unknown;

    /// Pushes a bound on the stack. Its position is the value of [`bound_count`](Self::bound_count) before the call.
    fn assert_bound(&mut self, unknown: Unknown, side: Side, value: Rational);

    /// The height of the stack of bounds.
    fn bound_count(&self) -> usize;

    /// Pops bounds until `count` are left.
    fn retract_to(&mut self, count: usize);

    /// Decides whether the bounds on the stack can all hold.
    fn check(&mut self, budget: &Budget) -> Result<Feasibility, Stop>;

    /// A hint that the next check should start where `unknown` is as far `towards` one side as the bounds allow.
    ///
    /// Search finds an optimum by checks alone, but needs far fewer from a backend that can come near it by itself.
    /// The point is not read again until the next feasible check.
    fn improve(&mut self, unknown: Unknown, towards: Side, budget: &Budget) -> Result<(), Stop> {
        _ = (unknown, towards, budget);
        Ok(())
    }

    /// The value of an unknown at the point found.
    fn value(&mut self, unknown: Unknown) -> Rational;

    /// The sign of [`value`](Self::value), which a backend may know more cheaply.
    fn sign(&mut self, unknown: Unknown) -> Ordering {
        self.value(unknown).sign()
    }

    /// How [`value`](Self::value) compares with a number, which a backend may know more cheaply.
    fn compare(&mut self, unknown: Unknown, number: &Rational) -> Ordering {
        if number.is_zero() { self.sign(unknown) } else { self.value(unknown).cmp(number) }
    }

    /// About how many bytes the problem occupies. Search calls this often, so it should take constant time.
    fn bytes(&self) -> usize;

    /// The work done since the problem was empty.
    fn statistics(&self) -> OracleStatistics;
}
