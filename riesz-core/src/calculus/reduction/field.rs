//! Polynomials as an ordered field: each has the sign that it takes at one point. Linear problems are solved over it.

use std::cmp::Ordering;

use crate::algebra::{Point, Poly};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::parametric::space::Space;
use crate::solver::{Feasibility, LinearOracle, Side};
use crate::term::Polynomial;

/// The coefficients of a linear form, or the coordinates of a point.
pub(super) type Vector = Vec<Polynomial>;

pub(super) struct Field<'a, O> {
    pub oracle: &'a O,
    pub space: &'a Space,
    pub point: &'a Point,
    pub budget: &'a Budget,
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
            (Some(rows), Some(objective)) => self.edge_by_backend(&rows, &objective)?,
            _ => self.edge_by_pivots(rows, objective)?,
        };
        found.map(|edge| self.without_common_factor(edge)).transpose()
    }

    fn edge_by_backend(&self, rows: &[Vec<Rational>], objective: &[Rational]) -> Result<Option<Vector>, Stop> {
        let mut oracle = self.oracle.fresh();
        let columns: Vec<_> = objective.iter().map(|_| oracle.add_column(&[])).collect();
        columns.iter().for_each(|&column| oracle.assert_bound(column, Side::Lower, Rational::ZERO));
        let demands = || rows.iter().map(|row| (&row[..], Rational::ZERO)).chain([(objective, Rational::ONE)]);
        for (row, least) in demands() {
            let used = columns.iter().copied().zip(row.iter().cloned()).filter(|(_, factor)| !factor.is_zero());
            let row = oracle.add_row(&used.collect::<Vec<_>>());
            oracle.assert_bound(row, Side::Lower, least);
        }
        if let Feasibility::Infeasible(_) = oracle.check(self.budget)? {
            return Ok(None);
        }
        let values: Vec<_> = columns.into_iter().map(|column| oracle.value(column)).collect();
        let at_point =
            |row: &[Rational]| row.iter().zip(&values).map(|(factor, value)| factor * value).sum::<Rational>();
        if values.iter().any(Rational::is_negative) || demands().any(|(row, least)| at_point(row) < least) {
            return Err(Stop::Backend("its point does not solve the problem".into()));
        }
        Ok(Some(values.into_iter().map(Polynomial::from).collect()))
    }

    /// The simplex method at the apex, with Bland's rule. All rows share one positive denominator, which each pivot's
    /// new entries are divisible by, so that degrees grow only linearly.
    fn edge_by_pivots(&self, rows: &[Vector], objective: &[Polynomial]) -> Result<Option<Vector>, Stop> {
        let (budget, width, height) = (self.budget, objective.len(), rows.len());
        let rows = rows.iter().map(Vec::as_slice).chain([objective]);
        let mut table: Vec<Vec<Poly>> = rows.map(|row| row.iter().map(|it| self.space.poly(it)).collect()).collect();
        let (mut outside, mut inside) = (Vec::from_iter(0..width), Vec::from_iter(width..width + height));
        let mut denominator = Poly::one();
        loop {
            let held = table.iter().flatten().map(Poly::bytes).sum();
            budget.charge(held);
            let polled = budget.poll();
            budget.release(held);
            polled?;
            let gains = outside.iter().zip(&table[height]);
            let Some(column) = self.least_with_sign(gains, Ordering::Greater)? else { return Ok(None) };
            let limits = inside.iter().zip(table.iter().map(|row| &row[column]));
            let Some(row) = self.least_with_sign(limits, Ordering::Less)? else {
                let moved =
                    inside.iter().zip(table.iter().map(|row| &row[column])).chain([(&outside[column], &denominator)]);
                let mut edge = vec![Polynomial::default(); width];
                moved
                    .filter(|(unknown, _)| **unknown < width)
                    .for_each(|(&at, value)| edge[at] = self.polynomial(value));
                return Ok(Some(edge));
            };
            let (pivots, next) = (table[row].clone(), table[row][column].negated());
            for (_, other) in table.iter_mut().enumerate().filter(|(at, _)| *at != row) {
                for at in (0..width).filter(|&at| at != column) {
                    let mut entry = other[at].times(&next, budget)?;
                    entry.add_product(&other[column], &pivots[at], budget)?;
                    other[at] = entry.quotient(&denominator, budget)?;
                }
                other[column] = other[column].negated();
            }
            table[row][column] = std::mem::replace(&mut denominator, next).negated();
            std::mem::swap(&mut outside[column], &mut inside[row]);
        }
    }

    /// The position of the least unknown whose entry has this sign.
    fn least_with_sign<'p>(
        &self,
        entries: impl Iterator<Item = (&'p usize, &'p Poly)>,
        sign: Ordering,
    ) -> Result<Option<usize>, Stop> {
        let mut entries: Vec<_> = entries.enumerate().filter(|(_, (_, entry))| !entry.is_zero()).collect();
        entries.sort_by_key(|(_, (unknown, _))| **unknown);
        for (position, (_, entry)) in entries {
            if self.point.sign(entry, self.budget)? == sign {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    /// The same ray. A coordinate that vanishes at the point becomes 0 outright.
    fn without_common_factor(&self, edge: Vector) -> Result<Vector, Stop> {
        let kept =
            |value: &Polynomial| Ok(if self.sign(value)?.is_eq() { Poly::default() } else { self.space.poly(value) });
        let edge = edge.iter().map(kept).collect::<Result<Vec<_>, Stop>>()?;
        let mut factor = Poly::common_divisor(&edge, self.budget)?;
        if self.point.sign(&factor, self.budget)?.is_lt() {
            factor = factor.negated();
        }
        edge.iter().map(|value| Ok(self.polynomial(&value.quotient(&factor, self.budget)?))).collect()
    }

    fn polynomial(&self, poly: &Poly) -> Polynomial {
        poly.monomials().fold(Polynomial::default(), |sum, (powers, coefficient)| {
            let factors = powers
                .flat_map(|(unknown, count)| std::iter::repeat_n(&self.space.parameters[unknown], count as usize));
            &sum + &factors
                .fold(coefficient.clone().into(), |product: Polynomial, factor| &product * &factor.clone().into())
        })
    }
}
