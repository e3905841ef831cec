//! The pivots: the leaving row by steepest edge, and the entering unknown by a ratio test that passes over short ranges.

use riesz_kernel::limits::{Budget, Stop};
use riesz_tuning::table::floats::{AGREEMENT, COST_TOLERANCE, PIVOTS_PER_UNKNOWN, ROWS_PRICED, SMALLEST_SLOPE};

use super::{Engine, FEASIBILITY_TOLERANCE};
use crate::float_first::basis::Standing;
use crate::unknown::Side;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::float_first) enum Ending {
    Feasible,
    /// Floats see no way to bring this basic unknown to its bound on this side.
    Blocked(usize, Side),
    GaveUp,
}

/// A nonbasic unknown that can move so as to repair the leaving one.
#[derive(Clone, Copy, Debug)]
struct Lever {
    unknown: usize,
    /// How fast it repairs, and how far it can go.
    slope: f64,
    room: f64,
    towards: Side,
    /// Its reduced cost for each unit of repair.
    ratio: f64,
}

impl Lever {
    fn lenient_ratio(&self) -> f64 {
        self.ratio + COST_TOLERANCE / self.slope
    }
}

impl Engine {
    /// The reduced costs must have the signs of their bounds.
    pub(super) fn run_dual(&mut self, budget: &Budget) -> Result<Ending, Stop> {
        let mut levers = Vec::new();
        for _ in 0..100 + PIVOTS_PER_UNKNOWN * self.values.len() {
            riesz_kernel::work::add(4 * self.inverse.entry_count() as u64);
            budget.tick()?;
            if self.inverse.is_worn() {
                self.renew(budget)?;
            }
            let Some((position, side, breach)) = self.choose_leaving() else { return Ok(Ending::Feasible) };
            let leaving = self.basics[position];
            self.compute_row(position);
            self.weights[leaving] = self.inverse_row.iter().map(|(_, it)| it * it).sum();
            self.find_levers(side, &mut levers);
            let choice = choose_entering(&mut levers, breach).filter(|_| self.weights[leaving].is_finite());
            if choice.is_some_and(|at| self.pivot(position, side, &levers[..at], levers[at])) {
                self.pivots += 1;
            } else if self.inverse.is_fresh() {
                return Ok(Ending::Blocked(leaving, side));
            } else {
                self.renew(budget)?;
            }
        }
        Ok(Ending::GaveUp)
    }

    fn renew(&mut self, budget: &Budget) -> Result<(), Stop> {
        self.factor(budget)?;
        self.refresh(budget)
    }

    fn choose_leaving(&mut self) -> Option<(usize, Side, f64)> {
        let (mut best, mut best_merit, mut priced) = (None, -1.0, 0);
        // The last pivot has already paid for a pass over the rows that it moved.
        let most = ROWS_PRICED.max(self.column.marked_count());
        // From the end, so that rows which the last pivots broke come first.
        for at in (0..self.suspects.len()).rev() {
            let position = self.suspects[at];
            let Some((side, breach)) = self.breach(self.basics[position]) else {
                self.is_suspect[self.suspects.swap_remove(at)] = false;
                continue;
            };
            let weight = self.weights[self.basics[position]];
            if best.is_none() || breach * breach > best_merit * weight {
                (best, best_merit) = (Some((position, side, breach)), breach * breach / weight);
            }
            priced += 1;
            if priced == most {
                break;
            }
        }
        best
    }

    /// Lists the levers, but none that is dearer than one with endless room.
    fn find_levers(&self, side: Side, levers: &mut Vec<Lever>) {
        levers.clear();
        let (sign, mut ceiling) = (if side == Side::Lower { 1.0 } else { -1.0 }, f64::INFINITY);
        for (unknown, entry) in self.row.iter() {
            let (slope, value, [lower, upper]) = (entry.abs(), self.values[unknown], self.program.bounds[unknown]);
            let (towards, room, cost) = if sign * entry > 0.0 {
                (Side::Upper, upper - value, self.costs[unknown])
            } else {
                (Side::Lower, value - lower, -self.costs[unknown])
            };
            if slope > SMALLEST_SLOPE
                && room > 0.0
                && cost <= ceiling * slope
                && self.standings[unknown] != Standing::Basic
            {
                let lever = Lever { unknown, slope, room, towards, ratio: cost.max(0.0) / slope };
                ceiling = if room.is_infinite() { ceiling.min(lever.lenient_ratio()) } else { ceiling };
                levers.push(lever);
            }
        }
        levers.retain(|lever| lever.ratio <= ceiling);
    }

    /// Exchanges the basic unknown at a position for `entering`, after moving the `passed` levers to their far bounds.
    /// Gives `false`, with the point unchanged, if rounding has made that unsafe.
    fn pivot(&mut self, position: usize, side: Side, passed: &[Lever], entering: Lever) -> bool {
        let leaving = self.basics[position];
        self.column.clear();
        self.add_to_column(entering.unknown, 1.0);
        self.inverse.solve(&mut self.column);
        let pivot = *self.column.get(position);
        let is_agreed = (pivot + self.row.get(entering.unknown)).abs() <= AGREEMENT * pivot.abs();
        if !is_agreed {
            return false;
        }
        self.update_costs(side, passed, entering.ratio);
        self.update_weights(position, entering.unknown);
        self.pass_over(passed);

        let step = (self.values[leaving] - self.program.bounds[leaving][side as usize]) / pivot;
        let column = std::mem::take(&mut self.column);
        column.iter().for_each(|(other, entry)| self.shift_basic(other, -step * entry));
        self.inverse.update(position, &column);
        self.column = column;
        self.values[entering.unknown] += step;
        self.stand(leaving, Standing::At(side));
        self.costs[leaving] = self.inwards(leaving) * entering.ratio;
        (self.basics[position], self.standings[entering.unknown]) = (entering.unknown, Standing::Basic);
        true
    }

    fn update_costs(&mut self, side: Side, passed: &[Lever], ratio: f64) {
        passed.iter().for_each(|lever| self.standings[lever.unknown] = Standing::At(lever.towards));
        let (row, step) = (std::mem::take(&mut self.row), if side == Side::Lower { ratio } else { -ratio });
        for (unknown, entry) in row.iter() {
            let (cost, inwards) = (self.costs[unknown] - step * entry, self.inwards(unknown));
            self.costs[unknown] = inwards * (inwards * cost).max(0.0);
        }
        self.row = row;
    }

    /// Forrest and Goldfarb's recurrence. It uses up `inverse_row`.
    fn update_weights(&mut self, position: usize, entering: usize) {
        let (pivot, own) = (*self.column.get(position), self.weights[self.basics[position]]);
        self.inverse.solve(&mut self.inverse_row);
        for (other, entry) in self.column.iter() {
            let (ratio, weight) = (entry / pivot, &mut self.weights[self.basics[other]]);
            *weight = (*weight + ratio * (ratio * own - 2.0 * self.inverse_row.get(other))).max(1e-4);
        }
        self.weights[entering] = (own / (pivot * pivot)).max(1e-4);
    }

    /// It uses `inverse_row` as scratch space.
    fn pass_over(&mut self, passed: &[Lever]) {
        if passed.is_empty() {
            return;
        }
        std::mem::swap(&mut self.column, &mut self.inverse_row);
        self.column.clear();
        for &Lever { unknown, room, towards, .. } in passed {
            self.add_to_column(unknown, if towards == Side::Upper { room } else { -room });
            self.stand(unknown, Standing::At(towards));
        }
        self.inverse.solve(&mut self.column);
        let moves = std::mem::replace(&mut self.column, std::mem::take(&mut self.inverse_row));
        moves.iter().for_each(|(position, entry)| self.shift_basic(position, -entry));
        self.inverse_row = moves;
    }

    #[inline]
    fn shift_basic(&mut self, position: usize, change: f64) {
        self.values[self.basics[position]] += change;
        if !std::mem::replace(&mut self.is_suspect[position], true) {
            self.suspects.push(position);
        }
    }
}

/// Sorts the levers, and gives the place of the one to enter. Those before it are to go as far as they can.
fn choose_entering(levers: &mut [Lever], breach: f64) -> Option<usize> {
    levers.sort_unstable_by(|a, b| a.ratio.total_cmp(&b.ratio));
    let mut left = breach - FEASIBILITY_TOLERANCE * breach.min(1.0);
    let last = levers.iter().position(|lever| {
        left -= lever.slope * lever.room;
        left <= 0.0
    })?;
    // Of those that cost about as much, the steepest is the safest.
    let (mut best, mut ceiling) = (last, f64::INFINITY);
    for (at, lever) in levers.iter().enumerate().skip(last) {
        if lever.ratio > ceiling {
            break;
        }
        ceiling = ceiling.min(lever.lenient_ratio());
        best = if lever.slope > levers[best].slope { at } else { best };
    }
    levers.swap(last, best);
    let steepest = levers[..=last].iter().map(|lever| lever.slope).fold(0.0, f64::max);
    levers[..=last].iter().rposition(|lever| lever.slope >= 0.1 * steepest.min(1.0))
}
