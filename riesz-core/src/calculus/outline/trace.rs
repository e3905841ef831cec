//! Reports the reductions on outlines to whoever wants to follow them.

use std::cell::RefCell;

use super::SequentForm;
use crate::calculus::notation::Layout;
use crate::calculus::notation::text::Speller;
use crate::kernel::derivation::{Calculus, Rule, Sequent};
use crate::term::{Term, Terms};

/// One case of the induction in a theorem's proof, as it is begun.
///
/// Within an induction a sequent shows the total weight of each term, up to a factor, and a side sequent shows only if the
/// derivation uses it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction {
    /// How many reductions wait for this one.
    pub depth: usize,
    /// The lines that name the long terms that appear here first.
    pub definitions: Vec<String>,
    /// Which case it is, and what is done.
    pub case: String,
    /// The hypersequents whose derivations are given.
    pub given: Vec<String>,
    /// The hypersequent that is to be derived from them.
    pub wanted: String,
}

/// Runs the transformations, and reports each reduction. The results are those of the functions of the same names.
#[derive(Clone, Copy, Default)]
pub struct Tracer<'a>(Option<(Layout, &'a dyn Fn(Reduction))>);

impl<'a> Tracer<'a> {
    /// Gives `listener` the reductions, in the paper's notation for [`Layout::Unicode`] and else in ASCII.
    pub fn new(layout: Layout, listener: &'a dyn Fn(Reduction)) -> Self {
        Self(Some((layout, listener)))
    }

    pub(crate) fn over(self, terms: &'a Terms) -> Option<Trace<'a>> {
        self.0.map(|(layout, listener)| Trace { terms, speller: Speller::new(layout).into(), listener })
    }
}

/// A tracer at work on one table of terms.
pub(crate) struct Trace<'a> {
    terms: &'a Terms,
    speller: RefCell<Speller>,
    listener: &'a dyn Fn(Reduction),
}

impl Trace<'_> {
    pub fn term(&self, term: Term) -> String {
        self.speller.borrow_mut().term(self.terms, term)
    }

    pub fn rule(&self, rule: Rule) -> String {
        self.speller.borrow().rule(rule.name())
    }

    pub fn sequent(&self, form: &SequentForm) -> Sequent {
        let signed = |term, is_negative| if is_negative { self.terms.neg(term) } else { term };
        form.atoms().iter().map(|(atom, weight)| (weight.abs(), signed(*atom, weight.is_negative()))).collect()
    }

    pub fn report(&self, depth: usize, case: String, given: &[Vec<Sequent>], wanted: &[Sequent]) {
        let mut speller = self.speller.borrow_mut();
        let given = given.iter().map(|sequents| speller.hypersequent(self.terms, sequents)).collect();
        let wanted = speller.hypersequent(self.terms, wanted);
        (self.listener)(Reduction { depth, definitions: speller.take_definitions(), case, given, wanted });
    }
}
