//! Strongly connected components, by Tarjan's algorithm with a stack of its own.

use riesz_kernel::limits::{Budget, Stop};

use riesz_kernel::values::{Graph, span};

const UNSEEN: u32 = u32::MAX;
const DONE: u32 = u32::MAX - 1;

/// Each comes after all those that it leads to.
#[derive(Default)]
pub struct Components {
    pub nodes: Vec<u32>,
    ends: Vec<u32>,
}

impl Components {
    /// Of the nodes that `roots` reach along the entries that `follows` accepts.
    pub fn of(
        graph: &Graph,
        roots: impl IntoIterator<Item = usize>,
        follows: impl Fn(usize) -> bool,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        // For an open node, the lowest place in `open` that it is known to reach.
        let (mut lowest, mut open, mut found) = (vec![UNSEEN; graph.node_count()], Vec::new(), Self::default());
        let mut path = Vec::new();
        for root in roots {
            let mut next = Some(root).filter(|&root| lowest[root] == UNSEEN);
            loop {
                budget.tick()?;
                if let Some(node) = next.take() {
                    lowest[node] = open.len() as u32;
                    path.push((node, lowest[node], graph.entries_of_node(node)));
                    open.push(node as u32);
                }
                let Some((node, place, entries)) = path.last_mut() else { break };
                let (node, place) = (*node, *place);
                match entries.find(|&entry| follows(entry)).map(|entry| graph.targets[entry] as usize) {
                    Some(target) if lowest[target] == UNSEEN => next = Some(target),
                    Some(target) => lowest[node] = lowest[node].min(lowest[target]),
                    None => {
                        path.pop();
                        if lowest[node] == place {
                            open[place as usize..].iter().for_each(|&member| lowest[member as usize] = DONE);
                            found.nodes.extend(open.drain(place as usize..).rev());
                            found.ends.push(found.nodes.len() as u32);
                        } else if let Some(&(parent, ..)) = path.last() {
                            lowest[parent] = lowest[parent].min(lowest[node]);
                        }
                    }
                }
            }
        }
        Ok(found)
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.ends.len()).map(|component| &self.nodes[span(&self.ends, component)])
    }
}
