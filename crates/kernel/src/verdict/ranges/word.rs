//! The whole numbers in which bounds are computed: machine words, or long numbers for claims that outgrow those.

use std::fmt::Debug;
use std::ops::{Add, Mul, Neg, Shr, Sub};

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivEuclid};

use crate::number::Rational;

/// A long number may have this many bits, so that no step takes long.
const MOST_LONG_BITS: usize = 1000;

/// Words are quick. Long numbers hold larger values, and have more bits after the point.
pub type Long = IBig;

mod sealed {
    pub trait Sealed {}
    impl Sealed for i64 {}
    impl Sealed for super::Long {}
}

/// The default is 0.
pub trait Word: sealed::Sealed + Clone + Ord + Default + Debug + Send + Sync + 'static {
    /// It holds any product of two words. Its shift rounds down. Its operators are used only where they cannot overflow.
    type Wide: Clone
        + Ord
        + Default
        + Debug
        + Send
        + Sync
        + From<u8>
        + Add<Output = Self::Wide>
        + Sub<Output = Self::Wide>
        + Mul<Output = Self::Wide>
        + Neg<Output = Self::Wide>
        + Shr<usize, Output = Self::Wide>;

    /// How many more bits after the point each kind of number has than in a machine word.
    const EXTRA_BITS: u32;
    const WORK_PER_TWO_PRODUCTS: u64;

    /// A number of a move, with those bits added.
    fn of(number: i64) -> Self;
    /// The number times `2^bits`, and times 2 for each extra bit, rounded down.
    fn floor(number: &Rational, bits: u32) -> Option<Self>;
    fn narrowed(wide: Self::Wide) -> Option<Self>;
    fn wide(&self) -> Self::Wide;
    fn times(&self, other: &Self) -> Self::Wide;
    fn checked_sum(a: Self::Wide, b: Self::Wide) -> Option<Self::Wide>;
    /// The caller knows that the sum cannot overflow.
    fn add_product(sum: &mut Self::Wide, a: &Self, b: &Self);
    /// About `self * part / (part + rest)`, for positive `part` and `rest`. Any result is sound.
    fn portion(&self, part: &Self, rest: &Self) -> Self;
    fn to_f64(&self) -> f64;
    fn to_rational(&self) -> Rational;

    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::default()
    }

    #[inline]
    fn size(&self) -> Self::Wide {
        self.wide().max(-self.wide())
    }
}

impl Word for i64 {
    type Wide = i128;

    const EXTRA_BITS: u32 = 0;
    const WORK_PER_TWO_PRODUCTS: u64 = 1;

    #[inline]
    fn of(number: i64) -> Self {
        number
    }

    #[inline]
    fn floor(number: &Rational, bits: u32) -> Option<Self> {
        match number.to_words() {
            // Floats have such denominators, and a shift is far quicker than a long division.
            Some((numerator, denominator)) if denominator.count_ones() == 1 => {
                Self::narrowed(i128::from(numerator) << bits >> denominator.trailing_zeros())
            }
            Some((numerator, denominator)) => {
                Self::narrowed((i128::from(numerator) << bits).div_euclid(denominator.into()))
            }
            None => long_floor(number, bits).try_into().ok().filter(|&it| it != Self::MIN),
        }
    }

    #[inline]
    fn narrowed(wide: i128) -> Option<Self> {
        wide.try_into().ok()
    }

    #[inline]
    fn wide(&self) -> i128 {
        (*self).into()
    }

    #[inline]
    fn times(&self, other: &Self) -> i128 {
        self.wide().wrapping_mul(other.wide())
    }

    #[inline]
    fn checked_sum(a: i128, b: i128) -> Option<i128> {
        a.checked_add(b)
    }

    #[inline]
    fn add_product(sum: &mut i128, a: &Self, b: &Self) {
        *sum = sum.wrapping_add(a.times(b));
    }

    #[inline]
    fn portion(&self, part: &Self, rest: &Self) -> Self {
        let (part, whole) = (part.unsigned_abs(), part.unsigned_abs() + rest.unsigned_abs());
        // A ratio of 31 bits needs only a division of single words.
        let dropped = (u64::BITS - whole.leading_zeros()).saturating_sub(32);
        let slope = ((part >> dropped) << 31) / (whole >> dropped);
        (self.times(&(slope as Self)) >> 31) as Self
    }

    #[inline]
    fn to_f64(&self) -> f64 {
        *self as f64
    }

    fn to_rational(&self) -> Rational {
        (*self).into()
    }
}

impl Word for Long {
    type Wide = Self;

    const EXTRA_BITS: u32 = 128;
    const WORK_PER_TWO_PRODUCTS: u64 = 64;

    fn of(number: i64) -> Self {
        Self::from(number) << Self::EXTRA_BITS as usize
    }

    fn floor(number: &Rational, bits: u32) -> Option<Self> {
        Self::narrowed(long_floor(number, bits + Self::EXTRA_BITS))
    }

    fn narrowed(wide: Self) -> Option<Self> {
        (wide.bit_len() <= MOST_LONG_BITS).then_some(wide)
    }

    fn wide(&self) -> Self {
        self.clone()
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn checked_sum(a: Self, b: Self) -> Option<Self> {
        Some(a + b)
    }

    fn add_product(sum: &mut Self, a: &Self, b: &Self) {
        *sum += a * b;
    }

    fn portion(&self, part: &Self, rest: &Self) -> Self {
        self * part / (part + rest)
    }

    fn to_f64(&self) -> f64 {
        Self::to_f64(self).value()
    }

    fn to_rational(&self) -> Rational {
        Rational::from_integer(self.clone())
    }
}

fn long_floor(number: &Rational, bits: u32) -> Long {
    let (numerator, denominator) = number.to_integers();
    (numerator << bits as usize).div_euclid(denominator.as_ibig())
}
