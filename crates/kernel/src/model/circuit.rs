//! The equations of a fixed point on one chain, as a monotone circuit. Any solution of them is the fixed point.
//!
//! For `fix` that is so because the body contracts. The body may fall as `U` rises, so `-U` has unknowns of its own.
//!
//! For `lfp` the equations are `u = max(0, min(1, body(u)) - ε)`, with `ε` positive and as small as need be. Let `f` be
//! the clamped body, `L` its least fixed point, and `u = v - εd` a solution. As `ε` goes to 0 we get `v = f(v)`, so
//! `v >= L`. Suppose that `u` passes `L` by at most `δ > 0`, and by just that at `s`. Then `u(s) > 0`, and so
//! `u(s) < f(u)(s) <= f(L + δ)(s) <= L(s) + δ = u(s)`, since `f` is monotone with gain at most 1. So `u <= L`, and `v = L`.
//!
//! For `gfp` the unknowns are those of `-U`, whose value is the least fixed point within `[-1, 0]`.
//!
//! For `least` the ceiling and each ∞ in the body are one large number Ω. The argument for `lfp` holds for every such ceiling,
//! and as Ω grows these fixed points rise to the one without a ceiling. So the value is ∞ just where it grows with Ω.

use rustc_hash::FxHashMap;

use crate::limits::{Budget, Stop};
use crate::number::{Extended, Rational};
use crate::term::{FixedPoint, Node, Term, Terms};

/// `Ω * huge + real + ε * tilt`. The order of the fields gives the order of the numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tilted {
    pub huge: Rational,
    pub real: Rational,
    pub tilt: Rational,
}

impl Tilted {
    pub fn add_product(&mut self, factor: &Rational, other: &Self) {
        self.huge.add_product(factor, &other.huge);
        self.real.add_product(factor, &other.real);
        self.tilt.add_product(factor, &other.tilt);
    }
}

/// Its operands are earlier gates, by position.
#[derive(Debug)]
pub(super) enum Gate {
    Constant(Tilted),
    Unknown(usize),
    /// No weight is negative.
    Sum(Vec<(usize, Rational)>),
    /// For `lfp` and `gfp` the clamp's constant is the first operand of its gate.
    Max([usize; 2]),
    Min([usize; 2]),
}

#[derive(Debug)]
pub(super) struct Circuit {
    pub gates: Vec<Gate>,
    /// For each unknown, the gate that it must equal.
    pub outputs: Vec<usize>,
    /// `None` for `least`.
    kind: Option<FixedPoint>,
}

impl Circuit {
    /// `closed` gives the values of the parts of the body that do not have its variable.
    pub fn new<'a>(
        terms: &Terms,
        (kind, body): (Option<FixedPoint>, Term),
        states: usize,
        closed: impl Fn(Term, usize) -> Extended,
        successors: impl Fn(Option<&str>, usize) -> &'a [(usize, Rational)],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let signs: &[bool] = match kind {
            Some(FixedPoint::Least) | None => &[false],
            Some(FixedPoint::Greatest) => &[true],
            Some(FixedPoint::Unique) => &[false, true],
        };
        let mut circuit = Self { gates: Vec::new(), outputs: Vec::new(), kind };
        // A term's gates are in a run, one for each state.
        let mut first = FxHashMap::<Term, usize>::default();
        for term in terms.body_parts(signs.iter().map(|&negated| terms.neg_if(negated, body))) {
            if (circuit.gates.len() + states).saturating_mul(4 * size_of::<Gate>()) > budget.memory_left() {
                return Err(Stop::Memory);
            }
            first.insert(term, circuit.gates.len());
            for state in 0..states {
                budget.tick()?;
                let (node, here) = (terms.node(term), |operand: Term| first[&operand] + state);
                circuit.gates.push(match node {
                    _ if !terms.is_open(term) => constant(closed(term, state)),
                    Node::Bound => Gate::Unknown(state),
                    Node::Minus(_) => Gate::Unknown((signs.len() - 1) * states + state),
                    Node::Add(a, b) => Gate::Sum(vec![(here(a), Rational::ONE), (here(b), Rational::ONE)]),
                    Node::Scale(factor, a) => Gate::Sum(vec![(here(a), factor.clone())]),
                    Node::Join(a, b) => Gate::Max([here(a), here(b)]),
                    Node::Meet(a, b) => Gate::Min([here(a), here(b)]),
                    Node::If(guard, a, b) => {
                        let branch = if closed(guard.term(), state) > Extended::ZERO { a } else { b };
                        Gate::Sum(vec![(here(branch), Rational::ONE)])
                    }
                    _ => {
                        let (action, a) = node.expectation().expect("a body has no other symbol above its variable");
                        Gate::Sum(successors(action, state).iter().map(|(to, p)| (first[&a] + to, p.clone())).collect())
                    }
                });
            }
        }
        for &negated in signs {
            for state in 0..states {
                let output = circuit.clamped(first[&terms.neg_if(negated, body)] + state);
                circuit.outputs.push(output);
            }
        }
        Ok(circuit)
    }

    fn clamped(&mut self, body: usize) -> usize {
        let [zero, one, minus_one] = [0, 1, -1].map(|end| Extended::Finite(end.into()));
        let (floor, ceiling) = match self.kind {
            None => (zero, Extended::Above),
            Some(FixedPoint::Least) => (zero, one),
            Some(FixedPoint::Greatest) => (minus_one, zero),
            Some(FixedPoint::Unique) => return body,
        };
        let mut push = |gate| {
            self.gates.push(gate);
            self.gates.len() - 1
        };
        let (ceiling, floor) = (push(constant(ceiling)), push(constant(floor)));
        let toll = push(Gate::Constant(Tilted { tilt: Rational::MINUS_ONE, ..Tilted::default() }));
        let capped = push(Gate::Min([ceiling, body]));
        let lowered = push(Gate::Sum(vec![(capped, Rational::ONE), (toll, Rational::ONE)]));
        push(Gate::Max([floor, lowered]))
    }

    /// The value of every gate. `forced` may name the operand that a maximum takes, whichever is larger.
    pub fn run(&self, point: &[Tilted], forced: impl Fn(usize) -> Option<usize>) -> Vec<Tilted> {
        let mut values: Vec<Tilted> = Vec::with_capacity(self.gates.len());
        for (position, gate) in self.gates.iter().enumerate() {
            values.push(match gate {
                Gate::Constant(value) => value.clone(),
                Gate::Unknown(unknown) => point[*unknown].clone(),
                Gate::Sum(summands) => summands.iter().fold(Tilted::default(), |mut sum, (gate, weight)| {
                    sum.add_product(weight, &values[*gate]);
                    sum
                }),
                &Gate::Max([a, b]) => forced(position).map_or((&values[a]).max(&values[b]), |it| &values[it]).clone(),
                &Gate::Min([a, b]) => (&values[a]).min(&values[b]).clone(),
            });
        }
        values
    }

    /// The value of the fixed point at each state, if `point` solves the equations. This is the whole check.
    pub fn certify(&self, point: &[Tilted]) -> Option<Vec<Extended>> {
        let limit = |it: &Tilted| if it.huge.is_zero() { Extended::Finite(it.real.clone()) } else { Extended::Above };
        let (values, limits) = (self.run(point, |_| None), point.iter().map(limit));
        self.outputs.iter().map(|&output| &values[output]).eq(point).then(|| match self.kind {
            Some(FixedPoint::Least) | None => limits.collect(),
            Some(FixedPoint::Greatest) => limits.map(|value| -value).collect(),
            Some(FixedPoint::Unique) => limits.take(point.len() / 2).collect(),
        })
    }
}

/// No part of a body is -∞.
fn constant(value: Extended) -> Gate {
    Gate::Constant(match value {
        Extended::Finite(real) => Tilted { real, ..Tilted::default() },
        _ => Tilted { huge: Rational::ONE, ..Tilted::default() },
    })
}
