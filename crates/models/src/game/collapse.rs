//! Merges the nodes among which one player can move at will and at no cost: the maximal end components.
//!
//! They all have the value of their best way out. Left apart, they would give the equations more than one solution.

use riesz_kernel::limits::{Budget, Stop};

use super::components::Components;
use super::{Arena, Cycle, Predecessors};
use crate::Enclosure;
use riesz_kernel::values::{Number, Player};

pub struct Collapsed {
    pub cycle: Cycle,
    pub constants: Vec<Enclosure>,
    /// The node that each of the former ones has become.
    pub images: Vec<u32>,
}

/// `None` if there is nothing to merge.
pub fn collapse(cycle: &Cycle, constants: &[Enclosure], budget: &Budget) -> Result<Option<Collapsed>, Stop> {
    let arena = &cycle.arena;
    // Where there are floors, an endless play is a gain for `Min`, and not a means to an end.
    let mover = if cycle.has_floors() { Player::Max } else { arena.owners[0] };
    let mut is_free = vec![false; arena.targets.len()];
    for node in (0..arena.len()).filter(|&node| arena.owners[node] == mover || arena.choices(node).len() == 1) {
        let free = arena.choices(node).filter(|&choice| !cycle.exits(choice) && constants[choice].is_zero());
        free.for_each(|choice| is_free[arena.entries(choice)].fill(true));
    }
    let (predecessors, mut images) = (Predecessors::of(arena), vec![0; arena.len()]);
    let is_inner = |is_free: &[bool], choice| arena.entries(choice).next().is_some_and(|entry| is_free[entry]);
    let components = loop {
        let count = |node| arena.choices(node).filter(|&choice| is_inner(&is_free, choice)).count();
        let mut counts: Vec<_> = (0..arena.len()).map(count).collect();
        let mut is_out: Vec<_> = counts.iter().map(|&count| count == 0).collect();
        predecessors.spread(&mut is_out, |node, choice| {
            counts[node] -= usize::from(is_inner(&is_free, choice));
            is_free[arena.entries(choice)].fill(false);
            counts[node] == 0
        });
        if !is_out.contains(&false) {
            return Ok(None);
        }
        let components = Components::of(arena, 0..arena.len(), |entry| is_free[entry], budget)?;
        (0..)
            .zip(components.iter())
            .for_each(|(image, nodes)| nodes.iter().for_each(|&it| images[it as usize] = image));
        let leaves = |&choice: &usize| {
            let home = images[predecessors.nodes[choice] as usize];
            is_inner(&is_free, choice) && arena.successors(choice).any(|target| images[target] != home)
        };
        let leaving: Vec<_> = (0..arena.choice_count()).filter(leaves).collect();
        if leaving.is_empty() {
            break components;
        }
        leaving.into_iter().for_each(|choice| is_free[arena.entries(choice)].fill(false));
    };

    let (mut merged, mut weights, mut kept) = (Arena::default(), Vec::new(), Vec::new());
    for nodes in components.iter() {
        budget.tick()?;
        let nodes = || nodes.iter().map(|&node| node as usize);
        let floor = nodes().find(|&node| arena.has_floor[node]).map(|node| arena.choices(node).start);
        let others = nodes().flat_map(|node| arena.choices(node).skip(usize::from(arena.has_floor[node])));
        let highest = nodes().filter(|&node| arena.has_floor[node]).map(|node| constants[arena.choices(node).start]);
        kept.extend(highest.reduce(Enclosure::max));
        floor.into_iter().for_each(|_| merged.end_choice());
        for choice in others.filter(|&choice| !is_inner(&is_free, choice)) {
            merged.targets.extend(arena.successors(choice).map(|target| images[target]));
            weights.extend_from_slice(&cycle.weights[arena.entries(choice)]);
            kept.push(constants[choice]);
            merged.end_choice();
        }
        let chooser = nodes().find(|&node| arena.choices(node).len() > 1);
        merged.end_node(chooser.map_or(mover, |node| arena.owners[node]), floor.is_some());
    }
    Ok(Some(Collapsed { cycle: Cycle::new(merged, weights, budget)?, constants: kept, images }))
}
