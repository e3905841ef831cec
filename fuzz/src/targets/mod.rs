//! One module for each target.

pub mod backend_agreement;
pub mod can_elimination;
pub mod formats;
pub mod kernel;
pub mod parser;
pub mod soundness;

#[cfg(test)]
mod tests;
