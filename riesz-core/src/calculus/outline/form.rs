//! What a sequent adds up to.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::kernel::derivation::Sequent;
use crate::limits::{Budget, Stop};
use crate::number::{Field, Rational};
use crate::term::{Node, Term, Terms};

/// The total weight of each atom once sums and scalars are unfolded, in order of atoms and never 0.
///
/// Variables and 1 cancel against their negations, as the rules `id` and `one` allow, so their weights have either
/// sign. The other atoms are the maxima, minima and `<>` terms. Only CAN could cancel those, so they stay apart.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SequentForm(Vec<(Term, Rational)>);

impl SequentForm {
    pub fn atom(atom: Term) -> Self {
        Self(vec![(atom, Rational::ONE)])
    }

    pub fn atoms(&self) -> &[(Term, Rational)] {
        &self.0
    }

    pub fn weight(&self, atom: Term) -> Rational {
        self.0.binary_search_by_key(&atom, |(atom, _)| *atom).map_or(Rational::ZERO, |at| self.0[at].1.clone())
    }

    /// `self + factor * other`.
    pub fn plus(&self, factor: &Rational, other: &Self) -> Self {
        let scaled = other.0.iter().map(|(atom, weight)| (*atom, weight * factor));
        Self::sum(self.0.iter().cloned().chain(scaled).collect())
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::default().plus(factor, self)
    }

    fn sum(mut atoms: Vec<(Term, Rational)>) -> Self {
        atoms.sort_by_key(|(atom, _)| *atom);
        atoms.dedup_by(|later, earlier| {
            if later.0 == earlier.0 {
                earlier.1 += &later.1;
            }
            later.0 == earlier.0
        });
        atoms.retain(|(_, weight)| !weight.is_zero());
        Self(atoms)
    }

    /// Only the atoms that do not cancel on their own: maxima, minima and `<>` terms.
    pub fn rigid(&self, terms: &Terms) -> Self {
        Self(
            self.0.iter().filter(|(atom, _)| !matches!(terms.node(*atom), Node::Var(_) | Node::One)).cloned().collect(),
        )
    }

    /// The negation of a [rigid](Self::rigid) form.
    pub fn negated(&self, terms: &Terms) -> Self {
        Self::sum(self.0.iter().map(|(atom, weight)| (terms.neg(*atom), weight.clone())).collect())
    }

    /// Whether all of a [rigid](Self::rigid) form is here.
    pub fn covers(&self, part: &Self) -> bool {
        part.0.iter().all(|(atom, weight)| self.weight(*atom) >= *weight)
    }

    /// Whether this is a constant that is not negative.
    pub fn is_axiom(&self) -> bool {
        self.0.iter().all(|(atom, weight)| *atom == Term::ONE && weight.is_positive())
    }

    /// Whether this can be the conclusion of `dia`.
    pub fn is_boxed(&self, terms: &Terms) -> bool {
        self.0
            .iter()
            .all(|(atom, weight)| matches!(terms.node(*atom), Node::Dia(_) | Node::One) && weight.is_positive())
    }

    /// The positive number that leaves whole weights without a common factor when the form is divided by it.
    pub fn content(&self) -> Rational {
        Rational::content(self.0.iter().map(|(_, weight)| weight))
    }

    pub fn bytes(&self) -> usize {
        64 + self.0.iter().map(|(_, weight)| 8 + weight.bytes()).sum::<usize>()
    }
}

/// Finds the forms of terms, and remembers those of the terms asked for.
pub(crate) struct Forms<'a> {
    pub terms: &'a Terms,
    budget: &'a Budget,
    known: FxHashMap<Term, SequentForm>,
}

impl<'a> Forms<'a> {
    pub fn new(terms: &'a Terms, budget: &'a Budget) -> Self {
        Self { terms, budget, known: FxHashMap::default() }
    }

    pub fn of_term(&mut self, root: Term) -> Result<SequentForm, Stop> {
        if let Some(form) = self.known.get(&root) {
            return Ok(form.clone());
        }
        // Larger terms go first, so a shared subterm has all its weight by the time it is unfolded.
        let mut pending = BTreeMap::from([(root, Rational::ONE)]);
        let mut atoms = Vec::new();
        while let Some((term, weight)) = pending.pop_last() {
            self.budget.tick()?;
            if let Some(form) = self.known.get(&term) {
                atoms.extend(form.0.iter().map(|(atom, inner)| (*atom, inner * &weight)));
                continue;
            }
            match self.terms.node(term) {
                Node::Zero => {}
                Node::Add(a, b) => [a, b].into_iter().for_each(|part| *pending.entry(part).or_default() += &weight),
                Node::Scale(factor, a) => *pending.entry(a).or_default() += factor * weight,
                Node::CoVar(_) | Node::CoOne => atoms.push((term.unsigned(), -weight)),
                _ => atoms.push((term, weight)),
            }
        }
        let form = SequentForm::sum(atoms);
        self.budget.charge(form.bytes());
        self.known.insert(root, form.clone());
        Ok(form)
    }

    fn of_sum(&mut self, parts: impl Iterator<Item = (Term, Rational)>) -> Result<SequentForm, Stop> {
        let mut atoms = Vec::new();
        for (term, weight) in parts {
            self.budget.tick()?;
            atoms.extend(self.of_term(term)?.0.into_iter().map(|(atom, inner)| (atom, inner * &weight)));
        }
        Ok(SequentForm::sum(atoms))
    }

    pub fn of_sequent(&mut self, sequent: &Sequent) -> Result<SequentForm, Stop> {
        self.of_sum(sequent.entries().iter().map(|entry| (entry.term, entry.total())))
    }

    /// The form with the outermost `<>` taken off each atom that has one.
    pub fn unboxed(&mut self, form: &SequentForm) -> Result<SequentForm, Stop> {
        let terms = self.terms;
        let inner = |atom| if let Node::Dia(operand) = terms.node(atom) { operand } else { atom };
        self.of_sum(form.0.iter().map(|(atom, weight)| (inner(*atom), weight.clone())))
    }

    /// The two operands of a maximum or minimum. Any other term is the maximum of itself and itself.
    pub fn operands(&self, atom: Term) -> [Term; 2] {
        match self.terms.node(atom) {
            Node::Join(a, b) | Node::Meet(a, b) => [a, b],
            _ => [atom, atom],
        }
    }

    /// The form with each operand of a maximum or minimum in place of `amount` of it.
    pub fn branches(&mut self, form: &SequentForm, atom: Term, amount: &Rational) -> Result<[SequentForm; 2], Stop> {
        let rest = form.plus(&-amount, &SequentForm::atom(atom));
        let [a, b] = self.operands(atom);
        Ok([rest.plus(amount, &self.of_term(a)?), rest.plus(amount, &self.of_term(b)?)])
    }
}
