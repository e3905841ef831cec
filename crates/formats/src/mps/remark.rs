//! What can be wrong with a file, and what may have been meant otherwise.

use std::ops::Range;

use riesz_core::limits::{MAX_TERMS, Stop};
use riesz_core::number::ParseRationalError;

/// A [`Fault`] or an [`Assumption`], and its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
#[non_exhaustive]
pub struct Remark<C> {
    /// The line, from 1.
    pub line: usize,
    /// The bytes of the text that it is about.
    pub span: Range<usize>,
    /// What is said.
    pub cause: C,
}

/// Why a text is no linear program, and where.
pub type MpsError = Remark<Fault>;

/// The cause of an [`MpsError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Fault {
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("the section {0} is not supported; only linear programs can be read")]
    Section(String),
    #[error("the column `{name}` is {kind}; only continuous columns are supported")]
    NotContinuous { name: String, kind: &'static str },
    #[error("no {kind} is named `{name}`")]
    Undeclared { kind: &'static str, name: String },
    #[error("`{name}` has {what} already")]
    Twice { name: String, what: &'static str },
    #[error(transparent)]
    Number(#[from] ParseRationalError),
    #[error("this number counts as infinite, which only a limit on its own side may be")]
    Infinite,
    #[error("the file ends before ENDATA, so it may be cut off")]
    CutOff,
    #[error("the program is past the limit of {MAX_TERMS} terms")]
    TooLarge,
    #[error("reading the program ran into a limit: {0}")]
    Stopped(#[from] Stop),
}

/// A point on which solvers differ, and how it was read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Assumption {
    #[error("this negative upper bound leaves the column with no lower one; add an LO line if it has one")]
    NegativeUpperBound,
    #[error("only the first set of this section counts, so `{0}` is left out")]
    SecondSet(String),
    #[error("this limit counts as infinite, as does every limit from 1e20 on")]
    Huge,
    #[error("the objective is maximised, as this comment says; most solvers read only an OBJSENSE section")]
    SenseInComment,
}
