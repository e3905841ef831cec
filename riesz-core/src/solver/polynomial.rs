//! The solver for polynomial constraints, which picks values for several parameters at once.

use crate::algebra::{Constraint, Real};
use crate::limits::{Budget, Stop};

/// A solver for polynomial constraints over the reals.
///
/// Unlike a [`LinearOracle`](super::LinearOracle), it is trusted when it says that there is no solution. Results that
/// rely on that are marked as not checked.
pub trait PolynomialOracle {
    /// Values for the unknowns below `wanted`, from a point that meets some constraint of every clause; `None` if there
    /// is no such point. The clauses may hold further unknowns.
    fn solve(&mut self, wanted: usize, clauses: &[Vec<Constraint>], budget: &Budget)
    -> Result<Option<Vec<Real>>, Stop>;
}
