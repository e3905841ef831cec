//! The floating-point solver minilp as an exact oracle: it guesses, and exact arithmetic confirms.

mod guess;
mod worker;

use riesz_simplex::FloatFirst;

use crate::float::float_first_backend;

/// As [`Float`](crate::Float), but the first basis of each problem is read off a point that minilp finds.
///
/// minilp has no way to take a basis back, so repairs and later checks go on from it without minilp.
#[derive(Debug, Default)]
pub struct Minilp(FloatFirst);

float_first_backend!(Minilp, guess::nearest_point);
