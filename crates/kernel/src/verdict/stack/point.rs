//! Checks a countermodel of one state, and evaluates again only the terms above a variable whose value has changed.

use std::sync::Arc;

use super::Stack;
use crate::limits::Budget;
use crate::model::{Chain, ChainError, Evaluator, Memo, State, System};
use crate::number::Rational;
use crate::term::{Node, Term, Terms};
use crate::verdict::claim::{broken_goal, refuted, require_premises};
use crate::verdict::{Invalid, Rejection};

/// The last values that were checked. Each known value is that of a term in the stack's order, at those values.
#[derive(Debug)]
pub(super) struct Point {
    /// It may list further variables after those that are `listed`, and is copied only if a verdict still holds it.
    system: Arc<System>,
    /// The positions in the order of the variables that the system lists, and how much of the order has been searched for them.
    listed: Vec<usize>,
    searched: usize,
    memo: Memo,
    /// So many premises hold.
    holding: usize,
}

impl Default for Point {
    fn default() -> Self {
        let system = Arc::new(Chain { variables: Vec::new(), states: vec![State::default()] }.into());
        Self { system, listed: Vec::new(), searched: 0, memo: Memo::default(), holding: 0 }
    }
}

impl Point {
    /// Forgets the order from `start` on, and all but so many premises.
    pub fn truncate(&mut self, order: &[Term], start: usize, premises: usize, terms: &Terms) {
        for &term in order.get(start..self.searched).unwrap_or_default() {
            *self.memo.known.at(term.entry()) = None;
            if let Node::Var(variable) = terms.node(term) {
                self.memo.columns.remove(&variable);
                self.listed.pop();
            }
        }
        (self.searched, self.holding) = (self.searched.min(start), self.holding.min(premises));
    }
}

impl Stack {
    /// Checks that the claim fails where its variables have these values, which are in the order of their atoms.
    pub fn check_point(&mut self, values: Vec<Rational>, budget: &Budget) -> Result<Invalid, Rejection> {
        let (claim, point) = (Arc::clone(&self.normal().ok_or(Rejection::GoalsHold)?.claim), &mut self.point);
        let (terms, chain) = (claim.terms(), &mut Arc::make_mut(&mut point.system).chain);
        let mut first_change = point.searched;
        for ((&position, old), new) in point.listed.iter().zip(&chain.states[0].values).zip(&values) {
            if old != new {
                *point.memo.known.at(self.order[position].entry()) = None;
                first_change = first_change.min(position);
            }
        }
        for &term in &self.order[first_change..point.searched] {
            if terms.node(term).operands().any(|operand| point.memo.known.at(operand.entry()).is_none()) {
                *point.memo.known.at(term.entry()) = None;
            }
        }
        point.holding = point.holding.min(self.starts.partition_point(|&start| start as usize <= first_change) - 1);

        chain.variables.truncate(point.listed.len());
        for (position, &term) in self.order.iter().enumerate().skip(point.searched) {
            if let Node::Var(variable) = terms.node(term) {
                point.memo.columns.insert(variable, point.listed.len());
                point.listed.push(position);
                chain.variables.push(terms.name(variable).into());
            }
        }
        point.searched = self.order.len();
        if values.len() != point.listed.len() {
            *point = Point::default();
            return Err(ChainError::ValueCount { state: 0 }.into());
        }
        chain.states[0].values = values;

        let broken = Evaluator::resume((chain, terms, budget), &mut point.memo, |evaluator| {
            require_premises(&claim, point.holding, evaluator, 0)?;
            point.holding = claim.premises().len();
            broken_goal(&claim, evaluator)
        })?;
        refuted(Arc::clone(&claim), Arc::clone(&point.system), broken)
    }
}
