//! Whole linear programs whose optimum is known by construction, and which floats get wrong.

use arbitrary::{Result, Unstructured};

use super::linear::{Audited, Numbers};
use crate::limits::Budget;
use crate::number::Rational;
use crate::solver::{LinearOracle, Side, Unknown};

/// The most columns of a program, and the choices for the decimal places of its hair.
#[derive(Clone, Copy, Debug)]
pub struct Size(pub usize, pub &'static [u32]);

impl Size {
    pub const ANY: Self = Self(14, &[3, 8, 12, 17, 40, 400]);
}

/// Poses a program to every oracle, and asks for its optimum, for a hair less, and for a hair more. A wrong answer panics.
///
/// Many rows are tight at one point, and the objective is a sum of some of them, so that point is a degenerate optimum.
/// Some rows differ from the one before by a hair, which makes bases nearly singular.
pub fn pose_program<O: LinearOracle>(
    u: &mut Unstructured,
    numbers: Numbers,
    Size(columns, places): Size,
    oracles: &mut [Audited<O>],
) -> Result<()> {
    let width = u.int_in_range(2..=columns)?;
    let hair = Rational::new(1, 10).pow(*u.choose(places)?);
    let point: Vec<_> = (0..width).map(|_| numbers.pick(u)).collect::<Result<_>>()?;
    let at_point = |row: &[Rational]| row.iter().zip(&point).map(|(a, b)| a * b).sum::<Rational>();
    let add_row = |oracle: &mut Audited<O>, row: &[Rational]| {
        oracle.row(&(0..).map(Unknown).zip(row.iter().cloned()).collect::<Vec<_>>())
    };
    oracles.iter_mut().for_each(|oracle| (0..width).for_each(|_| _ = oracle.column(&[])));
    let (mut row, mut objective, mut bounds) = (vec![Rational::ZERO; width], vec![Rational::ZERO; width], 0);
    for _ in 0..u.int_in_range(width..=3 * width)? {
        let is_nearly_parallel = u.ratio(1, 5)?;
        for entry in &mut row {
            let number = if u.ratio(1, 2)? { numbers.pick(u)? } else { Rational::ZERO };
            *entry = if is_nearly_parallel { number * &hair - &*entry } else { number };
        }
        let slack = if u.ratio(3, 4)? { Rational::ZERO } else { numbers.pick(u)?.abs() };
        if slack.is_zero() {
            let weight = numbers.pick(u)?.abs();
            objective.iter_mut().zip(&row).for_each(|(sum, entry)| sum.add_product(&weight, entry));
        }
        for oracle in &mut *oracles {
            let unknown = add_row(oracle, &row);
            oracle.bound(unknown, Side::Lower, at_point(&row) - &slack);
        }
        bounds += 1;
    }
    let (optimum, improves) = (at_point(&objective), u.arbitrary()?);
    for oracle in oracles {
        let unknown = add_row(oracle, &objective);
        if improves {
            oracle.oracle.improve(unknown, Side::Lower, &Budget::default()).expect("a small problem is solved in time");
        }
        for offset in [-&hair, Rational::ZERO, hair.clone()] {
            oracle.bound(unknown, Side::Upper, &optimum + &offset);
            assert_eq!(
                oracle.is_feasible(),
                !offset.is_negative(),
                "at {offset} from the optimum of\n{}",
                oracle.as_claim()
            );
            oracle.retract_to(bounds);
        }
    }
    Ok(())
}
