//! The operators of terms, on an exact number for each state.
//!
//! A vector keeps one denominator for all its entries, so that a step multiplies and adds whole numbers and takes no gcd
//! of long ones. Where the input has no short common denominator, the entries are fractions themselves.

use super::number::common_denominator;
use super::span;
use crate::limits::{Budget, Stop};
use crate::number::Rational;

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Add,
    Max,
    /// 1 where the first operand is below the second, and otherwise -1.
    Less,
    Greater,
    /// The first operand where the second is positive, and otherwise 0.
    Where,
    /// The second operand where the first is positive, and otherwise 0.
    Guards,
}

impl Operator {
    /// What gives the same result with the operands swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Add | Self::Max => self,
            Self::Less => Self::Greater,
            Self::Greater => Self::Less,
            Self::Where => Self::Guards,
            Self::Guards => Self::Where,
        }
    }
}

/// 1 or -1.
pub type Sign = i32;

#[derive(Clone)]
pub struct Vector {
    numerators: Vec<Rational>,
    /// A positive whole number.
    denominator: Rational,
}

impl Vector {
    pub fn new(mut numerators: Vec<Rational>, budget: &Budget) -> Result<Self, Stop> {
        budget.charge(numerators.iter().map(Rational::bytes).sum());
        let Some(denominator) = common_denominator(&numerators, budget)? else {
            return Ok(Self { numerators, denominator: Rational::ONE });
        };
        update(&mut numerators, budget, |_, entry| entry * &denominator)?;
        Ok(Self { numerators, denominator })
    }

    pub fn value(&self, state: usize) -> Rational {
        &self.numerators[state] / &self.denominator
    }

    pub fn bytes(&self) -> usize {
        self.numerators.iter().map(Rational::bytes).sum()
    }

    /// The expectation at each state, given where its transitions end, their targets and their probabilities.
    pub fn expectation(
        &self,
        (ends, targets, probabilities): (&[u32], &[u32], &Self),
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let mut numerators = Vec::with_capacity(self.numerators.len());
        for state in 0..self.numerators.len() {
            let mut sum = Rational::ZERO;
            for transition in span(ends, state) {
                budget.tick()?;
                sum.add_product(&probabilities.numerators[transition], &self.numerators[targets[transition] as usize]);
            }
            budget.charge(sum.bytes());
            numerators.push(sum);
        }
        let mut result = Self { numerators, denominator: self.denominator.clone() };
        result.divide(&probabilities.denominator, budget).map(|()| result)
    }

    pub fn scale(&mut self, factor: &Rational, budget: &Budget) -> Result<(), Stop> {
        let factor = factor / &self.denominator;
        let numerator = factor.numerator();
        update(&mut self.numerators, budget, |_, entry| entry * &numerator)?;
        self.denominator = Rational::ONE;
        self.divide(&factor.denominator(), budget)
    }

    pub fn combine(
        &mut self,
        operator: Operator,
        target_sign: Sign,
        (other, other_sign): (&Self, Sign),
        budget: &Budget,
    ) -> Result<(), Stop> {
        let ratio = &other.denominator / &self.denominator;
        self.denominator *= ratio.numerator();
        let target_factor = ratio.numerator() * Rational::from(target_sign);
        let other_factor = ratio.denominator() * Rational::from(other_sign);
        if matches!(operator, Operator::Less | Operator::Greater) {
            self.denominator = Rational::ONE;
        }
        let truth = |holds: bool| if holds { Rational::ONE } else { Rational::MINUS_ONE };
        update(&mut self.numerators, budget, |state, entry| {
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
        })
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
