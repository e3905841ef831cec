//! How a verdict stands to the one that its claim is meant to have.

use riesz_core::syntax::Statement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Valid,
    InvalidAsExpected,
    Invalid,
    UnexpectedlyValid,
    Unknown,
}

impl Standing {
    /// `verdict` is a word such as [`Decided::word`](crate::Decided::word) gives.
    pub fn of(statement: &Statement, verdict: &str) -> Self {
        match (verdict, statement.expects_invalid) {
            ("valid" | "always", false) => Self::Valid,
            ("valid" | "always", true) => Self::UnexpectedlyValid,
            ("invalid" | "sometimes" | "never", false) => Self::Invalid,
            ("invalid" | "sometimes" | "never", true) => Self::InvalidAsExpected,
            _ => Self::Unknown,
        }
    }

    pub fn is_success(self) -> bool {
        matches!(self, Self::Valid | Self::InvalidAsExpected)
    }

    /// The verdict in a few words.
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Valid => "valid",
            Self::InvalidAsExpected => "invalid as expected",
            Self::Invalid => "invalid",
            Self::UnexpectedlyValid => "valid but expected invalid",
            Self::Unknown => "unknown",
        }
    }

    /// The indented line that says why a valid claim has failed; nothing for any other.
    pub fn line(self) -> &'static str {
        if self == Self::UnexpectedlyValid { "  it is marked `expect invalid`, but it holds\n" } else { "" }
    }
}

/// The field `expected` of a claim's JSON.
pub fn expected(statement: &Statement) -> Option<&'static str> {
    statement.expects_invalid.then_some("invalid")
}
