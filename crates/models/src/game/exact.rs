//! The exact values of a cycle. Floats only propose the strategy to start from.

use std::cmp::Ordering;

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Rational;

use super::cycle::{Cycle, Strategy};
use super::elimination::{self, Numbers};
use super::float::Floats;
use super::strategy::{Valuation, optimise};
use crate::{Enclosure, EvaluationError};
use riesz_kernel::values::Number;

/// The share by which a float must be better to count.
const GUESSING_TOLERANCE: f64 = 1e-13;
/// Elimination is tried on cycles of at most this many nodes, for this many steps. Past that its numbers grow, and
/// lifting is quicker; but lifting is slow where the constants are long and the cycle is short.
const SMALL_CYCLE: usize = 200;
const SMALL_EFFORT: usize = 2000;

struct Exact<'a> {
    cycle: &'a Cycle,
    constants: &'a [Rational],
    values: Vec<Rational>,
    /// Of the constants and of the values. They settle most comparisons, with no arithmetic on long numbers.
    near_constants: &'a [Enclosure],
    near_values: Vec<Enclosure>,
    budget: &'a Budget,
}

pub fn solve(cycle: &Cycle, constants: &[Rational], budget: &Budget) -> Result<Vec<Rational>, EvaluationError> {
    let mut strategy = cycle.first_strategy();
    if cycle.arena.choice_count() == cycle.arena.len() {
        return Ok(values(cycle, constants, &strategy, budget)?);
    }
    let near_constants: Vec<_> = constants.iter().map(Enclosure::of).collect();
    let middles = near_constants.iter().map(|constant| constant.middle()).collect();
    Floats::new(cycle, middles, budget).optimise(&mut strategy, GUESSING_TOLERANCE)?;
    let (values, near_values) = Default::default();
    let mut exact = Exact { cycle, constants, values, near_constants: &near_constants, near_values, budget };
    optimise(cycle, &mut strategy, &mut exact, budget)?;
    Ok(exact.values)
}

fn values(cycle: &Cycle, constants: &[Rational], strategy: &Strategy, budget: &Budget) -> Result<Vec<Rational>, Stop> {
    // The constants carry the long numbers of all that lies beyond the cycle. What they share stays out of the work.
    let taken = || strategy.iter().map(|&choice| &constants[choice]);
    let unit = taken().filter(|it| !it.is_zero()).try_fold(None, |unit: Option<Rational>, constant| {
        budget.tick().map(|()| Some(unit.map_or_else(|| constant.clone(), |unit| unit.gcd(constant))))
    })?;
    let Some(unit) = unit else { return Ok(vec![Rational::ZERO; strategy.len()]) };
    let whole =
        |constant: &Rational| budget.tick().map(|()| if *constant == unit { Rational::ONE } else { constant / &unit });
    let wholes: Vec<_> = taken().map(whole).collect::<Result<_, _>>()?;
    let mut values = None;
    if strategy.len() <= SMALL_CYCLE {
        let numbers = Numbers { weights: &cycle.weights, leaks: &cycle.leaks };
        let taken = strategy.iter().copied().zip(wholes.iter().cloned());
        values = elimination::solve((&cycle.arena, numbers), taken, SMALL_EFFORT, budget)?;
    }
    let values = values.map_or_else(|| by_lifting(cycle, &wholes, strategy, budget), Ok)?;
    values.into_iter().map(|value| budget.tick().map(|()| value * &unit)).collect()
}

/// With a constant for each node.
fn by_lifting(
    cycle: &Cycle,
    constants: &[Rational],
    strategy: &Strategy,
    budget: &Budget,
) -> Result<Vec<Rational>, Stop> {
    let mut rows = Vec::with_capacity(strategy.len());
    for (node, &choice) in strategy.iter().enumerate() {
        budget.tick()?;
        let entries = cycle.arena.successors(choice).zip(&cycle.weights[cycle.arena.entries(choice)]);
        let mut row: Vec<_> =
            entries.map(|(target, weight)| (target, -weight)).chain([(node, Rational::ONE)]).collect();
        row.sort_unstable_by_key(|entry| entry.0);
        row.dedup_by(|later, kept| (later.0 == kept.0).then(|| kept.1 += &later.1).is_some());
        rows.push(row);
    }
    Ok(riesz_simplex::solve_system(&rows, constants, budget)?.expect("the play ends, so the system is regular"))
}

impl Exact<'_> {
    fn near_worth(&self, choice: usize) -> Enclosure {
        self.cycle.worth(choice, self.near_constants[choice], |node| self.near_values[node])
    }
}

impl Valuation for Exact<'_> {
    fn update(&mut self, strategy: &Strategy) -> Result<bool, Stop> {
        self.values.clear();
        self.values = values(self.cycle, self.constants, strategy, self.budget)?;
        self.near_values = self.values.iter().map(Enclosure::of).collect();
        Ok(true)
    }

    fn compare(&self, node: usize, choice: usize) -> Ordering {
        let gain = self.near_worth(choice).plus(self.near_values[node].negated());
        Some(gain).filter(|gain| gain.is_finite()).and_then(|gain| gain.compare(&Rational::ZERO)).unwrap_or_else(|| {
            let worth = self.cycle.worth(choice, self.constants[choice].clone(), |node| self.values[node].clone());
            worth.cmp(&self.values[node])
        })
    }

    fn estimate(&self, choice: usize) -> f64 {
        self.near_worth(choice).middle()
    }
}
