//! Entries as they were read, stored so that the kernel sees each fault.

use crate::kernel::derivation::{Entry, Fault, Sequent};
use crate::number::Rational;
use crate::term::{Polynomial, Term, Terms};

/// The sequent of these entries. Adding up the copies of equal entries must not hide a wrong count.
pub(super) fn gather(entries: Vec<Entry>) -> Result<Sequent, Fault> {
    match entries.iter().find(|entry| !entry.copies.is_positive() || !entry.copies.is_integer()) {
        Some(entry) => Err(Fault::Copies(entry.copies.clone())),
        None => Ok(entries.into_iter().collect()),
    }
}

/// An entry of a derivation with real weights. A number that is not positive stays where the kernel rejects it.
pub(super) fn real_entry(terms: &mut Terms, weight: Polynomial, term: Term, copies: Rational) -> Entry {
    match weight.as_constant().filter(|weight| !weight.is_positive()) {
        Some(weight) => Entry { weight, term, copies },
        None => Entry { weight: Rational::ONE, term: terms.times(weight, term), copies },
    }
}
