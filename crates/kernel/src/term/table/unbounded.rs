//! `sup`, and the terms that may be infinite: `least`, `inf`, and what is built from them.

use super::traits::{Infinities, Traits, flag};
use super::{BodyError, Entry, Node, Proposition, Term, Terms};

impl Infinities {
    const ABOVE: Self = Self { above: true, below: false, undefined: false };

    fn merged(self, other: Self) -> Self {
        let (above, below) = (self.above || other.above, self.below || other.below);
        Self { above, below, undefined: self.undefined || other.undefined || above && below }
    }
}

impl Terms {
    /// `sup(a)`: at every state, the greatest value that `a` has at any state of the chain.
    pub fn sup(&mut self, a: Term) -> Term {
        let traits = self.merged_traits(a, a).with(flag::VARIABLE | flag::SUP).without(flag::SELF_DUAL | flag::VARIES);
        self.intern(Entry::Sup(a), traits)
    }

    /// ∞. It belongs on one side of a comparison.
    pub fn infinity(&mut self) -> Term {
        self.intern(Entry::Infinity, Traits::of(flag::VARIABLE | flag::INFINITY))
    }

    /// `least(U, body)`: the least `U` with values in [0, ∞] and `U = max(0, body)`. The body obeys the rules of `lfp`.
    pub fn least_with(
        &mut self,
        body: impl FnOnce(&mut Self, Term) -> Result<Term, BodyError>,
    ) -> Result<Term, BodyError> {
        self.body(body).and_then(|body| self.least(body))
    }

    /// As [`least_with`](Self::least_with), where `U` is [`innermost`](Self::innermost).
    #[doc(hidden)]
    pub fn least(&mut self, body: Term) -> Result<Term, BodyError> {
        self.check_body(body, false)?;
        if !self.is_comparable(body) {
            return Err(BodyError::Infinite);
        }
        let traits = self.merged_traits(body, body).of_recursion().with(flag::FIXED_POINT | flag::INFINITY);
        Ok(self.intern(Entry::Least(body), traits))
    }

    /// Whether a term may be infinite at some state.
    #[inline]
    pub fn may_be_infinite(&self, term: Term) -> bool {
        self.traits(term).infinities != Infinities::default()
    }

    /// Whether a term may be a side of a comparison: at each state it is a real number or ∞.
    #[doc(hidden)]
    pub fn is_comparable(&self, term: Term) -> bool {
        let infinities = self.infinities(term);
        !infinities.below && !infinities.undefined
    }

    /// Whether a term has a value at each state, which may be ∞ or -∞.
    #[doc(hidden)]
    pub fn is_defined(&self, term: Term) -> bool {
        !self.infinities(term).undefined
    }

    fn infinities(&self, term: Term) -> Infinities {
        let own = self.traits(term).infinities;
        if term.is_negated() { Infinities { above: own.below, below: own.above, ..own } } else { own }
    }

    /// Those of a new entry that holds a `least` or ∞.
    #[cold]
    pub(super) fn infinities_of(&mut self, entry: Entry) -> Infinities {
        let finite_if = |is_defined: bool| Infinities { undefined: !is_defined, ..Infinities::default() };
        match entry {
            Entry::Infinity | Entry::Least(_) => Infinities::ABOVE,
            Entry::Zero | Entry::One | Entry::Var(_) | Entry::Bound => Infinities::default(),
            Entry::Scale(_, a) | Entry::Times(_, a) | Entry::Dia(a) | Entry::Act(_, a) | Entry::Sup(a) => {
                self.infinities(a)
            }
            Entry::Add(a, b) | Entry::Join(a, b) => self.infinities(a).merged(self.infinities(b)),
            Entry::If(guard, a, b) if self.says_finite(guard, a) => self.infinities(guard.0).merged(self.infinities(b)),
            Entry::If(guard, a, b) => self.infinities(guard.0).merged(self.infinities(a)).merged(self.infinities(b)),
            Entry::Or(p, q) => self.infinities(p.0).merged(self.infinities(q.0)),
            Entry::Less(a, b) => finite_if(self.is_comparable(a) && self.is_comparable(b)),
            Entry::Fixed(_, body) => finite_if(!self.may_be_infinite(body)),
            Entry::Iterate(_, start, step) if self.may_be_infinite(start) || self.may_be_infinite(step) => {
                let later = self.at_infinity(step);
                Infinities::ABOVE.merged(self.infinities(start)).merged(self.infinities(later))
            }
            Entry::Iterate(..) => Infinities::default(),
        }
    }

    /// Whether a condition is `t < inf`, where `t` is this term or its negation.
    fn says_finite(&self, guard: Proposition, term: Term) -> bool {
        matches!(self.node(guard.0), Node::Less(a, b) if a.unsigned() == term.unsigned() && self.node(b) == Node::Infinity)
    }

    /// `if t < inf then t else 0`, which counts as finite.
    #[doc(hidden)]
    pub fn finite_part(&mut self, term: Term) -> Term {
        let infinity = self.infinity();
        let is_finite = self.less(term, infinity);
        self.if_then_else(is_finite, term, Term::ZERO)
    }

    /// A step, with ∞ for its variable.
    pub(super) fn at_infinity(&mut self, step: Term) -> Term {
        let infinity = self.infinity();
        self.applied(step, infinity)
    }
}
