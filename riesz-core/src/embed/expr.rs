//! Terms and conditions as values that operators combine.

use std::fmt;
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashSet;

use crate::number::Rational;
use crate::syntax::{self, SyntaxError};
use crate::term::{Claim, Inequality, Node, Proposition, Term, Terms};

/// Holds the terms of [`Expr`]s and [`Formula`]s, which borrow it and so can be copied freely. Threads can share one.
///
/// Combining values from two tables panics.
#[derive(Debug, Default)]
pub struct Table(Mutex<Arc<Terms>>);

/// A term. `+`, `-`, and `*` and `/` by a number, build larger ones.
#[derive(Clone, Copy)]
pub struct Expr<'t> {
    table: &'t Table,
    term: Term,
}

/// A condition. `&`, `|` and `!` build larger ones.
#[derive(Clone, Copy)]
pub struct Formula<'t> {
    table: &'t Table,
    proposition: Proposition,
}

/// An [`Expr`], or a number that stands for a constant one.
pub trait Operand<'t> {
    /// This as a term of `table`.
    fn into_expr(self, table: &'t Table) -> Expr<'t>;
}

impl<'t> Operand<'t> for Expr<'t> {
    fn into_expr(self, table: &'t Table) -> Self {
        table.assert_is(self.table);
        self
    }
}

impl<'t, N: Into<Rational>> Operand<'t> for N {
    fn into_expr(self, table: &'t Table) -> Expr<'t> {
        table.constant(self)
    }
}

impl Table {
    /// An empty table.
    pub fn new() -> Self {
        Self::default()
    }

    /// The variable of this name.
    pub fn var(&self, name: &str) -> Expr<'_> {
        self.expr(|terms| terms.var(name))
    }

    /// The variables of these names.
    pub fn vars<const N: usize>(&self, names: [&str; N]) -> [Expr<'_>; N] {
        names.map(|name| self.var(name))
    }

    /// The term with this value at every state.
    pub fn constant(&self, value: impl Into<Rational>) -> Expr<'_> {
        let value = value.into();
        self.expr(|terms| terms.constant(value))
    }

    /// The condition that is always true, or never.
    pub fn truth(&self, value: bool) -> Formula<'_> {
        self.formula(|terms| terms.truth(value))
    }

    /// Reads a term of the claim language. Its variables are those of this table.
    pub fn parse(&self, text: &str) -> Result<Expr<'_>, SyntaxError> {
        Ok(Expr { table: self, term: self.change(|terms| syntax::parse_term(terms, text))? })
    }

    /// The claim that if the premises hold at every state, so does the goal.
    pub fn claim<'t>(&'t self, premises: impl IntoIterator<Item = Formula<'t>>, goal: Formula<'t>) -> Claim {
        let premises: Vec<_> = premises.into_iter().inspect(|premise| self.assert_is(premise.table)).collect();
        self.assert_is(goal.table);
        let terms = self.snapshot();
        let premises: Vec<_> = premises.iter().flat_map(|premise| conjuncts(&terms, premise.proposition)).collect();
        let goals = conjuncts(&terms, goal.proposition);
        Claim::new(terms, goals).assuming(premises)
    }

    fn snapshot(&self) -> Arc<Terms> {
        Arc::clone(&self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn change<T>(&self, change: impl FnOnce(&mut Terms) -> T) -> T {
        change(Arc::make_mut(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner)))
    }

    fn expr(&self, build: impl FnOnce(&mut Terms) -> Term) -> Expr<'_> {
        Expr { table: self, term: self.change(build) }
    }

    fn formula(&self, build: impl FnOnce(&mut Terms) -> Proposition) -> Formula<'_> {
        Formula { table: self, proposition: self.change(build) }
    }

    pub(super) fn assert_is(&self, other: &Self) {
        assert!(std::ptr::eq(self, other), "the values are from two different tables");
    }
}

/// The parts of a conjunction. Those with `<=` become plain inequalities, for which the modal search is complete.
fn conjuncts(terms: &Terms, whole: Proposition) -> Vec<Inequality> {
    let (mut pending, mut seen, mut parts) = (vec![whole], FxHashSet::default(), Vec::new());
    while let Some(part) = pending.pop() {
        match terms.node(part.term()) {
            _ if !seen.insert(part) => {}
            Node::And(p, q) => pending.extend([q, p]),
            Node::AtLeast(upper, lower) => parts.push(Inequality::at_most(lower, upper)),
            _ => parts.push(Inequality::holds(part)),
        }
    }
    parts
}

impl<'t> Expr<'t> {
    fn combine(self, other: impl Operand<'t>, build: impl FnOnce(&mut Terms, Term, Term) -> Term) -> Self {
        let other = other.into_expr(self.table).term;
        self.table.expr(|terms| build(terms, self.term, other))
    }

    fn compare(
        self,
        other: impl Operand<'t>,
        build: impl FnOnce(&mut Terms, Term, Term) -> Proposition,
    ) -> Formula<'t> {
        let other = other.into_expr(self.table).term;
        self.table.formula(|terms| build(terms, self.term, other))
    }

    /// The larger of the two.
    #[must_use]
    pub fn max(self, other: impl Operand<'t>) -> Self {
        self.combine(other, Terms::join)
    }

    /// The smaller of the two.
    #[must_use]
    pub fn min(self, other: impl Operand<'t>) -> Self {
        self.combine(other, Terms::meet)
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(self) -> Self {
        self.max(-self)
    }

    /// `<>self`, the expectation one step later.
    #[must_use]
    pub fn dia(self) -> Self {
        self.table.expr(|terms| terms.dia(self.term))
    }

    /// `self <= other`.
    pub fn le(self, other: impl Operand<'t>) -> Formula<'t> {
        self.compare(other, Terms::at_most)
    }

    /// `self < other`.
    pub fn lt(self, other: impl Operand<'t>) -> Formula<'t> {
        self.compare(other, Terms::less)
    }

    /// `self >= other`.
    pub fn ge(self, other: impl Operand<'t>) -> Formula<'t> {
        !self.lt(other)
    }

    /// `self > other`.
    pub fn gt(self, other: impl Operand<'t>) -> Formula<'t> {
        !self.le(other)
    }

    /// `self = other`.
    pub fn equals(self, other: impl Operand<'t>) -> Formula<'t> {
        self.compare(other, Terms::equal)
    }

    /// Its handle in the [`Claim::terms`] of each claim that is made from its table afterwards.
    pub fn term(self) -> Term {
        self.term
    }
}

impl<'t> Formula<'t> {
    /// `self implies other`, at one state.
    #[must_use]
    pub fn implies(self, other: Self) -> Self {
        !self | other
    }

    /// `if self then a else b`.
    pub fn select(self, a: impl Operand<'t>, b: impl Operand<'t>) -> Expr<'t> {
        a.into_expr(self.table).combine(b, |terms, a, b| terms.if_then_else(self.proposition, a, b))
    }

    pub(super) fn table(self) -> &'t Table {
        self.table
    }
}

impl<'t, R: Operand<'t>> Add<R> for Expr<'t> {
    type Output = Self;

    fn add(self, other: R) -> Self {
        self.combine(other, Terms::add)
    }
}

impl<'t, R: Operand<'t>> Sub<R> for Expr<'t> {
    type Output = Self;

    fn sub(self, other: R) -> Self {
        self.combine(other, Terms::sub)
    }
}

impl Neg for Expr<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { term: self.table.snapshot().neg(self.term), ..self }
    }
}

impl<N: Into<Rational>> Mul<N> for Expr<'_> {
    type Output = Self;

    fn mul(self, factor: N) -> Self {
        let factor = factor.into();
        self.table.expr(|terms| terms.scale(factor, self.term))
    }
}

/// Panics on division by zero, as the integers do.
impl<N: Into<Rational>> Div<N> for Expr<'_> {
    type Output = Self;

    fn div(self, divisor: N) -> Self {
        self.mul(divisor.into().recip())
    }
}

/// One integer type only, so that the type of `2 * x` can be inferred.
macro_rules! numbers_on_the_left {
    ($($number:ty),*) => {$(
        impl<'t> Add<Expr<'t>> for $number {
            type Output = Expr<'t>;
            fn add(self, other: Expr<'t>) -> Expr<'t> { other.table.constant(self) + other }
        }
        impl<'t> Sub<Expr<'t>> for $number {
            type Output = Expr<'t>;
            fn sub(self, other: Expr<'t>) -> Expr<'t> { other.table.constant(self) - other }
        }
        impl<'t> Mul<Expr<'t>> for $number {
            type Output = Expr<'t>;
            fn mul(self, other: Expr<'t>) -> Expr<'t> { other * self }
        }
    )*};
}

numbers_on_the_left!(i32, Rational);

impl Not for Formula<'_> {
    type Output = Self;

    fn not(self) -> Self {
        Self { proposition: !self.proposition, ..self }
    }
}

impl BitOr for Formula<'_> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.table.assert_is(other.table);
        self.table.formula(|terms| terms.or(self.proposition, other.proposition))
    }
}

impl BitAnd for Formula<'_> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        !(!self | !other)
    }
}

/// Both show in the claim language.
macro_rules! show_as_text {
    ($($format:ident),*) => {$(
        impl fmt::$format for Expr<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}", syntax::display(&self.table.snapshot(), self.term))
            }
        }
        impl fmt::$format for Formula<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}", syntax::display(&self.table.snapshot(), self.proposition.term()))
            }
        }
    )*};
}

show_as_text!(Display, Debug);
