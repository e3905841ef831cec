//! Terms, and the claims made about them.

mod claim;
#[doc(hidden)]
pub mod form;
mod polynomial;
mod proposition;
mod table;

#[doc(hidden)]
pub use claim::Ranges;
pub use claim::{Claim, Condition, Inequality, Range, Sign, WeightedSequent};
pub use polynomial::{Parameter, Polynomial};
pub use proposition::Proposition;
pub use table::{Node, Term, Terms, Variable};
