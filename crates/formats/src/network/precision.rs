//! The element types of ONNX, and the numbers that each type of float can hold.

use riesz_core::number::Rational;

use super::error::Fault;

const TYPE_NAMES: &str = "UNDEFINED FLOAT UINT8 INT8 UINT16 INT16 INT32 INT64 STRING BOOL FLOAT16 DOUBLE UINT32 UINT64 \
    COMPLEX64 COMPLEX128 BFLOAT16";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Element {
    Float(Precision),
    /// With its number of bytes.
    Integer(usize),
    Truth,
}

impl Element {
    /// From a value of `TensorProto.DataType`.
    pub fn of(number: i32) -> Result<Self, Fault> {
        Ok(match number {
            1 => Self::Float(Precision::Single),
            6 => Self::Integer(4),
            7 => Self::Integer(8),
            9 => Self::Truth,
            10 => Self::Float(Precision::Half),
            11 => Self::Float(Precision::Double),
            16 => Self::Float(Precision::Brain),
            _ => return Err(unsupported_type(number)),
        })
    }
}

pub(super) fn unsupported_type(number: i32) -> Fault {
    let name = usize::try_from(number).ok().and_then(|number| TYPE_NAMES.split_whitespace().nth(number));
    Fault::UnsupportedType(name.map_or_else(|| number.to_string(), Into::into))
}

/// A type of floats. The coarser ones are the lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precision {
    /// `BFLOAT16`.
    Brain,
    Half,
    Single,
    Double,
}

impl Precision {
    /// The binary digits of a number, and the exponent of the largest one.
    fn layout(self) -> (i32, i32) {
        match self {
            Self::Brain => (8, 127),
            Self::Half => (11, 15),
            Self::Single => (24, 127),
            Self::Double => (53, 1023),
        }
    }

    /// The greatest share of a result that its rounding changes.
    pub fn roundoff(self) -> f64 {
        1.0 / (1u64 << self.layout().0) as f64
    }

    /// The distance between the two floats that enclose a number. `None` beyond the largest exponent.
    fn spacing(self, number: &Rational) -> Option<Rational> {
        let (digits, top) = self.layout();
        let near = (number.to_f64().abs().to_bits() >> 52) as i32 - 1023;
        let exponent = near - i32::from(number.abs() < power_of_two(near));
        (exponent <= top).then(|| power_of_two(exponent.max(1 - top) + 1 - digits))
    }

    fn finite(self, float: Rational) -> Option<Rational> {
        self.spacing(&float).map(|_| float)
    }

    /// Ties go to the even one.
    pub fn nearest(self, number: &Rational) -> Option<Rational> {
        let (spacing, half) = (self.spacing(number)?, Rational::new(1, 2));
        let raised = number / &spacing + &half;
        let is_odd_tie = raised.is_integer() && !(&raised * &half).is_integer();
        self.finite((raised.floor() - Rational::from(i64::from(is_odd_tie))) * spacing)
    }

    /// The greatest float that is at most this number, or with `is_strict` below it.
    pub fn below(self, number: &Rational, is_strict: bool) -> Option<Rational> {
        let spacing = self.spacing(number)?;
        match (number / &spacing).floor() * &spacing {
            float if is_strict && float == *number => self.below(&(float - spacing / Rational::from(4)), false),
            float => self.finite(float),
        }
    }
}

pub(super) fn power_of_two(exponent: i32) -> Rational {
    let size = Rational::from(2).pow(exponent.unsigned_abs());
    if exponent < 0 { size.recip() } else { size }
}

/// The value of the bits of a `FLOAT16`.
pub(super) fn half(bits: u16) -> f64 {
    let (exponent, fraction) = (bits >> 10 & 31, u64::from(bits & 1023));
    let size = match exponent {
        0 => fraction as f64,
        31 if fraction == 0 => f64::INFINITY,
        31 => f64::NAN,
        _ => ((1024 + fraction) << (exponent - 1)) as f64,
    };
    size / f64::from(if bits >> 15 == 0 { 1 << 24 } else { -1 << 24 })
}
