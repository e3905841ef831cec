//! What deciding a claim gives back.

use std::ops::AddAssign;
use std::time::Duration;

use web_time::Instant;

use super::Shortfall;
use crate::kernel::{Invalid, Rejection, Valid};
use crate::limits::Stop;
use crate::solver::OracleStatistics;

/// The answer to a claim. The first two can only come from the kernel.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// The claim holds, and here is the checked proof.
    Valid(Valid),
    /// The claim fails, and here is the checked countermodel.
    Invalid(Invalid),
    /// No answer was found.
    Unknown(Reason),
}

/// Why a verdict is unknown.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Reason {
    /// A limit was reached, or the backend gave up.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// The premises use `<>`, for which no complete procedure is known, and every attempt failed.
    #[error("premises with <>: found neither a proof nor a countermodel")]
    ModalPremises,
    /// The claim has a condition with `<>` around or inside it, and every attempt failed.
    #[error("conditions with <>: found neither a proof nor a countermodel")]
    Conditions,
    /// The claim has a count, a fixed point or a lemma, and every attempt failed.
    #[error("{0}")]
    Induction(Box<Shortfall>),
    /// The claim has a parameter or an irrational scalar.
    #[error("the claim has a parameter or an irrational scalar")]
    Parametric,
    /// The kernel rejected what search found. This is a fault in riesz or in the backend.
    #[error("internal fault: the kernel rejected the evidence: {0}")]
    Fault(Rejection),
}

impl From<Rejection> for Reason {
    fn from(rejection: Rejection) -> Self {
        match rejection {
            Rejection::Stopped(stop) => Self::Stopped(stop),
            Rejection::Parametric => Self::Parametric,
            _ => Self::Fault(rejection),
        }
    }
}

/// The work that a verdict took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Linear forms whose sign was asked for: the goals, and those that the modal step raised.
    pub questions: u64,
    /// Case splits.
    pub decisions: u64,
    /// Contradictions reached.
    pub conflicts: u64,
    /// Modal lemmas proved.
    pub lemmas: u64,
    /// States found.
    pub states: u64,
    /// The backend's share.
    pub oracle: OracleStatistics,
    /// The time that the kernel took to check the evidence.
    pub checking: Duration,
    /// What only the paper's procedure does.
    #[doc(hidden)]
    pub paper: PaperStatistics,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[doc(hidden)]
#[non_exhaustive]
pub struct PaperStatistics {
    /// Basic hypersequents that the logical rules led to.
    pub basic: u64,
    /// Sets of their sequents for which multipliers were sought.
    pub sets: u64,
    /// Steps of derivations that were built, whether or not the result uses them.
    pub steps: u64,
}

impl AddAssign for PaperStatistics {
    fn add_assign(&mut self, other: Self) {
        self.basic += other.basic;
        self.sets += other.sets;
        self.steps += other.steps;
    }
}

impl AddAssign for Statistics {
    fn add_assign(&mut self, other: Self) {
        self.questions += other.questions;
        self.decisions += other.decisions;
        self.conflicts += other.conflicts;
        self.lemmas += other.lemmas;
        self.states += other.states;
        self.oracle += other.oracle;
        self.checking += other.checking;
        self.paper += other.paper;
    }
}

pub(crate) fn in_kernel<T>(statistics: &mut Statistics, check: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let checked = check();
    statistics.checking += start.elapsed();
    checked
}
