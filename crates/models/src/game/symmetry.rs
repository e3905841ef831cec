//! Finds nodes that behave alike, as the states of a ring of equal modules do when the ring is turned.
//!
//! Each node gets a hash, which is refined by those of its successors until no class splits. Two different nodes with
//! one hash would give wrong values, which the kernel would refuse.

use std::hash::BuildHasher;

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::values::{Numbers, Player};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Arena;

/// The search pays where exact equations are many and dense. A sparse system is solved sooner than it is searched.
const FEWEST_NODES: usize = 400;
const FEWEST_ENTRIES_PER_CHOICE: usize = 8;
const MOST_ROUNDS: usize = 40;

/// The finaliser of SplitMix64. Sums of its results do not cancel.
fn mix(a: u64, b: u64) -> u64 {
    let bits = (a ^ b.wrapping_mul(0x9e37_79b9_7f4a_7c15)).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// For each node its class, and those are numbered in order of appearance. `constant` is the same for two choices just if
/// their constants are. `None` unless that halves the game.
pub fn classes(
    (arena, weights): (&Arena, &Numbers),
    mut constant: impl FnMut(usize) -> usize,
    budget: &Budget,
) -> Result<Option<Vec<u32>>, Stop> {
    if arena.len() < FEWEST_NODES || arena.targets.len() < FEWEST_ENTRIES_PER_CHOICE * arena.choice_count() {
        return Ok(None);
    }
    let constants: Vec<_> = (0..arena.choice_count()).map(|choice| mix(constant(choice) as u64, 1)).collect();
    let kind = |node| FxBuildHasher.hash_one((arena.owners[node] == Player::Max, arena.has_floor[node]));
    let (mut hashes, mut count): (Vec<_>, _) = ((0..arena.len()).map(kind).collect(), 0);
    for _ in 0..MOST_ROUNDS {
        budget.poll()?;
        let entry = |at: usize| mix(hashes[arena.targets[at] as usize], weights.code(at).unwrap_or(0) as u64);
        let choice = |at: usize| mix(arena.entries(at).map(entry).fold(constants[at], u64::wrapping_add), 2);
        let node = |at: usize| mix(arena.choices(at).map(choice).fold(0, u64::wrapping_add), hashes[at]);
        hashes = (0..arena.len()).map(node).collect();
        let mut numbers = FxHashMap::default();
        let class = |&hash| {
            let next = numbers.len() as u32;
            *numbers.entry(hash).or_insert(next)
        };
        let classes = hashes.iter().map(class).collect();
        if 2 * numbers.len() > arena.len() {
            break;
        } else if numbers.len() == std::mem::replace(&mut count, numbers.len()) {
            return Ok(Some(classes));
        }
    }
    Ok(None)
}
