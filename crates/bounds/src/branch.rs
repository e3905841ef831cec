//! Where to split a case: wherever its bound loses most.

use std::sync::Arc;

use riesz_kernel::limits::work;
use riesz_tuning::table::bounds::{
    BOUND_FOR_TWO_CUTS, BOUND_TO_REACH_FAR, INFLUENCE_OF_GAPS, LOSS_TO_REACH_FAR, MOST_VARIABLES_TO_CUT,
};

use super::dual::Dual;
use super::floats::{Floats, GRAIN, Max, View};

/// A narrower range is not worth cutting, as rounding would decide.
const NARROWEST: f64 = 4096.0 * GRAIN;

#[derive(Clone, Copy)]
pub(super) enum Split {
    /// A variable, by its atom.
    Variable(usize),
    /// One that *reaches far* gains mostly by narrowing the gaps of later maxima.
    Max { position: usize, reaches_far: bool },
}

impl Split {
    pub fn needs_tightening(self) -> bool {
        !matches!(self, Self::Max { reaches_far: false, .. })
    }
}

/// The next splits. Where one cut cannot be enough, a second follows at once, which saves the bounds between them.
///
/// `slack` is that of the best point. `known` keeps the [`influences`] until the case is tightened again.
pub(super) fn plan(
    floats: &Floats,
    view: &View,
    dual: &Dual,
    slack: f64,
    known: &mut Option<Arc<[f32]>>,
) -> Vec<Split> {
    let free: Vec<_> = floats.variables.iter().copied().filter(|&it| view.width(it) > NARROWEST).collect();
    if (1..=MOST_VARIABLES_TO_CUT).contains(&free.len()) {
        let mut scores = cut_scores(floats, view, &dual.coefficients, &free);
        let cut = |_| {
            let best = (0..free.len()).max_by(|&a, &b| scores[a].total_cmp(&scores[b])).unwrap_or(0);
            scores[best] /= 2.0;
            Split::Variable(free[best])
        };
        return (0..if dual.lowest > BOUND_FOR_TWO_CUTS * -slack { 2 } else { 1 }).map(cut).collect();
    }
    let worst = |loss: &dyn Fn(usize, &Max) -> f64| {
        let open = floats.maxima.iter().enumerate().filter(|(_, max)| view.is_open(max));
        open.map(|(position, max)| (position, loss(position, max))).max_by(|(_, a), (_, b)| a.total_cmp(b))
    };
    let Some((position, direct)) = worst(&|_, max| loss(max, view, &dual.coefficients)) else { return Vec::new() };
    if dual.lowest > BOUND_TO_REACH_FAR * direct {
        let influences = known.get_or_insert_with(|| influences(floats, view, dual));
        let farthest = worst(&|position, max| f64::from(influences[position]) * height(max, view));
        if let Some((position, _)) = farthest.filter(|&(_, indirect)| indirect > LOSS_TO_REACH_FAR * direct) {
            return vec![Split::Max { position, reaches_far: true }];
        }
    }
    vec![Split::Max { position, reaches_far: false }]
}

/// How far the chord can lie above an open maximum.
fn height(max: &Max, view: &View) -> f64 {
    let [left, right] = view.spans[max.atom];
    left * right / (left + right)
}

/// For each open maximum, about how much the bound rises with the error of its relaxation, by way of the gaps of later ones.
/// In a deep network, this can be fifty times the largest direct loss.
fn influences(floats: &Floats, view: &View, dual: &Dual) -> Arc<[f32]> {
    let (mut influence, mut sum) = (vec![0.0; floats.maxima.len()], vec![0.0; floats.atom_count]);
    for (later, max) in floats.maxima.iter().enumerate().rev().filter(|(_, max)| view.is_open(max)) {
        let weight = INFLUENCE_OF_GAPS * (dual.coefficients[max.atom].max(0.0) + f64::from(influence[later]));
        if weight == 0.0 {
            continue;
        }
        work::add(floats.pass / 2);
        sum[..max.atom].fill(0.0);
        max.sides[0].add_to(&mut sum, weight);
        max.sides[1].add_to(&mut sum, -weight);
        for (earlier, influence) in floats.maxima[..later].iter().zip(&mut influence).rev() {
            let (coefficient, [left_gap, right_gap]) = (sum[earlier.atom], view.spans[earlier.atom]);
            if coefficient != 0.0 {
                *influence += coefficient.abs() as f32;
                let left = if left_gap == 0.0 { coefficient } else { coefficient * right_gap / (left_gap + right_gap) };
                earlier.sides[0].add_to(&mut sum, left);
                earlier.sides[1].add_to(&mut sum, coefficient - left);
            }
        }
    }
    influence.into()
}

/// About what the relaxation of an open maximum adds to the bound. A side below it loses far less than the chord above.
fn loss(max: &Max, view: &View, coefficients: &[f64]) -> f64 {
    let coefficient = coefficients[max.atom];
    if coefficient <= 0.0 && max.kink.is_some() {
        // Its best share is known, and loses nothing.
        return 0.0;
    }
    let weight = if coefficient > 0.0 { coefficient } else { -0.02 * coefficient };
    (weight + 1e-12) * height(max, view)
}

/// How much each variable moves the open maxima. Each counts by its loss, and also just for being open, since it
/// widens the bounds of all later ones.
fn cut_scores(floats: &Floats, view: &View, coefficients: &[f64], free: &[usize]) -> Vec<f64> {
    let mut motions = vec![vec![0.0; floats.atom_count]; free.len()];
    free.iter().zip(&mut motions).for_each(|(&variable, motion)| motion[variable] = view.width(variable));
    let [mut losses, mut openings, mut swings] = [(); 3].map(|()| vec![0.0; free.len()]);
    for max in &floats.maxima {
        let [left_gap, right_gap] = view.spans[max.atom];
        if !view.is_open(max) {
            let side = &max.sides[usize::from(left_gap != 0.0)];
            motions.iter_mut().for_each(|motion| motion[max.atom] = side.dot(motion));
            continue;
        }
        for (motion, swing) in motions.iter_mut().zip(&mut swings) {
            let (left, right) = (max.sides[0].dot(motion), max.sides[1].dot(motion));
            motion[max.atom] = right + (left - right) * right_gap / (left_gap + right_gap);
            *swing = (left - right).abs();
        }
        let part = loss(max, view, coefficients) / total(&swings);
        losses.iter_mut().zip(&swings).for_each(|(sum, swing)| *sum += part * swing);
        openings.iter_mut().zip(&swings).for_each(|(sum, swing)| *sum += swing / (left_gap + right_gap));
    }
    let score =
        |at: usize| losses[at] / total(&losses) + 4.0 * openings[at] / total(&openings) + 1e-9 * view.width(free[at]);
    (0..free.len()).map(score).collect()
}

/// Never 0, so that it can divide.
fn total(numbers: &[f64]) -> f64 {
    numbers.iter().sum::<f64>() + 1e-100
}
