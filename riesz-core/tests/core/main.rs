//! The library's tests, in one binary so that they link once.

mod calculus;
mod chain_files;
mod chain_properties;
mod chain_values;
mod common;
mod condition_syntax;
mod conditions;
mod definitions;
mod effort;
mod embed;
mod evidence;
mod export;
mod kernel;
mod laws;
mod number;
mod open_intervals;
mod parametric;
mod premises;
mod programs;
mod properties;
mod ranges;
mod recursion;
mod shrink;
mod syntax;
mod typos;
mod warnings;
