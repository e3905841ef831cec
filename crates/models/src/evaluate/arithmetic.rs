//! The operations on vectors that a term comes down to.

use riesz_kernel::number::Rational;
pub(super) use riesz_kernel::values::{Operator, Sign};

use crate::solve::Certified;
use crate::{Column, EvaluationError};

/// Vectors with an entry for each state, in one kind of number. An operation works in place where it can.
pub(super) trait Arithmetic {
    type Vector;
    /// The numbers in which fixed points are found.
    type Entry: Certified;

    fn entries(&self, vector: &Self::Vector) -> Result<Vec<Self::Entry>, EvaluationError>;
    fn vector(&mut self, entries: Vec<Self::Entry>) -> Result<Self::Vector, EvaluationError>;
    fn constant(&mut self, value: i32) -> Result<Self::Vector, EvaluationError>;
    fn variable(&mut self, column: &Column) -> Result<Self::Vector, EvaluationError>;
    fn copy(&mut self, vector: &Self::Vector) -> Result<Self::Vector, EvaluationError>;
    fn expect(&mut self, transitions: usize, vector: &Self::Vector) -> Result<Self::Vector, EvaluationError>;
    fn scale(&mut self, factor: &Rational, vector: &mut Self::Vector) -> Result<(), EvaluationError>;
    fn combine(
        &mut self,
        operator: Operator,
        target: (&mut Self::Vector, Sign),
        other: (&Self::Vector, Sign),
    ) -> Result<(), EvaluationError>;
    fn discard(&mut self, vector: Self::Vector);
}
