//! Asks minilp for a point, or else, through the dual problem, for multipliers. Nothing here is trusted.
//!
//! minilp gives no multipliers of its own, and has given wrong statuses for free variables, so each is split in two.

use minilp::{ComparisonOp, OptimizationDirection, Solution, Variable};
use riesz_core::limits::Budget;

use super::worker::{self, Leash};
use crate::problem::Problem;

/// Past this size, or its inverse, a number is lost in minilp's fixed tolerances.
const LARGEST_NUMBER: f64 = 1e9;
/// minilp cannot be interrupted, so it gets at most this many rows in one call.
const ROWS_AT_ONCE: usize = 300;
/// A row that is broken by no more than this is not added. It is minilp's own tolerance.
const TOLERANCE: f64 = 1e-8;

pub(super) enum Guess {
    /// A value for each column, by the number of its unknown.
    Point(Vec<f64>),
    /// A multiplier for each bound.
    Multipliers(Vec<f64>),
}

/// Rows `terms >= constant` over unknowns below `width`.
struct Floats {
    rows: Vec<(Vec<(usize, f64)>, f64)>,
    width: usize,
}

pub(super) fn solve(problem: &Problem, budget: &Budget) -> Option<Guess> {
    let float = |number: riesz_core::number::Rational| {
        let float = number.to_f64();
        (number.is_zero() || (1.0 / LARGEST_NUMBER..=LARGEST_NUMBER).contains(&float.abs())).then_some(float)
    };
    let rows = problem.bounds.iter().map(|bound| {
        let terms = problem.definition(bound.unknown).iter();
        let terms = terms.map(|(column, weight)| Some((column.index(), float(bound.direction() * weight)?)));
        Some((terms.collect::<Option<_>>()?, float(bound.direction() * &bound.value)?))
    });
    let floats = Floats { rows: rows.collect::<Option<_>>()?, width: problem.unknown_count() };
    worker::run(budget, move |leash| point(&floats, leash).or_else(|| multipliers(&floats, leash)))
}

type Row = (Vec<(Variable, f64)>, ComparisonOp, f64);

/// Solves with the first rows, and then adds each row that the solution breaks, so that no call to minilp is long.
fn optimum(mut lp: minilp::Problem, mut rows: Vec<Row>, leash: &Leash) -> Option<Solution> {
    let mut rest = rows.split_off(rows.len().min(ROWS_AT_ONCE));
    rows.into_iter().for_each(|(terms, relation, constant)| lp.add_constraint(terms, relation, constant));
    let mut solution = leash.is_held().then(|| lp.solve().ok())??;
    loop {
        let breach = |(terms, relation, constant): &Row| {
            let excess = terms.iter().map(|&(unknown, weight)| weight * solution[unknown]).sum::<f64>() - constant;
            if matches!(relation, ComparisonOp::Eq) { excess.abs() } else { -excess }
        };
        let worst = rest.iter().map(breach).enumerate().max_by(|(_, a), (_, b)| a.total_cmp(b));
        let Some((position, _)) = worst.filter(|&(_, breach)| breach > TOLERANCE) else { return Some(solution) };
        let (terms, relation, constant) = rest.swap_remove(position);
        solution = leash.is_held().then(|| solution.add_constraint(terms, relation, constant).ok())??;
    }
}

/// The point with the least sum of sizes, which is a vertex with few entries and so rounds well.
fn point(floats: &Floats, leash: &Leash) -> Option<Guess> {
    let mut lp = minilp::Problem::new(OptimizationDirection::Minimize);
    let (mut parts, mut rows) = (vec![None; floats.width], Vec::new());
    for (terms, constant) in &floats.rows {
        let mut row = Vec::new();
        for &(column, weight) in terms {
            let [up, down] =
                *parts[column].get_or_insert_with(|| [(); 2].map(|()| lp.add_var(1.0, (0.0, f64::INFINITY))));
            row.extend([(up, weight), (down, -weight)]);
        }
        rows.push((row, ComparisonOp::Ge, *constant));
    }
    let solution = optimum(lp, rows, leash)?;
    Some(Guess::Point(parts.iter().map(|part| part.map_or(0.0, |[up, down]| solution[up] - solution[down])).collect()))
}

/// Multipliers under which the columns cancel and the constants sum to 1.
fn multipliers(floats: &Floats, leash: &Leash) -> Option<Guess> {
    let mut lp = minilp::Problem::new(OptimizationDirection::Minimize);
    let (mut columns, mut constants) = (vec![Vec::new(); floats.width], Vec::new());
    let mut unknowns = Vec::new();
    for (terms, constant) in &floats.rows {
        let multiplier = lp.add_var(1.0, (0.0, f64::INFINITY));
        terms.iter().for_each(|&(column, weight)| columns[column].push((multiplier, weight)));
        constants.extend((*constant != 0.0).then_some((multiplier, *constant)));
        unknowns.push(multiplier);
    }
    let cancelling = columns.into_iter().filter(|column| !column.is_empty()).map(|it| (it, ComparisonOp::Eq, 0.0));
    let solution = optimum(lp, cancelling.chain([(constants, ComparisonOp::Eq, 1.0)]).collect(), leash)?;
    Some(Guess::Multipliers(unknowns.into_iter().map(|multiplier| solution[multiplier]).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `x0 >= 1` and each next unknown at least 1 more, in more rows than minilp gets at once.
    fn staircase() -> Floats {
        let width = ROWS_AT_ONCE + 50;
        let step = |at: usize| (vec![(at, 1.0), (at - 1, -1.0)], 1.0);
        Floats { rows: [(vec![(0, 1.0)], 1.0)].into_iter().chain((1..width).map(step)).collect(), width }
    }

    #[test]
    fn rows_beyond_the_first_call_count() {
        let guess = worker::run(&Budget::default(), |leash| {
            let mut floats = staircase();
            let Guess::Point(point) = point(&floats, leash)? else { return None };
            floats.rows.push((vec![(floats.width - 1, -1.0)], -5.0));
            Some((point, super::point(&floats, leash).is_none(), multipliers(&floats, leash).is_some()))
        });
        let (point, has_no_point, has_multipliers) = guess.unwrap();
        assert_eq!((point[point.len() - 1].round() as usize, has_no_point, has_multipliers), (point.len(), true, true));
    }

    #[test]
    fn a_job_that_nobody_waits_for_stops() {
        let (ended, end) = std::sync::mpsc::channel();
        let spent = riesz_core::limits::Limits::default().time(Some(std::time::Duration::ZERO)).start();
        worker::run(&spent, move |leash| {
            while point(&staircase(), leash).is_some() {}
            ended.send(leash.is_held()).ok()
        });
        assert_eq!(end.recv(), Ok(false));
    }
}
