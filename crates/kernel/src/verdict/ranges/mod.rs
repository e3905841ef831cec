//! Proofs by splitting and bound propagation, for claims whose variables all have ranges.
//!
//! The proof assumes that a goal fails, and lists [`Move`]s that split this into [`Case`]s and refute each one. Numbers
//! are whole multiples of fixed powers of two, and every rounding weakens a bound. The precisions and the default shares
//! are part of the evidence format: any change to them needs a new format version.

mod case;
mod check;
mod estimate;
mod sheet;
mod sum;
mod word;

use serde::{Deserialize, Serialize};

use super::Flaw;
use crate::limits::Stop;
use crate::term::form::{Atom, Literal};
pub use case::{Case, Start};
pub(super) use check::Sheets;
pub use sheet::{Role, Rounded, Shape, Sheet, Span};
pub use sum::Scratch;
pub use word::{Long, Word};

/// The bits after the point in a value: an end of a range, a constant or a bound.
pub const VALUE_BITS: u32 = 36;
/// The same in a coefficient of a form.
pub const WEIGHT_BITS: u32 = 46;
/// The same in a multiplier or a share.
pub const MULTIPLIER_BITS: u32 = 40;

/// A proof of one goal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proof {
    /// The position of the goal, and a literal that follows from it.
    pub goal: u32,
    pub literal: Literal,
    /// The positions of the givens that the first case holds, before the negation of the goal.
    pub givens: Vec<u32>,
    /// Earlier steps, each of which proves an end of a variable's range.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ends: Vec<u32>,
    #[serde(default, skip_serializing_if = "Arithmetic::is_plain")]
    pub arithmetic: Arithmetic,
    pub moves: Vec<Move>,
}

/// How the bounds of a proof are computed. Each way rounds a little differently.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Arithmetic {
    /// In machine words.
    #[default]
    Plain,
    /// The same, without the maxima that are known to be 0.
    Pruned,
    /// Without those too, and in [`Long`] numbers.
    Long,
}

impl Arithmetic {
    pub fn is_plain(&self) -> bool {
        *self == Self::Plain
    }
}

/// What to do with the first open case. The cases that a split makes come before all others.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Move {
    /// Bounds both gaps of each maximum anew.
    Tighten,
    /// The variable is at most this value, or at least this value.
    Cut(Atom, i64),
    /// The same at the middle of its range, which may be too large to write as a value.
    Halve(Atom),
    /// The maximum equals its left side, or its right side.
    Sides(Atom),
    /// One of the options holds, of the case's disjunction at this position.
    Options(u32),
    /// Closes the case.
    Refute(Refutation),
}

impl Move {
    /// About how many bytes it occupies.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + if let Self::Refute(it) = self { 16 * (it.rows.len() + it.shares.len()) } else { 0 }
    }
}

/// A weighted sum of comparisons that hold in a case, and yet is below 0 throughout it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Refutation {
    /// Positions among the case's rows, with their multipliers.
    pub rows: Vec<(u32, i64)>,
    /// Maxima in decreasing order, each with the part of its coefficient that goes to its left side.
    pub shares: Vec<(Atom, i64)>,
}

/// Why moves are no proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StepError {
    Flaw(Flaw),
    Stopped(Stop),
}

impl From<Flaw> for StepError {
    fn from(flaw: Flaw) -> Self {
        Self::Flaw(flaw)
    }
}

impl From<Stop> for StepError {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}
