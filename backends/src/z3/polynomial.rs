//! Polynomial constraints in z3.

use std::sync::OnceLock;

use riesz_core::limits::Stop;
use riesz_core::number::Rational;
use riesz_core::oracle::Constraint;
use riesz_core::term::Sign;
use z3::ast::{Ast, Bool, Real};
use z3::{Context, Solver, Tactic};

use super::numeral::{self, unreadable};
use super::solver::{is_satisfiable, settings};

/// The values of the first `wanted` unknowns at a solution, as z3 prints them.
pub(super) fn solve(
    context: &Context,
    wanted: usize,
    clauses: &[Vec<Constraint>],
    memory: usize,
) -> Result<Option<Vec<String>>, Stop> {
    static COUNTS_BYTES: OnceLock<bool> = OnceLock::new();
    let counts_bytes = *COUNTS_BYTES.get_or_init(|| counts_bytes(context));
    let limit = u32::try_from(if counts_bytes { memory } else { memory.div_ceil(1 << 20) });
    let solver = solver(context, limit.unwrap_or(u32::MAX));
    for clause in clauses {
        let options: Vec<_> = clause.iter().map(|constraint| comparison(context, constraint)).collect();
        solver.assert(&Bool::or(context, &options.iter().collect::<Vec<_>>()));
    }
    let outcome = match is_satisfiable(&solver, solver.check()) {
        Err(Stop::Memory) if limit.is_err() => Err(Stop::Backend("this version of z3 stops at 4 GiB of memory".into())),
        outcome => outcome,
    };
    if !outcome? {
        return Ok(None);
    }
    let model = solver.get_model().ok_or_else(unreadable)?;
    let value = |unknown| model.eval(&Real::new_const(context, unknown as u32), true).map(|value| value.to_string());
    (0..wanted).map(value).collect::<Option<_>>().ok_or_else(unreadable).map(Some)
}

/// This procedure is complete, and unlike z3's default it does not switch strategy by the clock.
fn solver(context: &Context, memory: u32) -> Solver<'_> {
    let (solver, mut settings) = (Tactic::new(context, "qfnra-nlsat").solver(), settings(context));
    settings.set_u32("max_memory", memory);
    solver.set_params(&settings);
    solver
}

/// Whether the procedure takes its memory limit in bytes, as it does before z3 4.15.4, and not in MiB. The binding does
/// not give the version, so this tries a limit that is too small in one unit and ample in the other.
fn counts_bytes(context: &Context) -> bool {
    let (solver, monomials) =
        (solver(context, 1 << 16), vec![(Rational::ONE, vec![(0, 2)]), ((-2).into(), Vec::new())]);
    solver.assert(&comparison(context, &Constraint { monomials, sign: Sign::Zero }));
    is_satisfiable(&solver, solver.check()) == Err(Stop::Memory)
}

fn comparison<'z>(context: &'z Context, constraint: &Constraint) -> Bool<'z> {
    let monomial = |(coefficient, powers): &(Rational, Vec<(usize, u32)>)| {
        let mut factors = vec![numeral::write(context, coefficient)];
        for &(unknown, exponent) in powers {
            factors.extend(std::iter::repeat_n(Real::new_const(context, unknown as u32), exponent as usize));
        }
        Real::mul(context, &factors.iter().collect::<Vec<_>>())
    };
    let sum = numeral::sum(context, constraint.monomials.iter().map(monomial).collect());
    let zero = numeral::write(context, &Rational::ZERO);
    match constraint.sign {
        Sign::Positive => sum.gt(&zero),
        Sign::NonNegative => sum.ge(&zero),
        Sign::Zero => sum._eq(&zero),
        Sign::NonZero => sum._eq(&zero).not(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_memory_limit_is_in_bytes_with_any_version() {
        let context = Context::new(&z3::Config::new());
        let monomials = vec![(Rational::ONE, vec![(0, 3)]), ((-2).into(), Vec::new())];
        let clauses = [vec![Constraint { monomials, sign: Sign::Zero }]];
        assert_eq!(solve(&context, 1, &clauses, 1000), Err(Stop::Memory));
        assert!(solve(&context, 1, &clauses, 1 << 30).unwrap().is_some());
    }
}
