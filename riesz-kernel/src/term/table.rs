//! The table of interned terms, kept in the paper's negation normal form.
//!
//! A term and its negation share one entry, and the lowest bit of a [`Term`] tells them apart. So negation is free, and
//! a minimum is the negation of a maximum.

use rustc_hash::FxHashSet;

use super::{Polynomial, Proposition};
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

    /// The term that the entry holds. Its node is never `CoOne`, `CoVar`, `Meet`, `AtLeast` or `And`.
    #[doc(hidden)]
    #[inline]
    pub fn unsigned(self) -> Self {
        Self(self.0 & !1)
    }

    /// The negation of a term that is not written like its negation.
    pub(super) fn flipped(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A handle to a variable's name in one [`Terms`] table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(u32);

/// The outermost symbol of a term, and its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Node<'a> {
    /// `0`.
    Zero,
    /// `1`.
    One,
    /// `-1`.
    CoOne,
    /// `x`.
    Var(Variable),
    /// `-x`.
    CoVar(Variable),
    /// `a + b`.
    Add(Term, Term),
    /// `r*a`, where `r` is not negative.
    Scale(&'a Rational, Term),
    /// `p*a`, where `p` is a polynomial in parameters and may have either sign.
    Times(&'a Polynomial, Term),
    /// The maximum of two terms.
    Join(Term, Term),
    /// The minimum of two terms.
    Meet(Term, Term),
    /// `<>a`, the expectation one step later.
    Dia(Term),
    /// `if p then a else b`. It is a condition if both branches are.
    If(Proposition, Term, Term),
    /// The condition `a < b`.
    Less(Term, Term),
    /// The condition `a >= b`.
    AtLeast(Term, Term),
    /// The condition `p or q`.
    Or(Proposition, Proposition),
    /// The condition `p and q`.
    And(Proposition, Proposition),
}

impl Node<'_> {
    /// The operands, from left to right. A condition stands as [its term](Proposition::term).
    #[inline]
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Term> + use<> {
        let (operands, count) = match self {
            Node::Zero | Node::One | Node::CoOne | Node::Var(_) | Node::CoVar(_) => ([Term::ZERO; 3], 0),
            Node::Scale(_, a) | Node::Times(_, a) | Node::Dia(a) => ([a; 3], 1),
            Node::Add(a, b) | Node::Join(a, b) | Node::Meet(a, b) | Node::Less(a, b) | Node::AtLeast(a, b) => {
                ([a, b, b], 2)
            }
            Node::Or(p, q) | Node::And(p, q) => ([p.0, q.0, q.0], 2),
            Node::If(guard, a, b) => ([guard.0, a, b], 3),
        };
        (0..count).map(move |position| operands[position])
    }
}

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
}

/// What is known of an entry without walking it.
#[derive(Clone, Copy, Debug, Default)]
struct Traits {
    modal_depth: u32,
    /// Terms such as `0 + 0` and `<>0` are written like their negations.
    self_dual: bool,
    has_variable: bool,
    has_parameter: bool,
    has_condition: bool,
    is_proposition: bool,
}

impl Traits {
    /// Those of a sum of two terms.
    fn merged(self, other: Self) -> Self {
        Self {
            modal_depth: self.modal_depth.max(other.modal_depth),
            self_dual: self.self_dual && other.self_dual,
            has_variable: self.has_variable || other.has_variable,
            has_parameter: self.has_parameter || other.has_parameter,
            has_condition: self.has_condition || other.has_condition,
            is_proposition: false,
        }
    }

    fn of_proposition(self) -> Self {
        Self { self_dual: false, has_condition: true, is_proposition: true, ..self }
    }
}

/// A table of terms in which equal terms are stored once. Nothing is simplified: `x + 0` and `x` stay different.
#[derive(Clone, Debug)]
pub struct Terms {
    entries: Interner<Entry>,
    traits: Vec<Traits>,
    names: Interner<Box<str>>,
    scalars: Interner<Rational>,
    polynomials: Interner<Polynomial>,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            entries: Interner::from_iter([Entry::Zero, Entry::One]),
            traits: vec![Traits { self_dual: true, ..Traits::default() }, Traits::default()],
            names: Interner::default(),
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
        self.intern(Entry::Var(variable), Traits { has_variable: true, ..Traits::default() })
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
        if self.traits[a.entry()].self_dual { a } else { Term(a.0 ^ 1) }
    }

    /// `a + b`.
    pub fn add(&mut self, a: Term, b: Term) -> Term {
        let negated = if self.traits[a.entry()].self_dual { b.is_negated() } else { a.is_negated() };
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
        let traits = Traits { has_parameter: true, ..self.merged_traits(a, a) };
        let scaled = self.intern(Entry::Times(polynomial, a.unsigned()), traits);
        self.neg_if(a.is_negated(), scaled)
    }

    /// The maximum of `a` and `b`.
    pub fn join(&mut self, a: Term, b: Term) -> Term {
        self.intern(Entry::Join(a, b), Traits { self_dual: false, ..self.merged_traits(a, b) })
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
        let traits = self.merged_traits(a, a);
        let next = self.intern(Entry::Dia(a.unsigned()), Traits { modal_depth: traits.modal_depth + 1, ..traits });
        self.neg_if(a.is_negated(), next)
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
        let negated = if self.traits[a.entry()].self_dual { b.is_negated() } else { a.is_negated() };
        let branches = self.merged_traits(a, b);
        let is_proposition = self.is_proposition(a) && self.is_proposition(b);
        let traits =
            Traits { self_dual: branches.self_dual, is_proposition, ..branches.merged(self.traits[guard.0.entry()]) };
        let choice = self.intern(Entry::If(guard, self.neg_if(negated, a), self.neg_if(negated, b)), traits);
        self.neg_if(negated, choice)
    }

    /// The term whose outermost symbol is that of `node`, over the images of its operands. `None` for a variable.
    ///
    /// The node may be from another table. The image of a condition must be a condition.
    #[doc(hidden)]
    pub fn rebuild(&mut self, node: Node, image: impl Fn(&Self, Term) -> Term) -> Option<Term> {
        let mut images = [Term::ZERO; 3];
        images.iter_mut().zip(node.operands()).for_each(|(slot, operand)| *slot = image(self, operand));
        let [a, b, c] = images;
        Some(match node {
            Node::Var(_) | Node::CoVar(_) => return None,
            Node::Zero => Term::ZERO,
            Node::One => Term::ONE,
            Node::CoOne => self.neg(Term::ONE),
            Node::Add(..) => self.add(a, b),
            Node::Scale(factor, _) => self.scale(factor.clone(), a),
            Node::Times(factor, _) => self.times(factor.clone(), a),
            Node::Join(..) => self.join(a, b),
            Node::Meet(..) => self.meet(a, b),
            Node::Dia(_) => self.dia(a),
            Node::If(..) => self.if_then_else(Proposition(a), b, c),
            Node::Less(..) => self.less(a, b).0,
            Node::AtLeast(..) => self.at_most(b, a).0,
            Node::Or(..) => self.or(Proposition(a), Proposition(b)).0,
            Node::And(..) => self.and(Proposition(a), Proposition(b)).0,
        })
    }

    /// The outermost symbol of a term.
    #[inline(always)]
    pub fn node(&self, term: Term) -> Node<'_> {
        let negated = term.is_negated();
        let signed = |operand| self.neg_if(negated, operand);
        match self.entries[term.entry()] {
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
        }
    }

    /// The deepest nesting of `<>` in a term.
    pub fn modal_depth(&self, term: Term) -> usize {
        self.traits[term.entry()].modal_depth as usize
    }

    /// Whether a term has no variable, `<>` or condition, so that it can serve as a scalar.
    pub fn is_scalar(&self, term: Term) -> bool {
        let traits = self.traits[term.entry()];
        !traits.has_variable && traits.modal_depth == 0 && !traits.has_condition
    }

    /// Whether a scalar in the term depends on a parameter.
    pub fn has_parameter(&self, term: Term) -> bool {
        self.traits[term.entry()].has_parameter
    }

    /// Whether a term is a condition, or holds one.
    pub fn has_condition(&self, term: Term) -> bool {
        self.traits[term.entry()].has_condition
    }

    /// Whether a term stands for a [`Proposition`].
    #[inline]
    pub fn is_proposition(&self, term: Term) -> bool {
        self.traits[term.entry()].is_proposition
    }

    /// The distinct subterms of `roots`, each after its operands.
    pub fn subterms(&self, roots: impl IntoIterator<Item = Term>) -> Vec<Term> {
        self.post_order(roots, |term| term)
    }

    /// As [`subterms`](Self::subterms), but of a term and its negation only the [unsigned](Term::unsigned) one.
    ///
    /// The order depends on the shape of the roots alone, not on what else the table holds.
    #[doc(hidden)]
    pub fn unsigned_subterms(&self, roots: impl IntoIterator<Item = Term>) -> Vec<Term> {
        self.post_order(roots, Term::unsigned)
    }

    fn post_order(&self, roots: impl IntoIterator<Item = Term>, key: impl Fn(Term) -> Term) -> Vec<Term> {
        let mut seen = FxHashSet::with_capacity_and_hasher(32, Default::default());
        let (mut order, mut pending) = (Vec::with_capacity(32), Vec::with_capacity(32));
        for root in roots {
            pending.push((key(root), false));
            while let Some((term, operands_done)) = pending.pop() {
                if operands_done {
                    order.push(term);
                } else if seen.insert(term) {
                    pending.push((term, true));
                    pending.extend(self.node(term).operands().rev().map(|operand| (key(operand), false)));
                }
            }
        }
        order
    }

    #[inline]
    #[doc(hidden)]
    pub fn neg_if(&self, negate: bool, a: Term) -> Term {
        if negate { self.neg(a) } else { a }
    }

    fn merged_traits(&self, a: Term, b: Term) -> Traits {
        self.traits[a.entry()].merged(self.traits[b.entry()])
    }

    fn intern(&mut self, entry: Entry, traits: Traits) -> Term {
        let (index, is_new) = self.entries.insert_full(entry);
        if is_new {
            self.traits.push(traits);
        }
        Term(u32::try_from(index * 2).expect("a table holds fewer than 2^31 terms"))
    }
}
