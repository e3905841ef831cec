//! CAN-elimination, by induction on the cancelled term and then on the derivation.
//!
//! In an outline a variable or 1 has already cancelled against its negation, and sums and scalars are unfolded. So the
//! atomic and the constant case change nothing here: their work is the replay of the outline with other weights.

use crate::calculus::outline::shift::{Attempt, Change, Shift, Shifter};
use crate::calculus::outline::{DerivationOutline, Ray, SequentForm};
use crate::number::Rational;
use crate::term::{Node, Term};

impl Shifter<'_, '_> {
    /// From an outline of `G | Γ, r.A, r.(-A)`, whose last sequent has this form, one of `G | Γ`.
    pub(crate) fn cancel(
        &mut self,
        mut outline: DerivationOutline,
        form: &SequentForm,
        term: Term,
        amount: &Rational,
    ) -> Attempt {
        let terms = self.outlines.forms.terms;
        let mut form = form.clone();
        for (atom, weight) in self.outlines.forms.of_term(term)?.rigid(terms).atoms().iter().rev() {
            let amount = weight * amount;
            outline = self.shift(outline, Change::Cancel(atom.unsigned()), &form, &amount)?;
            form =
                form.plus(&-&amount, &SequentForm::atom(*atom)).plus(&-&amount, &SequentForm::atom(terms.neg(*atom)));
        }
        Ok(outline)
    }

    /// The pair `<>B`, `<>-B` has come up to a `dia`. Above it, the smaller pair `B`, `-B` cancels.
    pub(crate) fn cancel_under_dia(
        &mut self,
        shift: &Shift,
        ray: Ray,
        premise: DerivationOutline,
        atom: Term,
    ) -> Attempt {
        let Node::Dia(operand) = self.outlines.forms.terms.node(atom) else { return Ok(shift.outline) };
        let above = self.outlines.forms.unboxed(&self.outlines.form(ray))?;
        let premise = self.cancel(premise, &above, operand, &shift.mark(ray))?;
        let image = self.images(shift, ray)?.swap_remove(0);
        Ok(self.outlines.dia(&image, premise))
    }

    /// The pair `max(B, C)`, `min(-B, -C)` in `ray` has come up to a rule that takes one of them apart.
    ///
    /// Inverting the maximum gives a sequent with `B` and one with `C`. Inverting the minimum puts `-B` in the first
    /// and `-C` in the second. Those smaller pairs cancel, and leave the same sequent twice.
    pub(crate) fn cancel_principal(&mut self, shift: &Shift, ray: Ray, maximum: Term) -> Attempt {
        let (form, amount) = (self.outlines.form(ray), shift.mark(ray));
        let minimum = self.outlines.forms.terms.neg(maximum);
        let mut outline = self.shift_premise(shift, shift.outline, &[(*form).clone()], &Rational::ZERO)?;
        outline = self.shift(outline, Change::Split(maximum), &form, &amount)?;
        let branches = self.outlines.forms.branches(&form, maximum, &amount)?;
        for (side, operand) in self.outlines.forms.operands(maximum).into_iter().enumerate() {
            outline = self.shift(outline, Change::Pick(minimum, side), &branches[side], &amount)?;
            let paired = self.outlines.forms.branches(&branches[side], minimum, &amount)?;
            outline = self.cancel(outline, &paired[side], operand, &amount)?;
        }
        Ok(outline)
    }
}
