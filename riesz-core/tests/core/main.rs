//! The library's tests, in one binary so that they link once.

mod calculus;
mod common;
mod conditions;
mod effort;
mod embed;
mod evidence;
mod export;
mod laws;
mod open_intervals;
mod parametric;
mod portable;
mod premises;
mod programs;
mod properties;
mod prose;
mod ranges;
mod recursion;
mod sessions;
mod shrink;
