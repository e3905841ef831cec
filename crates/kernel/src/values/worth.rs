//! Compares the worth of a choice with a number, exactly.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::{Number, Process};
use crate::Interner;
use crate::limits::{Budget, Stop};
use crate::number::{Extended, Rational, Unreduced};

/// In a symmetric model, many rows have the same weights on the same values. From this length on, it pays to look.
const LONG_ROW: usize = 32;

pub(super) struct Worths<'a> {
    process: &'a Process,
    values: &'a [Extended],
    /// A number for each distinct value, by node. They are found for the first long row.
    codes: Vec<u32>,
    /// By the codes of a row's values and weights, in order, each pair with how often it occurs.
    means: FxHashMap<Vec<(u32, u32, u32)>, Rational>,
}

impl<'a> Worths<'a> {
    pub fn new(process: &'a Process, values: &'a [Extended]) -> Self {
        Self { process, values, codes: Vec::new(), means: FxHashMap::default() }
    }

    /// A successor whose value is not finite makes it greater.
    pub fn compare(
        &mut self,
        choice: usize,
        reward: &Rational,
        other: &Rational,
        budget: &Budget,
    ) -> Result<Ordering, Stop> {
        let (process, values, mut is_level) = (self.process, self.values, !self.process.leaks(choice));
        for target in process.graph().successors(choice) {
            let Extended::Finite(value) = &values[target] else { return Ok(Ordering::Greater) };
            is_level = is_level && value == other;
        }
        if is_level {
            return Ok(reward.sign());
        }
        let products = process.transitions(choice).map(|(target, weight)| match &values[target] {
            Extended::Finite(value) => (weight, value),
            _ => unreachable!("every successor has just been found finite"),
        });
        if (2..LONG_ROW).contains(&products.len()) && other.to_words().is_none() {
            let mut sum = Unreduced::default();
            products.chain([(reward, &Rational::ONE)]).for_each(|(a, b)| sum.add_product(a, b));
            return Ok(sum.compare(other));
        }
        let key = (products.len() >= LONG_ROW).then(|| self.key(choice));
        if let Some(mean) = key.as_ref().and_then(|key| self.means.get(key)) {
            return Ok((reward + mean).cmp(other));
        }
        let mut mean = Rational::ZERO;
        mean.add_products(products, budget)?;
        let order = (reward + &mean).cmp(other);
        if let Some(key) = key {
            budget.charge(size_of_val(&key[..]) + mean.bytes());
            self.means.insert(key, mean);
        }
        Ok(order)
    }

    fn key(&mut self, choice: usize) -> Vec<(u32, u32, u32)> {
        if self.codes.is_empty() {
            let mut distinct = Interner::default();
            let finite = |it: &'a Extended| if let Extended::Finite(value) = it { Some(value) } else { None };
            self.codes = self.values.iter().map(|value| distinct.insert_full(finite(value)).0 as u32).collect();
        }
        let (graph, weights) = (self.process.graph(), self.process.weights());
        let pair =
            |at: usize| (self.codes[graph.targets[at] as usize], weights.code(at).expect("it has a weight") as u32);
        let mut pairs: Vec<_> = graph.entries(choice).map(pair).collect();
        pairs.sort_unstable();
        pairs.chunk_by(PartialEq::eq).map(|run| (run[0].0, run[0].1, run.len() as u32)).collect()
    }
}
