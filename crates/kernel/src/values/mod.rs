//! The values of a model, which `riesz eval` prints. What needs no search is computed here; the rest is proposed by a
//! solver elsewhere, and checked in one pass over the transitions.
//!
//! | File | Job |
//! |---|---|
//! | `process.rs` | Nodes, their choices, and the weights of those |
//! | `fixed_point.rs`, `worth.rs` | Check chances, expected rewards and the fixed points of terms, and argue why that is sound |
//! | `long_run.rs` | The same for long-run averages |
//! | `steps.rs`, `vector.rs` | Compute a fixed number of steps, and the operators of terms |
//! | `number.rs`, `enclosure.rs` | Exact numbers, or floats that round outwards. Both checks use exact numbers only |

mod enclosure;
mod fixed_point;
mod long_run;
mod number;
mod process;
mod steps;
mod vector;
mod worth;

pub use enclosure::Enclosure;
pub use fixed_point::{Accepted, Comparison, Node, Objective, Problem, Ranking, Side};
pub use long_run::check_long_run;
pub use number::{Number, Player};
pub use process::{Graph, Numbers, Process, span};
pub use steps::{Role, Walk};
pub use vector::{Operator, Sign, Vector};

use crate::limits::Stop;

/// Why proposed values are not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    #[error("the weights of a choice are not probabilities, or a state has no choice")]
    NotProcess,
    #[error("a certificate is for a model of another size")]
    WrongSize,
    #[error("the value at state {0} is not shown to be a lower bound")]
    NotLower(usize),
    #[error("the value at state {0} is not shown to be an upper bound")]
    NotUpper(usize),
    #[error(transparent)]
    Stopped(#[from] Stop),
}
