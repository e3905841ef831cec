//! The decision procedure. Nothing here is trusted: it only finds evidence for the kernel.
//!
//! A *question* asks whether a linear form over atoms is at least 0 at every state. It is answered by clause learning over
//! the maxima outside any `<>`, and it asks shallower questions about what lies under them. See `docs/design.md`.

mod buffers;
mod cone;
mod conjecture;
mod encode;
mod features;
mod lasting;
mod linear;
mod log;
mod loops;
mod modal;
mod premises;
mod prover;
mod question;
mod realise;
mod refuter;
mod region;
mod shared;
mod shortfall;
mod stack;
mod states;
mod support;
mod theory;
mod verdict;
mod weaken;

pub(crate) use linear::Oracle;
pub(crate) use prover::Proved;
pub use prover::Prover;
pub(crate) use refuter::Refuter;
pub(crate) use region::{Outcome, Refutation, SampledClaim, prove_at};
pub use shortfall::Shortfall;
pub(crate) use states::StateId;
pub(crate) use verdict::in_kernel;
pub use verdict::{PaperStatistics, Reason, Statistics, Verdict};
