//! The rules of the order, each as a fixed number of equations.

use super::equalities::{Equal, Reasoner};
use crate::kernel::equational::Axiom;
use crate::number::Rational;
use crate::term::Term;

/// A proved inequality `a <= b`, which is the equation `a /\ b = a`.
#[derive(Clone, Copy)]
pub(super) struct AtMost(pub Equal);

impl Reasoner<'_> {
    /// The smaller side and the larger.
    pub fn ends(&self, fact: AtMost) -> [Term; 2] {
        let [minimum, lower] = self.sides(fact.0);
        [lower, self.proof.terms.node(minimum).operands().next_back().unwrap_or(minimum)]
    }

    pub fn at_most_itself(&mut self, a: Term) -> AtMost {
        let (absorbed, minimum) = (self.axiom_reversed(Axiom::JoinAbsorb, &[a, a]), self.terms().meet(a, a));
        let grown = self.within(absorbed, |terms, hole| terms.meet(a, hole));
        let shrunk = self.axiom(Axiom::MeetAbsorb, &[a, minimum]);
        AtMost(self.trans(grown, shrunk))
    }

    /// From `a <= b` and `b = c`, that `a <= c`.
    pub fn with_upper(&mut self, fact: AtMost, upper: Equal) -> AtMost {
        let (a, back) = (self.ends(fact)[0], self.sym(upper));
        let rewritten = self.within(back, |terms, hole| terms.meet(a, hole));
        AtMost(self.trans(rewritten, fact.0))
    }

    /// From `a <= b` and `a = c`, that `c <= b`.
    pub fn with_lower(&mut self, fact: AtMost, lower: Equal) -> AtMost {
        let (b, back) = (self.ends(fact)[1], self.sym(lower));
        let rewritten = self.within(back, |terms, hole| terms.meet(hole, b));
        AtMost(self.chain(rewritten, &[fact.0, lower]))
    }

    /// From `c <= a` and `c <= b`, that `c <= a /\ b`.
    pub fn below_both(&mut self, first: AtMost, second: AtMost) -> AtMost {
        let ([c, a], b) = (self.ends(first), self.ends(second)[1]);
        let regrouped = self.axiom(Axiom::MeetAssoc, &[c, a, b]);
        let shortened = self.within(first.0, |terms, hole| terms.meet(hole, b));
        AtMost(self.chain(regrouped, &[shortened, second.0]))
    }

    /// From `a <= b` and `b <= c`, that `a <= c`.
    pub fn transitive(&mut self, first: AtMost, second: AtMost) -> AtMost {
        let ([a, b], c) = (self.ends(first), self.ends(second)[1]);
        let back = self.sym(first.0);
        let lengthened = self.within(back, |terms, hole| terms.meet(hole, c));
        let regrouped = self.axiom_reversed(Axiom::MeetAssoc, &[a, b, c]);
        let shortened = self.within(second.0, |terms, hole| terms.meet(a, hole));
        AtMost(self.chain(lengthened, &[regrouped, shortened, first.0]))
    }

    /// From `a <= b`, that `b \/ a = b`.
    pub fn as_maximum(&mut self, fact: AtMost) -> Equal {
        let [a, b] = self.ends(fact);
        let (back, swapped) = (self.sym(fact.0), self.axiom(Axiom::MeetComm, &[a, b]));
        let minimum = self.trans(back, swapped);
        let lengthened = self.within(minimum, |terms, hole| terms.join(b, hole));
        let absorbed = self.axiom(Axiom::JoinAbsorb, &[b, a]);
        self.trans(lengthened, absorbed)
    }

    /// From `a <= b`, that `-b <= -a`.
    pub fn opposite(&mut self, fact: AtMost) -> AtMost {
        let maximum = self.as_maximum(fact);
        AtMost(self.negated(maximum))
    }

    /// From `a <= c` and `b <= c`, that `a \/ b <= c`.
    pub fn above_both(&mut self, first: AtMost, second: AtMost) -> AtMost {
        let (first, second) = (self.opposite(first), self.opposite(second));
        let minimum = self.below_both(first, second);
        self.opposite(minimum)
    }

    /// `a <= a \/ b`.
    pub fn below_join(&mut self, a: Term, b: Term) -> AtMost {
        AtMost(self.axiom(Axiom::MeetAbsorb, &[a, b]))
    }

    /// `a <= a \/ b` and `b <= a \/ b`.
    pub fn operands_below(&mut self, a: Term, b: Term) -> [AtMost; 2] {
        let (second, swapped) = (self.below_join(b, a), self.axiom(Axiom::JoinComm, &[b, a]));
        [self.below_join(a, b), self.with_upper(second, swapped)]
    }

    /// `a /\ b <= a` and `a /\ b <= b`.
    pub fn operands_above(&mut self, a: Term, b: Term) -> [AtMost; 2] {
        self.operands_below(self.neg(a), self.neg(b)).map(|fact| self.opposite(fact))
    }

    /// From `a <= b` and `b <= a`, that `a = b`.
    pub fn antisymmetric(&mut self, forth: AtMost, back: AtMost) -> Equal {
        let (grown, swapped) = (self.sym(forth.0), self.axiom(Axiom::MeetComm, &self.ends(forth)));
        self.chain(grown, &[swapped, back.0])
    }

    /// From `a <= b`, that `a + c <= b + c`.
    pub fn plus(&mut self, fact: AtMost, c: Term) -> AtMost {
        let [a, b] = self.ends(fact);
        let general = AtMost(self.axiom(Axiom::AddMonotone, &[a, b, c]));
        let lower = self.within(fact.0, |terms, hole| terms.add(hole, c));
        self.with_lower(general, lower)
    }

    /// From `a <= b`, that `r*a <= r*b`. The factor is positive.
    pub fn times(&mut self, fact: AtMost, factor: &Rational) -> AtMost {
        let general = self.scalar_axiom(Axiom::ScaleMonotone, &self.ends(fact), [factor.clone(), Rational::ZERO]);
        let lower = self.within(fact.0, |terms, hole| terms.scale(factor.clone(), hole));
        self.with_lower(AtMost(general), lower)
    }
}
