//! Solves the equations of a [`Circuit`] by strategy iteration. Nothing rests on this file: the circuit checks the result.
//!
//! The maxima choose sides, the minima find their best reply, and the maxima choose again. The maxima's values only
//! rise and the replies only fall, so both loops end. A loop of states that keeps all its mass would make a linear system
//! singular; but the first fact says that it does not lose, the second that it does not gain, and `ε` rules out a tie.

use std::collections::BTreeMap;

use super::circuit::{Circuit, Gate, Tilted};
use crate::limits::{Budget, Stop};
use crate::number::{Extended, Rational};

/// The value of the fixed point at each state, and the solution that certifies it.
pub(super) fn solve(circuit: &Circuit, budget: &Budget) -> Result<(Vec<Extended>, Vec<Tilted>), Stop> {
    // For each maximum and minimum, the gate that it takes. A clamp starts at its constant.
    let first = |gate: &Gate| if let Gate::Max([a, _]) | Gate::Min([a, _]) = gate { *a } else { 0 };
    let mut choices: Vec<usize> = circuit.gates.iter().map(first).collect();
    loop {
        budget.poll()?;
        let point = solve_linear(linearised(circuit, &choices, budget)?, budget)?;
        let values = circuit.run(&point, |gate| Some(choices[gate]));
        if !circuit.outputs.iter().map(|&output| &values[output]).eq(&point) {
            for (choice, gate) in choices.iter_mut().zip(&circuit.gates) {
                if let &Gate::Min([a, b]) = gate {
                    *choice = if values[a] <= values[b] { a } else { b };
                }
            }
            continue;
        }
        if let Some(solution) = circuit.certify(&point) {
            return Ok((solution, point));
        }
        let values = circuit.run(&point, |_| None);
        for (choice, gate) in choices.iter_mut().zip(&circuit.gates) {
            *choice = match gate {
                &Gate::Max([a, b]) if values[a] < values[b] => b,
                _ => first(gate),
            };
        }
    }
}

/// A constant, and weighted unknowns.
#[derive(Clone, Debug, Default)]
struct Affine {
    constant: Tilted,
    weights: BTreeMap<usize, Rational>,
}

impl Affine {
    fn add(&mut self, factor: &Rational, other: &Self, budget: &Budget) -> Result<(), Stop> {
        self.constant.add_product(factor, &other.constant);
        for (unknown, weight) in other.weights.iter().filter(|_| !factor.is_zero()) {
            budget.tick()?;
            self.weights.entry(*unknown).or_default().add_product(factor, weight);
        }
        Ok(())
    }

    /// Counts this towards `held`, and fails if that is more memory than is left.
    fn hold(&self, held: &mut usize, budget: &Budget) -> Result<(), Stop> {
        *held += self.weights.values().map(|weight| 16 + weight.bytes()).sum::<usize>();
        if *held > budget.memory_left() { Err(Stop::Memory) } else { Ok(()) }
    }
}

/// What each unknown equals under the choices.
fn linearised(circuit: &Circuit, choices: &[usize], budget: &Budget) -> Result<Vec<Affine>, Stop> {
    let (mut forms, mut held) = (Vec::<Affine>::with_capacity(circuit.gates.len()), 0);
    for (gate, &choice) in circuit.gates.iter().zip(choices) {
        let mut form = Affine::default();
        match gate {
            Gate::Constant(value) => form.constant = value.clone(),
            Gate::Unknown(unknown) => _ = form.weights.insert(*unknown, Rational::ONE),
            Gate::Sum(summands) => {
                summands.iter().try_for_each(|(gate, weight)| form.add(weight, &forms[*gate], budget))?
            }
            Gate::Max(_) | Gate::Min(_) => form = forms[choice].clone(),
        }
        form.hold(&mut held, budget)?;
        forms.push(form);
    }
    Ok(circuit.outputs.iter().map(|&output| forms[output].clone()).collect())
}

/// Gaussian elimination from the last unknown down, which causes no fill in a tree whose root comes first.
fn solve_linear(mut rows: Vec<Affine>, budget: &Budget) -> Result<Vec<Tilted>, Stop> {
    let mut held = 0;
    for unknown in (0..rows.len()).rev() {
        let mut row = std::mem::take(&mut rows[unknown]);
        while let Some(last) = row.weights.last_entry().filter(|last| *last.key() > unknown) {
            let (later, weight) = last.remove_entry();
            row.add(&weight, &rows[later], budget)?;
        }
        let leak = Rational::ONE - row.weights.remove(&unknown).unwrap_or_default();
        rows[unknown].add(&leak.recip(), &row, budget)?;
        rows[unknown].hold(&mut held, budget)?;
    }
    let mut point = Vec::<Tilted>::with_capacity(rows.len());
    for Affine { mut constant, weights } in rows {
        budget.tick()?;
        weights.iter().for_each(|(earlier, weight)| constant.add_product(weight, &point[*earlier]));
        point.push(constant);
    }
    Ok(point)
}
