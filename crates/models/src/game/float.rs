//! The values of a cycle in floats, with no promise about their error.

use std::cmp::Ordering;

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Rational;

use super::cycle::{Cycle, Strategy};
use super::elimination::{self, Numbers};
use super::krylov;
use super::strategy::{Valuation, optimise};
use crate::EvaluationError;

/// The work that each method is first allowed, as a multiple of the number of entries and nodes.
const FIRST_EFFORT: usize = 32;
/// Rounding may make strategies go round in circles, so their number is limited to this beyond the number of nodes.
const SPARE_ROUNDS: usize = 50;
const SWEEPS_BETWEEN_LEAPS: usize = 8;

pub struct Floats<'a> {
    cycle: &'a Cycle,
    weights: Vec<f64>,
    leaks: Vec<f64>,
    pub constants: Vec<f64>,
    pub values: Vec<f64>,
    /// Differences below this share of a choice's size are put down to rounding.
    tolerance: f64,
    rounds_left: usize,
    /// What served for the last strategy.
    effort: usize,
    prefers_sweeps: bool,
    budget: &'a Budget,
}

impl<'a> Floats<'a> {
    pub fn new(cycle: &'a Cycle, constants: Vec<f64>, budget: &'a Budget) -> Self {
        let floats = |numbers: &[Rational]| numbers.iter().map(Rational::to_f64).collect();
        Self {
            cycle,
            weights: floats(&cycle.weights),
            leaks: floats(&cycle.leaks),
            constants,
            values: vec![0.0; cycle.arena.len()],
            tolerance: 0.0,
            rounds_left: 0,
            effort: FIRST_EFFORT * (cycle.weights.len() + cycle.arena.len()),
            prefers_sweeps: false,
            budget,
        }
    }

    /// Leaves a strategy under which the play ends, and which is optimal unless rounding has misled it.
    pub fn optimise(&mut self, strategy: &mut Strategy, tolerance: f64) -> Result<(), Stop> {
        (self.tolerance, self.rounds_left) = (tolerance, SPARE_ROUNDS + self.values.len());
        let (cycle, budget) = (self.cycle, self.budget);
        match optimise(cycle, strategy, self, budget) {
            Err(EvaluationError::Stopped(stop)) => return Err(stop),
            Err(_) => _ = cycle.make_ending(strategy, |_| true),
            Ok(()) => {}
        }
        Ok(())
    }

    /// The worth of a choice, and the sum of the sizes of its parts.
    #[inline]
    pub fn worth(&self, choice: usize) -> (f64, f64) {
        let (arena, constant) = (&self.cycle.arena, self.constants[choice]);
        let parts =
            arena.successors(choice).zip(&self.weights[arena.entries(choice)]).map(|(to, w)| w * self.values[to]);
        parts.fold((constant, constant.abs()), |(sum, size), part| (sum + part, size + part.abs()))
    }

    fn eliminate(&mut self, strategy: &Strategy) -> Result<bool, Stop> {
        let numbers = Numbers { weights: &self.weights, leaks: &self.leaks };
        let taken = strategy.iter().map(|&choice| (choice, self.constants[choice]));
        let solution = elimination::solve((&self.cycle.arena, numbers), taken, self.effort, self.budget)?;
        Ok(solution.map(|values| self.values = values).is_some())
    }

    /// Gauss and Seidel's method, with leaps in the first half of its effort. Gives whether the values have settled.
    fn sweep(&mut self, strategy: &Strategy) -> Result<bool, Stop> {
        // A step of elimination costs several of these.
        let sweeps = 4 * self.effort / (self.weights.len() + strategy.len());
        let (mut products_left, mut changes) = (sweeps, vec![0.0; strategy.len()]);
        for round in 1..=sweeps {
            self.budget.poll()?;
            let mut is_moving = false;
            for (node, &choice) in strategy.iter().enumerate() {
                let (worth, size) = self.worth(choice);
                changes[node] = worth - self.values[node];
                is_moving |= changes[node].abs() > self.tolerance / 4.0 * size + f64::MIN_POSITIVE;
                self.values[node] = worth;
            }
            if !is_moving {
                return Ok(true);
            }
            // A leap is exact only beside the largest values, so sweeps must have the time to settle the smallest.
            if round % SWEEPS_BETWEEN_LEAPS == 0 && 2 * round <= sweeps {
                let product = |vector: &[f64]| self.unswept(strategy, vector);
                let leap = krylov::solve(product, &changes, &mut products_left, self.budget)?.unwrap_or_default();
                self.values.iter_mut().zip(leap).zip(&changes).for_each(|((it, leap), change)| *it += leap - change);
            }
        }
        Ok(false)
    }

    /// A vector less what a sweep without constants makes of it.
    fn unswept(&self, strategy: &Strategy, vector: &[f64]) -> Vec<f64> {
        let (arena, mut swept) = (&self.cycle.arena, vector.to_vec());
        for (node, &choice) in strategy.iter().enumerate() {
            swept[node] =
                arena.successors(choice).zip(&self.weights[arena.entries(choice)]).map(|(to, w)| w * swept[to]).sum();
        }
        swept.iter_mut().zip(vector).for_each(|(swept, own)| *swept = own - *swept);
        swept
    }
}

impl Valuation for Floats<'_> {
    /// Elimination is quick on paths and grids, where sweeps are slow, and on tangled graphs it is the other way round.
    /// So they take turns, with ever more effort.
    fn update(&mut self, strategy: &Strategy) -> Result<bool, Stop> {
        for turn in 1.. {
            if if self.prefers_sweeps { self.sweep(strategy)? } else { self.eliminate(strategy)? } {
                break;
            }
            self.prefers_sweeps = !self.prefers_sweeps;
            self.effort = self.effort.saturating_mul(if turn % 2 == 0 { 4 } else { 1 }).min(usize::MAX / 8);
        }
        self.rounds_left -= 1;
        Ok(self.rounds_left > 0 && self.values.iter().all(|value| value.is_finite()))
    }

    fn compare(&self, node: usize, choice: usize) -> Ordering {
        let ((worth, size), value) = (self.worth(choice), self.values[node]);
        let is_clear = (worth - value).abs() > self.tolerance * size.max(value.abs()) + f64::MIN_POSITIVE;
        if is_clear { worth.total_cmp(&value) } else { Ordering::Equal }
    }

    fn estimate(&self, choice: usize) -> f64 {
        self.worth(choice).0
    }
}
