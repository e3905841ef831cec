//! Why a term or a property has no value.

use riesz_kernel::limits::Stop;
use riesz_kernel::values::{Enclosure, Refusal};

/// Why a term or a property has no value on a [`Dtmc`](super::Dtmc).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum EvaluationError {
    #[error("the chain has no label, state variable or reward named `{0}`")]
    UnknownVariable(String),
    #[error("the chain has no state {state}; its states are 0 to {last}")]
    NoSuchState { state: usize, last: usize },
    #[error("a scalar depends on a parameter, or is irrational")]
    Parametric,
    #[error("{0} cannot be evaluated on a chain file")]
    Unsupported(&'static str),
    #[error("a value is too large for floating point")]
    Overflow,
    #[error("state {state} has several choices{}", match action {
        Some(action) => format!(" labelled `{action}`, so `<{action}>` has no one value"),
        None => ", so `<>` has no one value".into(),
    })]
    AmbiguousChoice { state: usize, action: Option<String> },
    #[error("the model has no label \"{0}\"")]
    UnknownLabel(String),
    #[error("the model has no state variable `{0}`")]
    UnknownStateVariable(String),
    #[error("the model has no reward structure {0}")]
    UnknownRewards(String),
    #[error("the model has no rewards")]
    NoRewards,
    #[error("the file does not tell which reward structure is meant; name one, as in R{{\"name\"}}")]
    WhichRewards,
    #[error("the model has choices, so write `{0}min` or `{0}max`")]
    NeedsMinOrMax(char),
    #[error("a condition is needed, but state {state} has the number {value}")]
    NotCondition { state: usize, value: String },
    #[error("the property has no value at state {state}: {cause}")]
    Arithmetic { state: usize, cause: &'static str },
    #[error("a loop has a negative reward, so the expected reward has no minimum")]
    NegativeLoop,
    #[error("a total reward needs rewards that are not negative")]
    NegativeReward,
    #[error("the filter needs {needed}, and {found} states meet its condition")]
    FilterStates { needed: &'static str, found: usize },
    #[error(
        "a strategy needs a property that is one `P`, `R`, `T` or `S` operator, with no bound on its steps; \
        under such a bound the best choice depends on the steps that are left"
    )]
    NoStrategy,
    #[error("the kernel has not accepted the values: {0}")]
    Refused(String),
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl EvaluationError {
    pub(crate) fn of_refusal(refusal: Refusal) -> Self {
        if let Refusal::Stopped(stop) = refusal { stop.into() } else { Self::Refused(refusal.to_string()) }
    }
}

pub(crate) fn finite(enclosure: Enclosure) -> Result<Enclosure, EvaluationError> {
    if enclosure.is_finite() { Ok(enclosure) } else { Err(EvaluationError::Overflow) }
}
