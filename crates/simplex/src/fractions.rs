//! Sums of fractions without a gcd for each term.

use riesz_kernel::number::Field;

/// A sum that is kept as two words, not in lowest terms, as far as it fits.
#[derive(Default)]
pub(crate) struct Fractions<N> {
    words: Option<(i64, i64)>,
    rest: N,
}

impl<N: Field> Fractions<N> {
    /// Adds `coefficient * numerator / denominator`.
    #[inline]
    pub fn add(&mut self, coefficient: &N, numerator: &N, denominator: &N) {
        let (sum, unit) = self.words.unwrap_or((0, 1));
        let in_words = || {
            let (term, own) = (coefficient.to_i64()?.checked_mul(numerator.to_i64()?)?, denominator.to_i64()?);
            match own == unit || term == 0 {
                true => Some((sum.checked_add(term)?, unit)),
                false => Some((sum.checked_mul(own)?.checked_add(term.checked_mul(unit)?)?, unit.checked_mul(own)?)),
            }
        };
        match in_words() {
            Some(words) => self.words = Some(words),
            None => self.rest.add_product(coefficient, &numerator.over(denominator)),
        }
    }

    #[inline]
    pub fn total(self) -> N {
        let words = self.words.filter(|&(sum, _)| sum != 0).map_or(N::ZERO, |(sum, unit)| N::from(sum) / &unit.into());
        if self.rest.is_zero() { words } else { self.rest + &words }
    }
}
