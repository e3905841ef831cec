//! A claim with values put in for its parameters.

use super::space::Space;
use crate::algebra::{Point, Real};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Claim, Inequality, Polynomial, Rewriting, Terms};

/// The plain claim at the values that `value` gives for the names of parameters, whether or not the conditions allow them.
///
/// It is `None` if some scalar does not become rational.
pub fn instantiate(
    claim: &Claim,
    value: impl Fn(&str) -> Option<Rational>,
    budget: &Budget,
) -> Result<Option<Claim>, Stop> {
    let at = |scalar: &Polynomial| scalar.substituted(&|name| value(name).map(Into::into), budget);
    Ok(claim.with_scalars(at, budget)?.filter(|instance| !instance.is_parametric()))
}

pub(super) fn at_point(claim: &Claim, space: &Space, point: &Point, budget: &Budget) -> Result<Option<Claim>, Stop> {
    claim.with_scalars(|scalar| Ok(point.rational(&space.poly(scalar), budget)?.map(Into::into)), budget)
}

/// The point at which every parameter has one rational value.
pub(super) fn diagonal(space: &Space, value: &Rational) -> Point {
    Point::new(vec![Real::Rational(value.clone()); space.parameters.len()])
}

pub(super) fn images(links: &[Inequality], terms: &Terms, copy: &Rewriting) -> Vec<Inequality> {
    links.iter().map(|link| link.map(|side| copy.of(terms, side))).collect()
}
