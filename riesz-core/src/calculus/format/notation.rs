//! Terms and hypersequents for people, in ASCII or in LaTeX. A long term gets a name, so shared terms stay shared.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::derivation::{Calculus, Derivation, Entry, Sequent, weight_and_term};
use crate::number::Rational;
use crate::term::{Node, Polynomial, Term, Terms, Variable};

/// How one output format spells things.
pub(super) trait Style {
    /// A term with more symbols than this gets a name.
    const LONGEST: usize;
    const JOIN: &str;
    const MEET: &str;
    const DIAMOND: &str;
    const TIMES: &str;
    const TURNSTILE: &str;
    const BETWEEN_ENTRIES: &str;
    const BETWEEN_SEQUENTS: &str;
    /// Whether a negation is a minus sign in front, which then needs brackets after another symbol.
    const USES_MINUS: bool;

    fn variable(&mut self, terms: &Terms, variable: Variable) -> String;
    /// A name for a long term, which no variable has.
    fn fresh_name(&mut self, terms: &Terms) -> String;
    fn negation(name: &str) -> String;
    fn number(number: &Rational) -> String;
    fn weighted(weight: &Rational, term: Term, shown: &Shown) -> String;
    /// As the operand of a product.
    fn polynomial(scalar: &Polynomial) -> String;
    fn weighted_by(weight: &Polynomial, shown: &Shown) -> String;
    fn copies(count: &Rational, entry: &str) -> String;
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Atom,
    /// Starts with a minus sign.
    Negative,
    Scaled,
    Diamond,
    Infix(&'static str),
}

pub(super) struct Shown {
    pub text: String,
    pub shape: Shape,
    symbols: usize,
    /// Whether it is a negated name under any number of prefixes, and so reads best when subtracted.
    subtracts: bool,
}

impl Shown {
    fn bracketed_if(&self, condition: bool) -> String {
        if condition { format!("({})", self.text) } else { self.text.clone() }
    }

    /// As the operand of a prefix or weight.
    pub fn tight(&self) -> String {
        self.bracketed_if(!matches!(self.shape, Shape::Atom | Shape::Diamond))
    }
}

/// The spelling of every term in one derivation.
pub(super) struct Notation<S> {
    pub style: S,
    /// Each name with the term that it stands for, which uses only earlier names.
    pub definitions: Vec<(String, String)>,
    shown: FxHashMap<Term, Shown>,
}

/// The weight of an entry, and its term.
pub(super) fn weighted<R: Calculus>(terms: &Terms, entry: &Entry) -> (Polynomial, Term) {
    if R::REAL_WEIGHTS { weight_and_term(terms, entry.term) } else { (entry.weight.clone().into(), entry.term) }
}

impl<S: Style> Notation<S> {
    /// For some of the steps.
    pub fn new<R: Calculus>(style: S, derivation: &Derivation<R>, steps: std::ops::Range<usize>) -> Self {
        let (terms, mut seen) = (derivation.terms(), FxHashSet::default());
        let sequents = derivation.steps()[steps].iter().rev().flat_map(|step| &step.conclusion);
        let entries = sequents
            .filter(|&&sequent| seen.insert(sequent))
            .flat_map(|&sequent| derivation.sequent(sequent).entries());
        Self::of_terms(style, terms, entries.map(|entry| weighted::<R>(terms, entry).1))
    }

    pub fn of_terms(style: S, terms: &Terms, roots: impl IntoIterator<Item = Term>) -> Self {
        let mut notation = Self { style, definitions: Vec::new(), shown: FxHashMap::default() };
        for term in terms.unsigned_subterms(roots) {
            let mut pair = [term, terms.neg(term)].map(|term| notation.spell(terms, term));
            if pair[0].symbols > S::LONGEST {
                let name = notation.style.fresh_name(terms);
                let [positive, _] =
                    std::mem::replace(&mut pair, [false, true].map(|negated| Self::name(&name, negated)));
                notation.definitions.push((name, positive.text));
            }
            let [positive, negative] = pair;
            notation.shown.extend([(terms.neg(term), negative), (term, positive)]);
        }
        notation
    }

    pub fn term(&self, term: Term) -> &str {
        &self.shown[&term].text
    }

    /// An equation, as an inequality if it is `A /\ B = A`.
    pub fn equation(&self, terms: &Terms, [left, right]: [Term; 2], at_most: &str) -> String {
        match terms.node(left) {
            Node::Meet(lower, upper) if lower == right => {
                format!("{} {at_most} {}", self.term(lower), self.term(upper))
            }
            _ => format!("{} = {}", self.term(left), self.term(right)),
        }
    }

    fn name(name: &str, negated: bool) -> Shown {
        let subtracts = negated && S::USES_MINUS;
        let text = if negated { S::negation(name) } else { name.into() };
        Shown { text, shape: if subtracts { Shape::Negative } else { Shape::Atom }, symbols: 1, subtracts }
    }

    fn spell(&mut self, terms: &Terms, term: Term) -> Shown {
        let shown = &self.shown;
        let prefix = |symbol: String, operand: Term, shape| {
            let operand = &shown[&operand];
            Shown { text: symbol + &operand.tight(), shape, symbols: operand.symbols + 1, subtracts: operand.subtracts }
        };
        let infix = |a: Term, kind, symbol: &str, b: Term| {
            let (a, b) = (&shown[&a], &shown[&b]);
            let left = a.bracketed_if(matches!(a.shape, Shape::Infix(other) if other != kind));
            let right = b.bracketed_if(matches!(b.shape, Shape::Infix(_)));
            let symbols = a.symbols + b.symbols + 1;
            Shown { text: format!("{left} {symbol} {right}"), shape: Shape::Infix(kind), symbols, subtracts: false }
        };
        match terms.node(term) {
            Node::One | Node::CoOne => Self::name("1", term.is_negated()),
            Node::Var(variable) | Node::CoVar(variable) => {
                Self::name(&self.style.variable(terms, variable), term.is_negated())
            }
            Node::Add(a, b) if shown[&b].subtracts => infix(a, "+", "-", terms.neg(b)),
            Node::Add(a, b) => infix(a, "+", "+", b),
            Node::Join(a, b) => infix(a, S::JOIN, S::JOIN, b),
            Node::Meet(a, b) => infix(a, S::MEET, S::MEET, b),
            Node::Scale(factor, a) => prefix(S::number(factor) + S::TIMES, a, Shape::Scaled),
            Node::Dia(a) => prefix(S::DIAMOND.into(), a, Shape::Diamond),
            Node::Times(factor, a) => prefix(S::polynomial(factor) + S::TIMES, a, Shape::Scaled),
            // The kernel accepts no other symbol but 0.
            _ => Self::name("0", false),
        }
    }

    fn side<'e, R: Calculus>(&self, terms: &Terms, entries: impl Iterator<Item = &'e Entry>) -> String {
        // By spelling, so that the order does not depend on the table, and a variable stands next to its negation.
        let mut entries: Vec<_> = entries.map(|entry| (weighted::<R>(terms, entry), entry)).collect();
        entries.sort_by_cached_key(|((weight, term), _)| {
            let shown = &self.shown[term];
            let bare: String = shown.text.replace("\\overline", "").chars().filter(|c| !"-(){}".contains(*c)).collect();
            (shown.symbols == 1, bare, term.is_negated(), &shown.text, weight.clone())
        });
        let write = |((weight, term), entry): ((Polynomial, Term), &Entry)| {
            let shown = &self.shown[&term];
            let one = match weight.as_constant() {
                _ if R::TWO_SIDED => shown.text.clone(),
                Some(weight) => S::weighted(&weight, term, shown),
                None => S::weighted_by(&weight, shown),
            };
            match entry.copies.to_i64() {
                Some(1) => one,
                Some(2) => [one.as_str(); 2].join(S::BETWEEN_ENTRIES),
                _ => S::copies(&entry.copies, &one),
            }
        };
        entries.into_iter().map(write).collect::<Vec<_>>().join(S::BETWEEN_ENTRIES)
    }

    fn sequent<R: Calculus>(&self, terms: &Terms, sequent: &Sequent) -> String {
        let side = |is_left| {
            self.side::<R>(terms, sequent.entries().iter().filter(|entry| entry.weight.is_negative() == is_left))
        };
        format!("{} {} {}", side(true), S::TURNSTILE, side(false)).trim().into()
    }

    pub fn hypersequent<R: Calculus>(&self, derivation: &Derivation<R>, step: usize) -> String {
        let sequents = derivation.steps()[step]
            .conclusion
            .iter()
            .map(|&at| self.sequent::<R>(derivation.terms(), derivation.sequent(at)));
        sequents.collect::<Vec<_>>().join(S::BETWEEN_SEQUENTS)
    }
}
