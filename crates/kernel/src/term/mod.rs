//! Terms, and the claims made about them.

mod claim;
#[doc(hidden)]
pub mod form;
mod polynomial;
mod table;

#[doc(hidden)]
pub use claim::{Citation, Instance, NoInstance, Ranges};
pub use claim::{Claim, Condition, Inequality, Range, Sign, WeightedSequent};
pub use polynomial::{Parameter, Polynomial};
pub(crate) use table::Edition;
pub use table::{BodyError, FixedPoint, Node, Proposition, Requirement, Term, Terms, Variable};
#[doc(hidden)]
pub use table::{Repeats, Rewriting};
