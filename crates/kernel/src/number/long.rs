//! Fractions of any length. Each operation takes its gcds on the shortest numbers that will do, and none on whole ones.

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig, Word};

use crate::work;

fn count_work(bits: usize) {
    work::add(work::TICK + bits as u64 / 2);
}

/// In lowest terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Long {
    pub num: IBig,
    pub den: UBig,
}

impl Long {
    #[inline]
    pub fn whole(num: IBig) -> Self {
        Self { num, den: UBig::ONE }
    }

    /// `num / 2^places`. Floats and bisection give such numbers, and they need no division.
    fn dyadic(num: IBig, places: usize) -> Self {
        let common = num.trailing_zeros().map_or(places, |zeros| zeros.min(places));
        Self { num: if common == 0 { num } else { num >> common }, den: UBig::ONE << (places - common) }
    }

    /// The bits after the point, if the denominator is a power of two.
    fn places(&self) -> Option<usize> {
        self.den.trailing_zeros().filter(|zeros| zeros + 1 == self.den.bit_len())
    }

    pub fn is_negative(&self) -> bool {
        self.num.sign() == Sign::Negative
    }

    pub fn numerator_bits(&self) -> usize {
        bits(&self.num)
    }

    pub fn note_length(&self) {
        count_work(self.numerator_bits() + self.den.bit_len());
    }

    pub fn recip(&self) -> Self {
        Self { num: IBig::from_parts(self.num.sign(), self.den.clone()), den: (&self.num).unsigned_abs() }
    }

    /// The sum, or with a negative `sign` the difference.
    pub fn add(&self, sign: Sign, other: &Self) -> Self {
        let combine = |a: &IBig, b: &IBig| if sign == Sign::Negative { a - b } else { a + b };
        let (b, d) = (self.den.as_ibig(), other.den.as_ibig());
        if b.is_one() && d.is_one() {
            return Self::whole(combine(&self.num, &other.num));
        } else if let Some((own, others)) = self.places().zip(other.places()) {
            let places = own.max(others);
            let sum = if own < others {
                combine(&(&self.num << (places - own)), &other.num)
            } else {
                combine(&self.num, &(&other.num << (places - others)))
            };
            return Self::dyadic(sum, places);
        } else if b == d {
            let sum = combine(&self.num, &other.num);
            let common = gcd(&sum, b);
            let num = if common.is_one() { sum } else { exact_quotient(&sum, &common) };
            return Self { num, den: divided(b, &common).into_owned().unsigned_abs() };
        }
        let shared = gcd(b, d);
        let (b_part, d_part) = (divided(b, &shared), divided(d, &shared));
        let sum = combine(&(&self.num * &*d_part), &(&other.num * &*b_part));
        let common = gcd(&sum, shared.as_ibig());
        let num = if common.is_one() { sum } else { exact_quotient(&sum, &common) };
        Self { num, den: (&*b_part * &*divided(d, &common)).unsigned_abs() }
    }

    pub fn multiply(&self, other: &Self) -> Self {
        let (b, d) = (self.den.as_ibig(), other.den.as_ibig());
        if b.is_one() && d.is_one() {
            return Self::whole(&self.num * &other.num);
        } else if let Some((own, others)) = self.places().zip(other.places()) {
            return Self::dyadic(&self.num * &other.num, own + others);
        }
        let (g, h) = (gcd(&self.num, d), gcd(&other.num, b));
        Self {
            num: &*divided(&self.num, &g) * &*divided(&other.num, &h),
            den: (&*divided(b, &h) * &*divided(d, &g)).unsigned_abs(),
        }
    }

    /// `other` must not be 0. Between whole numbers, a division is mostly by a known factor.
    pub fn divide(&self, other: &Self) -> Self {
        if self.den.is_one() && other.den.is_one() {
            let (quotient, remainder) = (&self.num).div_rem(&other.num);
            if remainder.is_zero() {
                self.note_length();
                return Self::whole(quotient);
            }
        }
        self.multiply(&other.recip())
    }

    pub fn gcd(&self, other: &Self) -> Self {
        let (b, d) = (self.den.as_ibig(), other.den.as_ibig());
        if b.is_one() && d.is_one() {
            return Self::whole(gcd(&self.num, &other.num).into());
        }
        Self { num: gcd(&self.num, &other.num).into(), den: (&*divided(b, &gcd(b, d)) * d).unsigned_abs() }
    }

    /// Compares two numbers that have the same sign, and are not 0.
    pub fn compare_alike(&self, other: &Self) -> Ordering {
        if self.den == other.den {
            return self.num.cmp(&other.num);
        }
        // A product has as many bits as its factors together, or one fewer.
        let (left, right) = (self.numerator_bits() + other.den.bit_len(), other.numerator_bits() + self.den.bit_len());
        if left.abs_diff(right) > 1 {
            return if self.is_negative() { right.cmp(&left) } else { left.cmp(&right) };
        }
        count_work(left);
        (&self.num * &other.den).cmp(&(&other.num * &self.den))
    }

    /// The nearest float, but that a subnormal one is rounded twice.
    pub fn to_f64(&self) -> f64 {
        // The quotient gets about 64 bits, of which the last tells the rounding that something remained.
        let (size, shift) = ((&self.num).unsigned_abs(), self.numerator_bits() as i64 - self.den.bit_len() as i64 - 64);
        let (quotient, remainder) = match usize::try_from(shift) {
            Ok(shift) => size.div_rem(&self.den << shift),
            Err(_) => (size << shift.unsigned_abs() as usize).div_rem(&self.den),
        };
        let leading = (u128::try_from(quotient).unwrap_or_default() | u128::from(!remainder.is_zero())) as f64;
        let shift = shift.clamp(-2000, 2000) as i32;
        (if self.is_negative() { -leading } else { leading }) * 2f64.powi(shift / 2) * 2f64.powi(shift - shift / 2)
    }
}

/// The length of the absolute value.
#[inline]
fn bits(number: &IBig) -> usize {
    let words = number.as_sign_words().1;
    words.last().map_or(0, |top| words.len() * Word::BITS as usize - top.leading_zeros() as usize)
}

fn gcd(a: &IBig, b: &IBig) -> UBig {
    let lengths = [bits(a), bits(b)];
    if lengths.contains(&1) {
        return UBig::ONE;
    }
    let (Some(a_zeros), Some(b_zeros)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return (a + b).unsigned_abs();
    };
    // Bisection and floats give powers of two as denominators.
    if a_zeros + 1 == lengths[0] || b_zeros + 1 == lengths[1] {
        return UBig::ONE << a_zeros.min(b_zeros);
    }
    // Unlike a sum, a gcd takes quadratic time.
    work::add(lengths[0] as u64 * lengths[1] as u64 / 4096 + lengths[0].max(lengths[1]) as u64);
    a.gcd(b)
}

fn divided<'a>(value: &'a IBig, divisor: &UBig) -> Cow<'a, IBig> {
    if divisor.is_one() { Cow::Borrowed(value) } else { Cow::Owned(exact_quotient(value, divisor)) }
}

/// The remainder comes for free, and with it no value depends on the gcd being right.
fn exact_quotient(value: &IBig, divisor: &UBig) -> IBig {
    let (quotient, remainder) = value.div_rem(divisor.as_ibig());
    assert!(remainder.is_zero(), "a common divisor divides");
    quotient
}
