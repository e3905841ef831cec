//! Exact rationals that live in two machine words until they overflow onto the heap.

mod arithmetic;
mod extended;
mod field;
mod long;
mod text;
mod unreduced;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::num::NonZeroI64;
use std::sync::Arc;

use dashu_int::ops::{BitTest, DivEuclid};
use dashu_int::{IBig, UBig};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;

#[doc(hidden)]
pub use extended::Extended;
#[doc(hidden)]
pub use field::Field;
use long::Long;
pub use text::ParseRationalError;
pub(crate) use unreduced::Unreduced;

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
#[derive(Clone, PartialEq, Eq)]
enum Repr {
    /// `den` is positive, and `num` is never `i64::MIN`, so negation cannot overflow.
    Small {
        num: i64,
        den: NonZeroI64,
    },
    Big(Arc<Long>),
}

/// The derived hash is too long to be inlined, and forms are hashed all the time.
impl Hash for Repr {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Small { num, den } => (num, den).hash(state),
            Self::Big(big) => hash_long(big, state),
        }
    }
}

#[inline(never)]
fn hash_long(long: &Long, state: &mut impl Hasher) {
    long.hash(state);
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
        // Most floats are a word over a power of two, which needs no gcd.
        let (mantissa, exponent) =
            (value.to_bits() & ((1 << 52) - 1) | 1 << 52, (value.to_bits() >> 52 & 0x7ff) as i64);
        let zeros = mantissa.trailing_zeros();
        match 1075 - exponent - i64::from(zeros) {
            places @ 0..=126 => {
                let size = i128::from(mantissa >> zeros);
                Some(Self::from_reduced(if value < 0.0 { -size } else { size }, 1 << places))
            }
            _ => BigRational::from_float(value).map(Self::from),
        }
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
        Self(Repr::Big(Arc::new(Long { num: num.into(), den: den.unsigned_abs().into() })))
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
            Repr::Big(big) => {
                let convert = |number: &IBig| BigInt::from_signed_bytes_le(&number.to_le_bytes());
                BigRational::new_raw(convert(&big.num), convert(big.den.as_ibig()))
            }
        }
    }

    /// Numerator and denominator, for the exact solver of equations.
    #[doc(hidden)]
    pub fn to_integers(&self) -> (IBig, UBig) {
        let Long { num, den } = self.as_long().into_owned();
        (num, den)
    }

    #[doc(hidden)]
    pub fn from_integer(value: IBig) -> Self {
        Long::whole(value).into()
    }

    /// A nearby float; infinite when the number is out of range.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small { num, den: UNIT } => *num as f64,
            Repr::Small { num, den } => *num as f64 / den.get() as f64,
            Repr::Big(big) => big.to_f64(),
        }
    }

    /// The numerator in lowest terms, which carries the sign.
    pub fn numerator(&self) -> Self {
        match &self.0 {
            Repr::Small { num, .. } => (*num).into(),
            Repr::Big(big) if big.den.is_one() => self.clone(),
            Repr::Big(big) => Self::from_integer(big.num.clone()),
        }
    }

    /// The positive denominator in lowest terms.
    pub fn denominator(&self) -> Self {
        match &self.0 {
            Repr::Small { den, .. } => den.get().into(),
            Repr::Big(big) => Self::from_integer(big.den.clone().into()),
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
            Repr::Big(big) => big.den.is_one(),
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
            Repr::Big(big) => Self::from_integer((&big.num).div_euclid(big.den.as_ibig())),
        }
    }

    /// The length in bits of the numerator or the denominator, whichever is longer.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small { num, den } => u64::from(64 - (num.abs() | den.get()).leading_zeros()),
            Repr::Big(big) => big.numerator_bits().max(big.den.bit_len()) as u64,
        }
    }

    /// About how many bytes the number occupies, those on the heap included.
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of::<Self>()
            + match &self.0 {
                Repr::Small { .. } => 0,
                Repr::Big(big) => 112 + (big.numerator_bits() + big.den.bit_len()) / 8,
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
        Self::from_integer(IBig::from_le_bytes(&value.to_signed_bytes_le()))
    }
}

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        // `BigRational::new_raw` lets a caller skip the reduction.
        let (numerator, denominator) = value.into_raw();
        Self::from(numerator) / Self::from(denominator)
    }
}

impl From<Long> for Rational {
    fn from(long: Long) -> Self {
        match (i64::try_from(&long.num), i64::try_from(&long.den)) {
            (Ok(num), Ok(den)) => Self::from_reduced(num.into(), den.into()),
            _ => {
                long.note_length();
                Self(Repr::Big(Arc::new(long)))
            }
        }
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.to_words(), other.to_words()) {
            (Some((a, b)), Some((c, d))) => (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b))),
            _ => compare_long(self, other),
        }
    }
}

#[inline(never)]
fn compare_long(x: &Rational, y: &Rational) -> Ordering {
    x.sign().cmp(&y.sign()).then_with(|| x.as_long().compare_alike(&y.as_long()))
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
