//! The table of interned terms, kept in the paper's negation normal form.
//!
//! A term and its negation share one entry, and the lowest bit of a [`Term`] tells them apart. So negation is free, and
//! a minimum is the negation of a maximum.

mod edition;
mod entries;
mod node;
mod proposition;
mod recursion;
mod requirements;
mod traits;
mod unbounded;
mod walk;

pub(crate) use edition::Edition;
use entries::Entries;
pub use node::{FixedPoint, Node};
pub use proposition::Proposition;
pub use recursion::{BodyError, Repeats};
pub use requirements::Requirement;
use traits::{Traits, flag};
pub use walk::Rewriting;

use super::Polynomial;
use crate::Interner;
use crate::number::Rational;

/// A handle to a term in one [`Terms`] table. Handles are equal exactly when the terms are written alike.
///
/// A handle is greater than the handles of its subterms. Using it with another table panics or names another term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32);

impl Term {
    /// The constant 0, in every table.
    pub const ZERO: Self = Self(0);
    /// The constant 1, in every table.
    pub const ONE: Self = Self(2);

    /// The entry that the term shares with its negation.
    #[doc(hidden)]
    #[inline]
    pub fn entry(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// Whether this is the negation of its entry.
    #[doc(hidden)]
    #[inline]
    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    /// The term that the entry holds. Its node is never `CoOne`, `CoVar`, `Meet`, `AtLeast`, `And` or `Minus`.
    #[doc(hidden)]
    #[inline]
    pub fn unsigned(self) -> Self {
        Self(self.0 & !1)
    }

    /// The negation of a term that is not written like its negation.
    fn flipped(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A handle to a variable's name in one [`Terms`] table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Entry {
    Zero,
    One,
    Var(Variable),
    Add(Term, Term),
    Scale(u32, Term),
    Times(u32, Term),
    Join(Term, Term),
    Dia(Term),
    If(Proposition, Term, Term),
    Less(Term, Term),
    Or(Proposition, Proposition),
    Act(u32, Term),
    Fixed(FixedPoint, Term),
    Iterate(u32, Term, Term),
    Bound,
    Sup(Term),
    Least(Term),
    Infinity,
}

/// A table of terms in which equal terms are stored once. Nothing is simplified: `x + 0` and `x` stay different.
#[derive(Debug)]
pub struct Terms {
    /// No other table has this number.
    identity: u64,
    /// The table of which this is a clone, as it was then.
    origin: Option<Edition>,
    entries: Entries,
    traits: Vec<Traits>,
    names: Interner<Box<str>>,
    /// The names of actions and counts.
    labels: Interner<Box<str>>,
    scalars: Interner<Rational>,
    polynomials: Interner<Polynomial>,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            identity: edition::new_identity(),
            origin: None,
            entries: Entries::default(),
            traits: vec![Traits::of(flag::SELF_DUAL), Traits::default()],
            names: Interner::default(),
            labels: Interner::default(),
            scalars: Interner::default(),
            polynomials: Interner::default(),
        }
    }
}

impl Terms {
    /// A table that holds only the constants.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of distinct terms, a term and its negation counting as one.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// The variable of this name.
    pub fn variable(&mut self, name: &str) -> Variable {
        self.find_variable(name).unwrap_or_else(|| Variable(self.names.insert_full(name.into()).0 as u32))
    }

    /// The variable of this name, if the table has it.
    pub fn find_variable(&self, name: &str) -> Option<Variable> {
        self.names.get_index_of(name).map(|index| Variable(index as u32))
    }

    /// The name of a variable.
    pub fn name(&self, variable: Variable) -> &str {
        &self.names[variable.0 as usize]
    }

    /// The term that is the variable of this name.
    pub fn var(&mut self, name: &str) -> Term {
        let variable = self.variable(name);
        self.intern(Entry::Var(variable), Traits::of(flag::VARIABLE | flag::VARIES))
    }

    /// The constant term with this value.
    pub fn constant(&mut self, value: Rational) -> Term {
        match value.to_i64() {
            Some(0) => Term::ZERO,
            Some(1) => Term::ONE,
            Some(-1) => self.neg(Term::ONE),
            _ => self.scale(value, Term::ONE),
        }
    }

    /// `-a`, with the sign pushed to the variables and constants.
    #[inline]
    pub fn neg(&self, a: Term) -> Term {
        if self.traits(a).has(flag::SELF_DUAL) { a } else { Term(a.0 ^ 1) }
    }

    /// `a + b`.
    pub fn add(&mut self, a: Term, b: Term) -> Term {
        let negated = if self.traits(a).has(flag::SELF_DUAL) { b.is_negated() } else { a.is_negated() };
        let sum = self.intern(Entry::Add(self.neg_if(negated, a), self.neg_if(negated, b)), self.merged_traits(a, b));
        self.neg_if(negated, sum)
    }

    /// `a - b`.
    pub fn sub(&mut self, a: Term, b: Term) -> Term {
        self.add(a, self.neg(b))
    }

    /// `factor*a`. A negative factor gives its sign to `a`.
    pub fn scale(&mut self, factor: Rational, a: Term) -> Term {
        let a = self.neg_if(factor.is_negative(), a);
        let scalar = self.scalars.insert_full(factor.abs()).0 as u32;
        let scaled = self.intern(Entry::Scale(scalar, a.unsigned()), self.merged_traits(a, a));
        self.neg_if(a.is_negated(), scaled)
    }

    /// `factor*a` for a polynomial in parameters. A constant polynomial gives the same term as [`scale`](Self::scale).
    pub fn times(&mut self, factor: Polynomial, a: Term) -> Term {
        if let Some(constant) = factor.as_constant() {
            return self.scale(constant, a);
        }
        let polynomial = self.polynomials.insert_full(factor).0 as u32;
        let traits = self.merged_traits(a, a).with(flag::PARAMETER);
        let scaled = self.intern(Entry::Times(polynomial, a.unsigned()), traits);
        self.neg_if(a.is_negated(), scaled)
    }

    /// The maximum of `a` and `b`.
    pub fn join(&mut self, a: Term, b: Term) -> Term {
        self.intern(Entry::Join(a, b), self.merged_traits(a, b).without(flag::SELF_DUAL))
    }

    /// The minimum of `a` and `b`.
    pub fn meet(&mut self, a: Term, b: Term) -> Term {
        let dual = self.join(self.neg(a), self.neg(b));
        self.neg(dual)
    }

    /// The absolute value: the maximum of `a` and `-a`.
    pub fn abs(&mut self, a: Term) -> Term {
        self.join(a, self.neg(a))
    }

    /// `<>a`.
    pub fn dia(&mut self, a: Term) -> Term {
        let next = self.intern(Entry::Dia(a.unsigned()), self.merged_traits(a, a).of_expectation());
        self.neg_if(a.is_negated(), next)
    }

    /// `<action>a`. Each action has transitions of its own.
    pub fn act(&mut self, action: &str, a: Term) -> Term {
        let entry = Entry::Act(self.label(action), a.unsigned());
        let next = self.intern(entry, self.merged_traits(a, a).of_expectation().with(flag::ACTION));
        self.neg_if(a.is_negated(), next)
    }

    /// `<action>a`, or with no action `<>a`.
    pub fn expectation(&mut self, action: Option<&str>, a: Term) -> Term {
        match action {
            Some(action) => self.act(action, a),
            None => self.dia(a),
        }
    }

    /// The variable `U` of a [fixed point](Self::fixed_point) or an [`iterate`](Self::iterate), for building its body.
    #[deprecated = "all calls give the same variable, so in nested terms the innermost binds it; \
        use `fixed_point_with` or `iterate_with`"]
    pub fn bound(&mut self) -> Term {
        self.innermost()
    }

    /// The variable of the nearest fixed point or `iterate` around it.
    #[doc(hidden)]
    pub fn innermost(&mut self) -> Term {
        self.intern(Entry::Bound, Traits::of(flag::VARIABLE | flag::OPEN))
    }

    fn unchecked_fixed_point(&mut self, kind: FixedPoint, body: Term) -> Term {
        let traits = self.merged_traits(body, body).of_recursion().with(flag::FIXED_POINT);
        self.intern(Entry::Fixed(kind, body), traits)
    }

    fn unchecked_iterate(&mut self, count: &str, start: Term, step: Term) -> Term {
        let entry = Entry::Iterate(self.label(count), start, step);
        self.intern(entry, self.merged_traits(start, step).of_recursion().with(flag::COUNT))
    }

    /// `a < b`.
    pub fn less(&mut self, a: Term, b: Term) -> Proposition {
        Proposition(self.intern(Entry::Less(a, b), self.merged_traits(a, b).of_proposition()))
    }

    /// `p or q`.
    pub fn or(&mut self, p: Proposition, q: Proposition) -> Proposition {
        assert!(self.is_proposition(p.0) && self.is_proposition(q.0), "the conditions are from another table");
        Proposition(self.intern(Entry::Or(p, q), self.merged_traits(p.0, q.0).of_proposition()))
    }

    /// `if guard then a else b`.
    pub fn if_then_else(&mut self, guard: Proposition, a: Term, b: Term) -> Term {
        assert!(self.is_proposition(guard.0), "the condition is from another table");
        let negated = if self.traits(a).has(flag::SELF_DUAL) { b.is_negated() } else { a.is_negated() };
        let traits = Traits::of_choice(self.traits(guard.0), self.traits(a), self.traits(b));
        let choice = self.intern(Entry::If(guard, self.neg_if(negated, a), self.neg_if(negated, b)), traits);
        self.neg_if(negated, choice)
    }

    /// The outermost symbol of a term.
    #[inline(always)]
    pub fn node(&self, term: Term) -> Node<'_> {
        let negated = term.is_negated();
        let signed = |operand| self.neg_if(negated, operand);
        match self.entries.get(term.entry()) {
            Entry::Zero => Node::Zero,
            Entry::One if negated => Node::CoOne,
            Entry::One => Node::One,
            Entry::Var(variable) if negated => Node::CoVar(variable),
            Entry::Var(variable) => Node::Var(variable),
            Entry::Add(a, b) => Node::Add(signed(a), signed(b)),
            Entry::Scale(scalar, a) => Node::Scale(&self.scalars[scalar as usize], signed(a)),
            Entry::Times(polynomial, a) => Node::Times(&self.polynomials[polynomial as usize], signed(a)),
            Entry::Join(a, b) if negated => Node::Meet(signed(a), signed(b)),
            Entry::Join(a, b) => Node::Join(a, b),
            Entry::Dia(a) => Node::Dia(signed(a)),
            Entry::If(guard, a, b) => Node::If(guard, signed(a), signed(b)),
            Entry::Less(a, b) if negated => Node::AtLeast(a, b),
            Entry::Less(a, b) => Node::Less(a, b),
            Entry::Or(p, q) if negated => Node::And(!p, !q),
            Entry::Or(p, q) => Node::Or(p, q),
            Entry::Act(action, a) => Node::Act(&self.labels[action as usize], signed(a)),
            Entry::Fixed(..)
            | Entry::Iterate(..)
            | Entry::Bound
            | Entry::Sup(_)
            | Entry::Least(_)
            | Entry::Infinity
                if negated =>
            {
                Node::Minus(term.unsigned())
            }
            Entry::Fixed(kind, body) => Node::Fixed(kind, body),
            Entry::Iterate(count, start, step) => Node::Iterate(&self.labels[count as usize], start, step),
            Entry::Bound => Node::Bound,
            Entry::Sup(a) => Node::Sup(a),
            Entry::Least(body) => Node::Least(body),
            Entry::Infinity => Node::Infinity,
        }
    }

    #[inline]
    #[doc(hidden)]
    pub fn neg_if(&self, negate: bool, a: Term) -> Term {
        if negate { self.neg(a) } else { a }
    }

    #[inline]
    fn traits(&self, term: Term) -> Traits {
        self.traits[term.entry()]
    }

    fn label(&mut self, name: &str) -> u32 {
        self.labels.get_index_of(name).unwrap_or_else(|| self.labels.insert_full(name.into()).0) as u32
    }

    #[inline]
    fn merged_traits(&self, a: Term, b: Term) -> Traits {
        self.traits[a.entry()].merged(self.traits[b.entry()])
    }

    #[inline]
    fn intern(&mut self, entry: Entry, mut traits: Traits) -> Term {
        if traits.has(flag::INFINITY) {
            traits.infinities = self.infinities_of(entry);
        }
        let index = self.entries.insert(entry);
        if index as usize == self.traits.len() {
            self.traits.push(traits);
        }
        Term(2 * index)
    }
}
