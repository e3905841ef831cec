//! M and then CAN, eliminated together. The reductions are those of the two theorems, in a far cheaper order.
//!
//! M-elimination alone puts all rules of one premise before those of the other. A `meet` on the cut term then often
//! comes before the `join` on its negation, and inverting that `join` past every `meet` between them is what makes
//! derivations explode. So each premise is followed only until it must wait for the other. A `join` never waits: it
//! says which premise of the other's `meet` is wanted.

use std::rc::Rc;

use crate::calculus::memo::Pause;
use crate::calculus::outline::shift::{Attempt, Change, Partner, Shift, Shifter};
use crate::calculus::outline::{DerivationOutline, Move, Principal, Ray, SequentForm};
use crate::number::Rational;
use crate::term::Term;

/// An outline, and the form of one sequent of its conclusion.
type Side = (DerivationOutline, SequentForm);

impl Shifter<'_, '_> {
    /// Mixes two sequents, and cancels `amount` of `term` against its negation.
    pub(crate) fn mix_and_cancel(&mut self, [first, second]: &[Side; 2], term: Term, amount: &Rational) -> Attempt {
        let terms = self.outlines.forms.terms;
        let atoms = self.outlines.forms.of_term(term)?.rigid(terms).scaled(amount);
        for lost in [atoms.negated(terms), atoms] {
            if first.1.covers(&lost) && second.1.covers(&lost.negated(terms)) {
                return self.cut(first, second, &lost, false);
            }
        }
        let mixed = self.mix(first.0, &first.1, second.0, &second.1)?;
        self.cancel(mixed, &first.1.plus(&Rational::ONE, &second.1), term, amount)
    }

    /// Follows `own`, which loses the atoms `lost`, while `other` loses their negations.
    fn cut(&mut self, own: &Side, other: &Side, lost: &SequentForm, is_waiting: bool) -> Attempt {
        let (lost, (ray, factor)) = (lost.rigid(self.outlines.forms.terms), self.outlines.locate(&other.1));
        if lost.atoms().is_empty() || !self.outlines.holds(other.0, ray) {
            return self.mix(own.0, &own.1, other.0, &other.1);
        }
        let partner = Partner { outline: other.0, ray, lost: lost.scaled(&factor.recip()), is_waiting };
        self.shift(own.0, Change::Cut(Rc::new(partner)), &own.1, &factor)
    }

    /// Both sides of the cut on `ray`, and what the first loses. Cuts on other rays of the outline are done first.
    fn sides(&mut self, shift: &Shift, ray: Ray, partner: &Partner) -> Result<(Side, Side, SequentForm), Pause<Shift>> {
        let (form, amount) = ((*self.outlines.form(ray)).clone(), shift.mark(ray));
        let outline = self.shift_premise(shift, shift.outline, std::slice::from_ref(&form), &Rational::ZERO)?;
        let other = (partner.outline, self.outlines.form(partner.ray).scaled(&amount));
        Ok(((outline, form), other, partner.lost.scaled(&amount)))
    }

    /// `dia` waits for the other side's `dia`. Then both pass it, and the operands are cut.
    pub(crate) fn cut_at_dia(
        &mut self,
        shift: &Shift,
        ray: Ray,
        premise: DerivationOutline,
        partner: &Partner,
    ) -> Attempt {
        let (own, other, lost) = self.sides(shift, ray, partner)?;
        let Move::Dia(_, other_premise) = *self.outlines.last(other.0) else {
            return self.cut(&other, &own, &lost.negated(self.outlines.forms.terms), true);
        };
        let forms = &mut self.outlines.forms;
        let (own, other, lost) = (forms.unboxed(&own.1)?, forms.unboxed(&other.1)?, forms.unboxed(&lost)?);
        let inner = self.cut(&(premise, own), &(other_premise, other), &lost, false)?;
        let image = self.images(shift, ray)?.swap_remove(0);
        Ok(self.outlines.dia(&image, inner))
    }

    /// The rule takes apart an atom of the cut. Unless it can wait, both sides are inverted, and the operands are cut.
    pub(crate) fn cut_principal(&mut self, shift: &Shift, principal: &Principal, partner: &Partner) -> Attempt {
        let terms = self.outlines.forms.terms;
        let (own, other, lost) = self.sides(shift, principal.ray, partner)?;
        let (upper, lower, lost) = match principal.atom.is_negated() {
            true if !partner.is_waiting => return self.cut(&other, &own, &lost.negated(terms), true),
            true => (other, own, lost.negated(terms)),
            false => (own, other, lost),
        };
        let (maximum, minimum) = (principal.atom.unsigned(), terms.neg(principal.atom.unsigned()));
        let amount = lost.weight(maximum);
        let mut outline = self.shift(upper.0, Change::Split(maximum), &upper.1, &amount)?;
        let forms = &mut self.outlines.forms;
        let (halves, picks) =
            (forms.branches(&upper.1, maximum, &amount)?, forms.branches(&lower.1, minimum, &amount)?);
        let losses = forms.branches(&lost, maximum, &amount)?;
        for (side, (half, pick)) in halves.into_iter().zip(picks).enumerate() {
            if self.outlines.holds_form(outline, &half) {
                let picked = self.shift(lower.0, Change::Pick(minimum, side), &lower.1, &amount)?;
                outline = self.cut(&(outline, half), &(picked, pick), &losses[side], false)?;
            }
        }
        Ok(outline)
    }
}
