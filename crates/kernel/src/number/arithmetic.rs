//! The field operations: an inlined path for whole numbers, one for word fractions, and one for big numbers.

use std::borrow::Cow;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::Arc;

use dashu_int::Sign;
use num_integer::Integer;

use super::{Long, Rational, Repr};

impl Rational {
    /// Adds `a * b` to this number.
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        *self = match (self.to_i64(), a.to_i64(), b.to_i64()) {
            (Some(sum), Some(a), Some(b)) => Self::from_reduced(i128::from(sum) + i128::from(a) * i128::from(b), 1),
            _ if a.is_zero() || b.is_zero() => return,
            _ => add_fractions(self, Sign::Positive, &multiply_fractions(a, b)),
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
            Repr::Big(big) => big.recip().into(),
        }
    }

    /// This number to a whole power.
    pub fn pow(&self, exponent: u32) -> Self {
        let long = self.as_long();
        Long { num: long.num.pow(exponent as usize), den: long.den.pow(exponent as usize) }.into()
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
        self.as_long().gcd(&other.as_long()).into()
    }

    /// It allocates nothing: a `Long` holds short numbers in place.
    pub(super) fn as_long(&self) -> Cow<'_, Long> {
        match &self.0 {
            &Repr::Small { num, den } => Cow::Owned(Long { num: num.into(), den: den.get().unsigned_abs().into() }),
            Repr::Big(big) => Cow::Borrowed(big),
        }
    }
}

#[inline]
fn word_gcd(a: i64, b: i64) -> i64 {
    let (a, b) = (a.unsigned_abs(), b.unsigned_abs());
    let (smaller, larger) = (a.min(b), a.max(b));
    // The binary algorithm takes a step for each bit of the larger number, unless a division shortens it first.
    (match smaller {
        0 => larger,
        1 => 1,
        // Floats have powers of two as denominators.
        _ if a.is_power_of_two() || b.is_power_of_two() => 1 << (a | b).trailing_zeros(),
        _ => smaller.gcd(&(larger % smaller)),
    }) as i64
}

/// `x + y` or `x - y`.
fn add_fractions(x: &Rational, sign: Sign, y: &Rational) -> Rational {
    if let (Some((a, b)), Some((c, d))) = (x.to_words(), y.to_words()) {
        let (c, shared) = (if sign == Sign::Negative { -c } else { c }, word_gcd(b, d));
        if shared == 1 {
            let (a, b, c, d) = (i128::from(a), i128::from(b), i128::from(c), i128::from(d));
            return Rational::from_reduced(a * d + c * b, b * d);
        }
        let sum = i128::from(a) * i128::from(d / shared) + i128::from(c) * i128::from(b / shared);
        let common = word_gcd((sum % i128::from(shared)) as i64, shared);
        return Rational::from_reduced(sum / i128::from(common), i128::from(b / shared) * i128::from(d / common));
    }
    match (x.is_zero(), sign, y.is_zero()) {
        (.., true) => x.clone(),
        (true, Sign::Positive, _) => y.clone(),
        _ => x.as_long().add(sign, &y.as_long()).into(),
    }
}

fn multiply_fractions(x: &Rational, y: &Rational) -> Rational {
    if let (Some((a, b)), Some((c, d))) = (x.to_words(), y.to_words()) {
        let (g, h) = (word_gcd(a, d), word_gcd(c, b));
        return Rational::from_reduced(i128::from(a / g) * i128::from(c / h), i128::from(b / h) * i128::from(d / g));
    }
    match (x.to_i64(), y.to_i64()) {
        (Some(0), _) | (_, Some(0)) => Rational::ZERO,
        (Some(1), _) => y.clone(),
        (_, Some(1)) => x.clone(),
        _ => x.as_long().multiply(&y.as_long()).into(),
    }
}

#[inline(never)]
fn divide_fractions(x: &Rational, y: &Rational) -> Rational {
    match (x.to_i64(), y.to_i64()) {
        (Some(a), Some(b)) if a.checked_rem(b) == Some(0) => Rational::from(a / b),
        _ if x.to_words().is_none() && !y.is_zero() => x.as_long().divide(&y.as_long()).into(),
        _ => multiply_fractions(x, &y.recip()),
    }
}

#[inline(never)]
fn negate_long(long: &Long) -> Rational {
    Rational(Repr::Big(Arc::new(Long { num: -&long.num, den: long.den.clone() })))
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        match &self.0 {
            &Repr::Small { num, den } => Rational(Repr::Small { num: -num, den }),
            Repr::Big(big) => negate_long(big),
        }
    }
}

impl Neg for Rational {
    type Output = Rational;

    #[inline]
    fn neg(mut self) -> Rational {
        if let Repr::Big(big) = &mut self.0
            && let Some(own) = Arc::get_mut(big)
        {
            own.num = -std::mem::take(&mut own.num);
            return self;
        }
        -&self
    }
}

impl Add for &Rational {
    type Output = Rational;

    #[inline]
    fn add(self, other: &Rational) -> Rational {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Rational::from_reduced(i128::from(a) + i128::from(b), 1),
            _ => add_fractions(self, Sign::Positive, other),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    #[inline]
    fn sub(self, other: &Rational) -> Rational {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Rational::from_reduced(i128::from(a) - i128::from(b), 1),
            _ => add_fractions(self, Sign::Negative, other),
        }
    }
}

impl Mul for &Rational {
    type Output = Rational;

    #[inline]
    fn mul(self, other: &Rational) -> Rational {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Rational::from_reduced(i128::from(a) * i128::from(b), 1),
            (Some(1), _) => other.clone(),
            _ => multiply_fractions(self, other),
        }
    }
}

/// Panics on division by zero, as the integers do.
impl Div for &Rational {
    type Output = Rational;

    #[inline]
    fn div(self, other: &Rational) -> Rational {
        match other.to_i64() {
            Some(1) => self.clone(),
            Some(-1) => -self,
            _ => divide_fractions(self, other),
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
