//! Forgers. Each fixes a small chain first, so it knows what is false, and then tries to have the kernel accept that.
//!
//! A forgery is right in all places but one. Each forger also hands in honest work, which must be accepted: that shows
//! that its repairs are right, and so that a forgery is rejected for its one flaw.

mod applied;
pub mod arguments;
mod comparison;
mod copyist;
pub mod derivations;
pub mod equations;
pub mod evidence;
mod field;
pub mod goals;
pub mod lemmas;
pub mod models;
pub mod numbers;
pub mod parameters;
pub mod ranges;
pub mod stack;
pub mod steps;
pub mod terms;
pub mod values;
