//! Terms and hypersequents for people, as text or in LaTeX. A long term gets a name, so shared terms stay shared.

pub(crate) mod rules;
pub(crate) mod text;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use self::text::BARS;
use crate::kernel::derivation::{Calculus, Derivation, Entry, Sequent, weight_and_term};
use crate::number::Rational;
use crate::term::{Node, Polynomial, Term, Terms, Variable};

/// How a proof is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Numbered lines, which [`read`](crate::calculus::format::read) reads back.
    Text,
    /// One line of JSON, which [`read`](crate::calculus::format::read) reads back.
    Json,
    /// A section of a document; see [`write_latex`](crate::calculus::format::write_latex).
    Latex,
    /// Numbered lines in the paper's notation, such as `⊢ 2.x | ⊢ 1.x̄`, which [`read`](crate::calculus::format::read) reads back.
    Unicode,
}

/// The fixed symbols of one output format.
pub(crate) struct Symbols {
    /// A term with more symbols than this gets a name.
    pub longest: usize,
    pub join: &'static str,
    pub meet: &'static str,
    pub diamond: &'static str,
    pub turnstile: &'static str,
    pub between_entries: &'static str,
    pub between_sequents: &'static str,
    pub at_most: &'static str,
    /// Whether a negation is a minus sign in front, which then needs brackets after another symbol.
    pub uses_minus: bool,
}

/// How one output format spells things.
pub(crate) trait Style {
    fn symbols(&self) -> &'static Symbols;
    fn variable(&mut self, terms: &Terms, variable: Variable) -> String;
    /// A name for a long term, which no variable has.
    fn fresh_name(&mut self, terms: &Terms) -> String;
    fn negation(&self, name: &str) -> String;
    fn number(&self, number: &Rational) -> String;
    fn product(&self, factor: &str, operand: &str) -> String;
    fn weighted(&self, weight: &Rational, term: Term, shown: &Shown) -> String;
    /// As the operand of a product.
    fn polynomial(&self, scalar: &Polynomial) -> String;
    fn weighted_by(&self, weight: &Polynomial, shown: &Shown) -> String;
    fn copies(&self, count: &Rational, entry: &str) -> String;
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Atom,
    /// Starts with a minus sign.
    Negative,
    Scaled,
    Diamond,
    Infix(&'static str),
}

pub(crate) struct Shown {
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
pub(crate) struct Notation<S> {
    pub style: S,
    /// Each name with the term that it stands for, which uses only earlier names.
    pub definitions: Vec<(String, String)>,
    shown: FxHashMap<Term, Shown>,
}

/// The weight of an entry, and its term.
pub(crate) fn weighted<R: Calculus>(terms: &Terms, entry: &Entry) -> (Polynomial, Term) {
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

    pub fn empty(style: S) -> Self {
        Self { style, definitions: Vec::new(), shown: FxHashMap::default() }
    }

    pub fn of_terms(style: S, terms: &Terms, roots: impl IntoIterator<Item = Term>) -> Self {
        let mut notation = Self::empty(style);
        notation.learn(terms, roots);
        notation
    }

    /// Spells these terms too, and all within them.
    pub fn learn(&mut self, terms: &Terms, roots: impl IntoIterator<Item = Term>) {
        let mut new = terms.unsigned_subterms(roots.into_iter().filter(|root| !self.shown.contains_key(root)));
        new.retain(|term| !self.shown.contains_key(term));
        for term in new {
            let mut pair = [term, terms.neg(term)].map(|term| self.spell(terms, term));
            if pair[0].symbols > self.style.symbols().longest {
                let name = self.style.fresh_name(terms);
                let [positive, _] =
                    std::mem::replace(&mut pair, [false, true].map(|negated| self.name(&name, negated)));
                self.definitions.push((name, positive.text));
            }
            let [positive, negative] = pair;
            self.shown.extend([(terms.neg(term), negative), (term, positive)]);
        }
    }

    pub fn term(&self, term: Term) -> &str {
        &self.shown[&term].text
    }

    /// An equation, as an inequality if it is `A /\ B = A`.
    pub fn equation(&self, terms: &Terms, [left, right]: [Term; 2]) -> String {
        let at_most = self.style.symbols().at_most;
        match terms.node(left) {
            Node::Meet(lower, upper) if lower == right => {
                format!("{} {at_most} {}", self.term(lower), self.term(upper))
            }
            _ => format!("{} = {}", self.term(left), self.term(right)),
        }
    }

    fn name(&self, name: &str, negated: bool) -> Shown {
        let subtracts = negated && self.style.symbols().uses_minus;
        let text = if negated { self.style.negation(name) } else { name.into() };
        Shown { text, shape: if subtracts { Shape::Negative } else { Shape::Atom }, symbols: 1, subtracts }
    }

    fn spell(&mut self, terms: &Terms, term: Term) -> Shown {
        let (shown, symbols) = (&self.shown, self.style.symbols());
        let prefix = |style: &S, symbol: &str, operand: Term, shape| {
            let (operand, is_product) = (&shown[&operand], shape == Shape::Scaled);
            let text =
                if is_product { style.product(symbol, &operand.tight()) } else { [symbol, &operand.tight()].concat() };
            Shown { text, shape, symbols: operand.symbols + 1, subtracts: operand.subtracts }
        };
        let infix = |a: Term, kind, symbol: &str, b: Term| {
            let (a, b) = (&shown[&a], &shown[&b]);
            let left = a.bracketed_if(matches!(a.shape, Shape::Infix(other) if other != kind));
            let right = b.bracketed_if(matches!(b.shape, Shape::Infix(_)));
            let symbols = a.symbols + b.symbols + 1;
            Shown { text: format!("{left} {symbol} {right}"), shape: Shape::Infix(kind), symbols, subtracts: false }
        };
        match terms.node(term) {
            Node::One | Node::CoOne => self.name("1", term.is_negated()),
            Node::Var(variable) | Node::CoVar(variable) => {
                let name = self.style.variable(terms, variable);
                self.name(&name, term.is_negated())
            }
            Node::Add(a, b) if shown[&b].subtracts => infix(a, "+", "-", terms.neg(b)),
            Node::Add(a, b) => infix(a, "+", "+", b),
            Node::Join(a, b) => infix(a, symbols.join, symbols.join, b),
            Node::Meet(a, b) => infix(a, symbols.meet, symbols.meet, b),
            Node::Scale(factor, a) => prefix(&self.style, &self.style.number(factor), a, Shape::Scaled),
            Node::Dia(a) => prefix(&self.style, symbols.diamond, a, Shape::Diamond),
            Node::Times(factor, a) => prefix(&self.style, &self.style.polynomial(factor), a, Shape::Scaled),
            // The kernel accepts no other symbol but 0.
            _ => self.name("0", false),
        }
    }

    /// The pieces between the commas, each with the copies that it stands for.
    pub fn entries<'e, R: Calculus>(
        &self,
        terms: &Terms,
        entries: impl Iterator<Item = &'e Entry>,
    ) -> Vec<(String, Entry)> {
        // By spelling, so that the order does not depend on the table, and a variable stands next to its negation.
        let mut entries: Vec<_> = entries.map(|entry| (weighted::<R>(terms, entry), entry)).collect();
        entries.sort_by_cached_key(|((weight, term), _)| {
            let shown = &self.shown[term];
            let is_kept = |character: &char| !"-(){}".contains(*character) && !BARS.contains(character);
            let bare: String = shown.text.replace("\\overline", "").nfd().filter(is_kept).collect();
            (shown.symbols == 1, bare, term.is_negated(), &shown.text, weight.clone())
        });
        let pieces = |((weight, term), entry): ((Polynomial, Term), &Entry)| {
            let shown = &self.shown[&term];
            let one = match weight.as_constant() {
                _ if R::TWO_SIDED => shown.text.clone(),
                Some(weight) => self.style.weighted(&weight, term, shown),
                None => self.style.weighted_by(&weight, shown),
            };
            match entry.copies.to_i64() {
                Some(copies @ (1 | 2)) => vec![(one, Entry::new(entry.weight.clone(), entry.term)); copies as usize],
                _ => vec![(self.style.copies(&entry.copies, &one), entry.clone())],
            }
        };
        entries.into_iter().flat_map(pieces).collect()
    }

    fn sequent<R: Calculus>(&self, terms: &Terms, sequent: &Sequent) -> String {
        let symbols = self.style.symbols();
        let side = |is_left| {
            let entries = sequent.entries().iter().filter(|entry| entry.weight.is_negative() == is_left);
            let pieces: Vec<_> = self.entries::<R>(terms, entries).into_iter().map(|(text, _)| text).collect();
            pieces.join(symbols.between_entries)
        };
        format!("{} {} {}", side(true), symbols.turnstile, side(false)).trim().into()
    }

    pub fn sequents<'s, R: Calculus>(&self, terms: &Terms, sequents: impl IntoIterator<Item = &'s Sequent>) -> String {
        let spelled: Vec<_> = sequents.into_iter().map(|sequent| self.sequent::<R>(terms, sequent)).collect();
        spelled.join(self.style.symbols().between_sequents)
    }

    pub fn hypersequent<R: Calculus>(&self, derivation: &Derivation<R>, step: usize) -> String {
        let conclusion = derivation.steps()[step].conclusion.iter();
        self.sequents::<R>(derivation.terms(), conclusion.map(|&at| derivation.sequent(at)))
    }
}
