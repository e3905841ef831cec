//! The equations that unbounded properties and fixed points come down to, as a game of two players.
//!
//! A node's value is that of its owner's best choice. A choice is a constant, plus weights on nodes that sum to at most
//! 1; the rest of its mass ends the play. Only strategies under which the play ends count, except that `Min` may hold it
//! in a loop through a node with a floor, and then gets that floor. This makes the value a least fixed point.

mod arena;
mod collapse;
mod components;
mod cycle;
mod elimination;
mod enclose;
mod exact;
mod float;
mod krylov;
mod strategy;
mod symmetry;

use std::collections::BTreeMap;

pub use arena::{Arena, Predecessors};
use riesz_kernel::Interner;
use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Rational;
use riesz_kernel::values::{Number, Numbers, Player};

use super::{Enclosure, EvaluationError};
pub use components::Components;
use cycle::Cycle;

#[derive(Debug, Default)]
pub struct Game<N> {
    arena: Arena,
    /// For each entry.
    weights: Numbers,
    /// For each choice.
    constants: Vec<N>,
    charged: usize,
}

/// A kind of number in which nodes that all depend on one another can be valued.
pub trait Solvable: Number {
    fn solve(cycle: &Cycle, constants: &[Self], budget: &Budget) -> Result<Vec<Self>, EvaluationError>;
}

impl Solvable for Rational {
    fn solve(cycle: &Cycle, constants: &[Self], budget: &Budget) -> Result<Vec<Self>, EvaluationError> {
        exact::solve(cycle, constants, budget)
    }
}

impl Solvable for Enclosure {
    fn solve(cycle: &Cycle, constants: &[Self], budget: &Budget) -> Result<Vec<Self>, EvaluationError> {
        enclose::solve(cycle, constants, budget)
    }
}

impl<N: Solvable> Game<N> {
    /// Adds to the choice that is being built.
    pub fn add_entry(&mut self, target: usize, weight: Rational) {
        self.arena.targets.push(target as u32);
        self.weights.push(weight);
    }

    pub fn end_choice(&mut self, constant: N) {
        self.arena.end_choice();
        self.constants.push(constant);
    }

    /// A node has at least one choice. With `has_floor`, the first has no entries.
    pub fn end_node(&mut self, owner: Player, has_floor: bool, budget: &Budget) -> Result<(), Stop> {
        self.arena.end_node(owner, has_floor);
        let bytes =
            self.arena.bytes() + self.weights.bytes() + size_of::<N>() * (self.constants.len() + self.arena.len());
        budget.charge(bytes - std::mem::replace(&mut self.charged, bytes));
        budget.tick()
    }

    /// The value of each node.
    pub fn values(self, budget: &Budget) -> Result<Vec<N>, EvaluationError> {
        let mut distinct = Interner::default();
        let constant = |choice: usize| distinct.insert_full(self.constants[choice].bounds()).0;
        let Some(classes) = symmetry::classes((&self.arena, &self.weights), constant, budget)? else {
            return self.by_components(budget);
        };
        let values = self.merged(&classes, budget)?.by_components(budget)?;
        Ok(classes.iter().map(|&class| values[class as usize].clone()).collect())
    }

    /// With the first node of each class.
    fn merged(self, classes: &[u32], budget: &Budget) -> Result<Self, Stop> {
        let (arena, mut merged) = (&self.arena, Self::default());
        for (node, &class) in classes.iter().enumerate() {
            if class as usize == merged.arena.len() {
                for choice in arena.choices(node) {
                    let mut row = BTreeMap::<_, Rational>::new();
                    for (target, entry) in arena.successors(choice).zip(arena.entries(choice)) {
                        *row.entry(classes[target] as usize).or_default() += &self.weights[entry];
                    }
                    row.into_iter().for_each(|(target, weight)| merged.add_entry(target, weight));
                    merged.end_choice(self.constants[choice].clone());
                }
                merged.end_node(arena.owners[node], arena.has_floor[node], budget)?;
            }
        }
        budget.release(self.charged);
        Ok(merged)
    }

    fn by_components(self, budget: &Budget) -> Result<Vec<N>, EvaluationError> {
        let arena = &self.arena;
        let components = Components::of(arena, 0..arena.len(), |_| true, budget)?;
        let (mut values, mut places) = (vec![N::default(); arena.len()], vec![None; arena.len()]);
        for nodes in components.iter() {
            budget.tick()?;
            let lone = if let &[node] = nodes { self.lone_value(node as usize, &values, budget)? } else { None };
            if let Some(value) = lone {
                values[nodes[0] as usize] = value;
            } else {
                (0..).zip(nodes).for_each(|(place, &node)| places[node as usize] = Some(place));
                let (cycle, constants) = self.cycle(nodes, &places, &values, budget)?;
                let free = budget.memory_left();
                budget.charge(cycle.bytes() + constants.iter().map(N::bytes).sum::<usize>());
                for (&node, value) in nodes.iter().zip(N::solve(&cycle, &constants, budget)?) {
                    (values[node as usize], places[node as usize]) = (value, None);
                }
                budget.release_to(free);
            }
            budget.charge(nodes.iter().map(|&node| values[node as usize].bytes()).sum());
        }
        budget.release(self.charged);
        Ok(values)
    }

    /// A choice's constant, plus what its entries give that `inside` does not take.
    fn outside(
        &self,
        choice: usize,
        values: &[N],
        budget: &Budget,
        mut inside: impl FnMut(usize, &Rational) -> bool,
    ) -> Result<N, Stop> {
        let mut sum = self.constants[choice].clone();
        let entries = self.arena.successors(choice).zip(self.arena.entries(choice).map(|entry| &self.weights[entry]));
        sum.add_products(
            entries.filter(|&(target, weight)| !inside(target, weight)).map(|it| (it.1, &values[it.0])),
            budget,
        )?;
        Ok(sum)
    }

    /// For a component of one node; `None` if a choice that never leaves it needs more thought.
    fn lone_value(&self, node: usize, values: &[N], budget: &Budget) -> Result<Option<N>, Stop> {
        let mut best = None::<N>;
        for choice in self.arena.choices(node) {
            let mut leaving = Rational::ONE;
            let is_loop = |target, weight: &Rational| (target == node).then(|| leaving -= weight).is_some();
            let value = match self.outside(choice, values, budget, is_loop)? {
                value if leaving.is_one() => value,
                value if leaving.is_positive() => value.scaled(&leaving.recip()),
                value if value.is_zero() => continue,
                _ => return Ok(None),
            };
            best = Some(match best {
                Some(best) => best.best(value, self.arena.owners[node]),
                None => value,
            });
        }
        Ok(best)
    }

    /// A component on its own, with the values around it in its constants.
    fn cycle(
        &self,
        nodes: &[u32],
        places: &[Option<u32>],
        values: &[N],
        budget: &Budget,
    ) -> Result<(Cycle, Vec<N>), Stop> {
        let (mut arena, mut weights, mut constants) = (Arena::default(), Vec::new(), Vec::new());
        for node in nodes.iter().map(|&node| node as usize) {
            for choice in self.arena.choices(node) {
                constants.push(self.outside(choice, values, budget, |target, weight| {
                    arena.targets.extend(places[target]);
                    weights.extend(places[target].map(|_| weight.clone()));
                    places[target].is_some()
                })?);
                arena.end_choice();
            }
            arena.end_node(self.arena.owners[node], self.arena.has_floor[node]);
        }
        Ok((Cycle::new(arena, weights, budget)?, constants))
    }
}
