//! For programs that embed the prover: terms built with operators, and a session with a stack of premises.
//!
//! The [crate's front page](crate) has an example.

mod expr;
mod session;

pub use expr::{Expr, Formula, Operand, Table};
pub use session::{Canceller, Consistency, Session};
