//! Terms as plain trees, with a printer and an evaluator that share no code with the parser or the kernel.

use std::fmt;

use arbitrary::{Result, Unstructured};
use num_traits::{One, Signed};

use super::chain::Model;
pub use super::leaves::{VARIABLES, number, positive};
use crate::number::BigRational;

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Constant(BigRational),
    Variable(usize),
    Add(Box<Self>, Box<Self>),
    Scale(BigRational, Box<Self>),
    Max(Box<Self>, Box<Self>),
    Min(Box<Self>, Box<Self>),
    Abs(Box<Self>),
    Next(Box<Self>),
}

impl Expression {
    /// A term of about `size` symbols, with `<>` nested at most `depth` deep.
    pub fn generate(u: &mut Unstructured, size: usize, depth: usize) -> Result<Self> {
        if size <= 1 {
            return Ok(match u.int_in_range(0..=9)? {
                8 => Self::Constant(BigRational::one()),
                9 => Self::Constant(number(u)?),
                choice => Self::Variable([0, 1, 2, 0, 1, 0, 1, 3][choice]),
            });
        }
        let (choice, left) = (u.int_in_range(0..=if depth > 0 { 12 } else { 8 })?, u.int_in_range(1..=size - 1)?);
        if choice > 6 {
            let inner = Self::generate(u, size - 1, depth - usize::from(choice > 8))?;
            return Ok(match choice {
                7 => inner.scale(number(u)?),
                8 => inner.abs(),
                _ => inner.next(),
            });
        }
        let (a, b) = (Self::generate(u, left, depth)?, Self::generate(u, size - left, depth)?);
        Ok(match choice {
            0 | 1 => a.max(b),
            2 | 3 => a.min(b),
            4 => a.plus(b),
            _ => a.plus(b.negated()),
        })
    }

    pub fn plus(self, other: Self) -> Self {
        Self::Add(self.into(), other.into())
    }

    pub fn scale(self, factor: BigRational) -> Self {
        Self::Scale(factor, self.into())
    }

    pub fn negated(self) -> Self {
        self.scale(-BigRational::one())
    }

    pub fn max(self, other: Self) -> Self {
        Self::Max(self.into(), other.into())
    }

    pub fn min(self, other: Self) -> Self {
        Self::Min(self.into(), other.into())
    }

    pub fn abs(self) -> Self {
        Self::Abs(self.into())
    }

    pub fn next(self) -> Self {
        Self::Next(self.into())
    }

    pub fn modal_depth(&self) -> usize {
        match self {
            Self::Constant(_) | Self::Variable(_) => 0,
            Self::Add(a, b) | Self::Max(a, b) | Self::Min(a, b) => a.modal_depth().max(b.modal_depth()),
            Self::Scale(_, a) | Self::Abs(a) => a.modal_depth(),
            Self::Next(a) => a.modal_depth() + 1,
        }
    }

    /// The value at every state.
    pub fn values(&self, model: &Model) -> Vec<BigRational> {
        let both = |a: &Self, b: &Self| a.values(model).into_iter().zip(b.values(model));
        match self {
            Self::Constant(value) => vec![value.clone(); model.values.len()],
            Self::Variable(variable) => model.values.iter().map(|values| values[*variable].clone()).collect(),
            Self::Add(a, b) => both(a, b).map(|(a, b)| a + b).collect(),
            Self::Max(a, b) => both(a, b).map(|(a, b)| a.max(b)).collect(),
            Self::Min(a, b) => both(a, b).map(|(a, b)| a.min(b)).collect(),
            Self::Scale(factor, a) => a.values(model).into_iter().map(|a| a * factor).collect(),
            Self::Abs(a) => a.values(model).iter().map(Signed::abs).collect(),
            Self::Next(a) => {
                let later = a.values(model);
                model.next.iter().map(|row| row.iter().map(|(target, weight)| weight * &later[*target]).sum()).collect()
            }
        }
    }
}

/// In the claim language, fully bracketed.
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(value) => write!(f, "({value})"),
            Self::Variable(variable) => f.write_str(VARIABLES[*variable]),
            Self::Add(a, b) => write!(f, "({a} + {b})"),
            Self::Scale(factor, a) if *factor == -BigRational::one() => write!(f, "(-{a})"),
            Self::Scale(factor, a) => write!(f, "({factor}*{a})"),
            Self::Max(a, b) => write!(f, "({a} \\/ {b})"),
            Self::Min(a, b) => write!(f, "({a} /\\ {b})"),
            Self::Abs(a) => write!(f, "abs({a})"),
            Self::Next(a) => write!(f, "<>{a}"),
        }
    }
}
