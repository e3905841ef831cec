//! A chain as plain data, and its JSON form.

use std::collections::BTreeMap;

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::number::Rational;

/// A finite Markov chain whose rows may sum to less than 1. As a countermodel, it breaks its claim at state 0.
///
/// In JSON it is `{"states":[{"values":{"x":"0"},"next":[[1,"1/2"]]}, ...]}`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Chain {
    /// The names of the variables, each once.
    pub variables: Vec<String>,
    /// The states, numbered from 0.
    pub states: Vec<State>,
}

/// One state of a [`Chain`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// A value for each of the chain's variables, in their order.
    pub values: Vec<Rational>,
    /// Successors, each with its probability.
    pub next: Vec<(usize, Rational)>,
}

/// Why some data is not a Markov chain.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum ChainError {
    #[error("the chain has no states")]
    Empty,
    #[error("the chain lists the variable `{0}` twice")]
    RepeatedVariable(String),
    #[error("state {state} does not have one value for each variable")]
    ValueCount { state: usize },
    #[error("state {state} leads to state {target}, which does not exist")]
    NoSuchState { state: usize, target: usize },
    #[error("state {state} has a negative probability")]
    NegativeProbability { state: usize },
    #[error("the probabilities of state {state} sum to {sum}, which is above 1")]
    RowAboveOne { state: usize, sum: Rational },
}

impl Chain {
    /// Checks that this is a sub-stochastic chain with a value for each variable at each state.
    pub fn validate(&self) -> Result<(), ChainError> {
        let mut names: Vec<_> = self.variables.iter().collect();
        names.sort_unstable();
        if let Some(pair) = names.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(ChainError::RepeatedVariable(pair[0].clone()));
        }
        for (state, State { values, next }) in self.states.iter().enumerate() {
            if values.len() != self.variables.len() {
                return Err(ChainError::ValueCount { state });
            }
            if let Some(&(target, _)) = next.iter().find(|(target, _)| *target >= self.states.len()) {
                return Err(ChainError::NoSuchState { state, target });
            }
            if next.iter().any(|(_, probability)| probability.is_negative()) {
                return Err(ChainError::NegativeProbability { state });
            }
            let sum: Rational = next.iter().map(|(_, probability)| probability).sum();
            if sum > Rational::ONE {
                return Err(ChainError::RowAboveOne { state, sum });
            }
        }
        if self.states.is_empty() { Err(ChainError::Empty) } else { Ok(()) }
    }

    /// The value of the named variable at a state, if the chain has both.
    pub fn value(&self, state: usize, variable: &str) -> Option<&Rational> {
        self.states.get(state)?.values.get(self.variables.iter().position(|name| name == variable)?)
    }
}

impl Serialize for Chain {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Values<'a>(&'a [String], &'a [Rational]);

        impl Serialize for Values<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_map(self.0.iter().zip(self.1))
            }
        }

        #[derive(Serialize)]
        struct Written<'a> {
            values: Values<'a>,
            next: &'a [(usize, Rational)],
        }

        let states = self
            .states
            .iter()
            .map(|state| Written { values: Values(&self.variables, &state.values), next: &state.next });
        let mut object = serializer.serialize_struct("Chain", 1)?;
        object.serialize_field("states", &states.collect::<Vec<_>>())?;
        object.end()
    }
}

/// The variables come back sorted by name, since JSON objects have no order.
impl<'de> Deserialize<'de> for Chain {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Read {
            states: Vec<ReadState>,
        }

        #[derive(Deserialize)]
        struct ReadState {
            values: BTreeMap<String, Rational>,
            next: Vec<(usize, Rational)>,
        }

        let Read { states } = Read::deserialize(deserializer)?;
        let variables: Vec<String> = states.iter().take(1).flat_map(|first| first.values.keys().cloned()).collect();
        if let Some(state) = states.iter().position(|state| !state.values.keys().eq(&variables)) {
            return Err(de::Error::custom(format_args!("state {state} does not list the same variables as state 0")));
        }
        let states =
            states.into_iter().map(|state| State { values: state.values.into_values().collect(), next: state.next });
        Ok(Self { variables, states: states.collect() })
    }
}
