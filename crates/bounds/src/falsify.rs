//! The search for a point that meets all demands of a case, by samples and gradient steps.

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::model::{Chain, State};
use riesz_kernel::number::Rational;
use riesz_kernel::term::form::FormId;
use riesz_kernel::verdict::normal::Normal;
use riesz_kernel::verdict::ranges::{Shape, Sheet, Word};
use riesz_tuning::Rng;
use riesz_tuning::table::bounds::PRECISIONS;

use super::floats::{Floats, View, value_of};

#[derive(Default)]
pub(super) struct Falsifier {
    /// The best point so far, by atom, and the least slack of a demand there.
    pub best: Vec<f64>,
    pub slack: f64,
    values: Vec<f64>,
    gradient: Vec<f64>,
    is_left: Vec<bool>,
}

impl Falsifier {
    /// Starts on a case, with its middle.
    pub fn start(&mut self, floats: &Floats, view: &View) {
        self.values.resize(floats.atom_count, 0.0);
        self.is_left.resize(floats.maxima.len(), false);
        self.slack = f64::NEG_INFINITY;
        self.try_point(floats, view, |variable| view.spans[variable].iter().sum::<f64>() / 2.0);
    }

    pub fn try_point(&mut self, floats: &Floats, view: &View, mut value: impl FnMut(usize) -> f64) -> f64 {
        floats.variables.iter().for_each(|&variable| self.values[variable] = value(variable));
        self.evaluate(floats, view).0
    }

    /// Tries random points, many of them on faces and edges, where extremes tend to lie.
    pub fn sample(
        &mut self,
        floats: &Floats,
        view: &View,
        count: usize,
        seed: u64,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let mut random = riesz_tuning::random(seed);
        for _ in 0..count {
            floats.count_pass(budget)?;
            let overhang = random.random_range(0.0..1.0f64);
            self.try_point(floats, view, |variable| {
                let part = random.random_range(-overhang..1.0 + overhang).clamp(0.0, 1.0);
                view.spans[variable][0] + part * view.width(variable)
            });
        }
        Ok(())
    }

    /// Goes from the best point, in ever shorter steps, the way that helps the demand with the least slack.
    pub fn climb(&mut self, floats: &Floats, view: &View, steps: usize, budget: &Budget) -> Result<(), Stop> {
        self.values.clone_from(&self.best);
        for step in 0..steps {
            floats.count_pass(budget)?;
            let Some(demand) = view.demands.get(self.evaluate(floats, view).1) else { break };
            self.gradient.clear();
            self.gradient.resize(floats.atom_count, 0.0);
            demand.row.add_to(&mut self.gradient, demand.sign);
            for (max, &is_left) in floats.maxima.iter().zip(&self.is_left).rev() {
                let coefficient = self.gradient[max.atom];
                max.sides[usize::from(!is_left)].add_to(&mut self.gradient, coefficient);
            }
            let length = 0.5 * 0.02f64.powf(step as f64 / steps as f64);
            for &variable in floats.variables.iter().filter(|&&variable| self.gradient[variable] != 0.0) {
                let moved = self.values[variable] + (length * view.width(variable)).copysign(self.gradient[variable]);
                self.values[variable] = moved.max(view.spans[variable][0]).min(view.spans[variable][1]);
            }
        }
        self.evaluate(floats, view);
        Ok(())
    }

    /// The least slack at the present point, and the demand that has it.
    fn evaluate(&mut self, floats: &Floats, view: &View) -> (f64, usize) {
        for (max, is_left) in floats.maxima.iter().zip(&mut self.is_left) {
            let (left, right) = (max.sides[0].value(&self.values), max.sides[1].value(&self.values));
            (self.values[max.atom], *is_left) = (left.max(right), left > right);
        }
        let slacks = view.demands.iter().map(|demand| demand.sign * demand.row.value(&self.values)).zip(0..);
        let least = slacks.min_by(|(a, _), (b, _)| a.total_cmp(b)).unwrap_or((f64::INFINITY, 0));
        if least.0 > self.slack || self.best.is_empty() {
            self.slack = least.0;
            self.best.clone_from(&self.values);
        }
        least
    }
}

/// Where an exact point may lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Placing {
    /// On binary fractions, but for a range that is one point.
    Binary,
    /// Also on the ends of ranges.
    Any,
    /// Off the ends of ranges.
    Inside,
}

/// A point near `point` with exact values, as a chain of one state.
pub(super) fn exact_point(
    normal: &Normal,
    ends: &[[Rational; 2]],
    point: &[f64],
    bits: i32,
    placing: Placing,
) -> Option<Chain> {
    let (unit, inset) = (2f64.powi(-bits), f64::from(u8::from(placing == Placing::Inside)));
    let value = |variable: usize| {
        let [low, high] = &ends[variable];
        let (least, most) = ((low.to_f64() / unit + inset).ceil(), (high.to_f64() / unit - inset).floor());
        Some(match Rational::from_f64((point[variable] / unit).round().max(least).min(most) * unit) {
            Some(value) if least <= most && (placing != Placing::Any || bits < PRECISIONS[4]) => value,
            Some(value) if point[variable] > low.to_f64() && point[variable] < high.to_f64() && least <= most => value,
            _ if placing == Placing::Binary && low != high => return None,
            _ if placing == Placing::Inside => (low + high) / Rational::from(2),
            _ if 2.0 * point[variable] < low.to_f64() + high.to_f64() => low.clone(),
            _ => high.clone(),
        })
    };
    let named = normal.variables().map(|(atom, name)| Some((name.to_owned(), value(atom.index())?)));
    let (variables, values) = named.collect::<Option<_>>()?;
    Some(Chain { variables, states: vec![State { values, next: Vec::new() }] })
}

/// By atom, the ends of a variable's range as the claim states them, where the kernel has rounded them outwards.
pub(super) fn exact_ends<W: Word>(normal: &Normal, sheet: &Sheet<W>, view: &View) -> Vec<[Rational; 2]> {
    let exact = |end: f64| Rational::from_f64(end).unwrap_or_default();
    let mut ends = vec![[Rational::ZERO; 2]; view.spans.len()];
    normal.variables().for_each(|(atom, _)| ends[atom.index()] = view.spans[atom.index()].map(exact));
    for id in (0..normal.form_count() as u32).map(FormId) {
        if let (Shape::End { variable, zero, .. }, [(_, constant), (_, coefficient)]) =
            (sheet.shape(id), normal.form(id))
        {
            for side in (0..2).filter(|&side| value_of(&zero[side]) == view.spans[variable.index()][side]) {
                ends[variable.index()][side] = -constant / coefficient;
            }
        }
    }
    ends
}
