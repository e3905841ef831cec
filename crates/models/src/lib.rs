//! Markov chains and decision processes as model checkers store them, and the value of a term or of a PRISM property at
//! their states.
//!
//! The solver here only proposes values, and the kernel checks them. No verdict on a claim rests on them.
//!
//! ```
//! use riesz_core::dtmc::{Deadlocks, Loader, Property, Value};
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
//!
//! let eventually: Property = r#"P=? [F "goal"]"#.parse()?;
//! assert_eq!(eventually.exact(&chain, &[0], &budget)?, [Value::Exact(Rational::ONE)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod caution;
mod error;
mod evaluate;
mod game;
mod literal;
mod matrix;
mod property;
mod read;
mod solve;
mod source;
mod strategy;
mod valuations;
mod write;

use indexmap::{IndexMap, IndexSet};

#[doc(hidden)]
pub use caution::Caution;
pub use error::EvaluationError;
pub use evaluate::Evaluation;
use literal::Literal;
use matrix::Matrix;
pub use property::{Property, PropertyCause, PropertyError, Value};
pub use read::{Cause, Deadlocks, Loader, Notice, ReadError, Rounding};
#[doc(inline)]
pub use riesz_kernel::values::Enclosure;
use valuations::Valuations;
pub use write::{PrismFiles, system_to_dot, to_dot, to_prism};
#[doc(hidden)]
pub use {
    property::{Entry, Scope, Sweep, SweepError},
    solve::{Certificate, Certificates},
    source::{Extent, Instance, PrismModel},
    strategy::STRATEGY_HEADING,
    write::SOURCE_HEADING,
};

use riesz_kernel::limits::Budget;
use riesz_kernel::number::Rational;

/// A sparse discrete-time Markov chain or decision process whose rows sum to at most 1, with named values at its states.
#[derive(Clone, Debug)]
pub struct Dtmc {
    matrix: Matrix,
    /// As terms spell them.
    actions: IndexSet<String>,
    /// For each name that a term may use.
    variables: IndexMap<String, Variable>,
    /// The names of the reward structures, in the order of the files. Their parts are among the variables.
    rewards: Vec<String>,
    /// Whether that is also the order in the model's source.
    are_rewards_ordered: bool,
    /// In a countermodel `<>` is one more action, and never stands for a named one.
    is_countermodel: bool,
    rounded_row_count: usize,
    initial: Vec<usize>,
    /// The states for which the file has no transition.
    deadlocks: Vec<u32>,
    /// Whether every row is known to sum to 1.
    is_full: bool,
    /// The state variables of a model that was built from its source. Their columns are empty.
    valuations: Option<Valuations>,
    origins: Option<Origins>,
}

/// The commands that made the choices of a decision process.
#[derive(Clone, Debug)]
struct Origins {
    /// For each row, the position of its text.
    rows: Vec<u32>,
    texts: Vec<String>,
}

/// What a file can say about a chain beside its transitions. Where names clash, the earlier kind keeps its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Annotation {
    /// Whole numbers, or 1 and 0 for true and false.
    StateVariables,
    /// Named as the file says, or else `reward`.
    StateRewards,
    /// 1 where the label holds, and 0 elsewhere.
    Labels,
    /// The expected reward of a state's next transition, with `_step` after its name.
    TransitionRewards,
}

#[derive(Clone, Debug)]
struct Variable {
    kind: Annotation,
    /// The name in the file, which a property uses. Rewards may have an empty one.
    written: String,
    /// By state, but for transition rewards by row.
    column: Column,
    /// For rewards, the position of their structure; for a state variable, its place in the valuations.
    structure: usize,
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
        self.matrix.state_count()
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

    /// The names of one kind as the files have them, which are those that a property may use.
    pub fn names(&self, kind: Annotation) -> impl Iterator<Item = &str> {
        self.variables.values().filter(move |variable| variable.kind == kind).map(|variable| variable.written.as_str())
    }

    /// The actions that label some choice, as a term spells them.
    pub fn actions(&self) -> impl ExactSizeIterator<Item = &str> {
        self.actions.iter().map(String::as_str)
    }

    /// The number of rows that the file has below 1 by rounding alone. [`Rounding`] says what has become of them.
    pub fn rounded_row_count(&self) -> usize {
        self.rounded_row_count
    }

    /// Whether it was built from a model in the PRISM language.
    #[doc(hidden)]
    pub fn is_built(&self) -> bool {
        self.valuations.is_some()
    }

    /// The greatest number of choices at a state; `None` unless `<_0>`, `<_1>` and so on name them by position.
    #[doc(hidden)]
    pub fn most_choices(&self) -> Option<usize> {
        let (matrix, states) = (&self.matrix, 0..self.state_count());
        let most = states.clone().map(|state| matrix.choices(state).len()).max()?;
        let is_in_place = |position: usize| {
            let Some(action) = self.actions.get_index_of(&format!("_{position}")) else { return true };
            let has_action = |row| matrix.row(row).all(|it| matrix.action(it) as usize == action + 1);
            states.clone().all(|it| {
                matrix
                    .choices(it)
                    .enumerate()
                    .all(|(at, row)| matrix.row(row).is_empty() || has_action(row) == (at == position))
            })
        };
        (!self.is_countermodel && (0..most).all(is_in_place)).then_some(most)
    }

    /// Whether `<name>` is an action, or a choice by its position.
    #[doc(hidden)]
    pub fn has_choice(&self, name: &str) -> bool {
        match evaluate::Sources::new(self).selector(Some(name)) {
            Some(matrix::Selector::Position(at)) => {
                (0..self.state_count()).any(|it| at < self.matrix.choices(it).len())
            }
            other => other.is_some(),
        }
    }

    /// The variables of a state, as in `(s=1, done=false)`, if the model was built from its source.
    #[doc(hidden)]
    pub fn describe(&self, state: usize) -> Option<String> {
        let valuations = self.valuations.as_ref().filter(|valuations| state < valuations.len())?;
        Some(valuations.layout.describe(&valuations.values(state).collect::<Vec<_>>()))
    }

    /// What a file of properties must know of its names.
    #[doc(hidden)]
    pub fn scope(&self) -> Scope {
        let mut scope = Scope::default();
        scope.stored_labels.extend(self.names(Annotation::Labels).map(String::from));
        scope
    }

    /// PRISM orders states by their variables, and its files list them so.
    fn sort_key(&self, state: usize) -> (Vec<i64>, usize) {
        (self.valuations.iter().flat_map(|valuations| valuations.values(state)).collect(), state)
    }

    /// Checks the states, and gives back to the budget what `work` charges.
    fn within<T>(
        &self,
        states: &[usize],
        budget: &Budget,
        work: impl FnOnce() -> Result<T, EvaluationError>,
    ) -> Result<T, EvaluationError> {
        let last = self.state_count() - 1;
        if let Some(&state) = states.iter().find(|&&state| state > last) {
            return Err(EvaluationError::NoSuchState { state, last });
        }
        budget.poll()?;
        let free = budget.memory_left();
        let result = work();
        budget.release_to(free);
        result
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

    /// The values at the first `count` states.
    fn dense(&self, count: usize) -> Vec<Rational> {
        let mut values = vec![Rational::ZERO; count];
        self.entries(count).for_each(|(state, value)| values[state] = value.to_rational());
        values
    }
}
