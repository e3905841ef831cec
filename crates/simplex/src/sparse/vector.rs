//! A vector that marks where it may not be 0, so that a pass over it skips 64 zeros at a time.

use riesz_tuning::table::floats::{DENSE_SHARE, LONG_LIST};

use super::Scalar;

#[derive(Clone, Debug, Default)]
pub(crate) struct Vector<T> {
    values: Vec<T>,
    marks: Vec<u64>,
}

impl<T: Scalar> Vector<T> {
    pub fn zeros(length: usize) -> Self {
        Self { values: vec![T::default(); length], marks: vec![0; length.div_ceil(64)] }
    }

    #[inline]
    pub fn get(&self, index: usize) -> &T {
        &self.values[index]
    }

    #[inline]
    pub fn at(&mut self, index: usize) -> &mut T {
        self.marks[index / 64] |= 1 << (index % 64);
        &mut self.values[index]
    }

    /// At least the number of entries that are not 0.
    pub fn marked_count(&self) -> usize {
        self.marks.iter().map(|marks| marks.count_ones() as usize).sum()
    }

    pub fn clear(&mut self) {
        for (block, marks) in self.values.chunks_mut(64).zip(&mut self.marks) {
            if std::mem::take(marks) != 0 {
                block.fill(T::default());
            }
        }
    }

    /// The entries that do not vanish, in increasing order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (usize, &T)> {
        let (values, mut blocks) = (&self.values[..], self.marks.iter().enumerate());
        let (mut start, mut marks) = (0, 0u64);
        std::iter::from_fn(move || {
            loop {
                while marks == 0 {
                    (start, marks) = blocks.next().map(|(block, &marks)| (64 * block, marks))?;
                }
                let index = start + marks.trailing_zeros() as usize;
                marks &= marks - 1;
                if !values[index].vanishes() {
                    return Some((index, &values[index]));
                }
            }
        })
    }

    #[inline]
    pub fn subtract(&mut self, factor: &T, list: &[(u32, T)]) {
        let (values, marks) = (&mut self.values[..], &mut self.marks[..]);
        // Each mark waits for the one before it in the same word, so a long list is quicker with all set at once.
        if list.len() >= LONG_LIST && list.len() * DENSE_SHARE >= values.len() {
            marks.fill(u64::MAX);
            marks[marks.len() - 1] >>= 64 * marks.len() - values.len();
            return list.iter().for_each(|(index, number)| values[*index as usize].subtract_product(number, factor));
        }
        for (index, number) in list {
            let (index, value) = (*index as usize, &mut values[*index as usize]);
            marks[index / 64] |= 1 << (index % 64);
            value.subtract_product(number, factor);
        }
    }

    /// Calls `step` on each entry that does not vanish, from the first on. It may change later entries.
    #[inline]
    pub fn sweep_up(&mut self, mut step: impl FnMut(&mut Self, usize)) {
        for block in 0..self.marks.len() {
            let mut ahead = u64::MAX;
            while self.marks[block] & ahead != 0 {
                let bit = (self.marks[block] & ahead).trailing_zeros();
                ahead = u64::MAX << bit << 1;
                self.visit(64 * block + bit as usize, &mut step);
            }
        }
    }

    /// As [`sweep_up`](Self::sweep_up), from the last entry back.
    #[inline]
    pub fn sweep_down(&mut self, mut step: impl FnMut(&mut Self, usize)) {
        for block in (0..self.marks.len()).rev() {
            let mut ahead = u64::MAX;
            while self.marks[block] & ahead != 0 {
                let bit = (self.marks[block] & ahead).ilog2();
                ahead = (1 << bit) - 1;
                self.visit(64 * block + bit as usize, &mut step);
            }
        }
    }

    #[inline]
    fn visit(&mut self, index: usize, step: &mut impl FnMut(&mut Self, usize)) {
        if self.values[index].vanishes() { self.values[index] = T::default() } else { step(self, index) }
    }
}
