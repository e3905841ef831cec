//! The best long-run average of a reward, by Howard's strategy iteration for processes with several classes.

use riesz_kernel::limits::Budget;
use riesz_kernel::number::{Extended, Rational};
use riesz_kernel::values::{Accepted, Numbers, Player, Process, Ranking, check_long_run};

use super::{Certificate, Certificates};
use crate::EvaluationError;
use crate::game::{Components, Game};

type Found<T> = Result<T, EvaluationError>;

/// The averages at all nodes.
pub fn long_run(
    process: &Process,
    (player, rewards): (Player, &Numbers),
    certificates: &Certificates,
    budget: &Budget,
) -> Found<Accepted> {
    let judge = |Certificate { values, biases, .. }: &mut Certificate| {
        let finite = |value: &Extended| if let Extended::Finite(gain) = value { Some(gain.clone()) } else { None };
        let gains: Vec<_> = values.iter().map_while(finite).collect();
        check_long_run(process, (player, rewards), &gains, biases, budget).map_err(EvaluationError::of_refusal)
    };
    certificates.submit(|| propose(process, player, rewards, budget), judge, budget)
}

fn propose(process: &Process, player: Player, rewards: &Numbers, budget: &Budget) -> Found<Certificate> {
    let (graph, free) = (process.graph(), budget.memory_left());
    let strategy = (0..graph.node_count()).map(|node| graph.choices(node).start).collect();
    let mut chain = Chain { process, strategy, budget };
    loop {
        budget.release_to(free);
        let (gains, biases) = chain.gains_and_biases(rewards)?;
        let keeps_gain = |node: usize, choice| process.mean(choice, &gains) == gains[node];
        let by_bias = |node, it| keeps_gain(node, it).then(|| &rewards[it] + process.mean(it, &biases));
        if !chain.improve(player, |_, choice| Some(process.mean(choice, &gains)))? && !chain.improve(player, by_bias)? {
            let values = gains.into_iter().map(Extended::Finite).collect();
            return Ok(Certificate { values, ranking: Ranking::default(), biases });
        }
    }
}

/// A process under a strategy.
struct Chain<'a> {
    process: &'a Process,
    strategy: Vec<usize>,
    budget: &'a Budget,
}

impl Chain<'_> {
    /// Takes each choice that is strictly better, among those that have a merit. Gives whether there was one.
    fn improve(&mut self, player: Player, merit: impl Fn(usize, usize) -> Option<Rational>) -> Found<bool> {
        let (graph, mut has_changed) = (self.process.graph(), false);
        for (node, taken) in self.strategy.iter_mut().enumerate().filter(|(node, _)| graph.choices(*node).len() > 1) {
            self.budget.tick()?;
            let mut best = merit(node, *taken);
            for choice in graph.choices(node) {
                if let Some(other) =
                    merit(node, choice).filter(|it| Some(it).cmp(&best.as_ref()) == player.preference())
                {
                    (*taken, best, has_changed) = (choice, Some(other), true);
                }
            }
        }
        Ok(has_changed)
    }

    /// Each closed class has its first node as an anchor, whose bias is 0. Its gain is the reward of one round from the
    /// anchor back to it, over the length of that round.
    fn gains_and_biases(&self, rewards: &Numbers) -> Found<(Vec<Rational>, Vec<Rational>)> {
        let (graph, count) = (self.process.graph(), self.strategy.len());
        let mut is_taken = vec![false; graph.targets.len()];
        self.strategy.iter().for_each(|&choice| is_taken[graph.entries(choice)].fill(true));
        let (mut is_seen, mut is_anchor, mut is_passing) = (vec![false; count], vec![false; count], vec![true; count]);
        for nodes in Components::of(graph, 0..count, |entry| is_taken[entry], self.budget)?.iter() {
            let nodes = || nodes.iter().map(|&node| node as usize);
            if nodes().all(|node| graph.successors(self.strategy[node]).all(|target| !is_seen[target])) {
                nodes().min().into_iter().for_each(|first| is_anchor[first] = true);
                nodes().for_each(|node| is_passing[node] = false);
            }
            nodes().for_each(|node| is_seen[node] = true);
        }
        let reward = |node: usize| rewards[self.strategy[node]].clone();
        let in_class = |node: usize| (is_anchor[node] || is_passing[node]).then(Rational::default);
        let (earned, taken) = (self.sums(in_class, reward)?, self.sums(in_class, |_| Rational::ONE)?);
        let round = |node: usize, first: Rational, rest| first + self.process.mean(self.strategy[node], rest);
        let gain = |node| round(node, reward(node), &earned) / round(node, Rational::ONE, &taken);
        let gains = self.sums(|node| is_anchor[node].then(|| gain(node)), |_| Rational::ZERO)?;
        let biases = self.sums(|node| is_anchor[node].then(Rational::default), |node| reward(node) - &gains[node])?;
        Ok((gains, biases))
    }

    /// The expected sum of `reward` until a node has a `last` value, with that value.
    fn sums(
        &self,
        last: impl Fn(usize) -> Option<Rational>,
        reward: impl Fn(usize) -> Rational,
    ) -> Found<Vec<Rational>> {
        let mut game = Game::default();
        for (node, &choice) in self.strategy.iter().enumerate() {
            let constant = last(node).unwrap_or_else(|| {
                self.process.transitions(choice).for_each(|(target, weight)| game.add_entry(target, weight.clone()));
                reward(node)
            });
            game.end_choice(constant);
            game.end_node(Player::Max, false, self.budget)?;
        }
        game.values(self.budget)
    }
}
