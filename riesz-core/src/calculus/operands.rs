//! What the logical rules over real weights put in place of a term.

use crate::kernel::derivation::{Calculus, Entry, weight_and_term};
use crate::number::Rational;
use crate::term::{Node, Polynomial, Term, Terms};

/// Terms, each with a factor for the weight of the entry that it replaces.
pub(super) type Operands = Vec<(Polynomial, Term)>;

/// The term of an entry, without its weight.
pub(super) fn bare<R: Calculus>(terms: &Terms, entry: &Entry) -> Term {
    if R::REAL_WEIGHTS { weight_and_term(terms, entry.term).1 } else { entry.term }
}

/// For each premise, the operands in each of its active sequents. A scalar is taken to be positive.
pub(super) fn above(terms: &Terms, principal: Term) -> Vec<Vec<Operands>> {
    let whole = |term| (Polynomial::from(Rational::ONE), term);
    match terms.node(principal) {
        Node::Add(a, b) => vec![vec![vec![whole(a), whole(b)]]],
        Node::Join(a, b) => vec![vec![vec![whole(a)], vec![whole(b)]]],
        Node::Meet(a, b) => vec![vec![vec![whole(a)]], vec![vec![whole(b)]]],
        Node::Zero => vec![vec![vec![]]],
        _ => vec![vec![vec![weight_and_term(terms, principal)]]],
    }
}
