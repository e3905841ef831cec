//! Checks the best long-run average of a reward, by the optimality equations of a process with several classes.
//!
//! Take `Max`; `Min` is its mirror image. No choice raises the expected gain `g`, and one that keeps it has
//! `reward + expected bias <= g + bias`. The process is finite, so after a large multiple of `g` is added to the bias, every
//! choice has that. Summed over `n` steps, any strategy earns at most `n*g` and a constant. Each node also has a choice
//! with equality in both, and the same sum shows that those earn `n*g`, up to a constant.

use super::{Accepted, Numbers, Player, Process, Refusal};
use crate::limits::Budget;
use crate::number::{Extended, Rational};

/// Accepts the gains as the best averages at all nodes.
pub fn check_long_run(
    process: &Process,
    (player, rewards): (Player, &Numbers),
    gains: &[Rational],
    biases: &[Rational],
    budget: &Budget,
) -> Result<Accepted, Refusal> {
    let graph = process.graph();
    if gains.len() != graph.node_count() || biases.len() != graph.node_count() {
        return Err(Refusal::WrongSize);
    } else if (0..graph.choice_count()).any(|choice| process.leaks(choice)) {
        return Err(Refusal::NotProcess);
    }
    let mut choices = Vec::with_capacity(gains.len());
    for (node, (gain, bias)) in gains.iter().zip(biases).enumerate() {
        let (mut attaining, mut is_beaten) = (None, false);
        for choice in graph.choices(node) {
            budget.tick()?;
            let by_bias = || (&rewards[choice] + process.mean(choice, biases)).cmp(&(gain + bias));
            let order = process.mean(choice, gains).cmp(gain).then_with(by_bias);
            is_beaten |= order == player.preference();
            attaining = attaining.or(order.is_eq().then_some(choice));
        }
        match attaining {
            Some(choice) if !is_beaten => choices.push(choice),
            _ if is_beaten == (player == Player::Max) => return Err(Refusal::NotUpper(node)),
            _ => return Err(Refusal::NotLower(node)),
        }
    }
    Ok(Accepted { values: gains.iter().cloned().map(Extended::Finite).collect(), choices })
}
