//! The value of a term at a state. This is the semantics of the language, and the kernel relies on it.

use rustc_hash::FxHashMap;

use super::circuit::Circuit;
use super::{Chain, ChainError, System, Witness, strategy};
use crate::IdMap;
use crate::limits::{Budget, MAX_REPEATS, Stop};
use crate::number::{Extended, Rational};
use crate::term::{Node, Term, Terms, Variable};

/// A charge is an atomic step, and costs as much as a small sum.
const BYTES_PER_CHARGE: usize = 1024;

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
    #[error("the count `{0}` needs a value, of at most {MAX_REPEATS}")]
    UnknownCount(String),
    #[error("the variable of a fixed point or of an `iterate` stands outside it")]
    Unbound,
    #[error("a value is infinite where a number is needed")]
    Infinite,
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// Evaluates terms exactly, at just the states that they reach, and remembers each result.
#[derive(Debug)]
pub struct Evaluator<'a> {
    chain: &'a Chain,
    /// Where the actions and the counts are, if there are any.
    system: Option<&'a System>,
    terms: &'a Terms,
    budget: &'a Budget,
    columns: FxHashMap<Variable, usize>,
    /// The values of unsigned terms, by their [`slot`](Self::slot).
    known: IdMap<Option<Extended>>,
    pending: Vec<(Term, usize)>,
    charged: usize,
    uncharged: usize,
}

/// What an evaluator has found on a chain of one state. Whoever keeps it must forget each value that ceases to be true.
#[derive(Debug, Default)]
pub(crate) struct Memo {
    pub columns: FxHashMap<Variable, usize>,
    /// By a term's entry.
    pub known: IdMap<Option<Extended>>,
}

impl<'a> Evaluator<'a> {
    /// Runs `work` with an evaluator that starts from `memo`, and adds to it.
    pub(crate) fn resume<T>(
        (chain, terms, budget): (&'a Chain, &'a Terms, &'a Budget),
        memo: &mut Memo,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let Memo { columns, known } = std::mem::take(memo);
        let pending = Vec::with_capacity(16);
        let mut evaluator =
            Self { chain, system: None, terms, budget, columns, known, pending, charged: 0, uncharged: 0 };
        let outcome = work(&mut evaluator);
        *memo = Memo { columns: std::mem::take(&mut evaluator.columns), known: std::mem::take(&mut evaluator.known) };
        outcome
    }

    /// Fails unless `chain` [is a chain](Chain::validate).
    pub fn new(chain: &'a Chain, terms: &'a Terms, budget: &'a Budget) -> Result<Self, ChainError> {
        chain.validate().map(|()| Self::start(chain, None, terms, budget))
    }

    /// As [`new`](Self::new), with actions and counts.
    pub fn on_system(system: &'a System, terms: &'a Terms, budget: &'a Budget) -> Result<Self, ChainError> {
        system.validate().map(|()| Self::start(&system.chain, Some(system), terms, budget))
    }

    fn start(chain: &'a Chain, system: Option<&'a System>, terms: &'a Terms, budget: &'a Budget) -> Self {
        let named = chain.variables.iter().enumerate();
        let columns = named.filter_map(|(column, name)| Some((terms.find_variable(name)?, column))).collect();
        let known = IdMap::default();
        Self { chain, system, terms, budget, columns, known, pending: Vec::with_capacity(16), charged: 0, uncharged: 0 }
    }

    /// The value of a variable at a state.
    pub fn variable(&self, variable: Variable, state: usize) -> Result<&'a Rational, EvaluationError> {
        let unknown = || EvaluationError::UnknownVariable(self.terms.name(variable).into());
        let column = *self.columns.get(&variable).ok_or_else(unknown)?;
        Ok(&self.chain.states.get(state).ok_or(EvaluationError::NoSuchState(state))?.values[column])
    }

    /// The value of a term at a state, which must be finite.
    pub fn value(&mut self, term: Term, state: usize) -> Result<Rational, EvaluationError> {
        if let Extended::Finite(value) = self.extended_value(term, state)? {
            Ok(value)
        } else {
            Err(EvaluationError::Infinite)
        }
    }

    #[doc(hidden)]
    pub fn extended_value(&mut self, term: Term, state: usize) -> Result<Extended, EvaluationError> {
        if !self.terms.is_defined(term) {
            return Err(EvaluationError::Infinite);
        }
        if state >= self.chain.states.len() {
            return Err(EvaluationError::NoSuchState(state));
        }
        if self.terms.is_open(term) {
            return Err(EvaluationError::Unbound);
        }
        // Where addresses have 32 bits, as in a browser, a long chain can have more slots than that.
        self.chain.states.len().checked_mul(self.terms.count()).ok_or(Stop::Memory)?;
        self.pending.clear();
        self.need(term, state);
        while let Some(&(term, state)) = self.pending.last() {
            self.budget.tick()?;
            if self.unsigned_value(term, state).is_some() {
                self.pending.pop();
            } else if let Some(value) = self.attempt(term, state)? {
                self.remember(term, state, value);
                self.pending.pop();
            }
        }
        Ok(self.need(term, state).expect("the loop ends only when the term is known"))
    }

    fn remember(&mut self, term: Term, state: usize, value: Extended) {
        let bytes = 2 * (8 + value.bytes());
        self.uncharged += bytes;
        if self.uncharged >= BYTES_PER_CHARGE {
            self.budget.charge(self.uncharged);
            self.charged += std::mem::take(&mut self.uncharged);
        }
        *self.known.at(self.slot(term, state)) = Some(value);
    }

    /// The value of an unsigned term, or `None` after queueing the operands that it waits for.
    fn attempt(&mut self, term: Term, state: usize) -> Result<Option<Extended>, EvaluationError> {
        Ok(match self.terms.node(term) {
            Node::Zero => Some(Extended::ZERO),
            Node::One => Some(Extended::Finite(Rational::ONE)),
            Node::CoOne => Some(Extended::Finite(Rational::MINUS_ONE)),
            Node::Infinity => Some(Extended::Above),
            Node::Var(variable) => Some(Extended::Finite(self.variable(variable, state)?.clone())),
            Node::CoVar(variable) => Some(Extended::Finite(-self.variable(variable, state)?.clone())),
            Node::Add(a, b) => self.sum(a, b, state),
            Node::Join(a, b) => self.need(a, state).zip(self.need(b, state)).map(|(a, b)| a.max(b)),
            Node::Meet(a, b) => self.need(a, state).zip(self.need(b, state)).map(|(a, b)| a.min(b)),
            Node::Scale(factor, a) => self.need(a, state).map(|a| a.scaled(factor)),
            Node::Or(p, q) => self.need(p.term(), state).zip(self.need(q.term(), state)).map(|(p, q)| p.max(q)),
            Node::And(p, q) => self.need(p.term(), state).zip(self.need(q.term(), state)).map(|(p, q)| p.min(q)),
            Node::Less(a, b) => self.need(a, state).zip(self.need(b, state)).map(|(a, b)| truth(a < b)),
            Node::AtLeast(a, b) => self.need(a, state).zip(self.need(b, state)).map(|(a, b)| truth(a >= b)),
            Node::If(guard, a, b) => {
                self.need(guard.term(), state).and_then(|it| self.need(if it > Extended::ZERO { a } else { b }, state))
            }
            Node::Times(..) => return Err(EvaluationError::Parametric),
            Node::Dia(a) => self.expectation(None, a, state),
            Node::Act(action, a) => self.expectation(Some(action), a, state),
            Node::Minus(a) => self.need(a, state).map(|a| -a),
            Node::Bound => return Err(EvaluationError::Unbound),
            Node::Sup(a) => self.sup(term, a, state),
            Node::Fixed(_, body) | Node::Least(body) | Node::Iterate(_, _, body) => {
                self.recursion(term, body)?.map(|values| {
                    values.iter().enumerate().for_each(|(state, value)| self.remember(term, state, value.clone()));
                    values[state].clone()
                })
            }
        })
    }

    /// Most terms are sums, so this copies no value that it can do without.
    #[inline]
    fn sum(&mut self, a: Term, b: Term, state: usize) -> Option<Extended> {
        match [a, b].map(|it| (self.unsigned_value(it, state), it.is_negated())) {
            [(Some(Extended::Finite(x)), false), (Some(Extended::Finite(y)), subtracts)] => {
                Some(Extended::Finite(if subtracts { x - y } else { x + y }))
            }
            _ => self.need(a, state).zip(self.need(b, state)).map(|(a, b)| a + b),
        }
    }

    /// It is worked out at state 0, and copied to the others.
    fn sup(&mut self, term: Term, a: Term, state: usize) -> Option<Extended> {
        if state > 0 {
            return self.need(term, 0);
        }
        let values: Vec<_> = (0..self.chain.states.len()).map(|state| self.need(a, state)).collect();
        values.into_iter().try_fold(Extended::Below, |greatest, value| Some(greatest.max(value?)))
    }

    fn successors(&self, action: Option<&str>, state: usize) -> &'a [(usize, Rational)] {
        match action {
            None => &self.chain.states[state].next,
            Some(_) => self.system.map_or(&[], |system| system.successors(action, state)),
        }
    }

    fn expectation(&mut self, action: Option<&str>, a: Term, state: usize) -> Option<Extended> {
        let mut sum = Some(Extended::ZERO);
        for (target, probability) in self.successors(action, state) {
            sum = sum.zip(self.need(a, *target)).map(|(sum, value)| sum + value.scaled(probability));
        }
        sum
    }

    /// The values of a fixed point or an `iterate` at all states, or `None` after queueing its closed parts.
    fn recursion(&mut self, term: Term, body: Term) -> Result<Option<Vec<Extended>>, EvaluationError> {
        let (terms, states, waiting) = (self.terms, self.chain.states.len(), self.pending.len());
        let parts = terms.subterms_within(terms.node(term).operands(), |part| terms.is_open(part));
        let (open, closed): (Vec<_>, Vec<_>) = parts.into_iter().partition(|&part| terms.is_open(part));
        closed.into_iter().for_each(|part| (0..states).for_each(|state| _ = self.need(part, state)));
        if self.pending.len() > waiting {
            return Ok(None);
        }
        match terms.node(term) {
            Node::Iterate(count, start, _) => self.iterate(count, start, body, &open).map(Some),
            _ => Ok(Some(strategy::solve(&self.circuit(term, body)?, self.budget)?.0)),
        }
    }

    /// The closed parts of the body are known.
    fn circuit(&self, term: Term, body: Term) -> Result<Circuit, Stop> {
        let kind = if let Node::Fixed(kind, _) = self.terms.node(term) { Some(kind) } else { None };
        let closed = |part, state| self.known(part, state).expect("no part waits");
        let successors = |action: Option<&str>, state| self.successors(action, state);
        Circuit::new(self.terms, (kind, body), self.chain.states.len(), closed, successors, self.budget)
    }

    /// What shows another checker the value of a fixed point; `None` for any other term.
    #[doc(hidden)]
    pub fn witness(&mut self, term: Term) -> Result<Option<Witness>, EvaluationError> {
        let (Node::Fixed(_, body) | Node::Least(body)) = self.terms.node(term) else { return Ok(None) };
        self.extended_value(term, 0)?;
        Ok(Some(Witness::new(&self.circuit(term, body)?, self.budget)?))
    }

    /// Each round evaluates the `open` subterms of the step anew. All iterates share the variable, so none stays known.
    fn iterate(
        &mut self,
        count: &str,
        start: Term,
        step: Term,
        open: &[Term],
    ) -> Result<Vec<Extended>, EvaluationError> {
        let rounds = self.system.and_then(|system| system.counts.get(count)).filter(|&&rounds| rounds <= MAX_REPEATS);
        let rounds = *rounds.ok_or_else(|| EvaluationError::UnknownCount(count.into()))?;
        let states = 0..self.chain.states.len();
        let everywhere =
            |this: &Self, term| states.clone().map(|state| this.known(term, state).expect("it is known")).collect();
        let mut values: Vec<Extended> = everywhere(self, start);
        let places = || open.iter().flat_map(|&part| states.clone().map(move |state| (part, state)));
        for _ in 0..rounds {
            for (part, state) in places() {
                self.budget.tick()?;
                let value = match self.terms.node(part) {
                    Node::Bound => values[state].clone(),
                    _ => self.attempt(part, state)?.expect("the operands come first"),
                };
                *self.known.at(self.slot(part, state)) = Some(value);
            }
            values = everywhere(self, step);
            if values.iter().map(Extended::bytes).sum::<usize>().saturating_mul(open.len()) > self.budget.memory_left()
            {
                return Err(Stop::Memory.into());
            }
        }
        places().for_each(|(part, state)| *self.known.at(self.slot(part, state)) = None);
        Ok(values)
    }

    #[inline]
    fn unsigned_value(&self, term: Term, state: usize) -> Option<&Extended> {
        self.known.peek(self.slot(term, state))?.as_ref()
    }

    #[inline]
    fn known(&self, term: Term, state: usize) -> Option<Extended> {
        let value = self.unsigned_value(term, state)?.clone();
        Some(if term.is_negated() { -value } else { value })
    }

    #[inline]
    fn slot(&self, term: Term, state: usize) -> usize {
        let start = state.checked_mul(self.terms.count());
        start.and_then(|start| start.checked_add(term.entry())).expect("the slots have been counted")
    }

    #[inline]
    fn need(&mut self, term: Term, state: usize) -> Option<Extended> {
        let value = self.known(term, state);
        if value.is_none() {
            self.pending.push((term.unsigned(), state));
        }
        value
    }
}

fn truth(holds: bool) -> Extended {
    Extended::Finite(if holds { Rational::ONE } else { Rational::MINUS_ONE })
}

impl Drop for Evaluator<'_> {
    fn drop(&mut self) {
        self.budget.release(self.charged);
    }
}
