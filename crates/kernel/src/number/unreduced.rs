//! A sum of long fractions that is not put in lowest terms on the way, since a gcd costs far more than a product.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, DivRem, Gcd};
use dashu_int::{IBig, UBig};

use super::Rational;
use crate::work;

pub(crate) struct Unreduced {
    num: IBig,
    den: UBig,
    count: usize,
}

impl Default for Unreduced {
    fn default() -> Self {
        Self { num: IBig::ZERO, den: UBig::ONE, count: 0 }
    }
}

impl Unreduced {
    /// The denominators of this many summands are just multiplied. Those of later ones mostly divide the product.
    pub const FEW: usize = 4;

    pub fn add_product(&mut self, a: &Rational, b: &Rational) {
        let (a, b) = (a.as_long(), b.as_long());
        let (num, den) = (&a.num * &b.num, &a.den * &b.den);
        work::add((self.den.bit_len() + den.bit_len()) as u64);
        self.count += 1;
        if den == self.den {
            return self.num += num;
        } else if self.count <= Self::FEW {
            self.num = &self.num * &den + num * &self.den;
            return self.den *= den;
        }
        loop {
            let (quotient, remainder) = (&self.den).div_rem(&den);
            if remainder.is_zero() {
                return self.num += num * quotient;
            }
            // Any factor would keep the value, so nothing rests on this gcd.
            let factor = &den / (&den).gcd(&remainder);
            self.num *= &factor;
            self.den *= factor;
        }
    }

    pub fn add_to(self, sum: &mut Rational) {
        if self.count > 0 {
            *sum += Rational::from_integer(self.num) / Rational::from_integer(self.den.into());
        }
    }

    pub fn compare(&self, other: &Rational) -> Ordering {
        let other = other.as_long();
        (&self.num * &other.den).cmp(&(&other.num * &self.den))
    }
}
