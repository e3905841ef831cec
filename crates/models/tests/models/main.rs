//! The model checker's tests, in one binary so that they link once.

mod files;
mod interpreter;
mod properties;
mod sources;
mod values;
