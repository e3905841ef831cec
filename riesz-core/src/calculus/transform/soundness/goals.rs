//! What is proved once and then remembered.

use crate::number::Rational;
use crate::term::Term;

/// A law of Riesz spaces.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Lemma {
    /// `(x \/ y) \/ z = (x \/ z) \/ y`.
    JoinSwap,
    /// `x \/ (y /\ z) <= x \/ z`.
    JoinMonotone,
    /// `(z + x) /\ (z + y) = z + (x /\ y)`.
    AddMeet,
    /// `r*x /\ r*y = r*(x /\ y)`.
    ScaleMeet(Rational),
    /// `x + y <= 2*(x \/ y)`.
    SumBelowJoin,
    /// `x \/ y = (x + y) - (x /\ y)`.
    JoinByMeet,
    /// `(x \/ y) /\ (x \/ z) <= x \/ (y /\ z)`.
    Distributive,
    /// `k*(0 /\ (x \/ r*y)) <= x \/ y`, where `k` is the larger of 1 and `1/r`.
    Unscale(Rational),
}

/// A term that is to be proved equal to its normal form.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Normalising {
    Any(Term),
    /// The sum of two normal forms, or a multiple of one.
    OverNormal(Term),
}
