//! Why the kernel does not accept the evidence for a claim.

use crate::limits::Stop;
use crate::model::{ChainError, EvaluationError};

/// Why a certificate or a countermodel was not accepted. Positions count from 0, as in the stored evidence.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Rejection {
    #[error("form {form} has an atom that the claim does not have")]
    UnknownAtom { form: usize },
    #[error("the claim has {expected} goals, but the certificate proves {found}")]
    GoalCount { expected: usize, found: usize },
    #[error("step {step}: {flaw}")]
    Step { step: usize, flaw: Flaw },
    #[error("goal {goal}: {flaw}")]
    Goal { goal: usize, flaw: Flaw },
    #[error(transparent)]
    NotChain(#[from] ChainError),
    #[error("the chain gives no value to `{0}`")]
    MissingVariable(String),
    #[error("`{variable}` is outside its range at state {state}")]
    OutOfRange { state: usize, variable: String },
    #[error("premise {premise} fails at state {state}")]
    PremiseFails { state: usize, premise: usize },
    #[error("the claim holds at state 0")]
    GoalsHold,
    #[error("the claim has a parameter or an irrational scalar")]
    Parametric,
    /// The check ran out of time or memory, so the evidence may yet be right.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// What is wrong with one step of a certificate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Flaw {
    #[error("it refers to a form that does not exist")]
    UnknownForm,
    #[error("it refers to a premise or range that the claim does not have")]
    UnknownGiven,
    #[error("it refers to a step that does not come earlier")]
    NotEarlier,
    #[error("it treats an atom as a maximum that is none")]
    NotMaximum,
    #[error("it uses a case outside a case split")]
    CaseOutsideCases,
    #[error("a multiplier is not positive")]
    MultiplierNotPositive,
    #[error("the weighted facts do not sum to 0")]
    SumNotZero,
    #[error("none of the facts is strict, so they do not contradict each other")]
    NothingStrict,
    #[error("a hint leaves more than one literal open")]
    HintNotUnit,
    #[error("the hints reach no conflict")]
    NoConflict,
    #[error("the step that it relies on does not prove a single inequality")]
    NotUnit,
    #[error("the step that it relies on proves another inequality")]
    OtherForm,
    #[error("it applies `<>` to get a form that has other atoms than expectations")]
    NotExpectation,
    #[error("it applies `<>` to get a strict inequality")]
    StrictExpectation,
    #[error("it treats an atom as an `if` that is none")]
    NotIf,
    #[error("its clause is no part of the definition of that condition")]
    NotDefinition,
    #[error("the step that it relies on does not prove a clause of two literals")]
    NotPair,
}

impl From<EvaluationError> for Rejection {
    fn from(error: EvaluationError) -> Self {
        match error {
            EvaluationError::UnknownVariable(name) => Self::MissingVariable(name),
            EvaluationError::NoSuchState(_) => Self::NotChain(ChainError::Empty),
            EvaluationError::Parametric => Self::Parametric,
            EvaluationError::Stopped(stop) => Self::Stopped(stop),
        }
    }
}
