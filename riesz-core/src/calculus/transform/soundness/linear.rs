//! Equations of vector spaces, proved by bringing both sides to one normal form.
//!
//! A normal form is `0 + c1*a1 + ... + cn*an`, bracketed to the left, with atoms in increasing order and no `ci` zero.

use super::equalities::{Equal, Reasoner};
use super::goals::Normalising;
use super::order::AtMost;
use crate::calculus::memo::{Memo, Pause};
use crate::kernel::equational::Axiom;
use crate::limits::Stop;
use crate::number::Rational;
use crate::term::{Node, Term, Terms};

type Done = Memo<Normalising, Equal>;
type Attempt = Result<Equal, Pause<Normalising>>;

/// A normal form other than 0: what comes before its last summand, and that summand.
struct Last {
    front: Term,
    summand: Term,
    factor: Rational,
    /// The atom, with the coefficient's sign.
    operand: Term,
}

fn last_of(terms: &Terms, normal: Term) -> Option<Last> {
    let Node::Add(front, summand) = terms.node(normal) else { return None };
    let Node::Scale(factor, operand) = terms.node(summand) else { return None };
    Some(Last { front, summand, factor: factor.clone(), operand })
}

/// `0 + c1*a1 + ... + cn*an`, in the given order.
pub(super) fn combination(terms: &mut Terms, parts: impl IntoIterator<Item = (Term, Rational)>) -> Term {
    parts.into_iter().fold(Term::ZERO, |sum, (term, coefficient)| {
        let summand = terms.scale(coefficient, term);
        terms.add(sum, summand)
    })
}

impl Reasoner<'_> {
    /// `a = b`, for two terms that are the same combination of atoms.
    pub fn linear(&mut self, a: Term, b: Term) -> Result<Equal, Stop> {
        if a == b {
            return Ok(self.refl(a));
        }
        let mut done = std::mem::take(&mut self.normalised);
        let mut normalise =
            |term| done.solve(Normalising::Any(term), self.budget, |done, &task| self.attempt(done, task));
        let (forth, other) = (normalise(a)?, normalise(b)?);
        self.normalised = done;
        let back = self.sym(other);
        Ok(self.trans(forth, back))
    }

    /// The same inequality, with each side written as another term for the same combination.
    pub fn restated(&mut self, fact: AtMost, lower: Term, upper: Term) -> Result<AtMost, Stop> {
        let [a, b] = self.ends(fact);
        let (lower, upper) = (self.linear(a, lower)?, self.linear(b, upper)?);
        let fact = self.with_lower(fact, lower);
        Ok(self.with_upper(fact, upper))
    }

    /// From `a <= b`, that `lower <= upper`, where `upper - lower` is the same combination as `b - a`.
    pub fn shifted(&mut self, fact: AtMost, lower: Term, upper: Term) -> Result<AtMost, Stop> {
        let a = self.ends(fact)[0];
        let shift = self.terms().sub(lower, a);
        let moved = self.plus(fact, shift);
        self.restated(moved, lower, upper)
    }

    /// `0 + a = a`.
    fn zero_plus(&mut self, a: Term) -> Equal {
        let (swapped, dropped) = (self.axiom(Axiom::AddComm, &[Term::ZERO, a]), self.axiom(Axiom::AddZero, &[a]));
        self.trans(swapped, dropped)
    }

    /// `a = 0`, for a term such as `<>0` that is written like its negation. It is half of `a + a`, and that is `a - a`.
    pub fn self_dual(&mut self, a: Term) -> Equal {
        let half = Rational::new(1, 2);
        let halved = self.terms().scale(half.clone(), a);
        let whole = self.axiom_reversed(Axiom::ScaleOne, &[a]);
        let halves = self.scalar_axiom(Axiom::AddScale, &[a], [half.clone(), half]);
        let cancelled = self.axiom(Axiom::AddInverse, &[halved]);
        self.chain(whole, &[halves, cancelled])
    }

    fn attempt(&mut self, done: &Done, task: Normalising) -> Attempt {
        let (Normalising::Any(term) | Normalising::OverNormal(term)) = task;
        match (task, self.proof.terms.node(term)) {
            _ if term == self.neg(term) => Ok(self.self_dual(term)),
            (Normalising::Any(_), Node::Add(a, b)) => {
                let (a, b) = (done.get(Normalising::Any(a))?, done.get(Normalising::Any(b))?);
                let operands = self.congruent(Terms::add, a, b);
                self.then_normalise(done, operands)
            }
            (Normalising::Any(_), Node::Scale(_, a)) if self.is_atom(a) => Ok(self.as_summand(term)),
            (Normalising::Any(_), Node::Scale(factor, a)) => {
                let (factor, a) = (factor.clone(), done.get(Normalising::Any(a))?);
                let operand = self.within(a, |terms, hole| terms.scale(factor.clone(), hole));
                self.then_normalise(done, operand)
            }
            (_, Node::Add(a, b)) => self.sum(done, a, b),
            (_, Node::Scale(factor, a)) => self.multiple(done, factor.clone(), a),
            _ => {
                let scaled = self.axiom_reversed(Axiom::ScaleOne, &[term]);
                let summand = self.as_summand(self.sides(scaled)[1]);
                Ok(self.trans(scaled, summand))
            }
        }
    }

    fn is_atom(&self, term: Term) -> bool {
        !matches!(self.proof.terms.node(term), Node::Add(..) | Node::Scale(..)) && term != self.neg(term)
    }

    /// `a = 0 + a`.
    fn as_summand(&mut self, a: Term) -> Equal {
        let dropped = self.zero_plus(a);
        self.sym(dropped)
    }

    fn then_normalise(&mut self, done: &Done, so_far: Equal) -> Attempt {
        let rest = done.get(Normalising::OverNormal(self.sides(so_far)[1]))?;
        Ok(self.trans(so_far, rest))
    }

    fn sum(&mut self, done: &Done, a: Term, b: Term) -> Attempt {
        let (left, right) = match (last_of(&self.proof.terms, a), last_of(&self.proof.terms, b)) {
            (_, None) => return Ok(self.axiom(Axiom::AddZero, &[a])),
            (None, _) => return Ok(self.zero_plus(b)),
            (Some(left), Some(right)) => (left, right),
        };
        if left.operand.unsigned() > right.operand.unsigned() {
            let (swapped, other) = (self.axiom(Axiom::AddComm, &[a, b]), self.terms().add(b, a));
            let rest = done.get(Normalising::OverNormal(other))?;
            return Ok(self.trans(swapped, rest));
        }
        let fronts = self.terms().add(a, right.front);
        let fronts = done.get(Normalising::OverNormal(fronts))?;
        let regrouped = self.axiom(Axiom::AddAssoc, &[a, right.front, right.summand]);
        let merged = self.within(fronts, |terms, hole| terms.add(hole, right.summand));
        let sorted = self.trans(regrouped, merged);
        let front = last_of(&self.proof.terms, self.sides(fronts)[1]).map(|last| last.front);
        let Some(front) = front.filter(|_| left.operand.unsigned() == right.operand.unsigned()) else {
            return Ok(sorted);
        };

        // Both end in the same atom, whose two summands now stand last.
        let second = if left.operand == right.operand { right.factor } else { -right.factor };
        let paired = self.axiom_reversed(Axiom::AddAssoc, &[front, left.summand, right.summand]);
        let apart = self.scalar_axiom(Axiom::AddScale, &[left.operand], [left.factor, second]);
        let together = self.sym(apart);
        let added = self.within(together, |terms, hole| terms.add(front, hole));
        let whole = self.chain(sorted, &[paired, added]);
        if self.sides(together)[1] != Term::ZERO {
            return Ok(whole);
        }
        let dropped = self.axiom(Axiom::AddZero, &[front]);
        Ok(self.trans(whole, dropped))
    }

    fn multiple(&mut self, done: &Done, factor: Rational, a: Term) -> Attempt {
        let Some(last) = last_of(&self.proof.terms, a) else { return Ok(self.self_dual(a)) };
        let front = self.terms().scale(factor.clone(), last.front);
        let front = done.get(Normalising::OverNormal(front))?;
        let spread = self.scalar_axiom(Axiom::ScaleAdd, &[last.front, last.summand], [factor.clone(), Rational::ZERO]);
        let summand = self.scalar_axiom(Axiom::ScaleScale, &[last.operand], [factor, last.factor]);
        let parts = self.congruent(Terms::add, front, summand);
        Ok(self.trans(spread, parts))
    }
}
