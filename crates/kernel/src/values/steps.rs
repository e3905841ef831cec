//! Chances and expected rewards over a fixed number of steps, computed from the last step back.
//!
//! Exact values share one denominator, so that a step only multiplies and adds whole numbers.

use super::number::common_denominator;
use super::{Number, Numbers, Player, Process};
use crate::limits::{Budget, Stop};
use crate::number::Rational;

/// What a step does at a state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Moves,
    Zero,
    One,
}

pub struct Walk<'a> {
    pub process: &'a Process,
    pub player: Player,
    pub roles: Vec<Role>,
    /// What each choice earns.
    pub rewards: &'a Numbers,
    pub budget: &'a Budget,
}

impl Walk<'_> {
    /// The values at `states` after `count` steps, given those of all states after none.
    pub fn values<N: Number>(&self, mut values: Vec<N>, count: usize, states: &[usize]) -> Result<Vec<N>, Stop> {
        let (free, (order, ends)) = (self.budget.memory_left(), self.surroundings(states, count));
        let (mut unit, growth) = self.denominators(&values)?;
        let weights: Vec<_> = self.process.weights().distinct().map(|it| N::of(&(it * &growth))).collect();
        let rewards: Vec<_> = self.rewards.distinct().map(N::of).collect();
        if !unit.is_one() {
            values.iter_mut().for_each(|value| *value = value.scaled(&unit));
        }
        let mut next = vec![N::default(); values.len()];
        self.budget.charge(size_of_val(&weights[..]) + 2 * size_of_val(&values[..]));
        let graph = self.process.graph();
        let settled = self.budget.memory_left();
        for step in 1..=count {
            // A state matters only if the wanted ones can reach it in the steps that are left.
            let near = &order[..ends[(count - step).min(ends.len() - 1)]];
            unit *= &growth;
            self.budget.release_to(settled);
            let one = N::of(&unit);
            for &state in near {
                self.budget.tick()?;
                let worth = |choice| {
                    let mut sum = N::default();
                    self.rewards.code(choice).into_iter().for_each(|code| sum.add_product(&one, &rewards[code]));
                    for entry in graph.entries(choice) {
                        let code = self.process.weights().code(entry).expect("each entry has a weight");
                        sum.add_product(&weights[code], &values[graph.targets[entry] as usize]);
                    }
                    sum
                };
                next[state] = match self.roles[state] {
                    Role::Zero => N::default(),
                    Role::One => one.clone(),
                    Role::Moves => {
                        let best = graph.choices(state).map(worth).reduce(|a, b| a.best(b, self.player));
                        best.inspect(|best| self.budget.charge(2 * best.bytes())).unwrap_or_default()
                    }
                };
            }
            std::mem::swap(&mut values, &mut next);
            let is_still = |&state: &usize| values[state] == next[state].scaled(&growth);
            if step.is_power_of_two() && near.len() == order.len() && near.iter().all(is_still) {
                break;
            }
        }
        self.budget.release_to(free);
        let share = unit.recip();
        states.iter().map(|&state| self.budget.tick().map(|()| values[state].scaled(&share))).collect()
    }

    /// The states within `count` steps of `states`, the nearer first, and where those of each distance end.
    fn surroundings(&self, states: &[usize], count: usize) -> (Vec<usize>, Vec<usize>) {
        let (graph, mut is_seen) = (self.process.graph(), vec![false; self.roles.len()]);
        let mut is_new = |state: &usize| !std::mem::replace(&mut is_seen[*state], true);
        let mut order: Vec<_> = states.iter().copied().filter(&mut is_new).collect();
        let (mut ends, mut start) = (vec![order.len()], 0);
        while ends.len() <= count && start < order.len() {
            for position in std::mem::replace(&mut start, order.len())..order.len() {
                let entries = if self.roles[order[position]] == Role::Moves {
                    graph.entries_of_node(order[position])
                } else {
                    0..0
                };
                order.extend(graph.targets[entries].iter().map(|&target| target as usize).filter(&mut is_new));
            }
            ends.push(order.len());
        }
        (order, ends)
    }

    /// The common denominator at the start, and the factor that each step adds to it. Both are 1 if they would not help.
    fn denominators<N: Number>(&self, values: &[N]) -> Result<(Rational, Rational), Stop> {
        if values.first().and_then(N::exact).is_none() {
            return Ok((Rational::ONE, Rational::ONE));
        }
        let unit = common_denominator(values.iter().filter_map(N::exact).chain(self.rewards.distinct()), self.budget)?;
        let growth = common_denominator(self.process.weights().distinct(), self.budget)?;
        Ok(unit.zip(growth).unwrap_or((Rational::ONE, Rational::ONE)))
    }
}
