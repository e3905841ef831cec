//! Counts that may be too large to write down.

use std::fmt;

use crate::number::BigInt;

/// How many there are of something.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// Exactly so many.
    Exact(BigInt),
    /// A lower bound, where the exact number has too many digits or takes too long to find.
    AtLeast(Tower),
}

/// The number 2^2^...^top. Towers are ordered as their values are.
///
/// Arithmetic on towers is exact below 2^64, and rounds down from there on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tower {
    height: u64,
    /// At least 64 unless the height is 0.
    top: u64,
}

impl Tower {
    /// The number of twos.
    pub fn height(self) -> u64 {
        self.height
    }

    /// The last exponent; with no twos, the number itself.
    pub fn top(self) -> u64 {
        self.top
    }

    pub(super) const fn of(number: u64) -> Self {
        Self { height: 0, top: number }
    }

    fn of_wide(number: u128) -> Self {
        u64::try_from(number).map_or_else(|_| Self::of(number.ilog2().into()).exp2(), Self::of)
    }

    pub(super) fn exp2(self) -> Self {
        if self < Self::of(64) { Self::of(1 << self.top) } else { Self { height: self.height + 1, ..self } }
    }

    fn log2(self) -> Self {
        match self.height {
            0 => Self::of(self.top.checked_ilog2().unwrap_or(0).into()),
            height => Self { height: height - 1, ..self },
        }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        match (self.height, other.height) {
            (0, 0) => Self::of_wide(u128::from(self.top) + u128::from(other.top)),
            _ => self.max(other),
        }
    }

    pub(super) fn times(self, other: Self) -> Self {
        match (self.height, other.height) {
            (0, 0) => Self::of_wide(u128::from(self.top) * u128::from(other.top)),
            _ if self.top == 0 || other.top == 0 => Self::of(0),
            _ => self.log2().plus(other.log2()).exp2(),
        }
    }

    /// The base is not 0.
    pub(super) fn power(self, exponent: Self) -> Self {
        let exact = u32::try_from(exponent.top).ok().filter(|_| self.height == 0 && exponent.height == 0);
        exact
            .and_then(|exponent| self.top.checked_pow(exponent))
            .map_or_else(|| self.log2().times(exponent).exp2(), Self::of)
    }

    /// One less, where that can be told apart.
    pub(super) fn predecessor(self) -> Option<Self> {
        (self.height == 0).then(|| Self::of(self.top.saturating_sub(1)))
    }
}

impl Count {
    pub(super) fn exceeds(&self, limit: usize) -> bool {
        match self {
            Self::Exact(count) => *count > limit.into(),
            Self::AtLeast(bound) => *bound > Tower::of(limit as u64),
        }
    }
}

impl fmt::Display for Tower {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.height {
            0..=8 => write!(f, "{}{}", "2^".repeat(self.height as usize), self.top),
            height => write!(f, "2^2^...^2^{} ({height} twos)", self.top),
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(count) => count.fmt(f),
            Self::AtLeast(bound) => write!(f, "at least {bound}"),
        }
    }
}

/// A string of digits, or for 2^2^2048 `{"at_least":{"twos":2,"top":"2048"}}`.
impl serde::Serialize for Count {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Exact(count) => serializer.collect_str(count),
            Self::AtLeast(tower) => {
                serde_json::json!({"at_least": {"twos": tower.height(), "top": tower.top().to_string()}})
                    .serialize(serializer)
            }
        }
    }
}
