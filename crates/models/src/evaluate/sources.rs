//! What a term's names and expectations stand for on one model.

use std::borrow::Cow;

use riesz_kernel::number::Rational;
use rustc_hash::FxHashMap;

use crate::matrix::{Action, Selector, UNLABELLED};
use crate::{Annotation, Column, Dtmc, EvaluationError, Matrix};

pub(crate) struct Sources<'a> {
    model: &'a Dtmc,
    /// A chain for each kind of expectation.
    pub matrices: Vec<Cow<'a, Matrix>>,
    positions: FxHashMap<Option<Selector>, usize>,
}

impl<'a> Sources<'a> {
    pub fn new(model: &'a Dtmc) -> Self {
        Self { model, matrices: Vec::new(), positions: FxHashMap::default() }
    }

    /// `None` if it names no choice.
    pub fn selector(&self, name: Option<&str>) -> Option<Selector> {
        let Some(name) = name else { return Some(Selector::Action(UNLABELLED)) };
        let by_position = || {
            let digits = name.strip_prefix('_').filter(|_| !self.model.is_countermodel)?;
            digits.parse().ok().filter(|position: &usize| position.to_string() == digits).map(Selector::Position)
        };
        self.model.actions.get_index_of(name).map(|at| Selector::Action(at as Action + 1)).or_else(by_position)
    }

    /// The position among the matrices of those for `<>` or an action.
    pub fn transitions(&mut self, name: Option<&str>) -> Result<usize, EvaluationError> {
        let action = self.selector(name);
        if let Some(&position) = self.positions.get(&action) {
            return Ok(position);
        }
        self.matrices.push(match action {
            Some(Selector::Action(UNLABELLED) | Selector::Position(0)) if !self.model.matrix.is_decision_process() => {
                Cow::Borrowed(&self.model.matrix)
            }
            _ => {
                let chain = self.model.matrix.under(action.unwrap_or(Selector::NONE), !self.model.is_countermodel);
                Cow::Owned(chain.map_err(|ambiguous| ambiguous.under(name))?)
            }
        });
        self.positions.insert(action, self.matrices.len() - 1);
        Ok(self.matrices.len() - 1)
    }

    /// In a decision process, `r_step` is the reward of the choice that `<>` follows, and `r_step_a` that of `<a>`.
    pub fn column(&self, name: &str) -> Result<Cow<'a, Column>, EvaluationError> {
        let (variables, matrix) = (&self.model.variables, &self.model.matrix);
        let with_action = |(at, _)| {
            let (variable, action) = (variables.get(&name[..at])?, &name[at + 1..]);
            let is_by_choice = variable.kind == Annotation::TransitionRewards && matrix.is_decision_process();
            Some((variable, Some(action))).filter(|_| is_by_choice && self.selector(Some(action)).is_some())
        };
        let found = variables.get(name).map(|it| (it, None)).or_else(|| name.match_indices('_').find_map(with_action));
        let (variable, label) = found.ok_or_else(|| EvaluationError::UnknownVariable(name.into()))?;
        if let (Annotation::StateVariables, Some(valuations)) = (variable.kind, &self.model.valuations) {
            let (mut column, value) =
                (Column::default(), |it| Rational::from(valuations.value(it, variable.structure)));
            (0..valuations.len()).for_each(|state| column.push(state as u32, value(state).into()));
            return Ok(Cow::Owned(column));
        }
        if variable.kind != Annotation::TransitionRewards || !matrix.is_decision_process() {
            return Ok(Cow::Borrowed(&variable.column));
        }
        let (by_row, mut by_state) = (variable.column.dense(matrix.ends.len()), Column::default());
        let action = self.selector(label).unwrap_or(Selector::NONE);
        for state in 0..matrix.state_count() {
            let row = matrix.choice(state, action, !self.model.is_countermodel).map_err(|it| it.under(label))?;
            row.into_iter().for_each(|row| by_state.push(state as u32, by_row[row].clone().into()));
        }
        Ok(Cow::Owned(by_state))
    }
}
