//! The states that search has found, in homogeneous form: each has a mass, the value of `1`, which may be 0.

use rustc_hash::FxHashMap;

use super::outline::Outline;
use crate::kernel::normal::{Meaning, Normal};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::form::{Atom, Form, FormBuf, FormId, form_bytes};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StateId(u32);

#[derive(Debug, Default)]
pub(super) struct State {
    pub mass: Rational,
    /// By atom, in increasing order. A variable that is not listed has its resting value times the mass.
    pub values: FormBuf,
    /// Earlier states with positive weights. `<>A` is the weighted sum of A over them.
    pub successors: Vec<(StateId, Rational)>,
    /// With premises: values at mass 1 such that adding any multiple of them to this state keeps the premises true.
    pub anchor: FormBuf,
}

#[derive(Debug, Default)]
pub(super) struct States {
    states: Vec<State>,
    /// The values of maxima and expectations.
    known: FxHashMap<(StateId, Atom), Rational>,
    pending: Vec<(StateId, Atom)>,
    pub bytes: usize,
}

/// The value of a variable in a sorted list, or else its resting value times `mass`.
pub(super) fn variable_value(values: &Form, variable: Atom, mass: &Rational, outline: &Outline) -> Rational {
    match values.binary_search_by_key(&variable, |&(atom, _)| atom) {
        Ok(position) => values[position].1.clone(),
        Err(_) => outline.resting_value(variable) * mass,
    }
}

impl States {
    pub fn push(&mut self, state: State) -> StateId {
        let weights = state.successors.iter().map(|(_, weight)| 8 + weight.bytes()).sum::<usize>();
        self.bytes += size_of::<State>() + form_bytes(&state.values) + form_bytes(&state.anchor) + weights;
        self.states.push(state);
        StateId(self.states.len() as u32 - 1)
    }

    pub fn get(&self, id: StateId) -> &State {
        &self.states[id.0 as usize]
    }

    pub fn count(&self) -> usize {
        self.states.len()
    }

    pub fn value(
        &mut self,
        state: StateId,
        form: &Form,
        normal: &Normal,
        outline: &Outline,
        budget: &Budget,
    ) -> Result<Rational, Stop> {
        loop {
            self.pending.clear();
            if let Some(value) = self.sum(state, form, normal, outline) {
                return Ok(value);
            }
            let known_bytes = self.bytes;
            while let Some(&key @ (state, atom)) = self.pending.last() {
                budget.tick()?;
                if self.bytes - known_bytes > budget.memory_left() {
                    return Err(Stop::Memory);
                }
                if self.known.contains_key(&key) {
                    self.pending.pop();
                } else if let Some(value) = self.attempt(state, atom, normal, outline) {
                    self.bytes += 24 + value.bytes();
                    self.known.insert(key, value);
                    self.pending.pop();
                }
            }
        }
    }

    /// The value of a maximum or an expectation, or `None` after queueing what it waits for.
    fn attempt(&mut self, state: StateId, atom: Atom, normal: &Normal, outline: &Outline) -> Option<Rational> {
        let side = |states: &mut Self, state, form: FormId| states.sum(state, normal.form(form), normal, outline);
        match normal.meaning(atom)? {
            Meaning::Max(a, b) => side(self, state, a).zip(side(self, state, b)).map(|(a, b)| a.max(b)),
            Meaning::Dia(argument) => {
                let mut sum = Some(Rational::ZERO);
                for position in 0..self.get(state).successors.len() {
                    let value = side(self, self.get(state).successors[position].0, argument);
                    sum = sum.zip(value).map(|(sum, value)| sum + value * &self.get(state).successors[position].1);
                }
                sum
            }
            _ => None,
        }
    }

    fn sum(&mut self, id: StateId, form: &Form, normal: &Normal, outline: &Outline) -> Option<Rational> {
        let (state, mut sum, waiting) = (&self.states[id.0 as usize], Rational::ZERO, self.pending.len());
        for (atom, coefficient) in form {
            match normal.meaning(*atom) {
                Some(Meaning::One) => sum.add_product(coefficient, &state.mass),
                Some(Meaning::Var(_)) => {
                    sum.add_product(coefficient, &variable_value(&state.values, *atom, &state.mass, outline))
                }
                _ => match self.known.get(&(id, *atom)) {
                    Some(value) => sum.add_product(coefficient, value),
                    None => self.pending.push((id, *atom)),
                },
            }
        }
        (self.pending.len() == waiting).then_some(sum)
    }
}
