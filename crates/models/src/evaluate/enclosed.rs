//! Vectors of floats with proven bounds on their error.

use std::borrow::Cow;

use riesz_kernel::limits::Budget;
use riesz_kernel::number::Rational;

use super::arithmetic::{Arithmetic, Operator, Sign};
use crate::{Column, Enclosure, EvaluationError, Matrix};
use riesz_kernel::values::Number;

pub(super) struct Enclosed<'a> {
    matrices: &'a [Cow<'a, Matrix>],
    probabilities: Vec<Vec<Enclosure>>,
    states: usize,
    /// Whether the bounds on two sides of a comparison have overlapped, which makes all later results worthless.
    is_undecided: bool,
    budget: &'a Budget,
}

type Vector = Vec<Enclosure>;

impl<'a> Enclosed<'a> {
    pub fn new(matrices: &'a [Cow<'a, Matrix>], states: usize, budget: &'a Budget) -> Self {
        let enclosed = |matrix: &Cow<Matrix>| {
            budget.charge(matrix.targets.len() * size_of::<Enclosure>());
            matrix.probabilities.iter().map(|it| Enclosure::of(&it.to_rational())).collect()
        };
        Self { matrices, probabilities: matrices.iter().map(enclosed).collect(), states, is_undecided: false, budget }
    }

    pub fn is_undecided(&self) -> bool {
        self.is_undecided
    }

    fn checked(vector: &[Enclosure]) -> Result<(), EvaluationError> {
        if vector.iter().all(|entry| entry.is_finite()) { Ok(()) } else { Err(EvaluationError::Overflow) }
    }
}

impl Arithmetic for Enclosed<'_> {
    type Vector = Vector;
    type Entry = Enclosure;

    fn entries(&self, vector: &Vector) -> Result<Vector, EvaluationError> {
        Ok(vector.clone())
    }

    fn vector(&mut self, entries: Vector) -> Result<Vector, EvaluationError> {
        self.budget.charge(size_of_val(&entries[..]));
        Self::checked(&entries).map(|()| entries)
    }

    fn constant(&mut self, value: i32) -> Result<Vector, EvaluationError> {
        self.vector(vec![Enclosure::point(value.into()); self.states])
    }

    fn variable(&mut self, column: &Column) -> Result<Vector, EvaluationError> {
        self.vector(column.dense(self.states).iter().map(Enclosure::of).collect())
    }

    fn copy(&mut self, vector: &Vector) -> Result<Vector, EvaluationError> {
        self.vector(vector.clone())
    }

    fn expect(&mut self, transitions: usize, vector: &Vector) -> Result<Vector, EvaluationError> {
        let (matrix, probabilities) = (&self.matrices[transitions], &self.probabilities[transitions]);
        let part = |transition: usize| vector[matrix.targets[transition] as usize].times(probabilities[transition]);
        let sum = |state| matrix.row(state).map(part).fold(Enclosure::default(), Enclosure::plus);
        self.vector((0..self.states).map(sum).collect())
    }

    fn scale(&mut self, factor: &Rational, vector: &mut Vector) -> Result<(), EvaluationError> {
        let factor = Enclosure::of(factor);
        vector.iter_mut().for_each(|entry| *entry = entry.times(factor));
        Self::checked(vector)
    }

    fn combine(
        &mut self,
        operator: Operator,
        (target, target_sign): (&mut Vector, Sign),
        (other, other_sign): (&Vector, Sign),
    ) -> Result<(), EvaluationError> {
        let signed = |value: Enclosure, sign: Sign| if sign < 0 { value.negated() } else { value };
        let mut less = |a: Enclosure, b: Enclosure| {
            self.is_undecided |= a.upper >= b.lower && a.lower < b.upper;
            Enclosure::point(if a.upper < b.lower { 1.0 } else { -1.0 })
        };
        for (entry, &other) in target.iter_mut().zip(other) {
            let (a, b) = (signed(*entry, target_sign), signed(other, other_sign));
            *entry = match operator {
                Operator::Add => a.plus(b),
                Operator::Max => a.max(b),
                Operator::Less => less(a, b),
                Operator::Greater => less(b, a),
                Operator::Where if b.lower > 0.0 => a,
                Operator::Guards if a.lower > 0.0 => b,
                Operator::Where | Operator::Guards => Enclosure::default(),
            };
        }
        Self::checked(target)
    }

    fn discard(&mut self, vector: Vector) {
        self.budget.release(vector.iter().map(Number::bytes).sum());
    }
}
