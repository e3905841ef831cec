//! A linear problem exactly as it was stated, since z3 solves each check anew and its answers need verifying.

use riesz_core::number::Rational;
use riesz_core::oracle::{Side, Unknown};

/// A combination of columns.
pub(super) type Terms = Vec<(Unknown, Rational)>;

#[derive(Debug)]
pub(super) struct Bound {
    pub unknown: Unknown,
    pub side: Side,
    pub value: Rational,
}

impl Bound {
    /// The factor that turns the bound into `factor * (unknown - value) >= 0`.
    pub fn direction(&self) -> Rational {
        if self.side == Side::Lower { Rational::ONE } else { Rational::MINUS_ONE }
    }
}

#[derive(Debug, Default)]
pub(super) struct Problem {
    /// Each unknown in terms of columns; a column is itself.
    definitions: Vec<Terms>,
    pub bounds: Vec<Bound>,
    entry_bytes: usize,
}

impl Problem {
    pub fn unknown_count(&self) -> usize {
        self.definitions.len()
    }

    pub fn definition(&self, unknown: Unknown) -> &Terms {
        &self.definitions[unknown.index()]
    }

    pub fn add_column(&mut self, rows: &[(Unknown, Rational)]) -> Unknown {
        let column = Unknown(self.definitions.len() as u32);
        for (row, coefficient) in rows.iter().filter(|(_, coefficient)| !coefficient.is_zero()) {
            self.entry_bytes += 8 + coefficient.bytes();
            self.definitions[row.index()].push((column, coefficient.clone()));
        }
        self.add_row(&[(column, Rational::ONE)])
    }

    pub fn add_row(&mut self, columns: &[(Unknown, Rational)]) -> Unknown {
        self.entry_bytes += columns.iter().map(|(_, coefficient)| 8 + coefficient.bytes()).sum::<usize>();
        self.definitions.push(columns.iter().filter(|(_, coefficient)| !coefficient.is_zero()).cloned().collect());
        Unknown(self.definitions.len() as u32 - 1)
    }

    pub fn bytes(&self) -> usize {
        self.entry_bytes + 40 * self.definitions.len() + size_of::<Bound>() * self.bounds.len()
    }

    /// An unknown's value where the columns have the values of `point`; columns past its end are 0.
    pub fn value(&self, unknown: Unknown, point: &[Rational]) -> Rational {
        let known =
            self.definition(unknown).iter().filter_map(|(column, weight)| Some(point.get(column.index())? * weight));
        known.sum()
    }

    pub fn is_solved_by(&self, point: &[Rational]) -> bool {
        self.bounds
            .iter()
            .all(|bound| !(bound.direction() * (self.value(bound.unknown, point) - &bound.value)).is_negative())
    }

    /// Whether these multipliers of bounds show that no point exists.
    pub fn is_refuted_by(&self, multipliers: &[(usize, Rational)]) -> bool {
        let (mut sum, mut constant) = (vec![Rational::ZERO; self.definitions.len()], Rational::ZERO);
        for (position, multiplier) in multipliers {
            let bound = &self.bounds[*position];
            let factor = bound.direction() * multiplier;
            self.definition(bound.unknown)
                .iter()
                .for_each(|(column, weight)| sum[column.index()].add_product(&factor, weight));
            constant -= factor * &bound.value;
        }
        multipliers.iter().all(|(_, multiplier)| multiplier.is_positive())
            && sum.iter().all(Rational::is_zero)
            && constant.is_negative()
    }
}
