//! The field operations: an inlined path for whole numbers, one for word fractions, and one for big numbers.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Rational, Repr};
use crate::limits::note_arithmetic;

impl Rational {
    /// Adds `a * b` to this number.
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        *self = match (self.to_i64(), a.to_i64(), b.to_i64()) {
            (Some(sum), Some(a), Some(b)) => Self::from_reduced(i128::from(sum) + i128::from(a) * i128::from(b), 1),
            _ => add_fractions(self, &multiply_fractions(a, b)),
        }
    }

    /// One divided by this number.
    ///
    /// # Panics
    /// If the number is 0.
    pub fn recip(&self) -> Self {
        assert!(!self.is_zero(), "division by zero");
        match &self.0 {
            Repr::Small { num, den } => Self::from_reduced((den.get() * num.signum()).into(), num.abs().into()),
            Repr::Big(big) => Self::from_reduced_big(big.denom() * big.numer().signum(), big.numer().abs()),
        }
    }

    /// This number to a whole power.
    pub fn pow(&self, exponent: u32) -> Self {
        let big = self.as_big();
        Self::from_reduced_big(big.numer().pow(exponent), big.denom().pow(exponent))
    }

    /// The largest number of which both are whole multiples; 0 when both are 0.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => word_gcd(a, b).into(),
            _ => self.fraction_gcd(other),
        }
    }

    fn fraction_gcd(&self, other: &Self) -> Self {
        if let (Some((a, b)), Some((c, d))) = (self.to_words(), other.to_words()) {
            return Self::from_reduced(word_gcd(a, c).into(), i128::from(b / word_gcd(b, d)) * i128::from(d));
        }
        let (x, y) = (self.as_big(), other.as_big());
        let denominator = x.denom() / big_gcd(x.denom(), y.denom()) * y.denom();
        Self::from_reduced_big(big_gcd(x.numer(), y.numer()), denominator)
    }

    fn as_big(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            Repr::Small { .. } => Cow::Owned(self.to_big()),
            Repr::Big(big) => Cow::Borrowed(big),
        }
    }
}

#[inline]
fn word_gcd(a: i64, b: i64) -> i64 {
    if a.abs() == 1 || b.abs() == 1 { 1 } else { a.unsigned_abs().gcd(&b.unsigned_abs()) as i64 }
}

/// Lehmer's algorithm. `num-bigint` removes one bit for each pass over the digits, and this about sixty.
fn big_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (larger, smaller) = if a < b { (b, a) } else { (a, b) };
    if smaller.is_zero() {
        return larger.clone().into();
    }
    if smaller.is_one() {
        return BigInt::one();
    }
    // Bisection and floats give powers of two as denominators.
    let zeros = [smaller, larger].map(|it| it.trailing_zeros().unwrap_or(0));
    if zeros[0] + 1 == smaller.bits() || zeros[1] + 1 == larger.bits() {
        return BigInt::one() << zeros[0].min(zeros[1]);
    }
    note_arithmetic(larger.bits());
    let (mut a, mut b) = (smaller.clone(), larger % smaller);
    while b.bits() > 64 {
        (a, b) = match lehmer_matrix(&a, &b) {
            Some([p, q, r, s]) => (difference(&a, p, &b, q), difference(&a, r, &b, s)),
            None => {
                let remainder = &a % &b;
                (b, remainder)
            }
        };
    }
    match b.to_u64() {
        Some(word @ 1..) => word.gcd(&(a % word).to_u64().unwrap_or(0)).into(),
        _ => a.into(),
    }
}

/// The Euclidean steps that the leading digits of `a >= b` determine, as a matrix; `None` if they determine none.
fn lehmer_matrix(a: &BigUint, b: &BigUint) -> Option<[i128; 4]> {
    let shift = a.bits().saturating_sub(120);
    let (mut x, mut y) = ((a >> shift).to_i128()?, (b >> shift).to_i128()?);
    let [mut p, mut q, mut r, mut s] = [1i128, 0, 0, 1];
    while y + r > 0 && y + s > 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) || quotient.saturating_mul(s.abs()) >= 1 << 62 {
            break;
        }
        [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
        (x, y) = (y, x - quotient * y);
    }
    (q != 0).then_some([p, q, r, s])
}

/// `p*a + q*b`, where `p` and `q` have opposite signs and the result is not negative.
fn difference(a: &BigUint, p: i128, b: &BigUint, q: i128) -> BigUint {
    let (left, right) = (a * p.unsigned_abs(), b * q.unsigned_abs());
    if q <= 0 { left - right } else { right - left }
}

fn add_fractions(x: &Rational, y: &Rational) -> Rational {
    if let (Some((a, b)), Some((c, d))) = (x.to_words(), y.to_words()) {
        let shared = word_gcd(b, d);
        if shared == 1 {
            let (a, b, c, d) = (i128::from(a), i128::from(b), i128::from(c), i128::from(d));
            return Rational::from_reduced(a * d + c * b, b * d);
        }
        let sum = i128::from(a) * i128::from(d / shared) + i128::from(c) * i128::from(b / shared);
        let common = word_gcd((sum % i128::from(shared)) as i64, shared);
        return Rational::from_reduced(sum / i128::from(common), i128::from(b / shared) * i128::from(d / common));
    }
    if x.is_zero() || y.is_zero() {
        return if x.is_zero() { y.clone() } else { x.clone() };
    }
    let (x, y) = (x.as_big(), y.as_big());
    let shared = big_gcd(x.denom(), y.denom());
    if shared.is_one() {
        return Rational::from_reduced_big(x.numer() * y.denom() + y.numer() * x.denom(), x.denom() * y.denom());
    }
    let x_part = x.denom() / &shared;
    let sum = x.numer() * (y.denom() / &shared) + y.numer() * &x_part;
    let common = big_gcd(&sum, &shared);
    Rational::from_reduced_big(sum / &common, x_part * (y.denom() / &common))
}

fn multiply_fractions(x: &Rational, y: &Rational) -> Rational {
    if let (Some((a, b)), Some((c, d))) = (x.to_words(), y.to_words()) {
        let (g, h) = (word_gcd(a, d), word_gcd(c, b));
        return Rational::from_reduced(i128::from(a / g) * i128::from(c / h), i128::from(b / h) * i128::from(d / g));
    }
    match (x.to_i64(), y.to_i64()) {
        (Some(0), _) | (_, Some(0)) => return Rational::ZERO,
        (Some(1), _) => return y.clone(),
        (_, Some(1)) => return x.clone(),
        _ => {}
    }
    let (x, y) = (x.as_big(), y.as_big());
    let (g, h) = (big_gcd(x.numer(), y.denom()), big_gcd(y.numer(), x.denom()));
    let product = |a, by_a, b, by_b| &*divided(a, by_a) * &*divided(b, by_b);
    Rational::from_reduced_big(product(x.numer(), &g, y.numer(), &h), product(x.denom(), &h, y.denom(), &g))
}

fn divided<'a>(value: &'a BigInt, divisor: &BigInt) -> Cow<'a, BigInt> {
    if divisor.is_one() { Cow::Borrowed(value) } else { Cow::Owned(value / divisor) }
}

pub(super) fn compare_big(x: &Rational, y: &Rational) -> Ordering {
    x.sign().cmp(&y.sign()).then_with(|| {
        note_arithmetic(x.bits().max(y.bits()));
        let (x, y) = (x.as_big(), y.as_big());
        if x.denom() == y.denom() {
            x.numer().cmp(y.numer())
        } else {
            (x.numer() * y.denom()).cmp(&(y.numer() * x.denom()))
        }
    })
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        match &self.0 {
            &Repr::Small { num, den } => Rational(Repr::Small { num: -num, den }),
            Repr::Big(big) => Rational(Repr::Big(Arc::new(-&**big))),
        }
    }
}

impl Neg for Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        -&self
    }
}

impl Add for &Rational {
    type Output = Rational;

    #[inline]
    fn add(self, other: &Rational) -> Rational {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Rational::from_reduced(i128::from(a) + i128::from(b), 1),
            _ => add_fractions(self, other),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    #[inline]
    fn sub(self, other: &Rational) -> Rational {
        self + &-other
    }
}

impl Mul for &Rational {
    type Output = Rational;

    #[inline]
    fn mul(self, other: &Rational) -> Rational {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Rational::from_reduced(i128::from(a) * i128::from(b), 1),
            _ => multiply_fractions(self, other),
        }
    }
}

/// Panics on division by zero, as the integers do.
impl Div for &Rational {
    type Output = Rational;

    #[inline]
    fn div(self, other: &Rational) -> Rational {
        match (self.to_i64(), other.to_i64()) {
            (_, Some(1)) => self.clone(),
            (Some(a), Some(b)) if a.checked_rem(b) == Some(0) => Rational::from(a / b),
            _ => multiply_fractions(self, &other.recip()),
        }
    }
}

macro_rules! forward_to_references {
    ($($operator:ident $method:ident $assign:ident $assign_method:ident;)*) => {$(
        impl $operator for Rational {
            type Output = Rational;
            #[inline]
            fn $method(self, other: Rational) -> Rational { (&self).$method(&other) }
        }
        impl $operator<&Rational> for Rational {
            type Output = Rational;
            #[inline]
            fn $method(self, other: &Rational) -> Rational { (&self).$method(other) }
        }
        impl $operator<Rational> for &Rational {
            type Output = Rational;
            #[inline]
            fn $method(self, other: Rational) -> Rational { self.$method(&other) }
        }
        impl $assign for Rational {
            #[inline]
            fn $assign_method(&mut self, other: Rational) { *self = (&*self).$method(&other) }
        }
        impl $assign<&Rational> for Rational {
            #[inline]
            fn $assign_method(&mut self, other: &Rational) { *self = (&*self).$method(other) }
        }
    )*};
}

forward_to_references! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
    Div div DivAssign div_assign;
}

impl Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, |sum, number| sum + number)
    }
}

impl<'a> Sum<&'a Rational> for Rational {
    fn sum<I: Iterator<Item = &'a Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, |sum, number| sum + number)
    }
}
