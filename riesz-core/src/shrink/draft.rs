//! A countermodel in the shape that is easiest to edit: each state with a row for every action.

use crate::model::{self, Chain, Successors, System};
use crate::number::Rational;

#[derive(Clone, Debug)]
pub(super) struct Draft {
    pub states: Vec<DraftState>,
}

#[derive(Clone, Debug)]
pub(super) struct DraftState {
    pub values: Vec<Rational>,
    /// That of `<>`, and then those of the named actions.
    pub rows: Vec<Successors>,
}

impl Draft {
    pub fn of(system: &System) -> Self {
        let state = |(number, state): (usize, &model::State)| {
            let named = system.actions.values().map(|rows| rows[number].clone());
            DraftState { values: state.values.clone(), rows: [state.next.clone()].into_iter().chain(named).collect() }
        };
        Self { states: system.chain.states.iter().enumerate().map(state).collect() }
    }

    /// With the names and the counts of `like`.
    pub fn into_system(self, like: &System) -> System {
        let mut system = System::from(Chain { variables: like.chain.variables.clone(), states: Vec::new() });
        system.counts.clone_from(&like.counts);
        system.actions = like.actions.keys().map(|action| (action.clone(), Vec::new())).collect();
        for DraftState { values, rows } in self.states {
            let mut rows = rows.into_iter();
            system.chain.states.push(model::State { values, next: rows.next().unwrap_or_default() });
            system.actions.values_mut().zip(rows).for_each(|(kept, row)| kept.push(row));
        }
        system
    }

    /// Every value and probability.
    pub fn numbers(&self) -> impl Iterator<Item = &Rational> {
        self.states
            .iter()
            .flat_map(|state| state.values.iter().chain(state.rows.iter().flatten().map(|(_, weight)| weight)))
    }
}
