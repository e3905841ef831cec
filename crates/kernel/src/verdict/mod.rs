//! Checks the evidence for and against a claim.

#[doc(hidden)]
pub mod argument;
#[doc(hidden)]
pub mod certificate;
mod claim;
mod draft;
#[doc(hidden)]
pub mod interval;
#[doc(hidden)]
pub mod normal;
mod normalise;
mod proof;
#[doc(hidden)]
pub mod ranges;
#[doc(hidden)]
pub mod regions;
mod rejection;
mod stack;

pub use certificate::Certificate;
#[doc(hidden)]
pub use claim::{Core, Deferred, check_normal};
pub use claim::{Invalid, Valid, check_certificate, check_countermodel, check_system, check_system_at};
#[doc(hidden)]
pub use draft::{Draft, Pending};
#[doc(hidden)]
pub use proof::check_steps;
pub use rejection::{Flaw, Misuse, Rejection};
#[doc(hidden)]
pub use stack::{Kept, Stack};
