//! Exact arithmetic on polynomials and on their real roots.

#![forbid(unsafe_code)]

mod constraint;
#[doc(hidden)]
pub mod line;
mod named;
mod point;
mod real;
mod univariate;

pub use constraint::Constraint;
#[doc(hidden)]
pub use named::polynomial;
#[doc(hidden)]
pub use point::Point;
#[doc(hidden)]
pub use real::simplest_between;
pub use real::{Algebraic, Real};
#[doc(hidden)]
pub use riesz_kernel::algebra::{Guard, Poly, Region, Sample, Sampled};
