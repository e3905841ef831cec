//! Proven bounds on the values of a cycle, in floats.
//!
//! If one step of the equations strictly lowers every entry of a vector, then that vector is above every fixed point:
//! where a fixed point passed it by most, the step could not lower it. Likewise from below. Interval iteration creeps
//! towards such vectors. Here they come from solving the game with its constants nudged, and one step checks them.

use riesz_kernel::limits::{Budget, Stop};

use super::collapse::{Collapsed, collapse};
use super::cycle::{Cycle, Strategy};
use super::exact;
use super::float::Floats;
use crate::{Enclosure, EvaluationError};
use riesz_kernel::values::Number;

/// The shares of its size by which a choice is nudged. The larger serve where rounding drowns the smaller.
const NUDGES: [f64; 3] = [1e-14, 1e-12, 1e-10];
/// A nudge for values near 0.
const LEAST_NUDGE: f64 = 1e-300;
/// The share of the largest value by which the bounds may be further apart than those of the constants explain.
const WIDEST: f64 = 1e-6;

pub fn solve(cycle: &Cycle, constants: &[Enclosure], budget: &Budget) -> Result<Vec<Enclosure>, EvaluationError> {
    if !constants.iter().all(|constant| constant.is_finite()) {
        return Err(EvaluationError::Overflow);
    }
    let found = match collapse(cycle, constants, budget)? {
        None => in_floats(cycle, constants, budget)?,
        Some(Collapsed { cycle, constants, images }) => in_floats(&cycle, &constants, budget)?
            .map(|values| images.into_iter().map(|image| values[image as usize]).collect()),
    };
    found.map_or_else(|| by_exact_values(cycle, constants, budget), Ok)
}

fn in_floats(cycle: &Cycle, constants: &[Enclosure], budget: &Budget) -> Result<Option<Vec<Enclosure>>, Stop> {
    let mut floats = Floats::new(cycle, constants.iter().map(|constant| constant.middle()).collect(), budget);
    let mut strategy = cycle.first_strategy();
    floats.optimise(&mut strategy, 10.0 * NUDGES[0])?;
    let sizes: Vec<_> = (0..constants.len()).map(|choice| floats.worth(choice).1).collect();
    let largest = floats.values.iter().fold(0.0, |largest, value| value.abs().max(largest));
    let inherited = constants.iter().fold(0.0, |widest, constant| constant.width().max(widest));

    let mut side = |sign| bound(cycle, constants, (&mut floats, &strategy), &sizes, sign, budget);
    let Some(lower) = side(-1.0)? else { return Ok(None) };
    let Some(upper) = side(1.0)? else { return Ok(None) };
    let mut values: Vec<_> = lower.into_iter().zip(upper).map(|(lower, upper)| Enclosure { lower, upper }).collect();
    if constants.iter().all(|constant| constant.lower >= 0.0) {
        values.iter_mut().for_each(|value| value.lower = value.lower.max(0.0));
    }
    let widest = WIDEST * largest + (inherited + LEAST_NUDGE) / WIDEST;
    Ok(Some(values).filter(|values| values.iter().all(|value| value.is_finite() && value.width() <= widest)))
}

/// A vector above the values if `sign` is 1, and below them if it is -1.
fn bound(
    cycle: &Cycle,
    constants: &[Enclosure],
    (floats, start): (&mut Floats, &Strategy),
    sizes: &[f64],
    sign: f64,
    budget: &Budget,
) -> Result<Option<Vec<f64>>, Stop> {
    let outer = |enclosure: Enclosure| if sign > 0.0 { enclosure.upper } else { enclosure.lower };
    for nudge in NUDGES {
        let nudged = |(&constant, size): (_, &f64)| outer(constant) + sign * (nudge * size + LEAST_NUDGE);
        floats.constants = constants.iter().zip(sizes).map(nudged).collect();
        floats.optimise(&mut start.clone(), nudge / 4.0)?;
        let values = &floats.values;
        let moves_inwards = |node: usize| {
            let worth = |choice| cycle.worth(choice, constants[choice], |target| Enclosure::point(values[target]));
            let best = cycle.arena.choices(node).map(worth).reduce(|a, b| a.best(b, cycle.arena.owners[node]));
            best.is_some_and(|best| best.is_finite() && sign * outer(best) < sign * values[node])
        };
        budget.poll()?;
        if (0..values.len()).all(moves_inwards) {
            return Ok(Some(values.clone()));
        }
    }
    Ok(None)
}

/// The values rise with the constants, so solving exactly at both ends encloses them.
fn by_exact_values(cycle: &Cycle, constants: &[Enclosure], budget: &Budget) -> Result<Vec<Enclosure>, EvaluationError> {
    let ends: Vec<_> = constants.iter().map(Number::bounds).collect::<Option<_>>().ok_or(EvaluationError::Overflow)?;
    let at = |end: usize| exact::solve(cycle, &ends.iter().map(|it| it[end].clone()).collect::<Vec<_>>(), budget);
    let lower = at(0)?;
    let upper = if ends.iter().all(|[lower, upper]| lower == upper) { lower.clone() } else { at(1)? };
    let enclosure = |(lower, upper)| Enclosure { lower: Enclosure::of(lower).lower, upper: Enclosure::of(upper).upper };
    Ok(lower.iter().zip(&upper).map(enclosure).collect())
}
