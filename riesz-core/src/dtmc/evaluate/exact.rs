//! Vectors of exact numbers.
//!
//! A vector keeps one denominator for all its entries, so that a step multiplies and adds whole numbers and takes no gcd
//! of long ones. Where the input has no short common denominator, the entries are fractions themselves.

use super::{Arithmetic, EvaluationError, Operator, Sign};
use crate::dtmc::{Column, Literal, Matrix};
use crate::limits::{Budget, Stop};
use crate::number::Rational;

/// Past this length a common denominator costs more than it saves.
const LONGEST_COMMON_BITS: u64 = 128;

pub(super) struct Exact<'a> {
    matrix: &'a Matrix,
    probabilities: Vector,
    budget: &'a Budget,
}

#[derive(Clone)]
pub(super) struct Vector {
    numerators: Vec<Rational>,
    /// A positive whole number.
    denominator: Rational,
}

impl Vector {
    fn new(mut numerators: Vec<Rational>, budget: &Budget) -> Result<Self, Stop> {
        budget.charge(numerators.iter().map(Rational::bytes).sum());
        let mut denominator = Rational::ONE;
        for entry in numerators.iter().filter(|entry| !entry.is_integer()) {
            budget.tick()?;
            denominator *= (entry * &denominator).denominator();
            if denominator.bits() > LONGEST_COMMON_BITS {
                return Ok(Self { numerators, denominator: Rational::ONE });
            }
        }
        update(&mut numerators, budget, |_, entry| entry * &denominator)?;
        Ok(Self { numerators, denominator })
    }

    pub fn value(&self, state: usize) -> Rational {
        &self.numerators[state] / &self.denominator
    }

    /// Divides by `divisor`, and cancels as much of it as all entries allow, so that simple values stay short.
    fn divide(&mut self, divisor: &Rational, budget: &Budget) -> Result<(), Stop> {
        let mut common = divisor.clone();
        for entry in &self.numerators {
            budget.tick()?;
            common = if entry.is_integer() { common.gcd(entry) } else { Rational::ONE };
            if common.is_one() {
                self.denominator *= divisor;
                return Ok(());
            }
        }
        self.denominator *= divisor / &common;
        update(&mut self.numerators, budget, |_, entry| entry / &common)
    }
}

/// Replaces each entry, and keeps the budget informed of their size.
fn update(
    entries: &mut [Rational],
    budget: &Budget,
    mut new: impl FnMut(usize, &Rational) -> Rational,
) -> Result<(), Stop> {
    for (state, entry) in entries.iter_mut().enumerate() {
        budget.tick()?;
        budget.release(entry.bytes());
        *entry = new(state, entry);
        budget.charge(entry.bytes());
    }
    Ok(())
}

impl<'a> Exact<'a> {
    pub fn new(matrix: &'a Matrix, budget: &'a Budget) -> Result<Self, Stop> {
        let exact = |probability: &Literal| budget.tick().map(|()| probability.to_rational());
        let probabilities = Vector::new(matrix.probabilities.iter().map(exact).collect::<Result<_, _>>()?, budget)?;
        Ok(Self { matrix, probabilities, budget })
    }
}

impl Arithmetic for Exact<'_> {
    type Vector = Vector;

    fn constant(&mut self, value: i32) -> Result<Vector, EvaluationError> {
        Ok(Vector::new(vec![value.into(); self.matrix.ends.len()], self.budget)?)
    }

    fn variable(&mut self, column: &Column) -> Result<Vector, EvaluationError> {
        let mut values = vec![Rational::ZERO; self.matrix.ends.len()];
        column.entries(values.len()).for_each(|(state, value)| values[state] = value.to_rational());
        Ok(Vector::new(values, self.budget)?)
    }

    fn copy(&mut self, vector: &Vector) -> Result<Vector, EvaluationError> {
        self.budget.charge(vector.numerators.iter().map(Rational::bytes).sum());
        Ok(vector.clone())
    }

    fn expect(&mut self, vector: &Vector) -> Result<Vector, EvaluationError> {
        let mut numerators = Vec::with_capacity(vector.numerators.len());
        for state in 0..vector.numerators.len() {
            let mut sum = Rational::ZERO;
            for transition in self.matrix.row(state) {
                self.budget.tick()?;
                let value = &vector.numerators[self.matrix.targets[transition] as usize];
                sum.add_product(&self.probabilities.numerators[transition], value);
            }
            self.budget.charge(sum.bytes());
            numerators.push(sum);
        }
        let mut result = Vector { numerators, denominator: vector.denominator.clone() };
        result.divide(&self.probabilities.denominator, self.budget)?;
        Ok(result)
    }

    fn scale(&mut self, factor: &Rational, vector: &mut Vector) -> Result<(), EvaluationError> {
        let factor = factor / &vector.denominator;
        let numerator = factor.numerator();
        update(&mut vector.numerators, self.budget, |_, entry| entry * &numerator)?;
        vector.denominator = Rational::ONE;
        Ok(vector.divide(&factor.denominator(), self.budget)?)
    }

    fn combine(
        &mut self,
        operator: Operator,
        (target, target_sign): (&mut Vector, Sign),
        (other, other_sign): (&Vector, Sign),
    ) -> Result<(), EvaluationError> {
        let ratio = &other.denominator / &target.denominator;
        target.denominator *= ratio.numerator();
        let target_factor = ratio.numerator() * Rational::from(target_sign);
        let other_factor = ratio.denominator() * Rational::from(other_sign);
        if matches!(operator, Operator::Less | Operator::Greater) {
            target.denominator = Rational::ONE;
        }
        let truth = |holds: bool| if holds { Rational::ONE } else { Rational::MINUS_ONE };
        Ok(update(&mut target.numerators, self.budget, |state, entry| {
            let (a, b) = (entry * &target_factor, &other.numerators[state] * &other_factor);
            match operator {
                Operator::Add => a + b,
                Operator::Max => a.max(b),
                Operator::Less => truth(a < b),
                Operator::Greater => truth(a > b),
                Operator::Where if b.is_positive() => a,
                Operator::Guards if a.is_positive() => b,
                Operator::Where | Operator::Guards => Rational::ZERO,
            }
        })?)
    }

    fn discard(&mut self, vector: Vector) {
        self.budget.release(vector.numerators.iter().map(Rational::bytes).sum());
    }
}
