//! Finite Markov chains whose states give values to variables, and the meaning of terms on them.

mod chain;
mod evaluate;

pub use chain::{Chain, ChainError, State};
pub use evaluate::{EvaluationError, Evaluator};
