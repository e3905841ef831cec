//! Small Markov chains, with loops and lost mass.

use arbitrary::{Result, Unstructured};
use num_traits::{One, Signed};

use super::leaves::{VARIABLES, number};
use crate::model::Chain;
use crate::number::BigRational;

/// A chain in the form that [`Expression`](super::expression::Expression) evaluates.
#[derive(Clone, Debug)]
pub struct Model {
    /// For each state, a value for each of [`VARIABLES`].
    pub values: Vec<Vec<BigRational>>,
    pub next: Vec<Vec<(usize, BigRational)>>,
}

impl Model {
    pub fn generate(u: &mut Unstructured) -> Result<Self> {
        let states = u.int_in_range(1..=4)?;
        let values = (0..states).map(|_| VARIABLES.iter().map(|_| number(u)).collect()).collect::<Result<_>>()?;
        let mut row = || {
            let weights = (0..states).map(|_| u.int_in_range(0..=3)).collect::<Result<Vec<i32>>>()?;
            let total = (weights.iter().sum::<i32>() + u.int_in_range(-1..=2)?.max(0)).max(1);
            Ok(weights.into_iter().map(|weight| BigRational::new(weight.into(), total.into())).enumerate().collect())
        };
        Ok(Self { values, next: (0..states).map(|_| row()).collect::<Result<_>>()? })
    }

    /// A countermodel, where any variable that it leaves out is 0.
    pub fn from_chain(chain: &Chain) -> Self {
        let value = |state, name| chain.value(state, name).cloned().unwrap_or_default().to_big();
        let row = |next: &[(usize, crate::number::Rational)]| {
            next.iter().map(|(target, weight)| (*target, weight.to_big())).collect()
        };
        Self {
            values: (0..chain.states.len()).map(|state| VARIABLES.map(|name| value(state, name)).into()).collect(),
            next: chain.states.iter().map(|state| row(&state.next)).collect(),
        }
    }

    pub fn is_substochastic(&self) -> bool {
        self.next.iter().all(|row| {
            row.iter().all(|(_, weight)| !weight.is_negative())
                && row.iter().map(|(_, weight)| weight).sum::<BigRational>() <= BigRational::one()
        })
    }
}
