//! A model as the kernel takes it for a property.

use riesz_kernel::limits::Budget;
use riesz_kernel::number::Rational;
use riesz_kernel::values::{Graph, Numbers, Process};
use rustc_hash::FxHashMap;

use crate::game::Predecessors;
use crate::{EvaluationError, Matrix};

/// Its rows are full. It has one state more than the model: a sink for lost mass, where no condition holds and nothing
/// is earned. The other states and their choices have the model's numbers.
pub struct Completed {
    pub process: Process,
    pub predecessors: Predecessors,
}

impl Completed {
    /// `is_full` says that no row loses mass.
    pub fn new(matrix: &Matrix, is_full: bool, budget: &Budget) -> Result<Self, EvaluationError> {
        let (sink, mut graph, mut weights) = (matrix.state_count(), Graph::default(), Numbers::default());
        let mut reduced = FxHashMap::default();
        for state in 0..=sink {
            let choices = if state < sink { matrix.choices(state) } else { 0..1 };
            for row in choices.map(|row| if state < sink { matrix.row(row) } else { 0..0 }) {
                budget.tick()?;
                let mut lost = if is_full && !row.is_empty() { None } else { Some(Rational::ONE) };
                for transition in row.filter(|&transition| !matrix.probabilities[transition].is_zero()) {
                    let written = &matrix.probabilities[transition];
                    let probability = reduced.entry(written).or_insert_with(|| written.to_rational());
                    lost = lost.map(|lost| lost - &*probability);
                    graph.targets.push(matrix.targets[transition]);
                    weights.push(probability.clone());
                }
                if let Some(lost) = lost.filter(Rational::is_positive) {
                    graph.targets.push(sink as u32);
                    weights.push(lost);
                }
                graph.end_choice();
            }
            graph.end_node();
        }
        let process = Process::new(graph, weights, budget).map_err(EvaluationError::of_refusal)?;
        budget.charge(process.bytes() + process.graph().bytes());
        Ok(Self { predecessors: Predecessors::of(process.graph()), process })
    }

    pub fn len(&self) -> usize {
        self.process.graph().node_count()
    }

    pub fn has_choices(&self) -> bool {
        self.process.graph().choice_count() > self.len()
    }
}
