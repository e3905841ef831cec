//! A term as a sequence of operations on vectors, one for each distinct subterm.

mod arithmetic;
mod enclosed;
mod exact;
mod fixed;
mod float;
mod sources;
mod unbounded;

use std::borrow::Cow;

use riesz_kernel::SAME_RELEASE;
use riesz_kernel::limits::Budget;
use riesz_kernel::number::Rational;
use riesz_kernel::term::{Node, Term, Terms};
use rustc_hash::FxHashMap;

use super::{Column, Dtmc, Enclosure, EvaluationError, Matrix};
use crate::error::finite;
use crate::solve::Certificates;
use arithmetic::{Arithmetic, Operator, Sign};
use enclosed::Enclosed;
use exact::Exact;
use fixed::Body;
use float::Float;
use riesz_kernel::values::{Number, Player};
pub(super) use sources::Sources;

/// How far apart bounds may be, as a share of their value or of 1.
const WIDEST: f64 = 1e-6;
/// One bound for all states serves only if it is at most this share of each value.
const WIDEST_UNIFORM: f64 = 1e-9;

/// A term that is ready to be evaluated on one chain.
#[derive(Debug)]
pub struct Evaluation<'a> {
    chain: &'a Dtmc,
    matrices: Vec<Cow<'a, Matrix>>,
    steps: Vec<Step<'a>>,
    /// For each step, the last one that reads its result.
    last_use: Vec<usize>,
    is_negated: bool,
    certificates: Option<&'a Certificates>,
}

#[derive(Debug)]
enum Step<'a> {
    Constant(i32),
    Variable(Cow<'a, Column>),
    Scale(&'a Rational, usize),
    Expect {
        transitions: usize,
        operand: usize,
    },
    Combine(Operator, [(usize, Sign); 2]),
    /// With the closed parts of its body.
    Fixed(Body, Vec<usize>),
    Sup((usize, Sign)),
}

impl Step<'_> {
    fn operands(&self) -> impl Iterator<Item = usize> {
        let (few, many) = match self {
            Self::Constant(_) | Self::Variable(_) => ([None, None], &[][..]),
            &(Self::Scale(_, operand) | Self::Expect { operand, .. } | Self::Sup((operand, _))) => {
                ([Some(operand), None], &[][..])
            }
            &Self::Combine(_, [(a, _), (b, _)]) => ([Some(a), Some(b)], &[][..]),
            Self::Fixed(_, closed) => ([None, None], &closed[..]),
        };
        few.into_iter().flatten().chain(many.iter().copied())
    }
}

impl Dtmc {
    /// Plans the evaluation of a term. Fails if it has a variable that the chain does not.
    ///
    /// `<a>` follows the choice labelled `a`, and is 0 where a state has none. `<>` follows a state's only choice, or of
    /// several the one without a label.
    ///
    /// The [term of a condition](riesz_kernel::term::Proposition::term) is 1 where it is true, and -1 where it is false.
    pub fn evaluation<'a>(&'a self, terms: &'a Terms, term: Term) -> Result<Evaluation<'a>, EvaluationError> {
        if terms.has_count(term) {
            return Err(EvaluationError::Unsupported("a count"));
        } else if terms.has_parameter(term) {
            return Err(EvaluationError::Parametric);
        } else if terms.has_infinity(term) {
            return Err(EvaluationError::Unsupported("`least`, which needs `Dtmc::extended_values`,"));
        } else if terms.is_open(term) {
            return Err(EvaluationError::Unsupported("the variable of a fixed point, outside it,"));
        }
        let (mut steps, mut positions, mut sources) = (Vec::new(), FxHashMap::default(), Sources::new(self));
        for subterm in thrifty_order(terms, term).into_iter().filter(|&subterm| !terms.is_open(subterm)) {
            let position = |operand: Term| positions[&operand.unsigned()];
            let signed = |operand: Term| (position(operand), if operand.is_negated() { -1 } else { 1 });
            let step = match terms.node(subterm) {
                Node::Zero => Step::Constant(0),
                Node::One => Step::Constant(1),
                Node::Var(variable) => Step::Variable(sources.column(terms.name(variable))?),
                // The table keeps the sign outside these two.
                Node::Scale(factor, a) => Step::Scale(factor, position(a)),
                Node::Dia(a) => Step::Expect { transitions: sources.transitions(None)?, operand: position(a) },
                Node::Act(action, a) => {
                    Step::Expect { transitions: sources.transitions(Some(action))?, operand: position(a) }
                }
                Node::Add(a, b) => Step::Combine(Operator::Add, [signed(a), signed(b)]),
                Node::Join(a, b) => Step::Combine(Operator::Max, [signed(a), signed(b)]),
                Node::Less(a, b) => Step::Combine(Operator::Less, [signed(a), signed(b)]),
                Node::Or(p, q) => Step::Combine(Operator::Max, [signed(p.term()), signed(q.term())]),
                Node::If(guard, a, b) => {
                    let part = |(branch, guard)| Step::Combine(Operator::Where, [signed(branch), signed(guard)]);
                    steps.extend([(a, guard.term()), (b, (!guard).term())].map(part));
                    Step::Combine(Operator::Add, [(steps.len() - 2, 1), (steps.len() - 1, 1)])
                }
                Node::Fixed(kind, body) => {
                    let (body, closed) = Body::new(terms, (kind, body), |action| sources.transitions(action))?;
                    Step::Fixed(body, closed.into_iter().map(position).collect())
                }
                Node::Sup(a) => Step::Sup(signed(a)),
                _ => unreachable!("{SAME_RELEASE}"),
            };
            positions.insert(subterm, steps.len());
            steps.push(step);
        }
        let mut last_use = vec![usize::MAX; steps.len()];
        for (position, step) in steps.iter().enumerate() {
            step.operands().for_each(|operand| last_use[operand] = position);
        }
        Ok(Evaluation {
            chain: self,
            matrices: sources.matrices,
            steps,
            last_use,
            is_negated: term.is_negated(),
            certificates: None,
        })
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

impl<'a> Evaluation<'a> {
    /// Keeps the certificates of its fixed points there, or takes them from there.
    #[doc(hidden)]
    pub fn with(self, certificates: &'a Certificates) -> Self {
        Self { certificates: Some(certificates), ..self }
    }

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
            let vector =
                self.run(&mut Exact::new(&self.matrices, self.chain.state_count(), budget)?, budget, on_step)?;
            let signed = |value: Rational| if self.is_negated { -value } else { value };
            states.iter().map(|&state| Ok(budget.tick().map(|()| signed(vector.value(state)))?)).collect()
        })
    }

    /// The values at `states` in floating point, with its rounding errors.
    pub fn float(&self, states: &[usize], budget: &Budget, on_step: impl FnMut()) -> Result<Vec<f64>, EvaluationError> {
        self.within(states, budget, || {
            let vector =
                self.run(&mut Float::new(&self.matrices, self.chain.state_count(), budget), budget, on_step)?;
            let sign = if self.is_negated { -1.0 } else { 1.0 };
            // Adding 0 turns -0 into 0.
            Ok(states.iter().map(|&state| sign * vector.value(state) + 0.0).collect())
        })
    }

    /// Proven bounds on the values at `states`, computed in floating point. Where those cannot decide a comparison, or
    /// end up far apart, the term is evaluated again, exactly.
    pub fn enclosed(
        &self,
        states: &[usize],
        budget: &Budget,
        mut on_step: impl FnMut(),
    ) -> Result<Vec<Enclosure>, EvaluationError> {
        if let Some(values) = self.uniformly_enclosed(states, budget, &mut on_step)? {
            self.certificates.inspect(|certificates| certificates.note_unchecked());
            return Ok(values);
        }
        let on_step = || {
            if self.is_continuous() {
            } else {
                on_step()
            }
        };
        let decided = self.within(states, budget, || {
            let mut arithmetic = Enclosed::new(&self.matrices, self.chain.state_count(), budget);
            let vector = self.run(&mut arithmetic, budget, on_step)?;
            let signed = |&state: &usize| if self.is_negated { vector[state].negated() } else { vector[state] };
            // A fixed point can jump with its constants, so their rounding may be enough to lose it.
            let is_tight = |&state: &usize| vector[state].width() <= WIDEST * (1.0 + vector[state].middle().abs());
            Ok((!arithmetic.is_undecided() && states.iter().all(is_tight)).then(|| states.iter().map(signed).collect()))
        })?;
        let values = match decided {
            Some(values) => return Ok(values),
            None => self.exact(states, budget, || ())?,
        };
        values.iter().map(|value| finite(Enclosure::of(value))).collect()
    }

    /// Whether the term has neither a condition nor a fixed point, so that a small error stays small.
    fn is_continuous(&self) -> bool {
        let may_jump = |step: &Step| matches!(step, Step::Fixed(..) | Step::Sup(_) | Step::Combine(Operator::Less, _));
        !self.steps.iter().any(may_jump)
    }

    /// Plain floats with one bound on the error at all states, which costs no time. It hides a value near 0.
    fn uniformly_enclosed(
        &self,
        states: &[usize],
        budget: &Budget,
        on_step: impl FnMut(),
    ) -> Result<Option<Vec<Enclosure>>, EvaluationError> {
        if !self.is_continuous() || self.certificates.is_some_and(Certificates::are_evidence) {
            return Ok(None);
        }
        self.within(states, budget, || {
            let vector =
                self.run(&mut Float::new(&self.matrices, self.chain.state_count(), budget), budget, on_step)?;
            let error = Enclosure { lower: -vector.error, upper: vector.error };
            let enclose = |&state: &usize| {
                let value = if self.is_negated { -vector.value(state) } else { vector.value(state) };
                (vector.error <= WIDEST_UNIFORM * value.abs()).then(|| Enclosure::point(value).plus(error))
            };
            Ok(states.iter().map(enclose).collect())
        })
    }

    fn within<T>(
        &self,
        states: &[usize],
        budget: &Budget,
        work: impl FnOnce() -> Result<T, EvaluationError>,
    ) -> Result<T, EvaluationError> {
        self.chain.within(states, budget, || {
            budget.charge(self.matrices.iter().filter(|it| matches!(it, Cow::Owned(_))).map(|it| it.bytes()).sum());
            work()
        })
    }

    fn run<A: Arithmetic>(
        &self,
        arithmetic: &mut A,
        budget: &Budget,
        mut on_step: impl FnMut(),
    ) -> Result<A::Vector, EvaluationError> {
        let mut live = FxHashMap::<usize, A::Vector>::default();
        for (position, step) in self.steps.iter().enumerate() {
            budget.poll()?;
            let is_spent = |operand: usize| self.last_use[operand] == position;
            let result = match *step {
                Step::Constant(value) => arithmetic.constant(value)?,
                Step::Variable(ref column) => arithmetic.variable(column)?,
                Step::Expect { transitions, operand } => arithmetic.expect(transitions, &live[&operand])?,
                Step::Scale(factor, a) => {
                    let mut result = owned(arithmetic, &mut live, a, is_spent(a))?;
                    arithmetic.scale(factor, &mut result)?;
                    result
                }
                Step::Combine(operator, [a, b]) => {
                    let (operator, (a, a_sign), (b, b_sign)) =
                        if is_spent(a.0) { (operator, a, b) } else { (operator.mirrored(), b, a) };
                    let mut result = owned(arithmetic, &mut live, a, is_spent(a) && a != b)?;
                    arithmetic.combine(operator, (&mut result, a_sign), (&live[&b], b_sign))?;
                    result
                }
                Step::Sup((a, sign)) => {
                    let values =
                        arithmetic.entries(&live[&a])?.into_iter().map(|it| if sign < 0 { it.negated() } else { it });
                    let greatest = values.reduce(|a, b| a.best(b, Player::Max)).unwrap_or_default();
                    arithmetic.vector(vec![greatest; self.chain.state_count()])?
                }
                Step::Fixed(ref body, ref closed) => {
                    let closed: Vec<_> =
                        closed.iter().map(|it| arithmetic.entries(&live[it])).collect::<Result<_, _>>()?;
                    let (unkept, states) = (Certificates::default(), self.chain.state_count());
                    let certificates = self.certificates.unwrap_or(&unkept);
                    arithmetic.vector(body.solve(&closed, &self.matrices, states, certificates, budget)?)?
                }
            };
            for spent in
                step.operands().filter(|&operand| is_spent(operand)).filter_map(|operand| live.remove(&operand))
            {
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
