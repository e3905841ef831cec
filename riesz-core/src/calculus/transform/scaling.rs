//! Generalised T: `G | Γ` and `G | r⃗.Γ` follow from one another, where `r⃗.Γ` is `r1.Γ, ..., rn.Γ`.
//!
//! Both sequents lie on one ray, so the outline of either derivation serves for the other.

use super::{Tracer, chosen_sequents, rebuild, root_of};
use crate::calculus::outline::SequentForm;
use crate::calculus::outline::read::Reader;
use crate::calculus::{Error, Inapplicable};
use crate::kernel::derivation::{Checked, Entry, Sequent};
use crate::limits::Budget;
use crate::number::Rational;

/// From a derivation of `G | Γ`, one of `G | r⃗.Γ` without CAN or M. `Γ` is the root's sequent at position `sequent`.
pub fn scale(derivation: &Checked, sequent: usize, factors: &[Rational], budget: &Budget) -> Result<Checked, Error> {
    Tracer::default().scale(derivation, sequent, factors, budget)
}

/// From a derivation of `G | r⃗.Γ`, one of `G | Γ` without CAN or M. There must be at least one factor.
pub fn unscale(derivation: &Checked, sequent: usize, factors: &[Rational], budget: &Budget) -> Result<Checked, Error> {
    Tracer::default().unscale(derivation, sequent, factors, budget)
}

impl Tracer<'_> {
    /// As [`scale`].
    pub fn scale(
        self,
        derivation: &Checked,
        sequent: usize,
        factors: &[Rational],
        budget: &Budget,
    ) -> Result<Checked, Error> {
        replace_sequent(self, derivation, sequent, factors, budget, |gamma| Ok(product(gamma, factors)))
    }

    /// As [`unscale`].
    pub fn unscale(
        self,
        derivation: &Checked,
        sequent: usize,
        factors: &[Rational],
        budget: &Budget,
    ) -> Result<Checked, Error> {
        replace_sequent(self, derivation, sequent, factors, budget, |whole| {
            let least = factors.iter().min().ok_or(Inapplicable::NotMultiple)?;
            let repeats = factors.iter().filter(|&factor| factor == least).map(|_| Rational::ONE).sum::<Rational>();
            let (mut rest, mut entries) = (whole.clone(), Vec::new());
            // A term's lightest entry comes from its lightest in Γ and the least factor.
            while let Some(lightest) = rest.entries().first() {
                budget.tick()?;
                let entry = Entry {
                    weight: &lightest.weight / least,
                    term: lightest.term,
                    copies: &lightest.copies / &repeats,
                };
                let explained = product(&Sequent::from_iter([entry.clone()]), factors);
                rest = rest.minus(&explained).filter(|_| entry.copies.is_integer()).ok_or(Inapplicable::NotMultiple)?;
                entries.push(entry);
            }
            Ok(entries.into_iter().collect())
        })
    }
}

fn product(gamma: &Sequent, factors: &[Rational]) -> Sequent {
    factors.iter().flat_map(|factor| gamma.scaled(factor).entries().to_vec()).collect()
}

fn replace_sequent(
    tracer: Tracer<'_>,
    derivation: &Checked,
    position: usize,
    factors: &[Rational],
    budget: &Budget,
    replacement: impl FnOnce(&Sequent) -> Result<Sequent, Error>,
) -> Result<Checked, Error> {
    chosen_sequents(derivation, Some(position))?;
    if let Some(factor) = factors.iter().find(|factor| !factor.is_positive()) {
        return Err(Inapplicable::NotPositive(factor.clone()).into());
    }
    let mut root = root_of(derivation);
    root[position] = replacement(&root[position])?;
    let mut reader = Reader::new(derivation, tracer, budget);
    let outline =
        if factors.is_empty() { reader.outlines.axiom(&SequentForm::default()) } else { reader.read_root()? };
    if let Some(trace) = &reader.outlines.trace {
        trace.report(0, "repeat the derivation with other weights".into(), &[root_of(derivation)], &root);
    }
    rebuild(derivation, &mut reader.outlines, outline, &root)
}
