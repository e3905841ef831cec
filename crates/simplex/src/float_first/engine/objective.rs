//! Moving one unknown as far as it goes, by the same dual simplex.
//!
//! That needs every nonbasic unknown on the side that its cost favours. Where it has no bound there, it gets a far one.

use riesz_kernel::limits::{Budget, Stop};
use riesz_tuning::table::floats::{OPTIMISING_ROUNDS, SMALLEST_COST};

use super::{Ending, Engine};
use crate::float_first::basis::Standing;
use crate::unknown::Side;

impl Engine {
    /// Gives `false` if it found no optimum. Its basis must then not be used.
    pub fn optimise(&mut self, objective: usize, towards: Side, budget: &Budget) -> Result<bool, Stop> {
        let mut is_lent = vec![[false; 2]; self.values.len()];
        self.refresh(budget)?;
        for (disturbance, distance) in OPTIMISING_ROUNDS {
            self.price(objective, towards);
            let is_misplaced = |this: &Self, unknown: usize| {
                let (side, [lower, upper]) = (this.favoured_side(unknown), this.program.bounds[unknown]);
                side.filter(|&side| lower < upper && this.standings[unknown] != Standing::At(side))
            };
            self.take_back(&mut is_lent);
            for (unknown, is_lent) in is_lent.iter_mut().enumerate() {
                if let Some(side) = is_misplaced(self, unknown) {
                    let (value, bound) = (self.values[unknown], &mut self.program.bounds[unknown][side as usize]);
                    if bound.is_infinite() {
                        *bound = value + bound.signum() * distance * (1.0 + value.abs().sqrt());
                        is_lent[side as usize] = true;
                    }
                    self.stand(unknown, Standing::At(side));
                }
                let cost = self.costs[unknown].abs();
                self.costs[unknown] =
                    self.inwards(unknown) * (cost + disturbance * (cost + 0.01) * (1.0 + self.random()));
            }
            self.refresh(budget)?;
            match self.run_dual(budget)? {
                Ending::Feasible => {}
                // The far bounds may have been too near.
                Ending::Blocked(..) if is_lent.as_flattened().contains(&true) => continue,
                _ => return Ok(false),
            }
            self.price(objective, towards);
            self.take_back(&mut is_lent);
            if (0..self.values.len()).all(|unknown| is_misplaced(self, unknown).is_none()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Sets the reduced costs, with the largest at 1.
    fn price(&mut self, objective: usize, towards: Side) {
        match self.basics.iter().position(|&basic| basic == objective) {
            Some(position) => self.compute_row(position),
            None => {
                self.row.clear();
                *self.row.at(objective) = 1.0;
            }
        }
        let nonbasic = || self.row.iter().filter(|&(unknown, _)| self.standings[unknown] != Standing::Basic);
        let largest = nonbasic().map(|(_, entry)| entry.abs()).fold(0.0, f64::max);
        let unit = if towards == Side::Lower { largest } else { -largest };
        self.costs.fill(0.0);
        nonbasic().for_each(|(unknown, entry)| self.costs[unknown] = entry / unit);
    }

    fn favoured_side(&self, unknown: usize) -> Option<Side> {
        let cost = self.costs[unknown];
        (cost.abs() > SMALLEST_COST).then_some(if cost > 0.0 { Side::Lower } else { Side::Upper })
    }

    /// Removes the far bounds again.
    fn take_back(&mut self, is_lent: &mut [[bool; 2]]) {
        for (unknown, is_lent) in is_lent.iter_mut().enumerate() {
            for (side, missing) in [(Side::Lower, f64::NEG_INFINITY), (Side::Upper, f64::INFINITY)] {
                if std::mem::take(&mut is_lent[side as usize]) {
                    self.program.bounds[unknown][side as usize] = missing;
                    if self.standings[unknown] == Standing::At(side) {
                        let cost = self.costs[unknown];
                        self.drop_from_basis(unknown);
                        self.costs[unknown] = cost;
                    }
                }
            }
        }
    }
}
