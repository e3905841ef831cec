//! Strategy iteration, in exact numbers or in floats.
//!
//! `Min` improves until it has its best reply, and then `Max` improves once. A reply that closes a loop has found one
//! that loses value on each round, and a trap is one that keeps it; there `Max` is set back to its floors. Once there is
//! neither, every loop that `Max` closes by a strict improvement gains value. So from then on `Min` must end the play,
//! the values stay below the least fixed point, and they rise until they are a fixed point.

use std::cmp::Ordering;

use riesz_kernel::limits::{Budget, Stop};

use super::cycle::{Cycle, Strategy};
use crate::EvaluationError;
use riesz_kernel::values::Player;

/// The values of the nodes under the latest strategy.
pub trait Valuation {
    /// For a strategy under which the play ends. Gives false to stop the iteration.
    fn update(&mut self, strategy: &Strategy) -> Result<bool, Stop>;
    /// How the worth of a choice compares with the value of its node.
    fn compare(&self, node: usize, choice: usize) -> Ordering;
    /// A float near the worth of a choice, to pick among improvements.
    fn estimate(&self, choice: usize) -> f64;
}

/// Improves a strategy under which the play ends, until it is optimal for both players.
pub fn optimise(
    cycle: &Cycle,
    strategy: &mut Strategy,
    valuation: &mut impl Valuation,
    budget: &Budget,
) -> Result<(), EvaluationError> {
    let mut may_have_traps = cycle.has_floors();
    while valuation.update(strategy)? {
        let is_ending = if improve(cycle, Player::Min, strategy, valuation, budget)? {
            cycle.make_ending(strategy, |_| false)
        } else if may_have_traps && cycle.escape_traps(strategy, |node, it| valuation.compare(node, it).is_eq()) {
            true
        } else if improve(cycle, Player::Max, strategy, valuation, budget)? {
            may_have_traps = false;
            cycle.make_ending(strategy, |owner| owner == Player::Min)
        } else {
            break;
        };
        if !is_ending {
            return Err(EvaluationError::NegativeLoop);
        }
    }
    Ok(())
}

/// Gives whether any of the player's nodes had a better choice.
fn improve(
    cycle: &Cycle,
    player: Player,
    strategy: &mut Strategy,
    valuation: &impl Valuation,
    budget: &Budget,
) -> Result<bool, Stop> {
    let (mut has_changed, sign) = (false, if player == Player::Max { 1.0 } else { -1.0 });
    for (node, taken) in strategy.iter_mut().enumerate().filter(|(node, _)| cycle.arena.owners[*node] == player) {
        budget.tick()?;
        let others = cycle.arena.choices(node).filter(|choice| choice != taken);
        let better = others.filter(|&choice| valuation.compare(node, choice) == player.preference());
        let merits = better.map(|choice| (sign * valuation.estimate(choice), choice));
        if let Some((_, best)) = merits.max_by(|a, b| a.0.total_cmp(&b.0)) {
            (*taken, has_changed) = (best, true);
        }
    }
    Ok(has_changed)
}
