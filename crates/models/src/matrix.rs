//! The transitions of a chain or a decision process, as compressed sparse rows.

use std::ops::Range;

use riesz_kernel::number::Rational;
pub(super) use riesz_kernel::values::span;

use super::error::EvaluationError;
use super::literal::Literal;

/// A position among a model's actions, counted from 1.
pub(super) type Action = u32;
pub(super) const UNLABELLED: Action = 0;

/// How a term names a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Selector {
    Action(Action),
    /// Among those of its state, from 0.
    Position(usize),
}

impl Selector {
    pub const NONE: Self = Self::Position(usize::MAX);
}

/// Every state has at least one row, which may be empty. Each row is sorted by target.
#[derive(Clone, Debug, Default)]
pub(super) struct Matrix {
    /// Where each row ends, in the lists of transitions.
    pub ends: Vec<u32>,
    pub targets: Vec<u32>,
    pub probabilities: Vec<Literal>,
    /// The action of each transition, up to the last that has one.
    actions: Vec<Action>,
    /// Where the rows of each state end. Empty for a chain, whose rows are its states.
    pub choice_ends: Vec<u32>,
}

impl Matrix {
    pub fn is_decision_process(&self) -> bool {
        !self.choice_ends.is_empty()
    }

    pub fn state_count(&self) -> usize {
        if self.is_decision_process() { self.choice_ends.len() } else { self.ends.len() }
    }

    /// The rows of a state.
    #[inline]
    pub fn choices(&self, state: usize) -> Range<usize> {
        if self.is_decision_process() { span(&self.choice_ends, state) } else { state..state + 1 }
    }

    #[inline]
    pub fn row(&self, row: usize) -> Range<usize> {
        span(&self.ends, row)
    }

    pub fn action(&self, transition: usize) -> Action {
        self.actions.get(transition).copied().unwrap_or(UNLABELLED)
    }

    pub fn push(&mut self, target: u32, probability: Literal, action: Action) {
        if action != UNLABELLED {
            self.actions.resize(self.targets.len(), UNLABELLED);
            self.actions.push(action);
        }
        self.targets.push(target);
        self.probabilities.push(probability);
    }

    pub fn push_from(&mut self, other: &Self, transition: usize) {
        self.push(other.targets[transition], other.probabilities[transition].clone(), other.action(transition));
    }

    pub fn end_row(&mut self) {
        self.ends.push(self.targets.len() as u32);
    }

    pub fn end_choices(&mut self) {
        self.choice_ends.push(self.ends.len() as u32);
    }

    pub fn mass(&self, transitions: impl IntoIterator<Item = usize>) -> Rational {
        transitions.into_iter().map(|transition| self.probabilities[transition].to_rational()).sum()
    }

    /// Scales a row to sum to 1, and gives what it summed to.
    pub fn fill(&mut self, row: usize) -> Rational {
        let (mass, row) = (self.mass(self.row(row)), self.row(row));
        self.probabilities[row].iter_mut().for_each(|it| *it = (it.to_rational() / &mass).into());
        mass
    }

    /// The row that a state of a decision process has for an action. With `lone`, a state's only row serves for `<>`.
    pub fn choice(&self, state: usize, selector: Selector, lone: bool) -> Result<Option<usize>, Ambiguous> {
        let action = match selector {
            Selector::Action(action) => action,
            Selector::Position(position) => return Ok(self.choices(state).nth(position)),
        };
        let is_plain = lone && action == UNLABELLED;
        if is_plain && self.choices(state).len() == 1 {
            return Ok(Some(self.choices(state).start));
        }
        let has_action = |&row: &usize| self.row(row).next().is_some_and(|first| self.action(first) == action);
        let mut rows = self.choices(state).filter(has_action);
        match (rows.next(), rows.next()) {
            (None, _) if is_plain => Err(Ambiguous { state }),
            (row, None) => Ok(row),
            _ => Err(Ambiguous { state }),
        }
    }

    /// The chain of one action, or of `<>`.
    pub fn under(&self, selector: Selector, lone: bool) -> Result<Self, Ambiguous> {
        let mut chain = Self::default();
        for state in 0..self.state_count() {
            if self.is_decision_process() {
                let transitions = self.choice(state, selector, lone)?.map_or(0..0, |row| self.row(row));
                transitions.for_each(|it| chain.push(self.targets[it], self.probabilities[it].clone(), UNLABELLED));
            } else if let Selector::Action(action) = selector {
                // PRISM makes a chain's row by drawing one of the enabled commands, and this undoes the draw.
                let own = || self.row(state).filter(|&transition| self.action(transition) == action);
                let is_mixed = (1..self.row(state).len()).contains(&own().count());
                let factor = if is_mixed { self.mass(self.row(state)) / self.mass(own()) } else { Rational::ONE };
                for transition in own() {
                    let probability = self.probabilities[transition].to_rational() * &factor;
                    chain.push(self.targets[transition], probability.into(), UNLABELLED);
                }
            }
            chain.end_row();
        }
        Ok(chain)
    }

    pub fn bytes(&self) -> usize {
        size_of::<u32>() * (self.ends.len() + self.targets.len()) + size_of::<Literal>() * self.probabilities.len()
    }
}

/// A state at which an action does not single out a choice.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ambiguous {
    state: usize,
}

impl Ambiguous {
    pub fn under(self, action: Option<&str>) -> EvaluationError {
        EvaluationError::AmbiguousChoice { state: self.state, action: action.map(Into::into) }
    }
}
