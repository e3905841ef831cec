//! Terms as a person would write them: under the user's definitions, and with few signs. The text need not read back.

mod fold;
pub mod latex;
mod scalar;
mod write;

use riesz_kernel::SAME_RELEASE;
use riesz_kernel::number::Rational;
use riesz_kernel::term::{Inequality, Node, Polynomial, Term, Terms};
pub use scalar::{Quotient, sides_of};
pub use write::{Dialect, Level, Writer};

pub use crate::glossary::{Definition, HOLE, Vocabulary};
pub use fold::{Argument, Notation};

/// How far down the sign of a term is sought.
const DEEPEST_SIGN: usize = 6;

/// The outermost notation of a term.
#[derive(Debug)]
pub enum View<'a> {
    /// A definition, by its position.
    Call(usize, Vec<Argument<'a>>),
    Variable(&'a str),
    Bound,
    Infinity,
    Constant(Polynomial),
    Negated(Term),
    /// From left to right, each with whether it is subtracted.
    Sum(Vec<(bool, Term)>),
    Scaled(Polynomial, Term),
    Max(Term, Term),
    Min(Term, Term),
    Abs(Term),
    /// An action, and how often it is taken.
    Next(Option<&'a str>, usize, Term),
    /// `sup`, `inf` or `norm`.
    Extreme(&'static str, Term),
    If(Term, Term, Term),
    Compare(Term, Relation, Term),
    Or(Term, Term),
    And(Term, Term),
    /// `c^n*t`.
    Power(Polynomial, &'a str, Term),
    /// `n*t`.
    Multiple(&'a str, Term),
    /// `<a>^n t`.
    NextPower(Option<&'a str>, &'a str, Term),
    /// The count, the start and the step.
    Iterate(&'a str, Term, Term),
    /// `lfp`, `gfp`, `fix` or `least`, and the body.
    Fixed(&'static str, Term),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

/// A premise or a goal as it was written.
#[derive(Clone, Copy, Debug)]
pub enum Phrase {
    Condition(Term),
    Comparison(Term, Relation, Term),
}

/// The two halves of an equation make one phrase.
pub fn phrases(terms: &Terms, mut rest: &[Inequality]) -> Vec<Phrase> {
    let mut phrases = Vec::new();
    while let [fact @ Inequality { lower, upper, .. }, ..] = *rest {
        let is_equation = rest.starts_with(&Inequality::equal(lower, upper));
        phrases.push(match fact.as_condition(terms) {
            Some(condition) => Phrase::Condition(condition.term()),
            None if is_equation => Phrase::Comparison(lower, Relation::Equal, upper),
            None if fact.is_mirrored() => Phrase::Comparison(upper, Relation::AtLeast, lower),
            None => Phrase::Comparison(lower, Relation::AtMost, upper),
        });
        rest = &rest[1 + usize::from(is_equation)..];
    }
    phrases
}

impl Relation {
    /// In the claim language.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Equal => "=",
            Self::Unequal => "!=",
            Self::AtLeast => ">=",
            Self::Greater => ">",
        }
    }
}

impl Notation<'_> {
    pub fn view<'t>(&self, terms: &'t Terms, term: Term) -> View<'t> {
        if let Some((definition, arguments)) = self.folded(terms, term) {
            return View::Call(definition, arguments);
        }
        let is_open_sum = matches!(terms.node(term), Node::Add(..)) && self.folded(terms, terms.neg(term)).is_none();
        if !is_open_sum && self.is_negative(terms, term) {
            return View::Negated(terms.neg(term));
        }
        match terms.node(term) {
            Node::Zero => View::Constant(Polynomial::default()),
            Node::One => View::Constant(Rational::ONE.into()),
            Node::Var(variable) => View::Variable(terms.name(variable)),
            Node::Bound => View::Bound,
            Node::Infinity => View::Infinity,
            Node::Add(..) => self.sum(terms, term),
            Node::Scale(..) | Node::Times(..) => self.product(terms, term),
            Node::Join(a, b) if a == terms.neg(b) && a != b => View::Abs(a),
            Node::Join(a, b) => View::Max(a, b),
            Node::Meet(a, b) => View::Min(a, b),
            Node::Dia(_) | Node::Act(..) => self.expectation(terms, term),
            Node::Sup(a) => match self.view(terms, a) {
                View::Abs(a) => View::Extreme("norm", a),
                _ => View::Extreme("sup", a),
            },
            Node::CoOne | Node::CoVar(_) | Node::Minus(_) => match terms.node(terms.neg(term)) {
                Node::Sup(a) => View::Extreme("inf", terms.neg(a)),
                _ => View::Negated(terms.neg(term)),
            },
            Node::If(guard, a, b) => View::If(guard.term(), a, b),
            Node::Less(a, b) if terms.is_scalar(a) && !terms.is_scalar(b) => View::Compare(b, Relation::Greater, a),
            Node::Less(a, b) => View::Compare(a, Relation::Less, b),
            Node::AtLeast(a, b) if terms.is_scalar(a) => View::Compare(b, Relation::AtMost, a),
            Node::AtLeast(a, b) => View::Compare(a, Relation::AtLeast, b),
            Node::Or(p, q) => match terms.node(p.term()) {
                Node::Less(a, b) if terms.node(q.term()) == Node::Less(b, a) => View::Compare(a, Relation::Unequal, b),
                _ => View::Or(p.term(), q.term()),
            },
            Node::And(p, q) => match terms.node(p.term()) {
                Node::AtLeast(a, b) if terms.node(q.term()) == Node::AtLeast(b, a) => {
                    View::Compare(a, Relation::Equal, b)
                }
                _ => View::And(p.term(), q.term()),
            },
            Node::Iterate(count, start, step) => iterate(terms, count, start, step),
            Node::Fixed(kind, body) => View::Fixed(kind.keyword(), body),
            Node::Least(body) => View::Fixed("least", body),
            _ => unreachable!("{SAME_RELEASE}"),
        }
    }

    /// Whether a term reads best as the negation of another. At most one of a term and its negation does.
    pub fn is_negative(&self, terms: &Terms, term: Term) -> bool {
        !terms.is_proposition(term) && self.sign(terms, term, DEEPEST_SIGN) < 0
    }

    /// 0 leaves it open. Negating the term negates this.
    fn sign(&self, terms: &Terms, term: Term, depth: usize) -> i32 {
        let has_name = |term| i32::from(self.folded(terms, term).is_some());
        let named = has_name(term) - has_name(terms.neg(term));
        let inner = |operand| depth.checked_sub(1).map_or(0, |depth| self.sign(terms, operand, depth));
        let first = |a, b| Some(inner(a)).filter(|&sign| sign != 0).unwrap_or_else(|| inner(b));
        let own = if term.is_negated() { -1 } else { 1 };
        match terms.node(term) {
            _ if named != 0 => named,
            Node::Zero => 0,
            Node::Add(a, b) | Node::If(_, a, b) => first(a, b),
            Node::Scale(_, a) | Node::Dia(a) | Node::Act(_, a) => inner(a),
            Node::Times(scalar, a) => inner(a) * if scalar::is_negative(scalar) { -1 } else { 1 },
            Node::Join(a, b) | Node::Meet(a, b) if a == terms.neg(b) => own,
            Node::Join(a, b) | Node::Meet(a, b) => {
                Some((inner(a) + inner(b)).signum()).filter(|&it| it != 0).unwrap_or(own)
            }
            _ if matches!(terms.node(term.unsigned()), Node::Sup(a) if inner(a) < 0) => -own,
            _ => own,
        }
    }

    fn is_named(&self, terms: &Terms, term: Term) -> bool {
        [term, terms.neg(term)].into_iter().any(|term| self.folded(terms, term).is_some())
    }

    fn sum<'t>(&self, terms: &'t Terms, mut term: Term) -> View<'t> {
        let mut summands = Vec::new();
        while let Node::Add(a, b) = terms.node(term)
            && (summands.is_empty() || !self.is_named(terms, term))
        {
            let is_subtracted = self.is_negative(terms, b);
            summands.push((is_subtracted, terms.neg_if(is_subtracted, b)));
            term = a;
        }
        summands.push((false, term));
        summands.reverse();
        View::Sum(summands)
    }

    fn product<'t>(&self, terms: &'t Terms, whole: Term) -> View<'t> {
        let (mut scalar, mut term) = (Polynomial::from(Rational::ONE), whole);
        for _ in 0..DEEPEST_SIGN {
            (scalar, term) = match terms.node(term) {
                _ if term != whole && self.is_named(terms, term) => break,
                Node::Scale(factor, a) => (&scalar * &factor.clone().into(), a),
                Node::Times(factor, a) if term == whole || factor.monomials().len() == 1 => (&scalar * factor, a),
                _ => break,
            };
        }
        if self.is_negative(terms, term) {
            (scalar, term) = (-&scalar, terms.neg(term));
        }
        if term == Term::ONE { View::Constant(scalar) } else { View::Scaled(scalar, term) }
    }

    fn expectation<'t>(&self, terms: &'t Terms, mut term: Term) -> View<'t> {
        let (action, mut times) = (terms.node(term).expectation().and_then(|(action, _)| action), 0);
        while let Some((_, a)) = terms.node(term).expectation().filter(|(own, _)| *own == action)
            && (times == 0 || !self.is_named(terms, term))
        {
            (term, times) = (a, times + 1);
        }
        View::Next(action, times, term)
    }
}

fn iterate<'t>(terms: &'t Terms, count: &'t str, start: Term, step: Term) -> View<'t> {
    let is_bound = |term| terms.node(term) == Node::Bound;
    match terms.node(step) {
        Node::Scale(base, a) if is_bound(a) => View::Power(base.clone().into(), count, start),
        Node::Times(base, a) if is_bound(a) => View::Power(base.clone(), count, start),
        Node::Add(a, b) if is_bound(a) && !terms.is_open(b) && start == Term::ZERO => View::Multiple(count, b),
        node => match node.expectation() {
            Some((action, a)) if is_bound(a) => View::NextPower(action, count, start),
            _ => View::Iterate(count, start, step),
        },
    }
}
