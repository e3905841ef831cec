//! Finished questions, kept for their buffers: building a small one costs as much as answering it, and a deep claim goes
//! down its levels several times.

use super::linear::Oracle;
use super::question::Question;
use crate::limits::Budget;
use crate::number::Field;

/// The size above which buffers are not worth keeping.
pub(super) const LARGEST_SPARE_BYTES: usize = 1 << 16;
/// No budget counts them, so they take at most this share of the free memory, and at most this much.
const SHARE_OF_MEMORY: usize = 32;
const MOST_BYTES: usize = 1 << 24;

#[derive(Debug)]
pub(super) struct SpareQuestions<O, N> {
    /// Each with its size.
    questions: Vec<(Box<Question<O, N>>, usize)>,
    bytes: usize,
}

impl<O, N> Default for SpareQuestions<O, N> {
    fn default() -> Self {
        Self { questions: Vec::new(), bytes: 0 }
    }
}

impl<O: Oracle<N>, N: Field> SpareQuestions<O, N> {
    pub fn take(&mut self, oracle: &O) -> Box<Question<O, N>> {
        let (question, bytes) = self.questions.pop().unwrap_or_else(|| (Box::new(Question::new(oracle.fresh())), 0));
        self.bytes -= bytes;
        question
    }

    pub fn offer(&mut self, question: Box<Question<O, N>>, bytes: usize, budget: &Budget) {
        let room = (budget.memory_left() / SHARE_OF_MEMORY).min(MOST_BYTES);
        if bytes <= LARGEST_SPARE_BYTES && (self.questions.is_empty() || self.bytes + bytes <= room) {
            self.questions.push((question, bytes));
            self.bytes += bytes;
        }
    }
}
