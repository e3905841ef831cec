//! The equations of a term's fixed point, while they are being written.

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Rational;
use riesz_kernel::values::{Graph, Node, Number, Numbers, Objective, Player, Problem, Process};

use super::{Certificates, Certified, Equations};
use crate::EvaluationError;
use crate::game::Predecessors;

#[derive(Default)]
pub struct Draft {
    graph: Graph,
    weights: Numbers,
    /// The lower and the upper end of each choice's constant.
    constants: [Numbers; 2],
    nodes: Vec<Node>,
    floors: Vec<bool>,
    has_overflowed: bool,
    charged: usize,
}

impl Draft {
    /// Adds to the choice that is being built.
    pub fn add_entry(&mut self, target: usize, weight: Rational) {
        if !weight.is_zero() {
            self.graph.targets.push(target as u32);
            self.weights.push(weight);
        }
    }

    pub fn end_choice(&mut self, constant: impl Number) {
        self.graph.end_choice();
        let ends = if constant.is_zero() { Some(Default::default()) } else { constant.bounds() };
        self.has_overflowed |= ends.is_none();
        self.constants.iter_mut().zip(ends.unwrap_or_default()).for_each(|(list, end)| list.push(end));
    }

    /// A node has at least one choice. With `has_floor`, the first has no entries.
    pub fn end_node(&mut self, owner: Player, has_floor: bool, budget: &Budget) -> Result<(), Stop> {
        self.graph.end_node();
        self.nodes.push(Node::Chooses(owner));
        self.floors.push(has_floor);
        let bytes = 2 * (self.graph.bytes() + self.constants[0].bytes()) + self.weights.bytes();
        budget.charge(bytes - std::mem::replace(&mut self.charged, bytes));
        // Positions are 32 bits long.
        let longest = self.graph.targets.len().max(self.graph.choice_count());
        if longest > i32::MAX as usize { Err(Stop::Memory) } else { budget.tick() }
    }

    /// At the first `count` nodes.
    pub fn least_solution<N: Certified>(
        self,
        count: usize,
        certificates: &Certificates,
        budget: &Budget,
    ) -> Result<Vec<N>, EvaluationError> {
        if self.has_overflowed {
            return Err(EvaluationError::Overflow);
        }
        let process = &Process::new(self.graph, self.weights, budget).map_err(EvaluationError::of_refusal)?;
        let equations = Equations {
            problem: Problem { process, objective: Objective::Least, nodes: &self.nodes, rewards: &self.constants[0] },
            predecessors: &Predecessors::of(process.graph()),
            roots: &(0..count).collect::<Vec<_>>(),
            floors: &self.floors,
            upper_rewards: Some(&self.constants[1]),
        };
        let solution = N::certified(&equations, certificates, budget)?;
        budget.release(self.charged);
        Ok(solution.values.into_iter().map(|value| value.expect("the kernel accepts only real values here")).collect())
    }
}
