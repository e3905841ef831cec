//! Sessions of calls on a [`LinearOracle`], and a wrapper that verifies each of its answers.

use std::fmt::Write;

use arbitrary::{Result, Unstructured};

use crate::limits::Budget;
use crate::number::Rational;
use crate::solver::{Feasibility, LinearOracle, Side, Unknown};

type Combination = Vec<(Unknown, Rational)>;

/// An oracle, and a plain copy of its problem. A wrong answer panics.
pub struct Audited<O> {
    pub oracle: O,
    definitions: Vec<Combination>,
    bounds: Vec<(Unknown, Side, Rational)>,
}

impl<O: LinearOracle> Audited<O> {
    pub fn new(mut oracle: O) -> Self {
        oracle.clear();
        Self { oracle, definitions: Vec::new(), bounds: Vec::new() }
    }

    pub fn column(&mut self, rows: &[(Unknown, Rational)]) -> Unknown {
        let column = self.oracle.add_column(rows);
        assert_eq!(column.index(), self.definitions.len());
        rows.iter().for_each(|(row, weight)| self.definitions[row.index()].push((column, weight.clone())));
        self.definitions.push(vec![(column, Rational::ONE)]);
        column
    }

    pub fn row(&mut self, columns: &[(Unknown, Rational)]) -> Unknown {
        self.definitions.push(columns.to_vec());
        let row = self.oracle.add_row(columns);
        assert_eq!(row.index() + 1, self.definitions.len(), "unknowns are numbered as they are added");
        row
    }

    pub fn bound(&mut self, unknown: Unknown, side: Side, value: impl Into<Rational>) {
        let value = value.into();
        self.oracle.assert_bound(unknown, side, value.clone());
        self.bounds.push((unknown, side, value));
        assert_eq!(self.oracle.bound_count(), self.bounds.len());
    }

    pub fn retract_to(&mut self, count: usize) {
        self.oracle.retract_to(count);
        self.bounds.truncate(count);
        assert_eq!(self.oracle.bound_count(), self.bounds.len());
    }

    pub fn is_feasible(&mut self) -> bool {
        match self.oracle.check(&Budget::default()).expect("a small problem is solved in time") {
            Feasibility::Feasible => self.verify_point(),
            Feasibility::Infeasible(multipliers) => {
                self.verify_multipliers(&multipliers);
                return false;
            }
        }
        true
    }

    /// A claim that is valid exactly when the bounds cannot all hold.
    pub fn as_claim(&self) -> String {
        let mut text = String::new();
        for (unknown, side, value) in &self.bounds {
            self.definitions[unknown.index()]
                .iter()
                .for_each(|(column, weight)| _ = write!(text, "({weight})*x{} + ", column.0));
            _ = writeln!(text, "0 {} {value},", if *side == Side::Lower { ">=" } else { "<=" });
        }
        text + "0 <= 0 => 1 <= 0"
    }

    fn verify_point(&mut self) {
        let point: Vec<_> =
            (0..self.definitions.len() as u32).map(|unknown| self.oracle.value(Unknown(unknown))).collect();
        for (unknown, (definition, value)) in self.definitions.iter().zip(&point).enumerate() {
            assert_eq!(
                *value,
                definition.iter().map(|(column, weight)| weight * &point[column.index()]).sum(),
                "a row is off"
            );
            assert_eq!(value.sign(), self.oracle.sign(Unknown(unknown as u32)), "a sign is off");
            assert_eq!(value.cmp(&Rational::ONE), self.oracle.compare(Unknown(unknown as u32), &Rational::ONE));
        }
        for (unknown, side, bound) in &self.bounds {
            let value = &point[unknown.index()];
            assert!(if *side == Side::Lower { value >= bound } else { value <= bound }, "the point breaks a bound");
        }
    }

    fn verify_multipliers(&self, multipliers: &[(usize, Rational)]) {
        let (mut sum, mut constant) = (vec![Rational::ZERO; self.definitions.len()], Rational::ZERO);
        for (at, (position, multiplier)) in multipliers.iter().enumerate() {
            assert!(multiplier.is_positive() && multipliers[..at].iter().all(|(earlier, _)| earlier != position));
            let (unknown, side, value) = &self.bounds[*position];
            let factor = if *side == Side::Lower { multiplier.clone() } else { -multiplier };
            self.definitions[unknown.index()]
                .iter()
                .for_each(|(column, weight)| sum[column.index()] += &factor * weight);
            constant -= factor * value;
        }
        assert!(sum.iter().all(Rational::is_zero) && constant.is_negative(), "the multipliers refute nothing");
    }
}

/// How the numbers of a session are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    Small,
    /// Mostly 0 and 1, so that many bounds meet in one point.
    Degenerate,
    /// Some as large or as tiny as a machine word allows.
    BadlyScaled,
}

impl Numbers {
    pub const ALL: [Self; 3] = [Self::Small, Self::Degenerate, Self::BadlyScaled];

    pub(super) fn pick(self, u: &mut Unstructured) -> Result<Rational> {
        let small = Rational::new(u.int_in_range(-3..=3)?, u.int_in_range(1..=3)?);
        let scale = Rational::from(u.int_in_range(1..=i64::MAX)? >> u.int_in_range(0..=50)? | 1);
        Ok(match (self, u.int_in_range(0..=7)?) {
            (Self::Degenerate, choice) => [0, 0, 0, 1, 1, -1, -1, 0][choice].into(),
            (Self::BadlyScaled, 0) => small * scale,
            (Self::BadlyScaled, 1) => small / scale,
            _ => small,
        })
    }

    fn combination(self, u: &mut Unstructured, unknowns: &[Unknown]) -> Result<Combination> {
        let entry = |&unknown: &Unknown| Ok(Some((unknown, self.pick(u)?)).filter(|_| u.ratio(3, 5).unwrap_or(false)));
        unknowns.iter().map(entry).filter_map(Result::transpose).collect()
    }
}

/// Makes the same random calls on every oracle. `check` is given them at each check, and says whether they are feasible.
pub fn session<O: LinearOracle>(
    u: &mut Unstructured,
    numbers: Numbers,
    oracles: &mut [Audited<O>],
    check: impl FnMut(&mut [Audited<O>]) -> bool,
) -> Result<()> {
    session_with_rows(u, numbers, 0, oracles, check)
}

/// As [`session`], but it starts with this many rows, and a column for every twenty of them.
pub fn session_with_rows<O: LinearOracle>(
    u: &mut Unstructured,
    numbers: Numbers,
    first_rows: usize,
    oracles: &mut [Audited<O>],
    mut check: impl FnMut(&mut [Audited<O>]) -> bool,
) -> Result<()> {
    let first_columns = 2 + first_rows / 20;
    let (mut columns, mut rows, mut bounds) = (Vec::new(), Vec::new(), 0);
    for round in 0..first_rows + u.int_in_range(10..=60)? {
        let next = Unknown((columns.len() + rows.len()) as u32);
        match if round < first_columns {
            0
        } else if round < first_columns + first_rows {
            1
        } else {
            u.int_in_range(0..=19)?
        } {
            0 => {
                let entries = numbers.combination(u, &rows)?;
                oracles.iter_mut().for_each(|oracle| _ = oracle.column(&entries));
                columns.push(next);
            }
            1..=4 => {
                let entries = numbers.combination(u, &columns)?;
                oracles.iter_mut().for_each(|oracle| _ = oracle.row(&entries));
                rows.push(next);
            }
            5 => {
                let (unknown, side) =
                    (Unknown(u.int_in_range(0..=next.0 - 1)?), *u.choose(&[Side::Lower, Side::Upper])?);
                let improve = |it: &mut Audited<O>| it.oracle.improve(unknown, side, &Budget::default());
                oracles.iter_mut().try_for_each(improve).expect("a small problem is solved in time");
            }
            6..=14 => {
                let (unknown, side) =
                    (Unknown(u.int_in_range(0..=next.0 - 1)?), *u.choose(&[Side::Lower, Side::Upper])?);
                let value = numbers.pick(u)?;
                oracles.iter_mut().for_each(|oracle| oracle.bound(unknown, side, value.clone()));
                bounds += 1;
            }
            _ if check(oracles) => {}
            _ => {
                bounds = u.choose_index(bounds)?;
                oracles.iter_mut().for_each(|oracle| oracle.retract_to(bounds));
            }
        }
    }
    Ok(())
}
