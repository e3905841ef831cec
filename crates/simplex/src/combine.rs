//! The inner loops of a pivot: adding a multiple of one list to others, and dividing out their common factor.

use crate::unknown::Unknown;
use num_integer::Integer;
use riesz_kernel::number::Field;

/// Scratch space that only grows. Only the start of each buffer is meaningful.
#[derive(Debug, Default)]
pub(crate) struct Buffers {
    /// By unknown: 1 more than its position in the list that is added, or 0.
    slots: Vec<u32>,
    /// By slot: the coefficient, and whether the list in hand has the unknown too.
    added: Vec<(i64, bool)>,
    toggled: Vec<Unknown>,
    toggled_count: usize,
    /// A running sum: by unknown its coefficient, a bit for each that it may have, and the blocks of 64 with such a bit.
    dense: Vec<i64>,
    present: Vec<u64>,
    blocks: Vec<usize>,
}

impl Buffers {
    /// The unknowns that the last combination added to its first list, or cancelled from it.
    pub fn toggled(&self) -> &[Unknown] {
        &self.toggled[..self.toggled_count]
    }

    /// Gets ready to add multiples of `b`. Each of its unknowns must be [unmarked](Self::unmark) afterwards.
    #[inline]
    pub fn spread(&mut self, b: &[(Unknown, i64)], unknowns: usize) {
        self.slots.resize(unknowns.max(self.slots.len()), 0);
        (1..).zip(b).for_each(|(slot, (unknown, _))| self.slots[unknown.index()] = slot);
        self.added.clear();
        self.added.push((0, false));
        self.added.extend(b.iter().map(|&(_, word)| (word, false)));
    }

    #[inline]
    pub fn unmark(&mut self, unknown: Unknown) {
        self.slots.get_mut(unknown.index()).into_iter().for_each(|slot| *slot = 0);
    }

    /// Sets `a` to `p*a + q*b`, which must not overflow, and gives a ceiling on its coefficients. `b` has been spread.
    ///
    /// Merging sorted lists would make each step wait for the one before. Neither loop branches.
    #[inline]
    pub fn combine_words(&mut self, a: &mut Vec<(Unknown, i64)>, p: i64, b: &[(Unknown, i64)], q: i64) -> i64 {
        let own = a.len();
        if self.toggled.len() <= own + b.len() {
            self.toggled.resize(2 * (own + b.len() + 1), Unknown(0));
        }
        let (slots, added, toggled) = (&self.slots[..], &mut self.added[..=b.len()], &mut self.toggled[..]);
        let (mut length, mut ceiling) = (0, 0);
        let list = &mut a[..];
        for at in 0..own {
            let (unknown, word) = list[at];
            let (other, is_shared) = &mut added[slots[unknown.index()] as usize];
            let word = p * word + q * *other;
            (list[length], toggled[at - length], *is_shared) = ((unknown, word), unknown, true);
            (length, ceiling) = (length + usize::from(word != 0), ceiling | word.abs());
        }
        let mut count = own - length;
        for (&(unknown, _), (_, is_shared)) in b.iter().zip(&mut added[1..]) {
            toggled[count] = unknown;
            count += usize::from(!std::mem::take(is_shared));
        }
        a.truncate(length);
        a.extend(toggled[own - length..count].iter().map(|&unknown| {
            let word = q * added[slots[unknown.index()] as usize].0;
            ceiling |= word.abs();
            (unknown, word)
        }));
        self.toggled_count = count;
        ceiling
    }

    /// Adds `factor * list` to the running sum, which must not overflow.
    #[inline]
    pub fn accumulate(&mut self, factor: i64, list: &[(Unknown, i64)], unknowns: usize) {
        self.dense.resize(unknowns.max(self.dense.len()), 0);
        self.present.resize(self.dense.len().div_ceil(64), 0);
        for &(unknown, word) in list {
            self.dense[unknown.index()] += factor * word;
            let bits = &mut self.present[unknown.index() / 64];
            if *bits == 0 {
                self.blocks.push(unknown.index() / 64);
            }
            *bits |= 1 << (unknown.0 % 64);
        }
    }

    /// Moves the running sum into `list`, with the unknowns in increasing order.
    #[inline]
    pub fn take_sum(&mut self, list: &mut Vec<(Unknown, i64)>) {
        list.clear();
        self.blocks.sort_unstable();
        for block in self.blocks.drain(..) {
            let mut bits = std::mem::take(&mut self.present[block]);
            while bits != 0 {
                let unknown = 64 * block + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                list.extend(
                    Some((Unknown(unknown as u32), std::mem::take(&mut self.dense[unknown]))).filter(|it| it.1 != 0),
                );
            }
        }
    }

    /// Sets `a` to `p*a + q*b`, for numbers of any size.
    pub fn combine_big<N: Field>(&mut self, a: &mut Vec<(Unknown, N)>, p: &N, b: &[(Unknown, N)], q: &N) {
        a.sort_by_key(|&(unknown, _)| unknown);
        a.iter_mut().for_each(|(_, coefficient)| *coefficient *= p);
        self.toggled.clear();
        let own = a.len();
        for (unknown, coefficient) in b {
            match a[..own].binary_search_by_key(unknown, |&(unknown, _)| unknown) {
                Ok(at) => a[at].1.add_product(q, coefficient),
                Err(_) => {
                    a.push((*unknown, q.times(coefficient)));
                    self.toggled.push(*unknown);
                }
            }
        }
        self.toggled.extend(a.extract_if(.., |(_, coefficient)| coefficient.is_zero()).map(|(unknown, _)| unknown));
        self.toggled_count = self.toggled.len();
    }
}

/// Divides a list by the greatest divisor that it shares with the positive `denominator`, and gives that, unless it is 1.
#[inline]
pub(crate) fn divide_by_gcd(list: &mut [(Unknown, i64)], denominator: i64) -> Option<i64> {
    let twos = list.iter().fold(denominator, |bits, (_, word)| bits | word).trailing_zeros();
    let mut odd = denominator.unsigned_abs() >> denominator.trailing_zeros();
    let mut inverse = inverse_modulo_word(odd);
    for (_, word) in list.iter() {
        if odd == 1 {
            break;
        }
        // Multiplying by the inverse divides exactly if it can, and otherwise gives a quotient that is too large.
        if word.unsigned_abs().wrapping_mul(inverse).checked_mul(odd).is_none() {
            odd = odd.gcd(&word.unsigned_abs());
            inverse = inverse_modulo_word(odd);
        }
    }
    let divisor = (odd << twos) as i64;
    (divisor > 1).then(|| {
        list.iter_mut().for_each(|(_, word)| *word = (*word >> twos).wrapping_mul(inverse as i64));
        divisor
    })
}

/// The inverse of an odd number modulo 2^64, by Newton's method from a start that is right in five bits.
#[inline]
fn inverse_modulo_word(odd: u64) -> u64 {
    (0..4)
        .fold(odd.wrapping_mul(3) ^ 2, |inverse, _| inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse))))
}
