//! A term as a sequence of operations on vectors, one for each distinct subterm.

mod exact;
mod float;

use rustc_hash::FxHashMap;

use super::{Column, Dtmc};
use crate::kernel::SAME_RELEASE;
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Node, Term, Terms};
use exact::Exact;
use float::Float;

/// Why a term has no value on a [`Dtmc`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum EvaluationError {
    #[error("the chain has no label, state variable or reward named `{0}`")]
    UnknownVariable(String),
    #[error("the chain has no state {state}; its states are 0 to {last}")]
    NoSuchState { state: usize, last: usize },
    #[error("a scalar depends on a parameter, or is irrational")]
    Parametric,
    #[error("{0} cannot be evaluated on a chain file")]
    Unsupported(&'static str),
    #[error("a value is too large for floating point")]
    Overflow,
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// A term that is ready to be evaluated on one chain.
#[derive(Debug)]
pub struct Evaluation<'a> {
    chain: &'a Dtmc,
    steps: Vec<Step<'a>>,
    /// For each step, the last one that reads its result.
    last_use: Vec<usize>,
    is_negated: bool,
}

#[derive(Clone, Copy, Debug)]
enum Step<'a> {
    Constant(i32),
    Variable(&'a Column),
    Scale(&'a Rational, usize),
    Expect(usize),
    Combine(Operator, [(usize, Sign); 2]),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Operator {
    Add,
    Max,
    /// 1 where the first operand is below the second, and otherwise -1.
    Less,
    Greater,
    /// The first operand where the second is positive, and otherwise 0.
    Where,
    /// The second operand where the first is positive, and otherwise 0.
    Guards,
}

impl Operator {
    /// What gives the same result with the operands swapped.
    fn mirrored(self) -> Self {
        match self {
            Self::Add | Self::Max => self,
            Self::Less => Self::Greater,
            Self::Greater => Self::Less,
            Self::Where => Self::Guards,
            Self::Guards => Self::Where,
        }
    }
}

impl Step<'_> {
    fn operands(self) -> impl Iterator<Item = usize> {
        let operands = match self {
            Self::Constant(_) | Self::Variable(_) => [None, None],
            Self::Scale(_, a) | Self::Expect(a) => [Some(a), None],
            Self::Combine(_, [(a, _), (b, _)]) => [Some(a), Some(b)],
        };
        operands.into_iter().flatten()
    }
}

/// 1 or -1.
pub(super) type Sign = i32;

/// Vectors with an entry for each state, in one kind of number. An operation works in place where it can.
pub(super) trait Arithmetic {
    type Vector;

    fn constant(&mut self, value: i32) -> Result<Self::Vector, EvaluationError>;
    fn variable(&mut self, column: &Column) -> Result<Self::Vector, EvaluationError>;
    fn copy(&mut self, vector: &Self::Vector) -> Result<Self::Vector, EvaluationError>;
    fn expect(&mut self, vector: &Self::Vector) -> Result<Self::Vector, EvaluationError>;
    fn scale(&mut self, factor: &Rational, vector: &mut Self::Vector) -> Result<(), EvaluationError>;
    fn combine(
        &mut self,
        operator: Operator,
        target: (&mut Self::Vector, Sign),
        other: (&Self::Vector, Sign),
    ) -> Result<(), EvaluationError>;
    fn discard(&mut self, vector: Self::Vector);
}

impl Dtmc {
    /// Plans the evaluation of a term. Fails if it has a variable that the chain does not.
    ///
    /// The [term of a condition](crate::term::Proposition::term) is 1 where it is true, and -1 where it is false.
    pub fn evaluation<'a>(&'a self, terms: &'a Terms, term: Term) -> Result<Evaluation<'a>, EvaluationError> {
        let (mut steps, mut positions) = (Vec::new(), FxHashMap::default());
        for subterm in thrifty_order(terms, term) {
            let position = |operand: Term| positions[&operand.unsigned()];
            let signed = |operand: Term| (position(operand), if operand.is_negated() { -1 } else { 1 });
            let step = match terms.node(subterm) {
                Node::Zero => Step::Constant(0),
                Node::One => Step::Constant(1),
                Node::Var(variable) => {
                    let name = terms.name(variable);
                    Step::Variable(
                        self.variables.get(name).ok_or_else(|| EvaluationError::UnknownVariable(name.into()))?,
                    )
                }
                // The table keeps the sign outside these two.
                Node::Scale(factor, a) => Step::Scale(factor, position(a)),
                Node::Dia(a) => Step::Expect(position(a)),
                Node::Add(a, b) => Step::Combine(Operator::Add, [signed(a), signed(b)]),
                Node::Join(a, b) => Step::Combine(Operator::Max, [signed(a), signed(b)]),
                Node::Times(..) => return Err(EvaluationError::Parametric),
                Node::Less(a, b) => Step::Combine(Operator::Less, [signed(a), signed(b)]),
                Node::Or(p, q) => Step::Combine(Operator::Max, [signed(p.term()), signed(q.term())]),
                Node::If(guard, a, b) => {
                    let part = |(branch, guard)| Step::Combine(Operator::Where, [signed(branch), signed(guard)]);
                    steps.extend([(a, guard.term()), (b, (!guard).term())].map(part));
                    Step::Combine(Operator::Add, [(steps.len() - 2, 1), (steps.len() - 1, 1)])
                }
                Node::Act(..) => return Err(EvaluationError::Unsupported("a named action")),
                _ if terms.has_count(term) => return Err(EvaluationError::Unsupported("a count")),
                _ if terms.is_recursive(term) => return Err(EvaluationError::Unsupported("`lfp`, `gfp` and `fix`")),
                _ => unreachable!("{SAME_RELEASE}"),
            };
            positions.insert(subterm, steps.len());
            steps.push(step);
        }
        let mut last_use = vec![usize::MAX; steps.len()];
        for (position, step) in steps.iter().enumerate() {
            step.operands().for_each(|operand| last_use[operand] = position);
        }
        Ok(Evaluation { chain: self, steps, last_use, is_negated: term.is_negated() })
    }
}

/// The unsigned subterms, each after its operands. Of two operands, the one that needs more vectors at once comes first
/// (the order of Sethi and Ullman), so that few results wait.
fn thrifty_order(terms: &Terms, root: Term) -> Vec<Term> {
    let mut needs = FxHashMap::<Term, u32>::default();
    for term in terms.unsigned_subterms([root]) {
        let mut operands = terms.node(term).operands().map(|operand| needs[&operand.unsigned()]);
        let (a, b) = (operands.next().unwrap_or(1), operands.next().unwrap_or(0));
        needs.insert(term, a.max(b) + u32::from(a == b));
    }
    let (mut order, mut pending) = (Vec::with_capacity(needs.len()), vec![(root.unsigned(), false)]);
    while let Some((term, operands_done)) = pending.pop() {
        if operands_done {
            order.push(term);
        } else if needs.remove(&term).is_some() {
            pending.push((term, true));
            let first = pending.len();
            pending.extend(terms.node(term).operands().rev().map(|operand| (operand.unsigned(), false)));
            pending[first..].sort_by_key(|(operand, _)| needs.get(operand).copied());
        }
    }
    order
}

impl Evaluation<'_> {
    /// The number of operations on vectors, which is how often an evaluation calls `on_step`.
    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    /// The exact values at `states`.
    pub fn exact(
        &self,
        states: &[usize],
        budget: &Budget,
        on_step: impl FnMut(),
    ) -> Result<Vec<Rational>, EvaluationError> {
        self.within(states, budget, || {
            let vector = self.run(&mut Exact::new(&self.chain.matrix, budget)?, budget, on_step)?;
            let signed = |value: Rational| if self.is_negated { -value } else { value };
            states.iter().map(|&state| Ok(budget.tick().map(|()| signed(vector.value(state)))?)).collect()
        })
    }

    /// The values at `states` in floating point, with its rounding errors.
    pub fn float(&self, states: &[usize], budget: &Budget, on_step: impl FnMut()) -> Result<Vec<f64>, EvaluationError> {
        self.within(states, budget, || {
            let vector = self.run(&mut Float::new(&self.chain.matrix, budget), budget, on_step)?;
            let sign = if self.is_negated { -1.0 } else { 1.0 };
            // Adding 0 turns -0 into 0.
            Ok(states.iter().map(|&state| sign * vector.value(state) + 0.0).collect())
        })
    }

    /// Checks the states, and gives back to the budget what `work` charges.
    fn within<T>(
        &self,
        states: &[usize],
        budget: &Budget,
        work: impl FnOnce() -> Result<T, EvaluationError>,
    ) -> Result<T, EvaluationError> {
        let last = self.chain.state_count() - 1;
        if let Some(&state) = states.iter().find(|&&state| state > last) {
            return Err(EvaluationError::NoSuchState { state, last });
        }
        budget.poll()?;
        let free = budget.memory_left();
        let result = work();
        budget.release_to(free);
        result
    }

    fn run<A: Arithmetic>(
        &self,
        arithmetic: &mut A,
        budget: &Budget,
        mut on_step: impl FnMut(),
    ) -> Result<A::Vector, EvaluationError> {
        let mut live = FxHashMap::<usize, A::Vector>::default();
        for (position, &step) in self.steps.iter().enumerate() {
            budget.poll()?;
            let is_spent = |operand: usize| self.last_use[operand] == position;
            let (result, read) = match step {
                Step::Constant(value) => (arithmetic.constant(value)?, None),
                Step::Variable(column) => (arithmetic.variable(column)?, None),
                Step::Expect(a) => (arithmetic.expect(&live[&a])?, Some(a)),
                Step::Scale(factor, a) => {
                    let mut result = owned(arithmetic, &mut live, a, is_spent(a))?;
                    arithmetic.scale(factor, &mut result)?;
                    (result, None)
                }
                Step::Combine(operator, [a, b]) => {
                    let (operator, (a, a_sign), (b, b_sign)) =
                        if is_spent(a.0) { (operator, a, b) } else { (operator.mirrored(), b, a) };
                    let mut result = owned(arithmetic, &mut live, a, is_spent(a) && a != b)?;
                    arithmetic.combine(operator, (&mut result, a_sign), (&live[&b], b_sign))?;
                    (result, Some(b))
                }
            };
            if let Some(spent) = read.filter(|&operand| is_spent(operand)).and_then(|operand| live.remove(&operand)) {
                arithmetic.discard(spent);
            }
            live.insert(position, result);
            on_step();
        }
        Ok(live.into_values().next().expect("only the whole term's vector is left"))
    }
}

/// An operand's vector to write to: itself if nothing else will read it, and otherwise a copy.
fn owned<A: Arithmetic>(
    arithmetic: &mut A,
    live: &mut FxHashMap<usize, A::Vector>,
    operand: usize,
    is_spent: bool,
) -> Result<A::Vector, EvaluationError> {
    if is_spent { Ok(live.remove(&operand).expect("operands come first")) } else { arithmetic.copy(&live[&operand]) }
}
