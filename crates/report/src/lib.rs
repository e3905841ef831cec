//! What the program, the Python package and the web page share: whole answers, as text, JSON and pictures.
//!
//! This interface may change in any release. To embed the prover, use `riesz-core`.

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "only our own front ends use it")]

pub mod advice;
pub mod check;
pub mod countermodel;
mod decided;
pub mod derive;
pub mod drawing;
pub mod lean;
pub mod paper;
pub mod parametric;
pub mod query;
mod solver;
mod standing;
mod surveyed;
pub mod table;
pub mod tree;
mod undecided;

pub use decided::{Decided, DecidedJson, Outcome, Portable};
pub use solver::{Solver, first_breach};
pub use standing::{Standing, expected};
pub use surveyed::{Surveyed, SurveyedJson};
pub use undecided::{Obstacle, Undecided};
