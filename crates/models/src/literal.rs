//! A number as a chain file writes it. Decimals stay unreduced: a gcd for each would dominate reading a large chain.

use riesz_kernel::number::{ParseRationalError, Rational};

/// Sums of decimals are taken in whole multiples of 10^-`MAX_PLACES`.
const MAX_PLACES: u8 = 30;

const POWERS_OF_TEN: [i128; MAX_PLACES as usize + 1] = {
    let mut powers = [1; MAX_PLACES as usize + 1];
    let mut places = 1;
    while places < powers.len() {
        powers[places] = powers[places - 1] * 10;
        places += 1;
    }
    powers
};

/// The number 1 in the unit of [`Literal::fixed_point`].
pub(super) const FIXED_ONE: i128 = POWERS_OF_TEN[MAX_PLACES as usize];

/// Equal literals are the same number, but not the reverse.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Literal {
    /// `digits / 10^places`.
    Decimal { digits: i64, places: u8 },
    /// A short fraction, perhaps not in lowest terms.
    Fraction { numerator: i64, denominator: u32 },
    /// A decimal too long for the first form.
    Long(Box<Rational>),
    /// Any other fraction or computed number, which nobody has rounded.
    Exact(Box<Rational>),
}

impl Literal {
    pub const ZERO: Self = Self::Decimal { digits: 0, places: 0 };
    pub const ONE: Self = Self::Decimal { digits: 1, places: 0 };

    pub fn parse(text: &str) -> Result<Self, ParseRationalError> {
        if let Some(short) = short_decimal(text).or_else(|| short_fraction(text)) {
            return Ok(short);
        }
        let value = Box::new(text.replace('−', "-").parse()?);
        Ok(if text.contains('/') { Self::Exact(value) } else { Self::Long(value) })
    }

    /// The value of a state variable: a number, `true` or `false`.
    pub fn parse_value(text: &str) -> Result<Self, ParseRationalError> {
        match text {
            _ if text.eq_ignore_ascii_case("true") => Ok(Self::ONE),
            _ if text.eq_ignore_ascii_case("false") => Ok(Self::ZERO),
            _ => Self::parse(text),
        }
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Self::Decimal { digits, .. } | Self::Fraction { numerator: digits, .. } => *digits == 0,
            Self::Long(value) | Self::Exact(value) => value.is_zero(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Decimal { digits, .. } | Self::Fraction { numerator: digits, .. } => *digits < 0,
            Self::Long(value) | Self::Exact(value) => value.is_negative(),
        }
    }

    pub fn to_rational(&self) -> Rational {
        match self {
            &Self::Decimal { digits, places: 0 } => digits.into(),
            &Self::Decimal { digits, places } => match i64::try_from(POWERS_OF_TEN[usize::from(places)]) {
                Ok(power) => Rational::new(digits, power),
                Err(_) => Rational::from(digits) / Rational::from(10).pow(places.into()),
            },
            &Self::Fraction { numerator, denominator } => Rational::new(numerator, denominator.into()),
            Self::Long(value) | Self::Exact(value) => (**value).clone(),
        }
    }

    pub fn to_f64(&self) -> f64 {
        const POWERS: [f64; POWERS_OF_TEN.len()] = {
            let mut powers = [1.0; POWERS_OF_TEN.len()];
            let mut places = 0;
            while places < powers.len() {
                powers[places] = POWERS_OF_TEN[places] as f64;
                places += 1;
            }
            powers
        };
        match self {
            &Self::Decimal { digits, places } => digits as f64 / POWERS[usize::from(places)],
            &Self::Fraction { numerator, denominator } => numerator as f64 / f64::from(denominator),
            Self::Long(value) | Self::Exact(value) => value.to_f64(),
        }
    }

    /// The number times [`FIXED_ONE`], for a short decimal of modest size.
    pub fn fixed_point(&self) -> Option<i128> {
        let &Self::Decimal { digits, places } = self else { return None };
        i128::from(digits).checked_mul(POWERS_OF_TEN[usize::from(MAX_PLACES - places)])
    }

    /// The unit of the last place, times [`FIXED_ONE`], if the number is long enough to have been rounded.
    pub fn last_place(&self) -> Option<i128> {
        match *self {
            Self::Decimal { places: places @ 5.., .. } => Some(POWERS_OF_TEN[usize::from(MAX_PLACES - places)]),
            Self::Long(_) => Some(0),
            _ => None,
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Decimal { .. } | Self::Fraction { .. } => size_of::<Self>(),
            Self::Long(value) | Self::Exact(value) => size_of::<Self>() + value.bytes(),
        }
    }
}

impl From<Rational> for Literal {
    fn from(value: Rational) -> Self {
        match value.to_words().map(|(numerator, denominator)| (numerator, u32::try_from(denominator))) {
            Some((digits, Ok(1))) => Self::Decimal { digits, places: 0 },
            Some((numerator, Ok(denominator))) => Self::Fraction { numerator, denominator },
            _ => Self::Exact(Box::new(value)),
        }
    }
}

fn short_fraction(text: &str) -> Option<Literal> {
    let (numerator, denominator) = text.split_once('/').filter(|_| !text.contains('+'))?;
    let (numerator, denominator) = (numerator.parse::<i32>().ok()?.into(), denominator.parse().ok()?);
    (denominator > 0).then_some(Literal::Fraction { numerator, denominator })
}

fn short_decimal(text: &str) -> Option<Literal> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let (mut digits, mut count, mut point, mut exponent) = (0i64, 0i64, None, 0);
    for (position, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => (digits, count) = (digits.checked_mul(10)?.checked_add((byte - b'0').into())?, count + 1),
            b'.' if point.is_none() => point = Some(count),
            b'e' | b'E' => {
                exponent = text[position + 1..].parse::<i8>().ok()?;
                break;
            }
            _ => return None,
        }
    }
    let places = u8::try_from(count - point.unwrap_or(count) - i64::from(exponent)).ok()?;
    (count > 0 && places <= MAX_PLACES).then_some(Literal::Decimal { digits: sign * digits, places })
}
