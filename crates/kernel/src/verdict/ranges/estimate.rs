//! An upper bound on a weighted sum of forms, throughout a case.
//!
//! Atoms leave the sum from the last to the first. A variable goes to the worse end of its range. A maximum `m` of `a`
//! and `b` with coefficient `p + q` becomes `p*a + q*b`, which leaves `p*(m - a) + q*(m - b)`. Both gaps are at least 0
//! and one is 0, so their bounds bound this rest. That holds whichever *share* `p` is chosen.
//!
//! Rounding loses less than one last bit of each number. The coefficients that it leaves behind are then so small that
//! the case's size bounds their effect.
//!
//! A maximum that is known to equal a side 0 is 0 itself. Where the sheet prunes, it is left out of sums and of the size.

use super::super::Flaw;
use super::sum::Sum;
use super::{Case, MULTIPLIER_BITS, Refutation, Role, Rounded, Scratch, Sheet, Span, StepError, WEIGHT_BITS, Word};
use crate::limits::Budget;
use crate::term::form::{Atom, FormId};

const UNIT: i64 = 1 << MULTIPLIER_BITS;

/// What a bound needs to know of one atom.
struct Known<'a, W> {
    span: &'a Span<W>,
    /// `None` for a variable.
    sides: Option<[Option<&'a Rounded<W>>; 2]>,
    is_pruned: bool,
}

/// The two sides of a maximum.
type Sides<W> = [Rounded<W>; 2];

/// The atoms so far that are not pruned. They are numbered anew, so that a layer of a network stays dense.
#[derive(Default)]
struct Kept<W> {
    /// By the old number.
    numbers: Vec<Option<Atom>>,
    /// By the new one: the span, and the sides of a maximum.
    atoms: Vec<(Span<W>, Option<Sides<W>>)>,
}

impl<W: Word> Kept<W> {
    fn renumbered(&self, form: &Rounded<W>) -> Rounded<W> {
        let mut weights = Vec::with_capacity(form.weights.len());
        weights.extend(form.weights.iter().filter_map(|(atom, it)| Some((self.numbers[atom.index()]?, it.clone()))));
        Rounded::new(form.constant.clone(), weights)
    }

    #[inline]
    fn known(&self, atom: usize) -> Known<'_, W> {
        let (span, sides) = &self.atoms[atom];
        Known { span, sides: sides.as_ref().map(|sides| sides.each_ref().map(Some)), is_pruned: false }
    }
}

impl<W: Word> Case<W> {
    /// Bounds the gaps of each maximum in turn, unless it is known to equal one side.
    pub fn tighten(&mut self, sheet: &Sheet<W>, scratch: &mut Scratch<W>, budget: &Budget) -> Result<(), StepError> {
        let (mut kept, mut size) = (Kept::default(), W::Wide::default());
        for (atom, role) in sheet.roles.iter().enumerate() {
            let found = match (role, &self.spans[atom]) {
                (Role::Variable, [Some(low), Some(high)]) => Some((low.size().max(high.size()), None)),
                (Role::Variable, _) => return Err(Flaw::Unbounded.into()),
                (&Role::Max(a, b), _) if !self.is_pruned(atom, sheet) => {
                    budget.tick()?;
                    let found = self.tighten_max(atom, [a, b], (&kept, &size), sheet, scratch);
                    let (own_size, sides) = found.ok_or(Flaw::Unbounded)?;
                    (!self.is_pruned(atom, sheet)).then_some((own_size, Some(sides)))
                }
                _ => None,
            };
            kept.numbers.push(found.is_some().then_some(Atom(kept.atoms.len() as u32)));
            if let Some((own_size, sides)) = found {
                size = size + own_size;
                kept.atoms.push((self.spans[atom].clone(), sides));
            }
        }
        self.size = Some(size);
        Ok(())
    }

    /// Gives a bound on the size of this maximum, and its sides over the kept atoms. `size` is that of those atoms.
    fn tighten_max(
        &mut self,
        atom: usize,
        [a, b]: [FormId; 2],
        (kept, size): (&Kept<W>, &W::Wide),
        sheet: &Sheet<W>,
        scratch: &mut Scratch<W>,
    ) -> Option<(W::Wide, Sides<W>)> {
        let (span, zero) = (&mut self.spans[atom], Some(W::default()));
        if a == b {
            *span = [zero.clone(), zero.clone()];
        }
        let stated = [sheet.rounded(a)?, sheet.rounded(b)?];
        let (sides, zero_side) = (stated.map(|side| kept.renumbered(side)), sheet.zero_side(atom));
        let mut bound = |parts: &[(i64, usize)]| {
            let parts = parts.iter().map(|&(multiplier, side)| (W::of(multiplier), &sides[side]));
            Some(estimate(parts, &[], size, |atom| kept.known(atom), sheet, scratch)?.max(W::default()))
        };
        // The narrower gap is the likelier to close, which saves the other.
        let first = zero_side.filter(|_| *span == [None, None]).unwrap_or(usize::from(span[1] < span[0]));
        for side in [first, 1 - first] {
            if span[side].is_none() || !span.contains(&zero) {
                let gap = bound(&[(UNIT, 1 - side), (-UNIT, side)])?;
                span[side] = span[side].take().into_iter().chain([gap]).min();
            }
            if zero_side == Some(side) && span[side] == zero {
                return Some((W::Wide::default(), sides));
            }
        }
        let shorter = usize::from(stated[1].weights.len() < stated[0].weights.len());
        let reach = bound(&[(UNIT, shorter)])?.max(bound(&[(-UNIT, shorter)])?);
        Some((reach.wide() + span[shorter].as_ref()?.wide(), sides))
    }

    fn is_pruned(&self, atom: usize, sheet: &Sheet<W>) -> bool {
        sheet.zero_side(atom).is_some_and(|side| self.spans[atom][side].as_ref().is_some_and(W::is_zero))
    }

    /// Whether the case is shown to have no state.
    pub fn is_refuted_by(&self, refutation: &Refutation, sheet: &Sheet<W>, scratch: &mut Scratch<W>) -> bool {
        let part = |&(position, multiplier): &(u32, i64)| {
            let row = self.rows.get(position as usize).filter(|_| multiplier > 0)?;
            Some((W::of(if row.is_flipped() { -multiplier } else { multiplier }), sheet.rounded(row.form())?))
        };
        let known = |atom: usize| Known {
            span: &self.spans[atom],
            sides: if let Role::Max(a, b) = sheet.roles[atom] {
                Some([a, b].map(|it| sheet.rounded(it)))
            } else {
                None
            },
            is_pruned: self.is_pruned(atom, sheet),
        };
        // Each row comes once, so that one move takes no longer than reading the claim.
        let is_ordered = refutation.rows.is_sorted_by(|(a, _), (b, _)| a < b);
        let parts: Option<Vec<_>> = refutation.rows.iter().map(part).collect();
        let bound = || estimate(parts?.into_iter(), &refutation.shares, self.size.as_ref()?, known, sheet, scratch);
        self.is_empty || is_ordered && { bound }().is_some_and(|bound| bound < W::default())
    }
}

/// `size` must cover the atoms of the parts and all before them. `None` if a number outgrows its words.
fn estimate<'a, W: Word>(
    mut parts: impl Iterator<Item = (W, &'a Rounded<W>)> + Clone,
    shares: &[(Atom, i64)],
    size: &W::Wide,
    known: impl Fn(usize) -> Known<'a, W>,
    sheet: &Sheet<W>,
    scratch: &'a mut Scratch<W>,
) -> Option<W> {
    let [weight_bits, multiplier_bits] = [WEIGHT_BITS, MULTIPLIER_BITS].map(|bits| (bits + W::EXTRA_BITS) as usize);
    let end = parts.clone().filter_map(|(_, form)| form.weights.last()).map(|(atom, _)| atom.index() + 1).max();
    let end = end.unwrap_or(0);
    let mut sum = Sum::new(scratch, end, sheet.roles.len());
    parts.try_for_each(|(multiplier, form)| sum.add(multiplier, form))?;
    shares.iter().map(|(atom, _)| atom.index()).filter(|&atom| atom < end).for_each(|atom| sum.include(atom));
    let mut shares = shares.iter().skip_while(|(atom, _)| atom.index() >= end).peekable();
    while let Some((atom, coefficient)) = sum.pop() {
        let chosen = shares.next_if(|(it, _)| it.index() == atom).map(|&(_, share)| W::of(share));
        let Known { span, sides, is_pruned } = known(atom);
        let coefficient = coefficient >> weight_bits;
        if chosen.is_none() && (is_pruned || coefficient == W::Wide::default()) {
            continue;
        }
        let (coefficient, first, second) = (W::narrowed(coefficient)?, span[0].as_ref()?, span[1].as_ref()?);
        let Some([a, b]) = sides else {
            sum.raise(coefficient.times(first).max(coefficient.times(second)))?;
            continue;
        };
        // By default, the side with the narrower gap takes all if that loses nothing. No gap is negative.
        if chosen.is_none() && (coefficient < W::default() || first.is_zero() || second.is_zero()) {
            sum.add(coefficient, if first < second { a } else { b }?)?;
            continue;
        }
        // Otherwise the default is the chord above the maximum.
        let left = chosen.unwrap_or_else(|| coefficient.portion(second, first));
        let right = W::narrowed(coefficient.wide() - left.wide())?;
        sum.raise(left.times(first).max(right.times(second)).max(W::Wide::default()))?;
        if !left.is_zero() {
            sum.add(left, a?)?;
        }
        if !right.is_zero() {
            sum.add(right, b?)?;
        }
    }
    // Each multiplier met a rounded constant and rounded weights, and each coefficient was rounded once more.
    let multipliers = sum.multipliers.wide();
    sum.raise(multipliers.clone() + size.clone() * ((multipliers >> weight_bits) + 2.into()))?;
    // This rounds up.
    W::narrowed((W::checked_sum(sum.constant, -W::Wide::from(1))? >> multiplier_bits) + 1.into())
}
