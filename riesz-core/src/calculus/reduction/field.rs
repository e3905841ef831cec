//! Polynomials as an ordered field: each has the sign that it takes at one point. Linear problems are solved over it.

use std::cell::RefCell;
use std::cmp::Ordering;

use riesz_simplex::Simplex;

use crate::algebra::{Point, Poly, Sample, polynomial};
use crate::limits::{Budget, Stop};
use crate::number::{self, Rational};
use crate::parametric::space::Space;
use crate::search::{Oracle, Statistics};
use crate::solver::{LinearOracle, Side};
use crate::term::Polynomial;

/// The coefficients of a linear form, or the coordinates of a point.
pub(super) type Vector = Vec<Polynomial>;

pub(super) struct Field<'a, O> {
    pub oracle: &'a O,
    pub space: &'a Space,
    pub point: &'a Point,
    pub budget: &'a Budget,
    pub statistics: &'a RefCell<Statistics>,
}

pub(super) fn constant(value: i64) -> Polynomial {
    Rational::from(value).into()
}

/// About what a polynomial occupies.
pub(super) fn bytes(polynomial: &Polynomial) -> usize {
    32 + polynomial
        .monomials()
        .map(|(powers, coefficient)| 640 + 48 * powers.len() + coefficient.bytes())
        .sum::<usize>()
}

impl<O: LinearOracle> Field<'_, O> {
    pub fn sign(&self, value: &Polynomial) -> Result<Ordering, Stop> {
        value.as_constant().map_or_else(|| self.point.sign(&self.space.poly(value), self.budget), |it| Ok(it.sign()))
    }

    /// An edge of the cone where no coordinate and no row is negative, on which `objective` is positive; if there is one.
    pub fn edge(&self, rows: &[Vector], objective: &[Polynomial]) -> Result<Option<Vector>, Stop> {
        let numbers = |row: &[Polynomial]| row.iter().map(Polynomial::as_constant).collect::<Option<Vec<_>>>();
        let found = match (rows.iter().map(|row| numbers(row)).collect::<Option<Vec<_>>>(), numbers(objective)) {
            (Some(rows), Some(objective)) => self
                .corner(LinearOracle::fresh(self.oracle), rows, objective)?
                .map(|values| values.into_iter().map(|value| [value.into(), Poly::one()]).collect()),
            _ => Sample::with(&|poly| self.point.sign(poly, self.budget), self.budget, |sample| {
                let numbers = |row: &[Polynomial]| row.iter().map(|it| sample.number(self.space.poly(it))).collect();
                let rows = rows.iter().map(|row| numbers(row)).collect();
                let values = self.corner(Simplex::default(), rows, numbers(objective))?;
                Ok::<_, Stop>(values.map(|values| values.iter().map(|value| value.parts()).collect()))
            })??,
        };
        found.map(|quotients| self.ray(quotients)).transpose()
    }

    /// As [`corner`], and counts the oracle's work.
    fn corner<N: number::Field>(
        &self,
        mut oracle: impl Oracle<N>,
        rows: Vec<Vec<N>>,
        objective: Vec<N>,
    ) -> Result<Option<Vec<N>>, Stop> {
        let found = corner(&mut oracle, rows, objective, self.budget);
        self.statistics.borrow_mut().oracle += oracle.statistics();
        found
    }

    /// The ray through a point whose coordinates are quotients, with no denominator and no common factor.
    fn ray(&self, quotients: Vec<[Poly; 2]>) -> Result<Vector, Stop> {
        let mut multiple = Poly::one();
        for [_, below] in &quotients {
            let shared = Poly::common_divisor([&multiple, below], self.budget)?;
            multiple = multiple.times(&below.quotient(&shared, self.budget)?, self.budget)?;
        }
        if self.point.sign(&multiple, self.budget)?.is_lt() {
            multiple = multiple.negated();
        }
        let whole = |[above, below]: &[Poly; 2]| above.times(&multiple.quotient(below, self.budget)?, self.budget);
        let edge = quotients.iter().map(whole).collect::<Result<Vec<_>, Stop>>()?;
        let mut factor = Poly::common_divisor(&edge, self.budget)?;
        if self.point.sign(&factor, self.budget)?.is_lt() {
            factor = factor.negated();
        }
        edge.iter().map(|value| Ok(polynomial(self.space, &value.quotient(&factor, self.budget)?))).collect()
    }
}

/// A corner of the points where no coordinate and no row is negative, and `objective` is at least 1.
fn corner<N: number::Field>(
    oracle: &mut impl Oracle<N>,
    rows: Vec<Vec<N>>,
    objective: Vec<N>,
    budget: &Budget,
) -> Result<Option<Vec<N>>, Stop> {
    let columns: Vec<_> = objective.iter().map(|_| oracle.add_column(&[])).collect();
    columns.iter().for_each(|&column| oracle.assert_bound(column, Side::Lower, N::ZERO));
    let demands = || rows.iter().map(|row| (row, N::ZERO)).chain([(&objective, N::ONE)]);
    for (row, least) in demands() {
        let used = columns.iter().copied().zip(row.iter().cloned()).filter(|(_, factor)| !factor.is_zero());
        let row = oracle.add_row(&used.collect::<Vec<_>>());
        oracle.assert_bound(row, Side::Lower, least);
    }
    if oracle.refute(budget)?.is_some() {
        return Ok(None);
    }
    let values: Vec<_> = columns.into_iter().map(|column| oracle.value(column)).collect();
    let at_point = |row: &[N]| row.iter().zip(&values).fold(N::ZERO, |sum, (factor, value)| sum + &factor.times(value));
    if values.iter().any(N::is_negative) || demands().any(|(row, least)| at_point(row) < least) {
        return Err(Stop::Backend("its point does not solve the problem".into()));
    }
    Ok(Some(values))
}
