//! Writes the rows and the thresholds of a question in machine words. What does not fit is left out.

use riesz_engine::{Lit, Solver};
use riesz_tuning::Method;
use riesz_tuning::table::encoding::FIRST_MASS_BITS;
use riesz_tuning::table::intervals::STAND_IN_MASS;

use super::{Code, Intervals, LARGEST_VALUE, Threshold};
use crate::number::{Field, Rational};
use crate::search::linear::Oracle;
use crate::search::theory::{Role, Theory};
use crate::term::form::FormId;

impl<O: Oracle<N>, N: Field> Theory<O, N> {
    /// Starts them, unless that has been tried since the last leaves came. The solver may go back to level 0.
    pub fn start_intervals(&mut self, solver: &mut Solver) {
        if self.most_bytes.take().is_some()
            && let Some(intervals) = self.in_words(solver).filter(|intervals| !intervals.sums.is_empty())
        {
            solver.backtrack(0);
            self.retreat(solver.trail().len());
            self.intervals = Some(intervals.into());
        }
    }

    fn in_words(&self, solver: &Solver) -> Option<Intervals> {
        let fixed = &self.fixed;
        let mass = fixed.mass.as_rational().filter(|_| self.is_mass_fixed && Method::Intervals.is_on())?;
        let mass = if mass.bits() <= FIRST_MASS_BITS { mass.clone() } else { STAND_IN_MASS.into() };
        let mut intervals = Intervals::new(self.columns.count() + fixed.rows.len(), solver.var_count());
        let is_leaf = |lit: Lit| self.bounds[lit.index()].as_ref().is_some_and(|bound| bound.role != Role::Alone);
        for (number, row) in (0..).zip(&fixed.rows).filter(|(_, row)| !row.lower.is_empty()) {
            let (form, own) = (&fixed.forms[FormId(number)], 2 * row.unknown.0);
            let upper = row.lower.iter().rev().map(|&lit| (!lit, own + 1));
            for (lit, signed) in row.lower.iter().map(|&lit| (lit, own)).chain(upper) {
                let constant = fixed.thresholds[lit.var()].constant.negated_if(signed != own);
                let codes = constant.as_rational().and_then(|it| codes(&(it * &mass), solver.global(lit).is_strict()));
                let Some((gives, needs)) = codes else { continue };
                if is_leaf(lit) {
                    intervals.gives[lit.index()] = (signed, gives);
                }
                // To rule out a leaf narrows a choice. To confirm one on a row seldom gains anything.
                if is_leaf(!lit) || is_leaf(lit) && form.len() == 1 {
                    intervals.thresholds[signed as usize].push(Threshold { lit, gives, needs });
                }
            }
            let terms = form.iter().map(|(atom, coefficient)| Some((self.columns.of(*atom)?.0, coefficient.to_i64()?)));
            if let Some(terms) = terms.chain([Some((row.unknown.0, -1))]).collect::<Option<Vec<_>>>()
                && form.len() > 1
            {
                intervals.add_row(&terms);
            }
        }
        Some(intervals)
    }
}

/// The strongest code that a lower bound gives, and the weakest code that gives the bound.
fn codes(value: &Rational, is_strict: bool) -> Option<(Code, Code)> {
    let (numerator, denominator) = value.to_words()?;
    let whole = 2 * Some(numerator.div_euclid(denominator)).filter(|floor| floor.abs() < LARGEST_VALUE)?;
    let exact = whole + i64::from(is_strict);
    Some(if denominator == 1 { (exact, exact) } else { (whole + 1, whole + 2) })
}
