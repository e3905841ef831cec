//! M-elimination: follow one derivation with the other's sequent in tow, and finish each leaf with the other.

use crate::calculus::outline::shift::{Attempt, Change, Shift, Shifter};
use crate::calculus::outline::{DerivationOutline, Move, Ray, SequentForm};
use crate::number::Rational;

impl Shifter<'_, '_> {
    /// From outlines of `G | Γ` and `H | Δ`, one of `G | H | Γ, Δ`.
    pub(crate) fn mix(
        &mut self,
        first: DerivationOutline,
        gamma: &SequentForm,
        second: DerivationOutline,
        delta: &SequentForm,
    ) -> Attempt {
        let (gamma_ray, delta_ray) = (self.outlines.ray(gamma), self.outlines.ray(delta));
        if !self.outlines.holds(first, gamma_ray) || delta.atoms().is_empty() {
            return Ok(first);
        }
        if !self.outlines.holds(second, delta_ray) || gamma.atoms().is_empty() || gamma_ray == delta_ray {
            return Ok(second);
        }
        // The outline that is followed gets copied, and the other one shared.
        if self.outlines.size(first) <= self.outlines.size(second) {
            self.shift(first, Change::Graft(second, delta_ray), gamma, &delta.content())
        } else {
            self.shift(second, Change::Graft(first, gamma_ray), delta, &gamma.content())
        }
    }

    /// The outline that was followed ends in `ray` by `dia` or an axiom. Now `other` must derive `ray` plus `grafted`.
    pub(crate) fn graft_at_leaf(&mut self, shift: &Shift, ray: Ray, other: DerivationOutline, grafted: Ray) -> Attempt {
        let (own, added) = (self.outlines.form(ray), self.outlines.form(grafted).scaled(&shift.mark(ray)));
        let whole = own.plus(&Rational::ONE, &added);
        match (self.outlines.last(shift.outline).clone(), self.outlines.last(other).clone()) {
            _ if own.atoms().is_empty() => Ok(other),
            (Move::Axiom(_), Move::Axiom(_)) => Ok(self.outlines.axiom(&whole)),
            // Both can pass `dia` together, and their premises are mixed one `<>` further in.
            (Move::Dia(_, premise), last @ (Move::Dia(..) | Move::Axiom(_))) => {
                let other_premise = if let Move::Dia(_, premise) = last { premise } else { other };
                let (own, added) = (self.outlines.forms.unboxed(&own)?, self.outlines.forms.unboxed(&added)?);
                let mixed = self.mix(premise, &own, other_premise, &added)?;
                Ok(self.outlines.dia(&whole, mixed))
            }
            // `dia` must wait until the other outline has reached its own leaves.
            _ => self.shift(other, Change::Graft(shift.outline, ray), &added, &Rational::ONE),
        }
    }
}
