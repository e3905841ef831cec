//! Runs inputs through a target: it supplies the bytes, counts the kinds of case, and shrinks and saves a finding.

mod driver;
mod failure;
mod trial;

pub use driver::{adopt_flags, fuzz, replay, steer};
pub(crate) use failure::unsound;
pub use trial::{Angle, Target, Trial};
