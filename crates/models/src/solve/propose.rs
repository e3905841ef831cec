//! Proposes the values of a problem: the graph settles those that are infinite or 0, and a game the rest.

use riesz_kernel::limits::Budget;
use riesz_kernel::number::Rational;
use riesz_kernel::values::{Node, Numbers, Objective, Player, Problem, Ranking};

use super::ranking::{infinite, positive};
use crate::EvaluationError;
use crate::game::{Game, Predecessors, Solvable};

/// A problem, with what the solver needs beyond it.
#[derive(Clone, Copy)]
pub struct Equations<'a> {
    pub problem: Problem<'a>,
    pub predecessors: &'a Predecessors,
    /// The nodes whose values are wanted.
    pub roots: &'a [usize],
    /// For the fixed point of a term, the nodes whose first choice is a floor.
    pub floors: &'a [bool],
    /// If the rewards are only enclosed, the problem has their lower ends, and these are the others.
    pub upper_rewards: Option<&'a Numbers>,
}

pub struct Proposal<N> {
    /// `None` is infinite.
    pub values: Vec<Option<N>>,
    /// For the infinite nodes.
    pub ranking: Ranking,
}

impl Equations<'_> {
    pub(super) fn propose<N: Solvable>(
        &self,
        reward: impl Fn(usize) -> N,
        budget: &Budget,
    ) -> Result<Proposal<N>, EvaluationError> {
        let (problem, count) = (self.problem, self.problem.nodes.len());
        // A value in three forms, with its rank, its level and its choice.
        budget.charge(count * (3 * size_of::<Option<N>>() + 24));
        let (is_infinite, ranking) = match problem.objective {
            Objective::Least => (vec![false; count], Ranking::default()),
            _ => infinite(problem, self.predecessors, budget)?,
        };
        let may_be_nonzero = problem.nodes.contains(&Node::One) || problem.rewards.distinct().any(|it| !it.is_zero());
        let is_open = match problem.objective {
            Objective::Least => vec![true; count],
            _ if !may_be_nonzero => Vec::new(),
            Objective::Total => positive(problem, self.predecessors),
            Objective::UntilStop => problem.nodes.iter().map(|&node| node != Node::Zero).collect(),
        };
        let values = match is_open.is_empty() {
            true => vec![N::default(); count],
            false => self.game(&is_infinite, &is_open, reward, budget)?.values(budget)?,
        };
        let values = values.into_iter().zip(is_infinite).map(|(value, is_infinite)| (!is_infinite).then_some(value));
        Ok(Proposal { values: values.collect(), ranking })
    }

    /// The finite nodes that are not `is_open` have the value 0.
    fn game<N: Solvable>(
        &self,
        is_infinite: &[bool],
        is_open: &[bool],
        reward: impl Fn(usize) -> N,
        budget: &Budget,
    ) -> Result<Game<N>, EvaluationError> {
        let (process, graph) = (self.problem.process, self.problem.process.graph());
        let (is_reached, mut game) = (self.problem.reached(self.roots), Game::default());
        for (node, &kind) in self.problem.nodes.iter().enumerate() {
            let owner = match kind {
                Node::Chooses(owner) if is_reached[node] && is_open[node] && !is_infinite[node] => owner,
                _ => {
                    game.end_choice(if kind == Node::One { N::of(&Rational::ONE) } else { N::default() });
                    game.end_node(Player::Max, false, budget)?;
                    continue;
                }
            };
            for choice in graph.choices(node).filter(|&it| graph.successors(it).all(|target| !is_infinite[target])) {
                let constant = reward(choice);
                // Staying for nothing is never the only best choice of a node that is open and finite.
                if constant.is_zero() && !process.leaks(choice) && graph.successors(choice).all(|to| to == node) {
                    continue;
                }
                let onward = process.transitions(choice).filter(|(target, _)| is_open[*target]);
                onward.for_each(|(target, weight)| game.add_entry(target, weight.clone()));
                game.end_choice(constant);
            }
            game.end_node(owner, self.floors.get(node) == Some(&true), budget)?;
        }
        Ok(game)
    }
}
