//! Finite Markov chains whose states give values to variables, and the meaning of terms on them.

mod chain;
mod circuit;
mod evaluate;
mod json;
mod strategy;
mod witness;

pub use chain::{Chain, ChainError, State, Successors, System};
pub(crate) use evaluate::Memo;
pub use evaluate::{EvaluationError, Evaluator};
#[doc(hidden)]
pub use witness::Witness;
