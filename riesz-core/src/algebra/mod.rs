//! Exact arithmetic on polynomials and on their real roots.

mod constraint;
pub(crate) mod line;
mod point;
mod poly;
mod real;
mod sampled;
mod univariate;

pub use constraint::Constraint;
pub(crate) use point::{Guard, Point};
pub(crate) use poly::Poly;
pub(crate) use real::simplest_between;
pub use real::{Algebraic, Real};
pub(crate) use sampled::{Region, Sample, Sampled};
