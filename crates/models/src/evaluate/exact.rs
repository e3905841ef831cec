//! Vectors of exact numbers, which the kernel computes.

use std::borrow::Cow;

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Rational;
use riesz_kernel::values::Vector;

use super::arithmetic::{Arithmetic, Operator, Sign};
use crate::{Column, EvaluationError, Literal, Matrix};

pub(super) struct Exact<'a> {
    matrices: &'a [Cow<'a, Matrix>],
    probabilities: Vec<Vector>,
    states: usize,
    budget: &'a Budget,
}

impl<'a> Exact<'a> {
    pub fn new(matrices: &'a [Cow<'a, Matrix>], states: usize, budget: &'a Budget) -> Result<Self, Stop> {
        let exact = |probability: &Literal| budget.tick().map(|()| probability.to_rational());
        let vector = |matrix: &Cow<Matrix>| {
            Vector::new(matrix.probabilities.iter().map(exact).collect::<Result<_, _>>()?, budget)
        };
        Ok(Self { matrices, probabilities: matrices.iter().map(vector).collect::<Result<_, _>>()?, states, budget })
    }
}

impl Arithmetic for Exact<'_> {
    type Vector = Vector;
    type Entry = Rational;

    fn entries(&self, vector: &Vector) -> Result<Vec<Rational>, EvaluationError> {
        (0..self.states).map(|state| Ok(self.budget.tick().map(|()| vector.value(state))?)).collect()
    }

    fn vector(&mut self, entries: Vec<Rational>) -> Result<Vector, EvaluationError> {
        Ok(Vector::new(entries, self.budget)?)
    }

    fn constant(&mut self, value: i32) -> Result<Vector, EvaluationError> {
        self.vector(vec![value.into(); self.states])
    }

    fn variable(&mut self, column: &Column) -> Result<Vector, EvaluationError> {
        self.vector(column.dense(self.states))
    }

    fn copy(&mut self, vector: &Vector) -> Result<Vector, EvaluationError> {
        self.budget.charge(vector.bytes());
        Ok(vector.clone())
    }

    fn expect(&mut self, transitions: usize, vector: &Vector) -> Result<Vector, EvaluationError> {
        let (matrix, probabilities) = (&self.matrices[transitions], &self.probabilities[transitions]);
        Ok(vector.expectation((&matrix.ends, &matrix.targets, probabilities), self.budget)?)
    }

    fn scale(&mut self, factor: &Rational, vector: &mut Vector) -> Result<(), EvaluationError> {
        Ok(vector.scale(factor, self.budget)?)
    }

    fn combine(
        &mut self,
        operator: Operator,
        (target, target_sign): (&mut Vector, Sign),
        (other, other_sign): (&Vector, Sign),
    ) -> Result<(), EvaluationError> {
        Ok(target.combine(operator, target_sign, (other, other_sign), self.budget)?)
    }

    fn discard(&mut self, vector: Vector) {
        self.budget.release(vector.bytes());
    }
}
