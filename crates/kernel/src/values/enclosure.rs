//! Floats that bound a number from both sides. Every operation rounds outwards, and only if it was not exact.

use crate::number::Rational;

/// Two floats between which an exact value is known to lie.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Enclosure {
    #[doc(hidden)]
    pub lower: f64,
    #[doc(hidden)]
    pub upper: f64,
}

/// Below this, the error of a product may itself be too small for a float.
const NEAR_UNDERFLOW: f64 = 1e-290;

impl Enclosure {
    /// No more than the value.
    pub fn lower(self) -> f64 {
        self.lower
    }

    /// No less than the value.
    pub fn upper(self) -> f64 {
        self.upper
    }

    /// The float halfway between the two.
    pub fn middle(self) -> f64 {
        // Adding 0 turns -0 into 0.
        self.lower.midpoint(self.upper) + 0.0
    }

    #[doc(hidden)]
    pub fn point(value: f64) -> Self {
        Self { lower: value, upper: value }
    }

    /// For a rounded result, and a number with the sign of what rounding took from it.
    #[inline]
    fn around(value: f64, error: f64) -> Self {
        Self {
            lower: if error >= 0.0 { value } else { value.next_down() },
            upper: if error <= 0.0 { value } else { value.next_up() },
        }
    }

    #[doc(hidden)]
    pub fn of(value: &Rational) -> Self {
        match value.to_words() {
            Some((numerator, denominator)) if numerator.abs().max(denominator) <= 1 << f64::MANTISSA_DIGITS => {
                let (numerator, denominator) = (numerator as f64, denominator as f64);
                let quotient = numerator / denominator;
                Self::around(quotient, quotient.mul_add(-denominator, numerator))
            }
            _ => {
                // `to_f64` rounds at most three times.
                let near = value.to_f64();
                let slack = near.abs() * (4.0 * f64::EPSILON) + f64::MIN_POSITIVE;
                let wide = Self { lower: near - slack, upper: near + slack };
                if value.is_negative() { wide.min(Self::point(0.0)) } else { wide.max(Self::point(0.0)) }
            }
        }
    }

    #[doc(hidden)]
    pub fn is_finite(self) -> bool {
        self.lower.is_finite() && self.upper.is_finite()
    }

    #[doc(hidden)]
    pub fn width(self) -> f64 {
        self.upper - self.lower
    }

    #[doc(hidden)]
    pub fn negated(self) -> Self {
        Self { lower: -self.upper, upper: -self.lower }
    }

    #[inline]
    #[doc(hidden)]
    pub fn plus(self, other: Self) -> Self {
        // Knuth's two-sum gives the error exactly.
        let sum = |a: f64, b: f64| {
            let (sum, from_b) = (a + b, a + b - a);
            Self::around(sum, (a - (sum - from_b)) + (b - from_b))
        };
        Self { lower: sum(self.lower, other.lower).lower, upper: sum(self.upper, other.upper).upper }
    }

    /// For a `weight` that is not negative.
    #[inline]
    #[doc(hidden)]
    pub fn times(self, weight: Self) -> Self {
        let product = |a: f64, b: f64| match a * b {
            product if product.abs() >= NEAR_UNDERFLOW => Self::around(product, a.mul_add(b, -product)),
            _ if a == 0.0 || b == 0.0 => Self::point(0.0),
            product if a > 0.0 => Self { lower: product.next_down().max(0.0), upper: product.next_up() },
            product => Self { lower: product.next_down(), upper: product.next_up().min(0.0) },
        };
        Self {
            lower: product(self.lower, if self.lower < 0.0 { weight.upper } else { weight.lower }).lower,
            upper: product(self.upper, if self.upper < 0.0 { weight.lower } else { weight.upper }).upper,
        }
    }

    /// An overflow on either side stays in the result, where `f64::max` might hide it.
    #[doc(hidden)]
    pub fn max(self, other: Self) -> Self {
        match (self.is_finite(), other.is_finite()) {
            (true, true) => Self { lower: self.lower.max(other.lower), upper: self.upper.max(other.upper) },
            (true, false) => other,
            (false, _) => self,
        }
    }

    #[doc(hidden)]
    pub fn min(self, other: Self) -> Self {
        self.negated().max(other.negated()).negated()
    }
}
