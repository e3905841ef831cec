//! Structured generators, shared by the seeded property tests and the fuzz targets.
//!
//! They serve this project's own testing, and may change in any release.

#![allow(missing_docs, reason = "not part of the documented interface")]

pub mod chain;
pub mod claim;
pub mod derivation;
pub mod equational;
pub mod expression;
mod leaves;
pub mod linear;
pub mod program;
