//! An upper bound on a weighted sum of forms, throughout a case.
//!
//! Atoms leave the sum from the last to the first. A variable goes to the worse end of its range. A maximum `m` of `a`
//! and `b` with coefficient `p + q` becomes `p*a + q*b`, which leaves `p*(m - a) + q*(m - b)`. Both gaps are at least 0
//! and one is 0, so their bounds bound this rest. That holds whichever *share* `p` is chosen.
//!
//! Rounding loses less than one last bit of each number. The coefficients that it leaves behind are then so small that
//! the case's size bounds their effect.

use super::super::Flaw;
use super::{Case, MULTIPLIER_BITS, Refutation, Role, Rounded, Sheet, StepError, WEIGHT_BITS};
use crate::limits::Budget;
use crate::term::form::{Atom, FormId};

const UNIT: i64 = 1 << MULTIPLIER_BITS;

/// A running sum of rounded forms.
#[derive(Debug, Default)]
pub struct Scratch {
    /// By atom, with the bits of a multiplier and of a weight.
    coefficients: Vec<i128>,
    /// One bit for each atom that is in the sum. All others have the coefficient 0, so a sparse sum is cheap.
    present: Vec<u64>,
    /// With the bits of a multiplier and of a value.
    constant: i128,
    /// The sum of the sizes of the multipliers. As it fits one word, no coefficient can overflow two.
    multipliers: i64,
    is_in_use: bool,
}

impl Scratch {
    /// Starts an empty sum. One that was given up may have left atoms behind.
    fn clear(&mut self, atoms: usize) {
        if std::mem::replace(&mut self.is_in_use, true) || self.coefficients.len() != atoms {
            (self.coefficients, self.present) = (vec![0; atoms], vec![0; atoms.div_ceil(64)]);
        }
        (self.constant, self.multipliers) = (0, 0);
    }

    /// Takes the last atom out of the sum, with its coefficient. No word from `words` on has one.
    #[inline]
    fn pop(&mut self, words: &mut usize) -> Option<(usize, i128)> {
        *words = self.present[..*words].iter().rposition(|&word| word != 0)? + 1;
        let bit = self.present[*words - 1].ilog2();
        self.present[*words - 1] ^= 1 << bit;
        let atom = 64 * (*words - 1) + bit as usize;
        Some((atom, std::mem::take(&mut self.coefficients[atom])))
    }

    #[inline(always)]
    fn add(&mut self, multiplier: i64, form: &Rounded) -> Option<()> {
        self.multipliers = self.multipliers.checked_add(multiplier.checked_abs()?)?;
        let add = |sum: &mut i128, weight| *sum = sum.wrapping_add(product(multiplier, weight));
        let sums = &mut self.coefficients[..];
        if form.dense.is_empty() {
            form.weights.iter().for_each(|&(atom, weight)| add(&mut sums[atom.index()], weight));
        } else {
            sums[form.weights[0].0.index()..].iter_mut().zip(&form.dense).for_each(|(sum, &weight)| add(sum, weight));
        }
        form.words.iter().for_each(|&(number, word)| self.present[number] |= word);
        self.raise(product(multiplier, form.constant))
    }

    #[inline]
    fn raise(&mut self, amount: i128) -> Option<()> {
        self.constant = self.constant.checked_add(amount)?;
        Some(())
    }
}

impl Case {
    /// Bounds the gaps of each maximum in turn, unless it is known to equal one side.
    pub fn tighten(&mut self, sheet: &Sheet, scratch: &mut Scratch, budget: &Budget) -> Result<(), StepError> {
        let mut size = 0;
        for (atom, role) in sheet.roles.iter().enumerate() {
            size += match *role {
                Role::Variable => {
                    let [low, high] = self.spans[atom].map(|end| end.map(|end| i128::from(end).abs()));
                    low.zip(high).map(|(low, high)| low.max(high))
                }
                Role::Max(a, b) => {
                    budget.tick()?;
                    self.tighten_max(atom, [a, b], size, sheet, scratch)
                }
                Role::Other => Some(0),
            }
            .ok_or(Flaw::Unbounded)?;
        }
        self.size = Some(size);
        Ok(())
    }

    /// Gives a bound on the size of this maximum. `size` is that of the atoms before it.
    fn tighten_max(
        &mut self,
        atom: usize,
        sides: [FormId; 2],
        size: i128,
        sheet: &Sheet,
        scratch: &mut Scratch,
    ) -> Option<i128> {
        if sides[0] == sides[1] {
            self.spans[atom] = [Some(0); 2];
        }
        let sides = [sheet.rounded(sides[0])?, sheet.rounded(sides[1])?];
        // The narrower gap is the likelier to close, which saves the other.
        let first = usize::from(self.spans[atom][1] < self.spans[atom][0]);
        let shorter = usize::from(sides[1].weights.len() < sides[0].weights.len());
        for side in [first, 1 - first] {
            let known = self.spans[atom][side];
            if known.is_none() || !self.spans[atom].contains(&Some(0)) {
                let difference = [(UNIT, sides[1 - side]), (-UNIT, sides[side])];
                let gap = self.estimate(&difference, &[], size, sheet, scratch)?.max(0);
                self.spans[atom][side] = Some(known.map_or(gap, |known| known.min(gap)));
            }
        }
        let [above, below] = [UNIT, -UNIT].map(|it| self.estimate(&[(it, sides[shorter])], &[], size, sheet, scratch));
        Some(i128::from(above?.max(below?).max(0)) + i128::from(self.spans[atom][shorter]?))
    }

    /// Whether the case is shown to have no state.
    pub fn is_refuted_by(&self, refutation: &Refutation, sheet: &Sheet, scratch: &mut Scratch) -> bool {
        let part = |&(position, multiplier): &(u32, i64)| {
            let row = self.rows.get(position as usize).filter(|_| multiplier > 0)?;
            Some((if row.is_flipped() { -multiplier } else { multiplier }, sheet.rounded(row.form())?))
        };
        // Each row comes once, so that one move takes no longer than reading the claim.
        let is_ordered = refutation.rows.is_sorted_by(|(a, _), (b, _)| a < b);
        let sum: Option<Vec<_>> = refutation.rows.iter().map(part).collect();
        let bound = || self.estimate(&sum?, &refutation.shares, self.size?, sheet, scratch);
        self.is_empty || is_ordered && { bound }().is_some_and(|bound| bound < 0)
    }

    /// `size` must cover the sum's atoms and all before them. `None` if a number outgrows its words.
    fn estimate(
        &self,
        sum: &[(i64, &Rounded)],
        shares: &[(Atom, i64)],
        size: i128,
        sheet: &Sheet,
        scratch: &mut Scratch,
    ) -> Option<i64> {
        let end = sum.iter().filter_map(|(_, form)| form.weights.last()).map(|(atom, _)| atom.index() + 1).max();
        let end = end.unwrap_or(0);
        scratch.clear(sheet.roles.len());
        sum.iter().try_for_each(|&(multiplier, form)| scratch.add(multiplier, form))?;
        // A share counts even where the coefficient is 0.
        for atom in shares.iter().map(|(atom, _)| atom.index()).filter(|&atom| atom < end) {
            scratch.present[atom / 64] |= 1 << (atom % 64);
        }
        let (mut shares, mut words) =
            (shares.iter().skip_while(|(atom, _)| atom.index() >= end).peekable(), end.div_ceil(64));
        while let Some((atom, coefficient)) = scratch.pop(&mut words) {
            let coefficient = i64::try_from(coefficient >> WEIGHT_BITS).ok()?;
            let chosen = shares.next_if(|(it, _)| it.index() == atom).map(|&(_, share)| share);
            if coefficient == 0 && chosen.is_none() {
                continue;
            }
            let [first, second] = [self.spans[atom][0]?, self.spans[atom][1]?];
            if let Role::Max(a, b) = sheet.roles[atom] {
                let left = chosen.unwrap_or_else(|| default_share(coefficient, first, second));
                let right = coefficient.checked_sub(left)?;
                scratch.raise(product(left, first).max(product(right, second)).max(0))?;
                for (share, side) in [(left, a), (right, b)] {
                    if share != 0 {
                        scratch.add(share, sheet.rounded(side)?)?;
                    }
                }
            } else {
                scratch.raise(product(coefficient, first).max(product(coefficient, second)))?;
            }
        }
        scratch.is_in_use = false;
        // Each multiplier met a rounded constant and rounded weights, and each coefficient was rounded once more.
        let multipliers = i128::from(scratch.multipliers);
        scratch.raise(multipliers + size * ((multipliers >> WEIGHT_BITS) + 2))?;
        (scratch.constant.checked_neg()? >> MULTIPLIER_BITS).checked_neg()?.try_into().ok()
    }
}

/// The chord above a maximum, or else the side below it that has the narrower gap.
#[inline]
fn default_share(coefficient: i64, left_gap: i64, right_gap: i64) -> i64 {
    if coefficient < 0 || left_gap == 0 || right_gap == 0 {
        return if left_gap < right_gap { coefficient } else { 0 };
    }
    let (part, whole) = (right_gap.unsigned_abs(), left_gap.unsigned_abs() + right_gap.unsigned_abs());
    // A ratio of 31 bits needs only a division of single words.
    let dropped = (u64::BITS - whole.leading_zeros()).saturating_sub(32);
    let slope = ((part >> dropped) << 31) / (whole >> dropped);
    (product(coefficient, slope as i64) >> 31) as i64
}

#[inline]
fn product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}
