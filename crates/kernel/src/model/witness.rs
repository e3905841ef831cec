//! The solution of a [`Circuit`], with numbers for ε and Ω. No verdict of this kernel rests on it.

use super::circuit::{Circuit, Gate, Tilted};
use super::strategy;
use crate::limits::{Budget, Stop};
use crate::number::{Extended, Rational};

/// Columns by state. For `gfp` all but the values are about `-U`.
#[derive(Clone, Debug)]
pub struct Witness {
    /// The fixed point itself.
    pub values: Vec<Extended>,
    /// The solution at Ω = `large` and a small ε.
    pub below: Vec<Rational>,
    /// The same at ε = 0.
    pub end: Vec<Rational>,
    /// How it grows with Ω.
    pub ray: Vec<Rational>,
    /// What stands for ∞.
    pub large: Rational,
}

impl Witness {
    /// Takes ε so small, and Ω so large, that each maximum and minimum takes the side that it takes in the limit.
    pub(super) fn new(circuit: &Circuit, budget: &Budget) -> Result<Self, Stop> {
        let (values, point) = strategy::solve(circuit, budget)?;
        let (gates, mut small, mut large) = (circuit.run(&point, |_| None), Rational::ONE, Rational::ONE);
        for gate in &circuit.gates {
            let &(Gate::Max([a, b]) | Gate::Min([a, b])) = gate else { continue };
            let mut gap = gates[a].clone();
            gap.add_product(&Rational::MINUS_ONE, &gates[b]);
            let [huge, real, tilt] = [gap.huge, gap.real, gap.tilt].map(|part| part.abs());
            if !huge.is_zero() {
                large = large.max(((real + tilt) / huge).floor() + Rational::from(2));
            } else if !real.is_zero() && !tilt.is_zero() {
                small = small.min(((tilt / real).floor() + Rational::from(2)).recip());
            }
        }
        let column = |part: &dyn Fn(&Tilted) -> Rational| point[..values.len()].iter().map(part).collect();
        let end = |it: &Tilted| &it.huge * &large + &it.real;
        let (below, ray) = (column(&|it| end(it) + &it.tilt * &small), column(&|it| it.huge.clone()));
        Ok(Self { below, end: column(&end), ray, large, values })
    }
}
