//! The induction that M-elimination, invertibility and CAN-elimination share.
//!
//! Each changes some sequents of a hypersequent by some amount of one [`Change`], and carries that change upwards past
//! every rule that it commutes with. The cases where it does not commute are with each theorem, in `transform`.

mod cases;

use std::rc::Rc;

use self::cases::Case;
use super::{DerivationOutline, Move, Outlines, Principal, Ray, SequentForm};
use crate::calculus::memo::{Memo, Pause};
use crate::limits::Stop;
use crate::number::Rational;
use crate::term::Term;

/// What happens to a marked sequent.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Change {
    /// It gains a sequent that another outline derives.
    Graft(DerivationOutline, Ray),
    /// A minimum gives way to its first or second operand.
    Pick(Term, usize),
    /// It becomes two sequents, with one operand each in place of a maximum.
    Split(Term),
    /// It loses an atom and its negation.
    Cancel(Term),
    /// It gains a sequent that another outline derives, and some atoms cancel between the two.
    Cut(Rc<Partner>),
}

/// The other premise of a cut.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Partner {
    pub outline: DerivationOutline,
    pub ray: Ray,
    /// The atoms that a marked sequent loses, and whose negations `ray` loses.
    pub lost: SequentForm,
    /// Whether it has been followed already, as far as it can be on its own.
    pub is_waiting: bool,
}

/// The marked rays, in order, each with the positive amount by which its own form changes.
pub(crate) type Marks = Rc<[(Ray, Rational)]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shift {
    pub outline: DerivationOutline,
    pub change: Change,
    pub marks: Marks,
}

impl Shift {
    pub fn mark(&self, ray: Ray) -> Rational {
        self.marks.binary_search_by_key(&ray, |(ray, _)| *ray).map_or(Rational::ZERO, |at| self.marks[at].1.clone())
    }
}

/// The outline, or the shift that must be done first.
pub(crate) type Attempt = Result<DerivationOutline, Pause<Shift>>;

/// The shifts done so far.
pub(crate) type Shifts = Memo<Shift, DerivationOutline>;

/// Outlines, and the shifts that an attempt may build on.
pub(crate) struct Shifter<'s, 'a> {
    pub outlines: &'s mut Outlines<'a>,
    done: &'s Shifts,
}

/// Runs `goal` to its end, doing each shift that it asks for.
pub(crate) fn run(
    outlines: &mut Outlines<'_>,
    shifts: &mut Shifts,
    mut goal: impl FnMut(&mut Shifter<'_, '_>) -> Attempt,
) -> Result<DerivationOutline, Stop> {
    loop {
        match goal(&mut Shifter { outlines, done: shifts }) {
            Ok(outline) => return Ok(outline),
            Err(Pause::Fails(stop)) => return Err(stop),
            Err(Pause::Needs(shift)) => {
                // A shift that is done hands back to the one that waited for it, and any other attempt is a first.
                let (mut depth, mut is_first) = (0, true);
                shifts.solve(shift, outlines.budget, |done, shift| {
                    let attempt = Shifter { outlines, done }.attempt(shift, is_first.then_some(depth));
                    is_first = attempt.is_err();
                    depth = if is_first { depth + 1 } else { depth.saturating_sub(1) };
                    attempt
                })?;
            }
        }
    }
}

impl Shifter<'_, '_> {
    /// Changes one sequent of an outline's conclusion by `amount`.
    pub fn shift(
        &mut self,
        outline: DerivationOutline,
        change: Change,
        form: &SequentForm,
        amount: &Rational,
    ) -> Attempt {
        self.shift_marked(outline, change, &[], &[(form, amount)])
    }

    /// Changes the `active` forms by their amounts, and the other rays as `side` says.
    ///
    /// Two sequents of a premise can be one ray with two marks. Either will do, since the goal has both images.
    pub fn shift_marked(
        &mut self,
        outline: DerivationOutline,
        change: Change,
        side: &[(Ray, Rational)],
        active: &[(&SequentForm, &Rational)],
    ) -> Attempt {
        let locate = |&(form, amount): &(&SequentForm, &Rational)| {
            let (ray, factor) = self.outlines.locate(form);
            (ray, amount / factor)
        };
        let mut marks: Vec<_> = active.iter().map(locate).chain(side.iter().cloned()).collect();
        marks.sort_by_key(|(ray, _)| *ray);
        marks.dedup_by_key(|(ray, _)| *ray);
        marks.retain(|(ray, amount)| amount.is_positive() && self.outlines.holds(outline, *ray));
        if marks.is_empty() {
            return Ok(outline);
        }
        let bytes = marks.iter().map(|(_, amount)| 8 + amount.bytes()).sum();
        self.done
            .get(Shift { outline, change, marks: marks.into() })
            .inspect_err(|_| self.outlines.budget.charge(bytes))
    }

    /// Carries a shift into a premise, where the `active` forms have the mark `amount`.
    pub fn shift_premise(
        &mut self,
        shift: &Shift,
        premise: DerivationOutline,
        active: &[SequentForm],
        amount: &Rational,
    ) -> Attempt {
        let active: Vec<_> = active.iter().map(|form| (form, amount)).collect();
        self.shift_marked(premise, shift.change.clone(), &shift.marks, &active)
    }

    /// What a ray becomes: one form, or two under [`Change::Split`].
    pub fn images(&mut self, shift: &Shift, ray: Ray) -> Result<Vec<SequentForm>, Stop> {
        let (form, amount) = (self.outlines.form(ray), shift.mark(ray));
        let forms = &mut self.outlines.forms;
        Ok(match shift.change {
            Change::Graft(_, grafted) => vec![form.plus(&amount, &self.outlines.form(grafted))],
            Change::Pick(atom, side) => vec![std::mem::take(&mut forms.branches(&form, atom, &amount)?[side])],
            Change::Split(atom) => forms.branches(&form, atom, &amount)?.into(),
            Change::Cut(ref partner) => {
                let pairs = partner.lost.plus(&Rational::ONE, &partner.lost.negated(forms.terms));
                vec![form.plus(&amount, &self.outlines.form(partner.ray)).plus(&-&amount, &pairs)]
            }
            Change::Cancel(atom) => {
                vec![
                    form.plus(&-&amount, &SequentForm::atom(atom))
                        .plus(&-&amount, &SequentForm::atom(forms.terms.neg(atom))),
                ]
            }
        })
    }

    /// `depth` is how many shifts wait for this one, if this is the first attempt at it.
    fn attempt(&mut self, shift: &Shift, depth: Option<usize>) -> Attempt {
        let (mut goal, mut wanted) = (Vec::new(), Vec::new());
        let depth = depth.filter(|_| self.outlines.trace.is_some());
        for &ray in self.outlines.conclusion(shift.outline).iter() {
            if shift.mark(ray).is_zero() {
                goal.push(ray);
                wanted.extend(depth.map(|_| (*self.outlines.form(ray)).clone()));
            } else {
                let images = self.images(shift, ray)?;
                goal.extend(images.iter().map(|image| self.outlines.ray(image)));
                wanted.extend(depth.map_or(Vec::new(), |_| images));
            }
        }
        goal.sort();
        let report =
            |this: &Self, case| depth.into_iter().for_each(|depth| this.outlines.report(depth, shift, case, &wanted));
        if let Some(known) = self.outlines.known(&goal) {
            report(self, Case::Known);
            return Ok(known);
        }
        match (self.outlines.last(shift.outline).clone(), shift.change.clone()) {
            (Move::Sum(parts, premise), _) => {
                report(self, Case::Passes);
                self.past_sum(shift, &parts, premise)
            }
            (Move::Axiom(ray) | Move::Dia(ray, _), Change::Graft(other, grafted)) => {
                report(self, Case::AtLeaf);
                self.graft_at_leaf(shift, ray, other, grafted)
            }
            (Move::Dia(ray, premise), Change::Cancel(atom)) => {
                report(self, Case::AtLeaf);
                self.cancel_under_dia(shift, ray, premise, atom)
            }
            (Move::Dia(ray, premise), Change::Cut(partner)) => {
                report(self, Case::AtLeaf);
                self.cut_at_dia(shift, ray, premise, &partner)
            }
            (Move::Join(principal, _) | Move::Meet(principal, _), Change::Cut(partner))
                if self.is_blocked(shift, &principal) =>
            {
                report(self, Case::Principal);
                self.cut_principal(shift, &principal, &partner)
            }
            // These hold no maximum or minimum, so no mark reaches them.
            (Move::Axiom(_) | Move::Dia(..), _) => Ok(shift.outline),
            (Move::Join(principal, _) | Move::Meet(principal, _), Change::Cancel(atom))
                if self.is_blocked(shift, &principal) =>
            {
                report(self, Case::Principal);
                self.cancel_principal(shift, principal.ray, atom)
            }
            (Move::Join(principal, premise), Change::Split(atom)) if principal.atom == atom => {
                report(self, Case::Principal);
                self.split_principal(shift, &principal, premise)
            }
            (Move::Meet(principal, premises), Change::Pick(atom, side))
                if principal.atom == atom
                    && (principal.amount <= shift.mark(principal.ray) || self.is_blocked(shift, &principal)) =>
            {
                report(self, Case::Principal);
                self.pick_principal(shift, &principal, premises, side)
            }
            (Move::Meet(principal, premises), Change::Split(_)) if shift.mark(principal.ray).is_positive() => {
                report(self, Case::Branches);
                self.split_past_meet(shift, &principal, premises)
            }
            (Move::Join(principal, premise), _) => {
                report(self, Case::Passes);
                self.past_join(shift, &principal, premise)
            }
            (Move::Meet(principal, premises), _) => {
                report(self, Case::Passes);
                self.past_meet(shift, &principal, premises)
            }
        }
    }

    /// Whether the change takes away some of what the rule acts on.
    fn is_blocked(&self, shift: &Shift, principal: &Principal) -> bool {
        let share = match &shift.change {
            Change::Cut(partner) => partner.lost.weight(principal.atom),
            Change::Cancel(atom) | Change::Pick(atom, _) if atom.unsigned() == principal.atom.unsigned() => {
                Rational::ONE
            }
            _ => Rational::ZERO,
        };
        self.outlines.form(principal.ray).weight(principal.atom) - share * shift.mark(principal.ray) < principal.amount
    }

    /// The active forms of a rule's premises, before the change.
    pub fn branches(&mut self, principal: &Principal) -> Result<[SequentForm; 2], Stop> {
        let form = self.outlines.form(principal.ray);
        self.outlines.forms.branches(&form, principal.atom, &principal.amount)
    }

    fn past_sum(&mut self, shift: &Shift, parts: &[(Ray, Rational)], premise: DerivationOutline) -> Attempt {
        let amount = parts.iter().map(|(ray, multiplier)| shift.mark(*ray) * multiplier).sum();
        let mut outline = self.shift_premise(shift, premise, &[self.outlines.total(parts)], &amount)?;
        let images = parts.iter().map(|(ray, _)| self.images(shift, *ray)).collect::<Result<Vec<_>, _>>()?;
        for side in 0..images[0].len() {
            let scaled = images.iter().zip(parts).map(|(images, (_, multiplier))| images[side].scaled(multiplier));
            outline = self.outlines.sum(&scaled.collect::<Vec<_>>(), outline);
        }
        Ok(outline)
    }

    pub fn past_join(&mut self, shift: &Shift, principal: &Principal, premise: DerivationOutline) -> Attempt {
        let above = self.branches(principal)?;
        let mut outline = self.shift_premise(shift, premise, &above, &shift.mark(principal.ray))?;
        for image in self.images(shift, principal.ray)? {
            outline = self.outlines.join(&image, principal.atom, &principal.amount, outline)?;
        }
        Ok(outline)
    }

    fn past_meet(&mut self, shift: &Shift, principal: &Principal, premises: [DerivationOutline; 2]) -> Attempt {
        let (above, amount) = (self.branches(principal)?, shift.mark(principal.ray));
        let image = self.images(shift, principal.ray)?.swap_remove(0);
        let first = self.shift_premise(shift, premises[0], &above[..1], &amount)?;
        let [needed, _] = self.outlines.forms.branches(&image, principal.atom, &principal.amount)?;
        if !self.outlines.holds_form(first, &needed) {
            return Ok(first);
        }
        let second = self.shift_premise(shift, premises[1], &above[1..], &amount)?;
        Ok(self.outlines.meet(&image, principal.atom, &principal.amount, [first, second])?)
    }
}
