//! The shape of a game: who chooses at each node, and where each choice may lead.

use std::ops::{Deref, DerefMut};

use riesz_kernel::values::{Graph, Player, span};

#[derive(Clone, Debug, Default)]
pub struct Arena {
    graph: Graph,
    pub owners: Vec<Player>,
    /// Whether a node's first choice is its floor: a constant, on which `Max` falls back where play would never end.
    pub has_floor: Vec<bool>,
}

/// The arrows of an arena, turned round.
pub struct Predecessors {
    ends: Vec<u32>,
    choices: Vec<u32>,
    /// The node of each choice.
    pub nodes: Vec<u32>,
}

impl Arena {
    pub fn len(&self) -> usize {
        self.owners.len()
    }

    pub fn end_node(&mut self, owner: Player, has_floor: bool) {
        self.graph.end_node();
        self.owners.push(owner);
        self.has_floor.push(has_floor);
    }
}

impl Deref for Arena {
    type Target = Graph;

    fn deref(&self) -> &Graph {
        &self.graph
    }
}

impl DerefMut for Arena {
    fn deref_mut(&mut self) -> &mut Graph {
        &mut self.graph
    }
}

impl Predecessors {
    pub fn of(graph: &Graph) -> Self {
        // Each holds the start of its part, until filling has moved it to the end.
        let (mut ends, mut total) = (vec![0u32; graph.node_count()], 0);
        graph.targets.iter().for_each(|&target| ends[target as usize] += 1);
        ends.iter_mut().for_each(|count| total += std::mem::replace(count, total));
        let (mut choices, mut nodes) = (vec![0; graph.targets.len()], Vec::with_capacity(graph.choice_count()));
        for node in 0..graph.node_count() {
            for choice in graph.choices(node) {
                nodes.push(node as u32);
                for target in graph.successors(choice) {
                    choices[ends[target] as usize] = choice as u32;
                    ends[target] += 1;
                }
            }
        }
        Self { ends, choices, nodes }
    }

    /// The choices that may lead to a node, once for each entry.
    pub fn leading_to(&self, node: usize) -> impl Iterator<Item = usize> {
        self.choices[span(&self.ends, node)].iter().map(|&choice| choice as usize)
    }

    /// Grows a set backwards, breadth first. `joins` sees each node outside it with a choice that may lead into it,
    /// once for each such entry.
    pub fn spread(&self, set: &mut [bool], mut joins: impl FnMut(usize, usize) -> bool) {
        let mut queue: Vec<_> = (0..set.len() as u32).filter(|&node| set[node as usize]).collect();
        let mut next = 0;
        while let Some(&target) = queue.get(next) {
            next += 1;
            for choice in self.leading_to(target as usize) {
                let node = self.nodes[choice] as usize;
                if !set[node] && joins(node, choice) {
                    set[node] = true;
                    queue.push(node as u32);
                }
            }
        }
    }
}
