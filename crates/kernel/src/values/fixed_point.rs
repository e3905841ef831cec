//! Checks bounds on the value of a game, after Chatterjee, Quatmann, Schäffeler, Weininger, Winkler and Zilken, "Fixed
//! point certificates for reachability and expected rewards in MDPs" (TACAS 2025).
//!
//! The *worth* of a choice is its reward plus the weighted values of its successors. One *step* gives each node the
//! worth of its owner's best choice. A choice *descends* if it leaks, or has a successor of lower rank than its node.
//! Below, "the choices" of a node are all of them if the owner is against the bound, and one if the owner is for it.
//!
//! **The least solution `L`, from above.** A step raises no value of `x`. It is monotone, so all steps from below stay
//! under `x`, and so does their limit.
//!
//! **From below.** The choices are worth more than `x`, or just that and descend. Suppose that `x` passes `L` by at most
//! `δ > 0`, and of the nodes where it does by just that, take one of least rank. One of its checked choices is worth at
//! most `L` under `L`, so at most `L + δ = x` under `x`, and less if it descends. That contradicts the check.
//!
//! **A reward until a stop.** From above, the choices are worth at most `x` and descend. So the play stops with
//! certainty, and by induction on its length collects at most `x`. From below they are worth at least `x`. So a play that
//! stops with certainty collects at least `x`, and any other counts as infinite.
//!
//! **An infinite value.** The choices may lead to an infinite node of lower level, or lead only to infinite nodes of no
//! higher level. The level can fall only finitely often, so with some chance the play meets [`Node::Infinite`] or stays in
//! one level for ever, and so never stops. For a total, such a choice must also earn, or earn nothing and descend. Then the
//! play earns again and again.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::worth::Worths;
use super::{Numbers, Player, Process, Refusal};
use crate::limits::Budget;
use crate::number::{Extended, Rational};

/// What decides the value of a node: a player's choice, or else the play stops there with a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Chooses(Player),
    Zero,
    One,
    Infinite,
}

/// Which solution of the equations is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objective {
    /// The least in real numbers: the fixed point of a term.
    Least,
    /// The least from 0 to ∞, for rewards that are not negative: a chance, or a total reward.
    Total,
    /// The expected reward until the play stops, or ∞ if it may never stop.
    UntilStop,
}

#[derive(Clone, Copy, Debug)]
pub struct Problem<'a> {
    pub process: &'a Process,
    pub objective: Objective,
    pub nodes: &'a [Node],
    /// For each choice.
    pub rewards: &'a Numbers,
}

/// What proposed values are said to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Lower,
    Upper,
    Exact,
}

/// For each node; past their ends they are 0.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Ranking {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ranks: Vec<u32>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub levels: Vec<u32>,
}

/// Values that the kernel has accepted, at the nodes that were asked for. Only the kernel can build one.
#[derive(Debug)]
pub struct Accepted {
    pub(super) values: Vec<Extended>,
    pub(super) choices: Vec<usize>,
}

impl Accepted {
    pub fn values(&self) -> &[Extended] {
        &self.values
    }

    /// If the values are exact and all nodes were asked for, these choices attain them from every node.
    pub fn choices(&self) -> &[usize] {
        &self.choices
    }
}

/// The arithmetic of the check. A solver may read it to find its ranking, so that no sum is made twice.
#[derive(Debug)]
pub struct Comparison<'a> {
    problem: Problem<'a>,
    values: &'a [Extended],
    roots: &'a [usize],
    is_reached: Vec<bool>,
    /// How the worth of each choice compares with the value of its node, if that is finite.
    orders: Vec<Ordering>,
}

impl Problem<'_> {
    /// The nodes on which the values at `roots` depend.
    pub fn reached(&self, roots: &[usize]) -> Vec<bool> {
        let (graph, mut is_reached) = (self.process.graph(), vec![false; self.nodes.len()]);
        let mut is_new = |node: &usize| !std::mem::replace(&mut is_reached[*node], true);
        let mut pending: Vec<_> = roots.iter().copied().filter(&mut is_new).collect();
        while let Some(node) = pending.pop() {
            if let Node::Chooses(_) = self.nodes[node] {
                let targets = graph.targets[graph.entries_of_node(node)].iter();
                pending.extend(targets.map(|&target| target as usize).filter(&mut is_new));
            }
        }
        is_reached
    }
}

impl<'a> Comparison<'a> {
    pub fn new(
        problem: Problem<'a>,
        values: &'a [Extended],
        roots: &'a [usize],
        budget: &Budget,
    ) -> Result<Self, Refusal> {
        let (graph, count) = (problem.process.graph(), values.len());
        if graph.node_count() != count || problem.nodes.len() != count || roots.iter().any(|&root| root >= count) {
            return Err(Refusal::WrongSize);
        } else if problem.objective == Objective::Total && problem.rewards.distinct().any(Rational::is_negative) {
            return Err(Refusal::NotProcess);
        }
        let (is_reached, mut orders) = (problem.reached(roots), vec![Ordering::Equal; graph.choice_count()]);
        let mut worths = Worths::new(problem.process, values);
        for node in (0..count).filter(|&node| is_reached[node]) {
            budget.tick()?;
            match (&values[node], problem.nodes[node]) {
                (Extended::Below, _) => return Err(Refusal::NotUpper(node)),
                (Extended::Above, _) if problem.objective == Objective::Least => return Err(Refusal::NotLower(node)),
                (Extended::Finite(own), Node::Chooses(_)) => {
                    for choice in graph.choices(node) {
                        orders[choice] = worths.compare(choice, &problem.rewards[choice], own, budget)?;
                    }
                }
                _ => {}
            }
        }
        Ok(Self { problem, values, roots, is_reached, orders })
    }

    #[inline]
    pub fn order(&self, choice: usize) -> Ordering {
        self.orders[choice]
    }

    pub fn accept(&self, side: Side, ranking: &Ranking, budget: &Budget) -> Result<Accepted, Refusal> {
        let graph = self.problem.process.graph();
        let mut taken = vec![0; graph.node_count()];
        for node in (0..graph.node_count()).filter(|&node| self.is_reached[node]) {
            budget.tick()?;
            let (first, value) = (graph.choices(node).start, &self.values[node]);
            let (lower, upper) = match self.problem.nodes[node] {
                Node::Chooses(owner) => (
                    self.choose(node, owner == Player::Max, |choice| self.holds_from_below(node, choice, ranking)),
                    self.choose(node, owner == Player::Min, |choice| self.holds_from_above(node, choice, ranking)),
                ),
                stop => {
                    let constant = match stop {
                        Node::Zero => Extended::ZERO,
                        Node::One => Extended::Finite(Rational::ONE),
                        _ => Extended::Above,
                    };
                    ((*value <= constant).then_some(first), (*value >= constant).then_some(first))
                }
            };
            if side != Side::Upper && lower.is_none() {
                return Err(Refusal::NotLower(node));
            } else if side != Side::Lower && upper.is_none() {
                return Err(Refusal::NotUpper(node));
            }
            let owners = if self.problem.nodes[node] == Node::Chooses(Player::Max) { lower } else { upper };
            taken[node] = owners.unwrap_or(first) as u32;
        }
        Ok(Accepted {
            values: self.roots.iter().map(|&root| self.values[root].clone()).collect(),
            choices: self.roots.iter().map(|&root| taken[root] as usize).collect(),
        })
    }

    /// A choice that holds, if one is enough or all do.
    fn choose(&self, node: usize, is_one_enough: bool, holds: impl Fn(usize) -> bool) -> Option<usize> {
        let mut choices = self.problem.process.graph().choices(node);
        let first = choices.start;
        if is_one_enough { choices.find(|&choice| holds(choice)) } else { choices.all(holds).then_some(first) }
    }

    fn holds_from_above(&self, node: usize, choice: usize, ranking: &Ranking) -> bool {
        let Extended::Finite(value) = &self.values[node] else { return true };
        self.orders[choice].is_le()
            && match self.problem.objective {
                Objective::Least => true,
                Objective::Total => !value.is_negative(),
                Objective::UntilStop => self.descends(node, choice, ranking),
            }
    }

    fn holds_from_below(&self, node: usize, choice: usize, ranking: &Ranking) -> bool {
        let Extended::Finite(value) = &self.values[node] else { return self.stays_infinite(node, choice, ranking) };
        match (self.problem.objective, self.orders[choice]) {
            (Objective::Total, _) if !value.is_positive() => true,
            (Objective::UntilStop, order) => order.is_ge(),
            (_, order) => order.is_gt() || order.is_eq() && self.descends(node, choice, ranking),
        }
    }

    fn descends(&self, node: usize, choice: usize, ranking: &Ranking) -> bool {
        let (process, rank) = (self.problem.process, |node: usize| ranking.ranks.get(node).copied().unwrap_or(0));
        process.leaks(choice) || process.graph().successors(choice).any(|target| rank(target) < rank(node))
    }

    fn stays_infinite(&self, node: usize, choice: usize, ranking: &Ranking) -> bool {
        let (process, level) = (self.problem.process, |node: usize| ranking.levels.get(node).copied().unwrap_or(0));
        let is_infinite = |target: usize| self.values[target] == Extended::Above;
        let successors = || process.graph().successors(choice);
        let earns = || self.problem.rewards[choice].is_positive() || self.descends(node, choice, ranking);
        successors().any(|target| is_infinite(target) && level(target) < level(node))
            || !process.leaks(choice)
                && successors().all(|target| is_infinite(target) && level(target) <= level(node))
                && (self.problem.objective == Objective::UntilStop || earns())
    }
}
