//! Multipliers that refute a case, found by gradient steps on the bound that they give.
//!
//! This is the dual of the linear relaxation, as in α-CROWN and β-CROWN (Xu et al., ICLR 2021; Wang et al., NeurIPS 2021).

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::term::form::Atom;
use riesz_kernel::verdict::ranges::{MULTIPLIER_BITS, Refutation};
use riesz_tuning::table::bounds::{DEMAND_RATE, PATIENCE, PRESSURE_RATE, SLOPE_RATE};

use super::floats::{Floats, Kink, View};

const LARGEST_SHARE: f64 = (1u64 << (62 - MULTIPLIER_BITS)) as f64;

/// What may be chosen freely. A case starts from the choices of its parent.
#[derive(Clone, Default)]
pub(super) struct Choices {
    /// For each maximum. If it is open: the part of a negative coefficient that goes to its left side. If it was split:
    /// the *pressure*, which is the multiplier of the comparison between its sides.
    knobs: Vec<f32>,
    is_split: Vec<bool>,
    /// The logarithms of the multipliers of the demands.
    demands: Vec<f32>,
    /// The bound that they gave last.
    pub lowest: f64,
}

impl Choices {
    pub fn note_split(&mut self, max: usize) {
        (self.knobs[max], self.is_split[max]) = (0.0, true);
    }
}

/// The moments of one choice's gradients, for Adam's rule (Kingma and Ba, ICLR 2015).
#[derive(Clone, Copy, Default)]
struct Moments(f64, f64);

impl Moments {
    /// A step of about size 1 against the gradient.
    fn step(&mut self, gradient: f64) -> f64 {
        if self.1 == 0.0 {
            *self = Self(gradient, gradient * gradient);
        }
        *self = Self(0.6 * self.0 + 0.4 * gradient, 0.9 * self.1 + 0.1 * gradient * gradient);
        -self.0 / (self.1.sqrt() + 1e-100)
    }
}

#[derive(Default)]
pub(super) struct Dual {
    /// By atom: its coefficient as it leaves the sum.
    pub coefficients: Vec<f64>,
    /// By atom: a mean of the points at which the relaxation reached its bounds.
    pub mean: Vec<f64>,
    /// The lowest bound of the last descent.
    pub lowest: f64,
    /// By maximum.
    shares: Vec<f64>,
    multipliers: Vec<f64>,
    values: Vec<f64>,
    moments: Vec<Moments>,
}

impl Dual {
    /// Lowers the bound in at most `steps` steps, until it is negative or falls too slowly. Gives the lowest.
    pub fn descend(
        &mut self,
        choices: &mut Choices,
        floats: &Floats,
        view: &View,
        steps: usize,
        budget: &Budget,
    ) -> Result<f64, Stop> {
        if choices.knobs.is_empty() {
            let slope = |[left, right]: [f64; 2]| if left < right { 1.0 } else { 0.0 };
            choices.knobs = floats.maxima.iter().map(|max| slope(view.spans[max.atom])).collect();
            choices.is_split = vec![false; floats.maxima.len()];
        }
        choices.demands.resize(view.demands.len(), 0.0);
        // A demand that the parent dropped may be the one that counts here.
        let top = choices.demands.iter().copied().fold(f32::MIN, f32::max);
        choices.demands.iter_mut().for_each(|logarithm| *logarithm = (*logarithm - top).max(-4.0));
        self.moments.clear();
        self.moments.resize(floats.maxima.len() + view.demands.len(), Moments::default());
        self.mean.clear();
        self.mean.resize(floats.atom_count, 0.0);
        let (mut best, mut earlier, mut kept) = (f64::INFINITY, f64::INFINITY, choices.clone());
        for step in 0..steps {
            floats.count_pass(budget)?;
            let bound = self.bound(choices, floats, view);
            if bound < best {
                best = bound;
                kept.knobs.copy_from_slice(&choices.knobs);
                kept.demands.copy_from_slice(&choices.demands);
            }
            if best < -1e-6 {
                (self.lowest, choices.lowest) = (best, best);
                return Ok(best);
            }
            if step % PATIENCE == 0 {
                let hope = (earlier - best) * ((steps - step) / PATIENCE) as f64;
                if hope < best && step * 8 >= steps {
                    break;
                }
                earlier = best;
            }
            self.improve(choices, floats, view, 0.02f64.powf(step as f64 / steps as f64));
            let weight = 2.0 / (step + 2) as f64;
            self.mean.iter_mut().zip(&self.values).for_each(|(mean, value)| *mean += weight * (value - *mean));
        }
        *choices = kept;
        self.lowest = self.bound(choices, floats, view);
        choices.lowest = self.lowest;
        Ok(self.lowest)
    }

    /// The kernel's estimate, in floats.
    fn bound(&mut self, choices: &Choices, floats: &Floats, view: &View) -> f64 {
        let sum = &mut self.coefficients;
        sum.clear();
        sum.resize(floats.atom_count, 0.0);
        self.shares.resize(floats.maxima.len(), 0.0);
        self.multipliers.clear();
        self.multipliers.extend(choices.demands.iter().map(|&logarithm| f64::from(logarithm).exp()));
        let (total, mut bound) = (self.multipliers.iter().sum::<f64>(), 0.0);
        for (demand, multiplier) in view.demands.iter().zip(&mut self.multipliers) {
            *multiplier /= total;
            bound += demand.row.add_to(sum, demand.sign * *multiplier);
        }
        // A kink waits until its variable has the rest of its coefficient. Its best share is then the one that cancels that.
        let maxima =
            |are_kinks| floats.maxima.iter().enumerate().rev().filter(move |(_, max)| max.kink.is_some() == are_kinks);
        for (position, max) in maxima(false).chain(maxima(true)) {
            let (coefficient, [left_gap, right_gap]) = (sum[max.atom], view.spans[max.atom]);
            let knob = f64::from(choices.knobs[position]);
            let pressure = if choices.is_split[position] { knob } else { 0.0 };
            let left = match () {
                _ if left_gap == 0.0 => coefficient + pressure,
                _ if right_gap == 0.0 => -pressure,
                _ if coefficient > 0.0 => coefficient * right_gap / (left_gap + right_gap),
                _ => max.kink.map_or(coefficient * knob, |Kink { variable, slopes: [left, right] }| {
                    ((sum[variable] + coefficient * right) / (right - left)).max(coefficient).min(0.0)
                }),
            };
            self.shares[position] = left;
            bound += (left * left_gap).max(0.0);
            bound += max.sides[0].add_to(sum, left) + max.sides[1].add_to(sum, coefficient - left);
        }
        let worst = |&variable: &usize| view.spans[variable][usize::from(sum[variable] > 0.0)] * sum[variable];
        bound + floats.variables.iter().map(worst).sum::<f64>()
    }

    /// Finds the point at which the relaxation reaches the last bound. The gradients are values there.
    fn improve(&mut self, choices: &mut Choices, floats: &Floats, view: &View, rate: f64) {
        let Self { coefficients, values, moments, multipliers, shares, .. } = self;
        values.resize(floats.atom_count, 0.0);
        for &variable in &floats.variables {
            values[variable] = view.spans[variable][usize::from(coefficients[variable] > 0.0)];
        }
        for (max, &share) in floats.maxima.iter().zip(&*shares) {
            // Where the share has cancelled the variable's coefficient, the maximum is reached at the kink.
            if let Some(Kink { variable, slopes: [left, right] }) = max.kink
                && view.is_open(max)
                && coefficients[max.atom] < share
                && share < 0.0
            {
                let [low, high] = view.spans[variable];
                values[variable] =
                    ((max.sides[1].constant - max.sides[0].constant) / (left - right)).max(low).min(high);
            }
        }
        let sizes = floats.maxima.iter().map(|max| coefficients[max.atom].abs());
        let typical = sizes.sum::<f64>() / floats.maxima.len() as f64;
        for (position, max) in floats.maxima.iter().enumerate() {
            let (coefficient, [left_gap, right_gap]) = (coefficients[max.atom], view.spans[max.atom]);
            let (knob, is_split) = (&mut choices.knobs[position], choices.is_split[position]);
            if !is_split && !view.is_open(max) {
                values[max.atom] = max.sides[usize::from(left_gap != 0.0)].value(values);
                continue;
            }
            let (left, right) = (max.sides[0].value(values), max.sides[1].value(values));
            values[max.atom] = if is_split {
                let (value, other) = if left_gap == 0.0 { (left, right) } else { (right, left) };
                let size = coefficient.abs().max(typical).max(f64::from(*knob));
                *knob = (*knob + (rate * PRESSURE_RATE * size * moments[position].step(value - other)) as f32).max(0.0);
                value
            } else if coefficient > 0.0 {
                right + (left - right + left_gap) * right_gap / (left_gap + right_gap)
            } else if max.kink.is_some() {
                left.max(right)
            } else {
                let value = right + f64::from(*knob) * (left - right);
                let step = rate * SLOPE_RATE * moments[position].step(coefficient * (left - right));
                *knob = (*knob + step as f32).clamp(0.0, 1.0);
                value
            };
        }
        let slacks: Vec<_> = view.demands.iter().map(|demand| demand.sign * demand.row.value(values)).collect();
        let mean: f64 = slacks.iter().zip(&*multipliers).map(|(slack, multiplier)| slack * multiplier).sum();
        let moments = &mut moments[floats.maxima.len()..];
        for ((logarithm, slack), moments) in choices.demands.iter_mut().zip(slacks).zip(moments) {
            *logarithm = (*logarithm + (rate * DEMAND_RATE * moments.step(slack - mean)) as f32).clamp(-30.0, 30.0);
        }
    }

    /// The multipliers behind the last bound, as the kernel takes them.
    pub fn refutation(&self, choices: &Choices, floats: &Floats, view: &View) -> Refutation {
        let is_chosen = |position: usize| {
            let max = &floats.maxima[position];
            choices.is_split[position] || view.is_open(max) && self.coefficients[max.atom] < 0.0
        };
        let chosen = || (0..floats.maxima.len()).rev().filter(|&position| is_chosen(position));
        // Any multiple refutes the case too, so one is taken whose shares fit their words.
        let largest = chosen().fold(LARGEST_SHARE, |largest, position| largest.max(self.shares[position].abs()));
        let whole = |number: f64| (number * (LARGEST_SHARE / largest) * (1u64 << MULTIPLIER_BITS) as f64) as i64;
        let rows = view.demands.iter().zip(&self.multipliers).map(|(demand, &it)| (demand.position, whole(it)));
        let share = |position: usize| (Atom(floats.maxima[position].atom as u32), whole(self.shares[position]));
        Refutation {
            rows: rows.filter(|&(_, multiplier)| multiplier > 0).collect(),
            shares: chosen().map(share).collect(),
        }
    }
}
