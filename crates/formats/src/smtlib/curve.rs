//! Outputs that have passed through an increasing function which is not piecewise linear.

use std::sync::Arc;

use riesz_core::number::Rational;
use riesz_core::term::{Term, Terms};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Curve {
    Sigmoid,
    Tanh,
    /// With the arguments of all the outputs that share its denominator.
    Softmax {
        row: Arc<[Term]>,
        is_log: bool,
    },
}

impl Curve {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Sigmoid => "Sigmoid",
            Self::Tanh => "Tanh",
            Self::Softmax { is_log: false, .. } => "Softmax",
            Self::Softmax { is_log: true, .. } => "LogSoftmax",
        }
    }
}

/// The value of a curve at a term.
#[derive(Clone, Debug)]
pub(crate) struct Squashed {
    pub curve: Curve,
    pub argument: Term,
}

impl Squashed {
    /// 1 less this value, if it is a sigmoid.
    pub fn complement(&self, terms: &Terms) -> Option<Self> {
        (self.curve == Curve::Sigmoid).then(|| Self { curve: Curve::Sigmoid, argument: terms.neg(self.argument) })
    }

    /// In doubles, from the exact values of terms.
    pub fn value<E>(&self, mut exact: impl FnMut(Term) -> Result<Rational, E>) -> Result<f64, E> {
        let argument = exact(self.argument)?;
        Ok(match &self.curve {
            Curve::Sigmoid => 1.0 / (1.0 + (-argument.to_f64()).exp()),
            Curve::Tanh => argument.to_f64().tanh(),
            Curve::Softmax { row, is_log } => {
                let row = row.iter().map(|&term| exact(term)).collect::<Result<Vec<_>, _>>()?;
                let top = row.iter().fold(&argument, Ord::max);
                let (own, sum) =
                    ((&argument - top).to_f64(), row.iter().map(|it| (it - top).to_f64().exp()).sum::<f64>());
                if *is_log { own - sum.ln() } else { own.exp() / sum }
            }
        })
    }
}
