//! An operator whose conditions have been evaluated, as problems for the kernel.

use riesz_kernel::limits::Budget;
use riesz_kernel::number::{Extended, Rational};
use riesz_kernel::values::{Node, Number, Numbers, Objective, Player, Problem, Role, Walk};

use super::formula::Steps;
use super::process::Completed;
use crate::EvaluationError;
use crate::solve::{Certificates, Certified, Equations, Solution, long_run};

type Checked<T> = Result<T, EvaluationError>;

/// A path goes on through the states that are `safe`, and succeeds at a `goal`.
pub struct Task {
    pub safe: Vec<bool>,
    pub goal: Vec<bool>,
}

pub enum Question {
    Next(Vec<bool>),
    Until(Task, Steps),
    /// 1 less the chance that the other player gets.
    Not(Box<Question>),
    /// These have the reward of each choice.
    Reaching(Vec<bool>, Numbers),
    Cumulative(usize, Numbers),
    Total(Numbers),
    LongRun(Numbers),
    /// With the reward of each state.
    Instant(usize, Vec<Rational>),
}

pub struct Solver<'a> {
    pub model: &'a Completed,
    pub certificates: &'a Certificates,
    pub budget: &'a Budget,
}

/// A set of states, and choices that show which states are in it.
struct Region {
    holds: Vec<bool>,
    choices: Vec<usize>,
}

fn indicator<N: Number>(set: &[bool]) -> Vec<N> {
    let one = N::of(&Rational::ONE);
    set.iter().map(|&holds| if holds { one.clone() } else { N::default() }).collect()
}

impl Question {
    pub fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { Self::Not(self.into()) } else { self }
    }

    /// Whether the best choice may depend on the number of the step.
    pub fn counts_steps(&self) -> bool {
        match self {
            Self::Not(question) => question.counts_steps(),
            Self::Until(_, steps) => *steps != Steps::default(),
            Self::Next(_) | Self::Cumulative(..) | Self::Instant(..) => true,
            Self::Reaching(..) | Self::Total(_) | Self::LongRun(_) => false,
        }
    }
}

impl Solver<'_> {
    /// The choices are there only for exact values of a question that counts no steps.
    pub fn answer<N: Certified>(&self, question: &Question, player: Player, states: &[usize]) -> Checked<Solution<N>> {
        let (count, none) = (self.model.len(), &Numbers::default());
        let walk = |rewards, start, steps| self.walk(player, vec![Role::Moves; count], rewards, (start, steps), states);
        let values = match *question {
            Question::Not(ref question) => {
                let (one, mut solution) =
                    (N::of(&Rational::ONE), self.answer::<N>(question, player.opponent(), states)?);
                for chance in solution.values.iter_mut().flatten() {
                    let failure = std::mem::replace(chance, one.clone()).best(one.clone(), Player::Min);
                    chance.add_product(&one, &failure.negated());
                }
                return Ok(solution);
            }
            Question::Reaching(ref goal, ref rewards) => {
                let node = |state| if goal[state] { Node::Zero } else { Node::Chooses(player) };
                return self.solve(Objective::UntilStop, node, rewards, states);
            }
            Question::Total(ref rewards) if rewards.distinct().any(Rational::is_negative) => {
                return Err(EvaluationError::NegativeReward);
            }
            Question::Total(ref rewards) => {
                return self.solve(Objective::Total, |_| Node::Chooses(player), rewards, states);
            }
            Question::LongRun(ref rewards) => {
                let found = long_run(&self.model.process, (player, rewards), self.certificates, self.budget)?;
                let value = |&it: &usize| {
                    if let Extended::Finite(gain) = &found.values()[it] { Some(N::of(gain)) } else { None }
                };
                let choices = states.iter().map(|&state| found.choices()[state]).collect();
                return Ok(Solution { values: states.iter().map(value).collect(), choices });
            }
            Question::Until(ref task, Steps { first: 0, last: None }) => return self.chance(task, player, states),
            Question::Until(ref task, steps) => self.within_steps(task, steps, player, states)?,
            Question::Cumulative(steps, ref rewards) => walk(rewards, vec![N::default(); count], steps)?,
            Question::Instant(steps, ref rewards) => walk(none, rewards.iter().map(N::of).collect(), steps)?,
            Question::Next(ref set) => walk(none, indicator(set), 1)?,
        };
        Ok(Solution { values: values.into_iter().map(Some).collect(), choices: Vec::new() })
    }

    /// Whether each chance equals `bound`, if that is 0 or 1 and the graph suffices to tell.
    pub fn is_extreme(&self, question: &Question, player: Player, bound: &Rational) -> Checked<Option<Vec<bool>>> {
        Ok(match question {
            Question::Not(question) => self.is_extreme(question, player.opponent(), &(Rational::ONE - bound))?,
            Question::Until(task, Steps { first: 0, last: None }) if bound.is_integer() => {
                let possible = self.possible(task, player)?;
                Some(match bound.is_zero() {
                    true => possible.holds.iter().map(|possible| !possible).collect(),
                    false => self.certain(task, &possible, player)?.holds,
                })
            }
            _ => None,
        })
    }

    fn walk<N: Number>(
        &self,
        player: Player,
        roles: Vec<Role>,
        rewards: &Numbers,
        (start, steps): (Vec<N>, usize),
        states: &[usize],
    ) -> Checked<Vec<N>> {
        let walk = Walk { process: &self.model.process, player, roles, rewards, budget: self.budget };
        Ok(walk.values(start, steps, states)?)
    }

    fn solve<N: Certified>(
        &self,
        objective: Objective,
        node: impl Fn(usize) -> Node,
        rewards: &Numbers,
        roots: &[usize],
    ) -> Checked<Solution<N>> {
        let (Completed { process, predecessors }, nodes) = (self.model, (0..self.model.len()).map(node));
        let problem = Problem { process, objective, nodes: &nodes.collect::<Vec<_>>(), rewards };
        let equations = Equations { problem, predecessors, roots, floors: &[], upper_rewards: None };
        N::certified(&equations, self.certificates, self.budget)
    }

    /// Where the value is infinite, or else where it is finite, when nothing is earned on the way.
    fn region(&self, objective: Objective, is_infinite: bool, node: impl Fn(usize) -> Node) -> Checked<Region> {
        let all: Vec<_> = (0..self.model.len()).collect();
        let Solution { values, choices } = self.solve::<Rational>(objective, node, &Numbers::default(), &all)?;
        Ok(Region { holds: values.iter().map(|value| value.is_none() == is_infinite).collect(), choices })
    }

    /// The chance is above 0 just where an infinite prize at the goal has an infinite mean.
    fn possible(&self, task: &Task, player: Player) -> Checked<Region> {
        self.region(Objective::Total, true, |state| match (task.goal[state], task.safe[state]) {
            (true, _) => Node::Infinite,
            (_, true) => Node::Chooses(player),
            _ => Node::Zero,
        })
    }

    /// The chance is 1 just where the goal is not missed, which would count as infinite.
    fn certain(&self, task: &Task, possible: &Region, player: Player) -> Checked<Region> {
        self.region(Objective::UntilStop, false, |state| match (task.goal[state], possible.holds[state]) {
            (true, _) => Node::Zero,
            (_, true) => Node::Chooses(player.opponent()),
            _ => Node::Infinite,
        })
    }

    fn chance<N: Certified>(&self, task: &Task, player: Player, states: &[usize]) -> Checked<Solution<N>> {
        let possible = self.possible(task, player)?;
        let certain = self.certain(task, &possible, player)?;
        let node = |state: usize| match (certain.holds[state], possible.holds[state]) {
            (true, _) => Node::One,
            (_, true) => Node::Chooses(player),
            _ => Node::Zero,
        };
        let Solution { values, mut choices } = self.solve::<N>(Objective::Total, node, &Numbers::default(), states)?;
        for (choice, &state) in choices.iter_mut().zip(states) {
            match node(state) {
                Node::One => *choice = certain.choices[state],
                Node::Zero => *choice = possible.choices[state],
                _ => {}
            }
        }
        let capped = |chance: Option<N>| chance.map(|it| it.best(N::of(&Rational::ONE), Player::Min));
        Ok(Solution { values: values.into_iter().map(capped).collect(), choices })
    }

    fn within_steps<N: Certified>(
        &self,
        task: &Task,
        Steps { first, last }: Steps,
        player: Player,
        states: &[usize],
    ) -> Checked<Vec<N>> {
        let (all, none) = ((0..if first > 0 { self.model.len() } else { 0 }).collect::<Vec<_>>(), &Numbers::default());
        let from = if first > 0 { &all } else { states };
        let role = |moves: bool| if moves { Role::Moves } else { Role::Zero };
        let mut chances: Vec<N> = match last {
            None => self.chance(task, player, from)?.values.into_iter().map(Option::unwrap_or_default).collect(),
            Some(last) => {
                let possible = self.possible(task, player)?.holds.into_iter().zip(&task.goal);
                let roles = possible.map(|(moves, &is_goal)| if is_goal { Role::One } else { role(moves) }).collect();
                self.walk(player, roles, none, (indicator(&task.goal), last - first), from)?
            }
        };
        if first > 0 {
            chances =
                self.walk(player, task.safe.iter().copied().map(role).collect(), none, (chances, first), states)?;
        }
        Ok(chances.into_iter().map(|chance| chance.best(N::of(&Rational::ONE), Player::Min)).collect())
    }
}
