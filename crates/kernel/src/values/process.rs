//! Nodes that have choices, and choices that put weights on nodes.

use std::ops::{Index, Range};

use rustc_hash::FxHashMap;

use super::Refusal;
use crate::Interner;
use crate::limits::Budget;
use crate::number::Rational;

/// The part of a list that belongs to `position`, given where each part ends.
#[inline]
pub fn span(ends: &[u32], position: usize) -> Range<usize> {
    position.checked_sub(1).map_or(0, |previous| ends[previous] as usize)..ends[position] as usize
}

/// Nodes have choices, and choices have entries. All three are numbered from 0, in order.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    choice_ends: Vec<u32>,
    entry_ends: Vec<u32>,
    /// The node that each entry leads to.
    pub targets: Vec<u32>,
}

impl Graph {
    #[inline]
    pub fn node_count(&self) -> usize {
        self.choice_ends.len()
    }

    #[inline]
    pub fn choice_count(&self) -> usize {
        self.entry_ends.len()
    }

    #[inline]
    pub fn choices(&self, node: usize) -> Range<usize> {
        span(&self.choice_ends, node)
    }

    #[inline]
    pub fn entries(&self, choice: usize) -> Range<usize> {
        span(&self.entry_ends, choice)
    }

    #[inline]
    pub fn successors(&self, choice: usize) -> impl Iterator<Item = usize> + Clone {
        self.targets[self.entries(choice)].iter().map(|&target| target as usize)
    }

    /// The entries of all of a node's choices.
    #[inline]
    pub fn entries_of_node(&self, node: usize) -> Range<usize> {
        let start = |choice: usize| choice.checked_sub(1).map_or(0, |previous| self.entry_ends[previous] as usize);
        start(self.choices(node).start)..start(self.choices(node).end)
    }

    #[inline]
    pub fn end_choice(&mut self) {
        self.entry_ends.push(self.targets.len() as u32);
    }

    #[inline]
    pub fn end_node(&mut self) {
        self.choice_ends.push(self.entry_ends.len() as u32);
    }

    pub fn bytes(&self) -> usize {
        4 * (self.choice_ends.len() + self.entry_ends.len() + self.targets.len())
    }
}

/// A list of numbers in which most are repeats, as a model's probabilities and rewards are. Past its end it has zeros.
#[derive(Clone, Debug, Default)]
pub struct Numbers {
    codes: Vec<u32>,
    distinct: Interner<Rational>,
}

impl Numbers {
    #[inline]
    pub fn push(&mut self, number: Rational) {
        let repeat = self.codes.last().copied().filter(|&code| self.distinct[code as usize] == number);
        self.codes.push(repeat.unwrap_or_else(|| self.distinct.insert_full(number).0 as u32));
    }

    pub fn distinct(&self) -> impl Iterator<Item = &Rational> {
        self.distinct.iter()
    }

    /// The position among the [`distinct`](Self::distinct) numbers; `None` past the end.
    #[inline]
    pub fn code(&self, position: usize) -> Option<usize> {
        self.codes.get(position).map(|&code| code as usize)
    }

    pub fn bytes(&self) -> usize {
        4 * self.codes.len() + 40 * self.distinct.len()
    }
}

impl Index<usize> for Numbers {
    type Output = Rational;

    #[inline]
    fn index(&self, position: usize) -> &Rational {
        static ZERO: Rational = Rational::ZERO;
        self.code(position).map_or(&ZERO, |code| &self.distinct[code])
    }
}

impl FromIterator<Rational> for Numbers {
    fn from_iter<I: IntoIterator<Item = Rational>>(numbers: I) -> Self {
        let mut list = Self::default();
        numbers.into_iter().for_each(|number| list.push(number));
        list
    }
}

/// Every node has a choice, every weight is positive, and those of a choice sum to at most 1.
#[derive(Debug)]
pub struct Process {
    graph: Graph,
    weights: Numbers,
    leaks: Vec<bool>,
}

impl Process {
    /// With a weight for each entry.
    pub fn new(graph: Graph, weights: Numbers, budget: &Budget) -> Result<Self, Refusal> {
        let is_formed = weights.codes.len() == graph.targets.len()
            && u32::try_from(graph.targets.len().max(graph.choice_count())).is_ok()
            && graph.entry_ends.is_sorted()
            && weights.distinct().all(Rational::is_positive)
            && graph.targets.iter().all(|&target| (target as usize) < graph.node_count())
            && (0..graph.node_count()).all(|node| !graph.choices(node).is_empty());
        if !is_formed {
            return Err(Refusal::NotProcess);
        }
        // Few rows differ in their weights.
        let (mut known, mut leaks) = (FxHashMap::default(), Vec::with_capacity(graph.choice_count()));
        for choice in 0..graph.choice_count() {
            budget.tick()?;
            let mass = || graph.entries(choice).map(|entry| &weights[entry]).sum::<Rational>().cmp(&Rational::ONE);
            let order = *known.entry(&weights.codes[graph.entries(choice)]).or_insert_with(mass);
            if order.is_gt() {
                return Err(Refusal::NotProcess);
            }
            leaks.push(order.is_lt());
        }
        Ok(Self { graph, weights, leaks })
    }

    #[inline]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    #[inline]
    pub fn weights(&self) -> &Numbers {
        &self.weights
    }

    /// Whether the weights of a choice sum to less than 1.
    #[inline]
    pub fn leaks(&self, choice: usize) -> bool {
        self.leaks[choice]
    }

    #[inline]
    pub fn transitions(&self, choice: usize) -> impl ExactSizeIterator<Item = (usize, &Rational)> + Clone {
        self.graph.entries(choice).map(|entry| (self.graph.targets[entry] as usize, &self.weights[entry]))
    }

    /// The expectation of some values after a choice.
    pub fn mean(&self, choice: usize, values: &[Rational]) -> Rational {
        let mut sum = Rational::ZERO;
        self.transitions(choice).for_each(|(target, weight)| sum.add_product(weight, &values[target]));
        sum
    }

    pub fn bytes(&self) -> usize {
        self.graph.bytes() + self.weights.bytes() + self.leaks.len()
    }
}
