//! The value of a term at a state. This is the semantics of the language, and the kernel relies on it.

use rustc_hash::FxHashMap;

use super::{Chain, ChainError};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Node, Term, Terms, Variable};

/// Why a term has no value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum EvaluationError {
    #[error("the chain gives no value to `{0}`")]
    UnknownVariable(String),
    #[error("the chain has no state {0}")]
    NoSuchState(usize),
    #[error("a scalar depends on a parameter, or is irrational")]
    Parametric,
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// Evaluates terms exactly, at just the states that they reach, and remembers each result.
#[derive(Debug)]
pub struct Evaluator<'a> {
    chain: &'a Chain,
    terms: &'a Terms,
    budget: &'a Budget,
    columns: FxHashMap<Variable, usize>,
    /// Keyed by unsigned terms.
    known: FxHashMap<(Term, u32), Rational>,
    pending: Vec<(Term, usize)>,
    charged: usize,
}

impl<'a> Evaluator<'a> {
    /// Fails unless `chain` [is a chain](Chain::validate).
    pub fn new(chain: &'a Chain, terms: &'a Terms, budget: &'a Budget) -> Result<Self, ChainError> {
        chain.validate()?;
        let named = chain.variables.iter().enumerate();
        let columns = named.filter_map(|(column, name)| Some((terms.find_variable(name)?, column))).collect();
        let known = FxHashMap::with_capacity_and_hasher(28, Default::default());
        Ok(Self { chain, terms, budget, columns, known, pending: Vec::with_capacity(16), charged: 0 })
    }

    /// The value of a variable at a state.
    pub fn variable(&self, variable: Variable, state: usize) -> Result<&'a Rational, EvaluationError> {
        let unknown = || EvaluationError::UnknownVariable(self.terms.name(variable).into());
        let column = *self.columns.get(&variable).ok_or_else(unknown)?;
        Ok(&self.chain.states.get(state).ok_or(EvaluationError::NoSuchState(state))?.values[column])
    }

    /// The value of a term at a state.
    pub fn value(&mut self, term: Term, state: usize) -> Result<Rational, EvaluationError> {
        if state >= self.chain.states.len() {
            return Err(EvaluationError::NoSuchState(state));
        }
        self.pending.clear();
        self.need(term, state);
        while let Some(&(term, state)) = self.pending.last() {
            self.budget.tick()?;
            if self.known.contains_key(&(term, state as u32)) {
                self.pending.pop();
            } else if let Some(value) = self.attempt(term, state)? {
                let bytes = 2 * (8 + value.bytes());
                self.budget.charge(bytes);
                self.charged += bytes;
                self.known.insert((term, state as u32), value);
                self.pending.pop();
            }
        }
        Ok(self.need(term, state).expect("the loop ends only when the term is known"))
    }

    /// The value of an unsigned term, or `None` after queueing the operands that it waits for.
    fn attempt(&mut self, term: Term, state: usize) -> Result<Option<Rational>, EvaluationError> {
        Ok(match self.terms.node(term) {
            Node::Zero => Some(Rational::ZERO),
            Node::One => Some(Rational::ONE),
            Node::CoOne => Some(Rational::MINUS_ONE),
            Node::Var(variable) => Some(self.variable(variable, state)?.clone()),
            Node::CoVar(variable) => Some(-self.variable(variable, state)?.clone()),
            Node::Add(a, b) => self.need(a, state).zip(self.need(b, state)).map(|(a, b)| a + b),
            Node::Join(a, b) => self.need(a, state).zip(self.need(b, state)).map(|(a, b)| a.max(b)),
            Node::Meet(a, b) => self.need(a, state).zip(self.need(b, state)).map(|(a, b)| a.min(b)),
            Node::Scale(factor, a) => self.need(a, state).map(|a| factor * a),
            Node::Or(p, q) => self.need(p.term(), state).zip(self.need(q.term(), state)).map(|(p, q)| p.max(q)),
            Node::And(p, q) => self.need(p.term(), state).zip(self.need(q.term(), state)).map(|(p, q)| p.min(q)),
            Node::Less(a, b) => self.need(a, state).zip(self.need(b, state)).map(|(a, b)| truth(a < b)),
            Node::AtLeast(a, b) => self.need(a, state).zip(self.need(b, state)).map(|(a, b)| truth(a >= b)),
            Node::If(guard, a, b) => {
                self.need(guard.term(), state).and_then(|it| self.need(if it.is_positive() { a } else { b }, state))
            }
            Node::Times(..) => return Err(EvaluationError::Parametric),
            Node::Dia(a) => {
                let mut sum = Some(Rational::ZERO);
                for (target, probability) in &self.chain.states[state].next {
                    sum = sum.zip(self.need(a, *target)).map(|(sum, value)| sum + probability * value);
                }
                sum
            }
        })
    }

    fn need(&mut self, term: Term, state: usize) -> Option<Rational> {
        let value = self.known.get(&(term.unsigned(), state as u32));
        if value.is_none() {
            self.pending.push((term.unsigned(), state));
        }
        value.map(|value| if term.is_negated() { -value } else { value.clone() })
    }
}

fn truth(holds: bool) -> Rational {
    if holds { Rational::ONE } else { Rational::MINUS_ONE }
}

impl Drop for Evaluator<'_> {
    fn drop(&mut self) {
        self.budget.release(self.charged);
    }
}
