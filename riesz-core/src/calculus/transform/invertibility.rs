//! CAN-free invertibility: from a derivation of a logical rule's conclusion, derivations of its premises.

use super::{Inapplicable, Tracer, chosen_sequents, rebuild};
use crate::calculus::images::import;
use crate::calculus::memo::Memo;
use crate::calculus::outline::read::Reader;
use crate::calculus::outline::shift::{Attempt, Change, Shift, Shifter};
use crate::calculus::outline::{DerivationOutline, Move, Outlines, Principal, SequentForm};
use crate::calculus::{Error, TermIn};
use crate::kernel::derivation::{Calculus, Checked, Rule, Sequent, premises_of, unboxed};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::Term;

/// Derives each premise of `rule`, which is `Zero`, `Plus`, `Times`, `Join`, `Meet` or `Dia`, without CAN or M.
///
/// The rule acts on all entries of one term in one sequent of the root: the first that fit, among `term` and the
/// sequent at position `sequent` where those are given. `Dia` acts on every sequent at once, and takes neither.
pub fn invert(
    derivation: &Checked,
    rule: Rule,
    sequent: Option<usize>,
    term: Option<TermIn<'_>>,
    budget: &Budget,
) -> Result<Vec<Checked>, Error> {
    Tracer::default().invert(derivation, rule, sequent, term, budget)
}

impl Tracer<'_> {
    /// As [`invert`].
    pub fn invert(
        self,
        derivation: &Checked,
        rule: Rule,
        sequent: Option<usize>,
        term: Option<TermIn<'_>>,
        budget: &Budget,
    ) -> Result<Vec<Checked>, Error> {
        let (terms, root): (_, Vec<Sequent>) = (derivation.terms(), derivation.root().cloned().collect());
        let mut reader = Reader::new(derivation, self, budget);
        if rule == Rule::Dia {
            let premise: Option<Vec<_>> = root.iter().map(|sequent| unboxed(terms, sequent)).collect();
            let premise = premise.ok_or(Inapplicable::NotBoxed)?;
            let outline = reader.read_root()?;
            report(&reader, rule, "only sums stand below its use, and they are repeated above it", &root, &premise);
            let outline = unbox(&mut reader.outlines, outline)?;
            return Ok(vec![rebuild(derivation, &mut reader.outlines, outline, &premise)?]);
        }
        if !matches!(rule, Rule::Zero | Rule::Plus | Rule::Times | Rule::Join | Rule::Meet) {
            return Err(Inapplicable::NotLogical(rule.name()).into());
        }
        // In a copy of the table, a term that the derivation has keeps its handle.
        let term = term.map(|term| import(&mut terms.clone(), term)).transpose()?;
        let fits =
            |found: &Term| Rule::for_symbol(terms.node(*found)) == Some(rule) && term.is_none_or(|term| term == *found);
        let (position, term) = chosen_sequents(derivation, sequent)?
            .find_map(|at| Some((at, root[at].entries().iter().map(|entry| entry.term).find(fits)?)))
            .ok_or(Inapplicable::NoSuchTerm(rule.name()))?;

        let outline = reader.read_root()?;
        let (form, amount) = (reader.outlines.forms.of_sequent(&root[position])?, root[position].total(term));
        let mut derivations = Vec::new();
        for (side, above) in premises_of(terms, &root[position], &root[position].part(term)).into_iter().enumerate() {
            let premise = [&root[..position], &above, &root[position + 1..]].concat();
            let how = match rule {
                Rule::Join | Rule::Meet => "the change is carried up to the rule on that term",
                _ => "the totals stay the same, so the derivation is repeated",
            };
            report(&reader, rule, how, &root, &premise);
            let inverted = reader.run(|it| match rule {
                Rule::Join => it.shift(outline, Change::Split(term), &form, &amount),
                Rule::Meet => it.shift(outline, Change::Pick(term, side), &form, &amount),
                // The premise has the same form, so the same outline.
                _ => Ok(outline),
            });
            let inverted = inverted.map_err(|stop| Error::from(stop).at_size(reader.outlines.count()))?;
            derivations.push(rebuild(derivation, &mut reader.outlines, inverted, &premise)?);
        }
        Ok(derivations)
    }
}

fn report(reader: &Reader<'_>, rule: Rule, how: &str, root: &[Sequent], premise: &[Sequent]) {
    if let Some(trace) = &reader.outlines.trace {
        trace.report(0, format!("invert {}: {how}", trace.rule(rule)), &[root.into()], premise);
    }
}

/// Inverts `dia` in every sequent. Only sums lie between such a conclusion and its own `dia`.
fn unbox(outlines: &mut Outlines<'_>, root: DerivationOutline) -> Result<DerivationOutline, Stop> {
    Memo::default().solve(root, outlines.budget, |done, &outline| match outlines.last(outline).clone() {
        Move::Dia(_, premise) => Ok(premise),
        Move::Sum(parts, premise) => {
            let premise = done.get(premise)?;
            let unbox_part =
                |(ray, multiplier): &(_, _)| outlines.forms.unboxed(&outlines.form(*ray).scaled(multiplier));
            let parts = parts.iter().map(unbox_part).collect::<Result<Vec<_>, _>>()?;
            Ok(outlines.sum(&parts, premise))
        }
        _ => Ok(outline),
    })
}

impl Shifter<'_, '_> {
    /// The inverted minimum has come up to a `meet` on it.
    pub(crate) fn pick_principal(
        &mut self,
        shift: &Shift,
        principal: &Principal,
        premises: [DerivationOutline; 2],
        side: usize,
    ) -> Attempt {
        let (above, picked) = (self.branches(principal)?, shift.mark(principal.ray));
        let left_over = &picked - &principal.amount;
        if !left_over.is_negative() {
            return self.shift_premise(shift, premises[side], &above[side..=side], &left_over);
        }
        // The rule takes apart more than is inverted. It stays for the rest, and its other premise then needs both
        // operands, which a mix of the two old premises gives.
        let same = self.shift_premise(shift, premises[side], &above[side..=side], &Rational::ZERO)?;
        let other = self.shift_premise(shift, premises[1 - side], &above[1 - side..=1 - side], &Rational::ZERO)?;
        let rest = -left_over;
        let mut premises = [same; 2];
        premises[1 - side] = self.mix(same, &above[side].scaled(&picked), other, &above[1 - side].scaled(&rest))?;
        let image = self.images(shift, principal.ray)?.swap_remove(0);
        Ok(self.outlines.meet(&image, principal.atom, &rest, premises)?)
    }

    /// The inverted maximum has come up to a `join` on it.
    pub(crate) fn split_principal(
        &mut self,
        shift: &Shift,
        principal: &Principal,
        premise: DerivationOutline,
    ) -> Attempt {
        let (above, images) = (self.branches(principal)?, self.images(shift, principal.ray)?);
        let left_over = shift.mark(principal.ray) - &principal.amount;
        let mut outline = self.shift_premise(shift, premise, &above, &left_over)?;
        for side in 0..2 {
            if left_over.is_negative() {
                outline = self.outlines.join(&images[side], principal.atom, &-&left_over, outline)?;
            } else if left_over.is_positive() {
                // A sequent with some of each operand is a sum of the two with only one.
                let parts = [images[side].scaled(&principal.amount), images[1 - side].scaled(&left_over)];
                outline = self.outlines.sum(&parts, outline);
            }
        }
        Ok(outline)
    }

    /// A sequent that splits in two has come up to a `meet`, which both halves must now pass: four cases. Two are the
    /// old premises, and the others follow from their mix by S.
    pub(crate) fn split_past_meet(
        &mut self,
        shift: &Shift,
        principal: &Principal,
        premises: [DerivationOutline; 2],
    ) -> Attempt {
        let Principal { ray, atom, amount } = principal;
        let (above, images, mark) = (self.branches(principal)?, self.images(shift, *ray)?, shift.mark(*ray));
        let old = [
            self.shift_premise(shift, premises[0], &above[..1], &mark)?,
            self.shift_premise(shift, premises[1], &above[1..], &mark)?,
        ];
        let first: [SequentForm; 2] = self.outlines.forms.branches(&images[0], *atom, amount)?;
        let second: [SequentForm; 2] = self.outlines.forms.branches(&images[1], *atom, amount)?;
        let mut outer = old;
        for (side, other) in [(0, 1), (1, 0)] {
            let mixed = self.mix(old[side], &second[side], old[other], &first[other])?;
            let mut inner = old;
            inner[other] = self.outlines.sum(&[first[side].clone(), second[other].clone()], mixed);
            outer[side] = self.outlines.meet(&images[1], *atom, amount, inner)?;
            if !self.outlines.holds_form(outer[side], &first[side]) {
                return Ok(outer[side]);
            }
        }
        Ok(self.outlines.meet(&images[0], *atom, amount, outer)?)
    }
}
