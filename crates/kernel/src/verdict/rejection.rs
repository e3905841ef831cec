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
    #[error("the countermodel gives no value, or too large a one, to the count `{0}`")]
    MissingCount(String),
    #[error("the variable of a fixed point or of an `iterate` stands outside it")]
    Unbound,
    #[error("a claim with a count or a fixed point needs an argument")]
    Recursive,
    #[error("term {0} of the argument is not well formed")]
    BadTerm(usize),
    #[error("inference {inference}: {misuse}")]
    Inference { inference: usize, misuse: Misuse },
    #[error("inference {inference}, obligation {obligation}: {cause}")]
    Obligation { inference: usize, obligation: usize, cause: Box<Rejection> },
    #[error("the claim rests on {expected} lemmas, but the certificate lists {found}")]
    LemmaCount { expected: usize, found: usize },
    #[error("the lemma `{name}`: {cause}")]
    Lemma { name: String, cause: Box<Rejection> },
    #[error("the name of a variable starts with a NUL character")]
    ReservedName,
    #[error("a term that may be infinite stands where that has no meaning")]
    Infinite,
    #[error("case {0} on the parameters is missing, is one too many, or does not settle its region")]
    Region(usize),
    #[error("a number of the proof does not exist, or divides by 0")]
    BadNumber,
    #[error("the values of the parameters are missing, do not meet the conditions, or leave a term without a meaning")]
    NotAllowed,
    #[error("the requirements on the parameters: {0}")]
    Requirements(Box<Rejection>),
    #[error("an allowed value lies neither in the interval nor beyond a countermodel, or an end lacks its proof")]
    Interval,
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
    #[error("it treats expectations under different actions as one")]
    MixedActions,
    #[error("it proves a goal that the claim does not have")]
    UnknownGoal,
    #[error("it needs bounds on a term that has none, or only too large ones")]
    Unbounded,
    #[error("it splits on a variable, a maximum or a disjunction that is none")]
    NoSuchSplit,
    #[error("a weighted sum is not shown to be below 0 throughout its case")]
    CaseNotRefuted,
    #[error("it leaves a case open")]
    OpenCase,
    #[error("it goes on after its last case")]
    NoOpenCase,
    #[error("the step that it relies on does not prove an end of a variable's range")]
    NotEnd,
    #[error("it rests on a premise or a term that this claim does not have")]
    Outdated,
}

/// What is wrong with one inference of an argument by induction, by boundedness or from a lemma.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Misuse {
    #[error("it refers to a term that does not exist")]
    UnknownTerm,
    #[error("it uses a fact that does not come earlier")]
    UnknownFact,
    #[error("a variable that stands for a moving term, or for that of a body, is out of its place")]
    StrayVariable,
    #[error("it unfolds a term that is no fixed point")]
    NotFixedPoint,
    #[error("the moving terms are neither all fixed points, nor all iterates over one count")]
    NotInStep,
    #[error("a moving term stands in a strict comparison or in the condition of an `if`, which no limit keeps")]
    NotClosed,
    #[error("the factor by which the worst violation shrinks is not below 1")]
    NoShrinking,
    #[error("it cites a lemma that the claim does not, or one that has no proof")]
    UnprovedLemma,
    #[error("it does not have one proof for each obligation")]
    ProofCount,
    #[error("it takes a term for a `sup`, or for the same at all states, that is not")]
    NotConstant,
    #[error("it multiplies a fact that is not linear in `1` and its expectations")]
    NotAboutMass,
    #[error("a term that may be infinite stands where the rule needs a number, or where that has no meaning")]
    Infinite,
    #[error("it takes a term for a scalar that is none, or its scalars leave a term without a meaning")]
    NotScalar,
}

impl Rejection {
    /// Says where a rejection arose. Running out of time is not the fault of any one place.
    pub(super) fn within(self, place: impl FnOnce(Box<Self>) -> Self) -> Self {
        if matches!(self, Self::Stopped(_)) { self } else { place(self.into()) }
    }
}

impl From<EvaluationError> for Rejection {
    fn from(error: EvaluationError) -> Self {
        match error {
            EvaluationError::UnknownVariable(name) => Self::MissingVariable(name),
            EvaluationError::NoSuchState(_) => Self::NotChain(ChainError::Empty),
            EvaluationError::Parametric => Self::Parametric,
            EvaluationError::UnknownCount(name) => Self::MissingCount(name),
            EvaluationError::Unbound => Self::Unbound,
            EvaluationError::Infinite => Self::Infinite,
            EvaluationError::Stopped(stop) => Self::Stopped(stop),
        }
    }
}
