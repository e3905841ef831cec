//! Terms as sums of atoms, with expectations pushed through sums. An atom is an unsigned term.

use indexmap::IndexMap;
use riesz_kernel::algebra::{Sample, Sampled, Space};
use riesz_kernel::number::Field;
use riesz_tuning::table::prose::{MOST_SUMMANDS, MOST_TERMS};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::algebra::polynomial;
use crate::syntax::notation::Notation;
use crate::term::{Node, Polynomial, Term, Terms};

/// In the order in which the atoms were written.
#[derive(Clone, Debug, Default)]
pub(super) struct Linear<'a>(pub IndexMap<Term, Sampled<'a>, FxBuildHasher>);

impl<'a> Linear<'a> {
    pub fn add(&mut self, factor: &Sampled<'a>, other: &Self) {
        other.0.iter().for_each(|(&atom, own)| self.0.entry(atom).or_default().add_product(factor, own));
        self.0.retain(|_, coefficient| !coefficient.is_zero());
    }

    pub fn plus(&self, factor: &Sampled<'a>, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add(factor, other);
        sum
    }
}

/// Scalars are functions of the parameters, whose signs are read at one generic point.
pub(super) struct Numbers<'a> {
    pub space: &'a Space,
    pub sample: &'a Sample<'a>,
    known: FxHashMap<Term, Linear<'a>>,
}

impl<'a> Numbers<'a> {
    pub fn new(space: &'a Space, sample: &'a Sample<'a>) -> Self {
        Self { space, sample, known: FxHashMap::default() }
    }

    /// `None` for a sum that is too long to show.
    pub fn linear(&mut self, terms: &mut Terms, root: Term) -> Option<Linear<'a>> {
        let is_linear = |node: Node| {
            matches!(node, Node::Add(..) | Node::Scale(..) | Node::Times(..)) || node.expectation().is_some()
        };
        let order =
            terms.subterms_within([root], |term| !self.known.contains_key(&term) && is_linear(terms.node(term)));
        (order.len() <= MOST_TERMS).then_some(())?;
        for term in order.into_iter().filter(|term| !self.known.contains_key(term)).collect::<Vec<_>>() {
            let sum = match terms.node(term) {
                Node::Zero => Linear::default(),
                Node::Add(a, b) => self.scaled(&Sampled::ONE, a).plus(&Sampled::ONE, &self.scaled(&Sampled::ONE, b)),
                Node::Scale(factor, a) => self.scaled(&factor.clone().into(), a),
                Node::Times(factor, a) => self.scaled(&self.space.number(factor, self.sample)?, a),
                node => match node.expectation().map(|(action, a)| (action.map(str::to_owned), a)) {
                    Some((action, a)) => {
                        let inner = self.scaled(&Sampled::ONE, a).0.into_iter();
                        Linear(inner.map(|(atom, it)| (terms.expectation(action.as_deref(), atom), it)).collect())
                    }
                    None => Linear([(term, Sampled::ONE)].into_iter().collect()),
                },
            };
            (sum.0.len() <= MOST_SUMMANDS).then_some(())?;
            self.known.insert(term, sum);
        }
        Some(self.scaled(&Sampled::ONE, root))
    }

    fn scaled(&self, factor: &Sampled<'a>, term: Term) -> Linear<'a> {
        Linear::default().plus(&factor.negated_if(term.is_negated()), &self.known[&term.unsigned()])
    }

    pub fn scalar(&self, number: &Sampled) -> Polynomial {
        let [above, below] = number.parts().map(|part| polynomial(self.space, &part));
        &above * &below.inverse().expect("a denominator is a polynomial, and is not 0")
    }

    /// What is added comes before what is subtracted, and a constant last among its kind.
    pub fn term(&self, terms: &mut Terms, notation: &Notation, sum: &Linear<'a>) -> Term {
        let signed = |(&atom, coefficient): (&Term, &Sampled<'a>)| {
            (terms.neg_if(coefficient.is_negative(), atom), coefficient.abs())
        };
        let mut parts: Vec<_> = sum.0.iter().map(signed).collect();
        parts.sort_by_cached_key(|&(part, _)| (notation.is_negative(terms, part), part.unsigned() == Term::ONE));
        parts.into_iter().fold(Term::ZERO, |sum, (part, size)| {
            let part = if size.is_one() { part } else { terms.times(self.scalar(&size), part) };
            if sum == Term::ZERO { part } else { terms.add(sum, part) }
        })
    }
}

/// Actions from the outermost in; `None` is `<>`.
pub(super) type Word = Vec<Option<String>>;

/// The expectations around an atom, and what is within them.
pub(super) fn peeled(terms: &Terms, mut atom: Term) -> (Word, Term) {
    let mut word = Word::new();
    while let Some((action, a)) = terms.node(atom).expectation() {
        word.push(action.map(str::to_owned));
        atom = a;
    }
    (word, atom)
}

pub(super) fn under(terms: &mut Terms, word: &[Option<String>], term: Term) -> Term {
    word.iter().rev().fold(term, |term, action| terms.expectation(action.as_deref(), term))
}
