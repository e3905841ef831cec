//! SMT-LIB 2.6 scripts about linear real arithmetic without quantifiers, as in the logics QF_LRA and QF_RDL.
//!
//! Each `check-sat` is the claim that the assertions imply falsehood: `unsat` if that is valid, and `sat` if it has a
//! countermodel. A Boolean constant `p` is the condition `p > 0`. No stage recurses, so nesting costs heap and not stack.

mod curve;
mod elaborate;
mod error;
mod frame;
mod model;
mod objective;
mod operator;
mod options;
mod ports;
mod runner;
mod script;
mod sort;
mod symbols;
mod token;
pub(crate) mod vnnlib;
mod write;

pub use error::{Problem, ScriptError};
pub use objective::{Extent, Judge, Objectives, Optimisation, Optimum};
pub use options::Channel;
pub use runner::{Reply, Response, Runner};
pub use script::{Queries, Query};
