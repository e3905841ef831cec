//! Rational bounds on a natural logarithm. They are part of the evidence format.

use riesz_core::limits::{Budget, Stop};
use riesz_core::number::Rational;

/// The bits after the point in the sums, and in the result.
const WORKING_BITS: u32 = 100;
const RESULT_BITS: u32 = 52;

/// A number below the logarithm of a positive number, and one above it.
pub(super) fn logarithm(number: &Rational, budget: &Budget) -> Result<[Rational; 2], Stop> {
    if *number < Rational::ONE {
        let [low, high] = logarithm(&number.recip(), budget)?;
        return Ok([-high, -low]);
    }
    let (two, mut rest, mut halvings) = (Rational::from(2), number.clone(), 0);
    while rest > two {
        budget.poll()?;
        (rest, halvings) = (rest / &two, halvings + 1);
    }
    // Each series is short by less than 2^-97, so all together are short by less than the last bit of the result.
    let low = floor(&(series(&rest) + Rational::from(halvings) * series(&two)), RESULT_BITS);
    let high = &low + two.pow(RESULT_BITS - 1).recip();
    Ok([low, high])
}

/// Just below the logarithm of a number from 1 to 2, which is `2 (u + u³/3 + ...)` for `u = (number - 1) / (number + 1)`.
///
/// As `u <= 1/3`, rounding it loses less than 9/4 of a working bit, and the tail less than one.
fn series(number: &Rational) -> Rational {
    let u = floor(&((number - Rational::ONE) / (number + Rational::ONE)), WORKING_BITS);
    (1..64).step_by(2).map(|power| u.pow(power) * Rational::new(2, power.into())).sum()
}

fn floor(number: &Rational, bits: u32) -> Rational {
    let scale = Rational::from(2).pow(bits);
    (number * &scale).floor() / scale
}
