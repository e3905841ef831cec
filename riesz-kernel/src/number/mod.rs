//! Exact rationals that live in two machine words until they overflow into [`BigRational`].

mod arithmetic;
mod field;
mod text;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::num::NonZeroI64;
use std::sync::Arc;

pub use num_bigint::BigInt;
use num_integer::Integer;
pub use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

#[doc(hidden)]
pub use field::Field;
pub use text::ParseRationalError;

/// An exact rational number.
///
/// ```
/// use riesz_kernel::number::Rational;
///
/// let sum = "0.06".parse::<Rational>()? + "47/50".parse::<Rational>()?;
/// assert_eq!(sum, Rational::ONE);
/// # Ok::<(), riesz_kernel::number::ParseRationalError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

/// Always in lowest terms, and `Big` only when `Small` cannot hold the value, so equal numbers have equal bits.
#[derive(Clone, Eq)]
enum Repr {
    /// `den` is positive, and `num` is never `i64::MIN`, so negation cannot overflow.
    Small {
        num: i64,
        den: NonZeroI64,
    },
    Big(Arc<BigRational>),
}

/// By numerator and denominator. `BigRational` compares and hashes by its continued fraction, which it walks by
/// recursion, in quadratic time.
impl PartialEq for Repr {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Small { num: a, den: b }, Self::Small { num: c, den: d }) => (a, b) == (c, d),
            (Self::Big(x), Self::Big(y)) => (x.numer(), x.denom()) == (y.numer(), y.denom()),
            _ => false,
        }
    }
}

impl Hash for Repr {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::mem::discriminant(self).hash(state);
        match self {
            Self::Small { num, den } => (num, den).hash(state),
            Self::Big(big) => (big.numer(), big.denom()).hash(state),
        }
    }
}

const UNIT: NonZeroI64 = NonZeroI64::new(1).unwrap();

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Small { num: 0, den: UNIT });
    /// The number 1.
    pub const ONE: Self = Self(Repr::Small { num: 1, den: UNIT });
    /// The number −1.
    pub const MINUS_ONE: Self = Self(Repr::Small { num: -1, den: UNIT });

    /// The quotient of two integers.
    ///
    /// # Panics
    /// If `denominator` is 0.
    pub fn new(numerator: i64, denominator: i64) -> Self {
        Self::from(numerator) / Self::from(denominator)
    }

    /// The exact value of a finite float.
    pub fn from_f64(value: f64) -> Option<Self> {
        BigRational::from_float(value).map(Self::from)
    }

    /// From a fraction in lowest terms with a positive denominator.
    #[inline]
    fn from_reduced(num: i128, den: i128) -> Self {
        match (i64::try_from(num), i64::try_from(den).ok().and_then(NonZeroI64::new)) {
            (Ok(num), Some(den)) if num != i64::MIN => Self(Repr::Small { num, den }),
            _ => Self::promote(num, den),
        }
    }

    #[cold]
    fn promote(num: i128, den: i128) -> Self {
        Self(Repr::Big(Arc::new(BigRational::new_raw(num.into(), den.into()))))
    }

    /// Numerator and denominator, when both fit a machine word.
    #[inline]
    pub fn to_words(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Small { num, den } => Some((num, den.get())),
            Repr::Big(_) => None,
        }
    }

    /// The number as an `i64`, when it is a whole number that fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small { num, den: UNIT } => Some(num),
            _ => None,
        }
    }

    /// The same number as a [`BigRational`].
    pub fn to_big(&self) -> BigRational {
        match &self.0 {
            Repr::Small { num, den } => BigRational::new_raw((*num).into(), den.get().into()),
            Repr::Big(big) => (**big).clone(),
        }
    }

    /// A nearby float; infinite when the number is out of range.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small { num, den: UNIT } => *num as f64,
            Repr::Small { num, den } => *num as f64 / den.get() as f64,
            Repr::Big(big) => big.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// The numerator in lowest terms, which carries the sign.
    pub fn numerator(&self) -> Self {
        match &self.0 {
            Repr::Small { num, .. } => (*num).into(),
            Repr::Big(big) => big.numer().clone().into(),
        }
    }

    /// The positive denominator in lowest terms.
    pub fn denominator(&self) -> Self {
        match &self.0 {
            Repr::Small { den, .. } => den.get().into(),
            Repr::Big(big) => big.denom().clone().into(),
        }
    }

    /// How the number compares with 0.
    #[inline]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Small { num, .. } => num.cmp(&0),
            Repr::Big(big) if big.is_negative() => Ordering::Less,
            Repr::Big(_) => Ordering::Greater,
        }
    }

    /// Whether the number is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small { num: 0, .. })
    }

    /// Whether the number is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.to_i64() == Some(1)
    }

    /// Whether the number is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    /// Whether the number is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    /// Whether the denominator is 1.
    #[inline]
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small { den, .. } => *den == UNIT,
            Repr::Big(big) => big.is_integer(),
        }
    }

    /// The absolute value.
    #[inline]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The largest whole number that is not above this one.
    pub fn floor(&self) -> Self {
        match &self.0 {
            Repr::Small { num, den } => num.div_euclid(den.get()).into(),
            Repr::Big(big) => big.numer().div_floor(big.denom()).into(),
        }
    }

    /// The length in bits of the numerator or the denominator, whichever is longer.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small { num, den } => u64::from(64 - (num.abs() | den.get()).leading_zeros()),
            Repr::Big(big) => big.numer().bits().max(big.denom().bits()),
        }
    }

    /// About how many bytes the number occupies, those on the heap included.
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + match &self.0 {
                Repr::Small { .. } => 0,
                Repr::Big(big) => 112 + (big.numer().bits() + big.denom().bits()) as usize / 8,
            }
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(value: i64) -> Self {
        Self::from_reduced(value.into(), 1)
    }
}

impl From<i32> for Rational {
    #[inline]
    fn from(value: i32) -> Self {
        i64::from(value).into()
    }
}

impl From<BigInt> for Rational {
    fn from(value: BigInt) -> Self {
        Self::from_reduced_big(value, 1.into())
    }
}

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        // `BigRational::new_raw` lets a caller skip the reduction.
        let (numerator, denominator) = value.into_raw();
        Self::from(numerator) / Self::from(denominator)
    }
}

impl Rational {
    fn from_reduced_big(num: BigInt, den: BigInt) -> Self {
        match (num.to_i64(), den.to_i64()) {
            (Some(num), Some(den)) => Self::from_reduced(num.into(), den.into()),
            _ => {
                crate::limits::note_arithmetic(num.bits() + den.bits());
                Self(Repr::Big(Arc::new(BigRational::new_raw(num, den))))
            }
        }
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.to_words(), other.to_words()) {
            (Some((a, b)), Some((c, d))) => (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b))),
            _ => arithmetic::compare_big(self, other),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
