//! Markov chains as model checkers store them, and the value of a term at all of their states.
//!
//! Nothing here is trusted: verdicts rest on [`model`](crate::model) alone.
//!
//! ```
//! use riesz_core::dtmc::{Deadlocks, Loader};
//! use riesz_core::{limits::Budget, number::Rational, syntax, term::Terms};
//!
//! let budget = Budget::default();
//! let mut loader = Loader::read("dtmc\n0 0 0.5\n0 1 0.5\n1 1 1\n", None, &budget)?;
//! loader.attach("#DECLARATION\ninit goal\n#END\n0 init\n1 goal\n", &budget)?;
//! let (chain, _notices) = loader.finish(Deadlocks::SelfLoop);
//!
//! let mut terms = Terms::new();
//! let within_three = syntax::parse_term(&mut terms, r"iterate(3, U = goal, goal \/ <>U)")?;
//! let values = chain.evaluation(&terms, within_three)?.exact(chain.initial_states(), &budget, || ())?;
//! assert_eq!(values, [Rational::new(7, 8)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod evaluate;
mod literal;
mod read;
mod write;

use indexmap::IndexMap;

pub use evaluate::{Evaluation, EvaluationError};
use literal::Literal;
pub use read::{Annotation, Cause, Deadlocks, Loader, Notice, ReadError};
pub use write::{PrismFiles, system_to_dot, to_dot};

/// A sparse discrete-time Markov chain whose rows sum to at most 1, with named values at its states.
#[derive(Clone, Debug)]
pub struct Dtmc {
    matrix: Matrix,
    variables: IndexMap<String, Column>,
    initial: Vec<usize>,
}

/// Compressed sparse rows.
#[derive(Clone, Debug, Default)]
struct Matrix {
    /// Where each row ends, in the two lists below.
    ends: Vec<u32>,
    targets: Vec<u32>,
    probabilities: Vec<Literal>,
}

/// A variable's values. It is 0 at the states that are not listed, so that many labels on many states stay small.
#[derive(Clone, Debug, Default)]
struct Column {
    states: Vec<u32>,
    values: Vec<Literal>,
}

impl Dtmc {
    /// The number of states. They count from 0.
    pub fn state_count(&self) -> usize {
        self.matrix.ends.len()
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.matrix.targets.len()
    }

    /// The states with the label `init`, or else state 0.
    pub fn initial_states(&self) -> &[usize] {
        &self.initial
    }

    /// The names that a term may use: state variables, rewards and labels.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> {
        self.variables.keys().map(String::as_str)
    }
}

impl Matrix {
    fn row(&self, state: usize) -> std::ops::Range<usize> {
        state.checked_sub(1).map_or(0, |previous| self.ends[previous] as usize)..self.ends[state] as usize
    }

    fn push(&mut self, target: u32, probability: Literal) {
        self.targets.push(target);
        self.probabilities.push(probability);
    }

    fn end_row(&mut self) {
        self.ends.push(self.targets.len() as u32);
    }
}

impl Column {
    fn push(&mut self, state: u32, value: Literal) {
        if !value.is_zero() {
            self.states.push(state);
            self.values.push(value);
        }
    }

    /// The listed values at the first `count` states.
    fn entries(&self, count: usize) -> impl Iterator<Item = (usize, &Literal)> {
        self.states.iter().map(|&state| state as usize).zip(&self.values).filter(move |&(state, _)| state < count)
    }
}
