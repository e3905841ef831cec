//! A running sum of multiples of rounded forms, from which the atoms leave from the last to the first.

use std::ops::Range;

use super::{Rounded, Word};
use crate::work;

/// So many dense forms are added in one pass, which saves most reads and writes of the sum.
const BLOCK: usize = 4;
/// Most layers of a network fit without moving the list.
const FIRST_ROOM: usize = 40;
/// The work of adding a form, beyond that of its weights.
const WORK_PER_FORM: u64 = 16;

/// The room for a sum, kept from one to the next.
#[derive(Debug, Default)]
pub struct Scratch<W: Word = i64> {
    /// By atom, with the bits of a multiplier and of a weight.
    coefficients: Vec<W::Wide>,
    /// One bit for each atom that is in the sum. All others have the coefficient 0, so a sparse sum is cheap.
    present: Vec<u64>,
    /// A sum that was given up may have left atoms behind.
    is_in_use: bool,
}

pub(super) struct Sum<'a, W: Word> {
    scratch: &'a mut Scratch<W>,
    /// No later word of `present` has an atom.
    words: usize,
    /// Dense forms over the same atoms, whose weights have yet to be added.
    waiting: Vec<(W, &'a [W])>,
    /// Those atoms, or none if no form waits.
    awaited: Range<usize>,
    /// With the bits of a multiplier and of a value.
    pub constant: W::Wide,
    /// The sum of the sizes of the multipliers. As it fits a word, no coefficient can overflow.
    pub multipliers: W,
    products: u64,
}

impl<'a, W: Word> Sum<'a, W> {
    /// The empty sum over the atoms before `end`, which are among so many.
    #[inline]
    pub fn new(scratch: &'a mut Scratch<W>, end: usize, atoms: usize) -> Self {
        if std::mem::replace(&mut scratch.is_in_use, true) || scratch.coefficients.len() != atoms {
            (scratch.coefficients, scratch.present) = (vec![W::Wide::default(); atoms], vec![0; atoms.div_ceil(64)]);
        }
        let (waiting, awaited, constant, multipliers, products) = Default::default();
        Self { scratch, words: end.div_ceil(64), waiting, awaited, constant, multipliers, products }
    }

    /// Has [`pop`](Self::pop) give this atom even if its coefficient is 0.
    pub fn include(&mut self, atom: usize) {
        self.scratch.present[atom / 64] |= 1 << (atom % 64);
    }

    /// The form's atoms must come before each atom that has left.
    #[inline(always)]
    pub fn add(&mut self, multiplier: W, form: &'a Rounded<W>) -> Option<()> {
        self.multipliers = W::narrowed(self.multipliers.wide() + multiplier.size())?;
        self.raise(multiplier.times(&form.constant))?;
        self.products += form.weights.len() as u64 + WORK_PER_FORM;
        if form.dense.is_empty() {
            self.include_all(form);
            let sums = &mut self.scratch.coefficients[..];
            form.weights.iter().for_each(|(atom, it)| W::add_product(&mut sums[atom.index()], &multiplier, it));
        } else {
            if self.awaited != form.dense_atoms {
                self.add_waiting();
                self.include_all(form);
                self.awaited = form.dense_atoms.clone();
            }
            if self.waiting.capacity() == 0 {
                self.waiting.reserve(FIRST_ROOM);
            }
            self.waiting.push((multiplier, &form.dense));
        }
        Some(())
    }

    #[inline]
    fn include_all(&mut self, form: &Rounded<W>) {
        form.words.iter().for_each(|&(number, word)| self.scratch.present[number] |= word);
    }

    #[inline]
    pub fn raise(&mut self, amount: W::Wide) -> Option<()> {
        self.constant = W::checked_sum(std::mem::take(&mut self.constant), amount)?;
        Some(())
    }

    /// Takes the last atom out, with its coefficient.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(usize, W::Wide)> {
        let Some(number) = self.scratch.present[..self.words].iter().rposition(|&word| word != 0) else {
            self.scratch.is_in_use = false;
            work::add(self.products * W::WORK_PER_TWO_PRODUCTS / 2);
            return None;
        };
        let bit = self.scratch.present[number].ilog2();
        self.scratch.present[number] ^= 1 << bit;
        self.words = number + 1;
        let atom = 64 * number + bit as usize;
        if atom < self.awaited.end {
            self.add_waiting();
        }
        Some((atom, std::mem::take(&mut self.scratch.coefficients[atom])))
    }

    #[inline(never)]
    fn add_waiting(&mut self) {
        let sums = &mut self.scratch.coefficients[std::mem::take(&mut self.awaited)];
        let (blocks, rest) = self.waiting.as_chunks::<BLOCK>();
        blocks.iter().for_each(|block| add_block(sums, block));
        rest.iter().for_each(|single| add_block(sums, std::array::from_ref(single)));
        self.waiting.clear();
    }
}

#[inline(always)]
fn add_block<W: Word, const N: usize>(sums: &mut [W::Wide], block: &[(W, &[W]); N]) {
    let rows = block.each_ref().map(|(multiplier, weights)| (multiplier.clone(), &weights[..sums.len()]));
    for (at, slot) in sums.iter_mut().enumerate() {
        let mut sum = std::mem::take(slot);
        rows.iter().for_each(|(multiplier, weights)| W::add_product(&mut sum, multiplier, &weights[at]));
        *slot = sum;
    }
}
