//! A strongly connected game without its constants, and where the play can and cannot end.

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Rational;

use super::{Arena, Predecessors};
use riesz_kernel::values::{Number, Player};

/// The choice that each node takes.
pub type Strategy = Vec<usize>;

pub struct Cycle {
    pub arena: Arena,
    pub weights: Vec<Rational>,
    /// For each choice, the mass that leaves.
    pub leaks: Vec<Rational>,
    predecessors: Predecessors,
}

impl Cycle {
    pub fn new(arena: Arena, weights: Vec<Rational>, budget: &Budget) -> Result<Self, Stop> {
        let leak =
            |choice| budget.tick().map(|()| Rational::ONE - weights[arena.entries(choice)].iter().sum::<Rational>());
        let leaks = (0..arena.choice_count()).map(leak).collect::<Result<_, _>>()?;
        Ok(Self { predecessors: Predecessors::of(&arena), arena, weights, leaks })
    }

    pub fn bytes(&self) -> usize {
        2 * (self.arena.bytes() + size_of::<Rational>() * (self.weights.len() + self.leaks.len()))
    }

    pub fn exits(&self, choice: usize) -> bool {
        self.leaks[choice].is_positive()
    }

    pub fn has_floors(&self) -> bool {
        self.arena.has_floor.contains(&true)
    }

    /// What a choice is worth, given its constant and the values of the nodes.
    pub fn worth<N: Number>(&self, choice: usize, mut constant: N, value: impl Fn(usize) -> N) -> N {
        for (target, weight) in self.arena.successors(choice).zip(&self.weights[self.arena.entries(choice)]) {
            constant.add_product(&N::of(weight), &value(target));
        }
        constant
    }

    fn is_floor(&self, node: usize, choice: usize) -> bool {
        self.arena.has_floor[node] && choice == self.arena.choices(node).start
    }

    /// A strategy that heads for the nearest exit, and takes a floor only where there is no other.
    pub fn first_strategy(&self) -> Strategy {
        let first = |node| self.arena.choices(node).find(|&choice| !self.is_floor(node, choice));
        let mut strategy: Vec<_> =
            (0..self.arena.len()).map(|node| first(node).unwrap_or(self.arena.choices(node).start)).collect();
        self.make_ending(&mut strategy, |_| true);
        strategy
    }

    /// Changes a strategy where the play would never end: by other choices of the players that `may_switch`, and
    /// then by floors. Gives false if that is not enough.
    pub fn make_ending(&self, strategy: &mut Strategy, may_switch: impl Fn(Player) -> bool) -> bool {
        let mut ends: Vec<_> = strategy.iter().map(|&choice| self.exits(choice)).collect();
        self.predecessors.spread(&mut ends, |node, choice| strategy[node] == choice);
        if !ends.contains(&false) {
            return true;
        }
        for node in (0..ends.len()).filter(|&node| may_switch(self.arena.owners[node])) {
            let exit = self.arena.choices(node).find(|&choice| self.exits(choice) && !self.is_floor(node, choice));
            if let Some(exit) = exit.filter(|_| !ends[node]) {
                (strategy[node], ends[node]) = (exit, true);
            }
        }
        self.predecessors.spread(&mut ends, |node, choice| {
            if may_switch(self.arena.owners[node]) {
                strategy[node] = choice;
            }
            strategy[node] == choice
        });
        // In a game that has floors, every loop passes one.
        self.drop_to_floors(strategy, &ends) || !ends.contains(&false)
    }

    /// Where `Min` can hold the play for ever by choices that are `tight`, `Max` takes its floors. Gives whether it did.
    pub fn escape_traps(&self, strategy: &mut Strategy, tight: impl Fn(usize, usize) -> bool) -> bool {
        let holds = |choice: usize| {
            let node = self.predecessors.nodes[choice] as usize;
            let is_open = || self.arena.owners[node] == Player::Min && tight(node, choice);
            !self.exits(choice) && (strategy[node] == choice || is_open())
        };
        let mut holds: Vec<_> = (0..self.arena.choice_count()).map(holds).collect();
        let mut counts: Vec<_> =
            (0..strategy.len()).map(|node| self.arena.choices(node).filter(|&choice| holds[choice]).count()).collect();
        let mut ends: Vec<_> = counts.iter().map(|&count| count == 0).collect();
        self.predecessors.spread(&mut ends, |node, choice| {
            counts[node] -= usize::from(std::mem::take(&mut holds[choice]));
            counts[node] == 0
        });
        self.drop_to_floors(strategy, &ends)
    }

    fn drop_to_floors(&self, strategy: &mut Strategy, ends: &[bool]) -> bool {
        let stuck = (0..ends.len()).filter(|&node| !ends[node] && self.arena.has_floor[node]);
        stuck.map(|node| strategy[node] = self.arena.choices(node).start).count() > 0
    }
}
