//! From numbered unknowns back to the parameters that they stand for.

use riesz_kernel::algebra::{Poly, Space};
use riesz_kernel::term::Polynomial;

/// The inverse of [`Space::poly`].
pub fn polynomial(space: &Space, poly: &Poly) -> Polynomial {
    poly.monomials().fold(Polynomial::default(), |sum, (powers, coefficient)| {
        let factors =
            powers.flat_map(|(unknown, count)| std::iter::repeat_n(&space.parameters[unknown], count as usize));
        &sum + &factors
            .fold(coefficient.clone().into(), |product: Polynomial, factor| &product * &factor.clone().into())
    })
}
