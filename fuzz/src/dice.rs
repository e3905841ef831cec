//! Choices from an input's bytes. A zero byte makes the simplest choice, which is what shrinking relies on.

use arbitrary::Unstructured;
use riesz_core::number::Rational;

pub trait Dice {
    /// 0 if `count` is.
    fn below(&mut self, count: usize) -> usize;

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    fn halves(&mut self, numerators: &[i64]) -> Rational {
        Rational::new(self.pick(numerators), 2)
    }
}

impl Dice for Unstructured<'_> {
    fn below(&mut self, count: usize) -> usize {
        match self.bytes(if count > 256 { 2 } else { 1 }) {
            Ok(&[low]) => usize::from(low) % count.max(1),
            Ok(&[low, high]) => usize::from(u16::from_le_bytes([low, high])) % count,
            _ => 0,
        }
    }
}
