//! What can be wrong with a chain file, and what its reader should be told of.

use std::fmt;
use std::ops::{Range, RangeInclusive};

use riesz_kernel::limits::Stop;
use riesz_kernel::model::ChainError;
use riesz_kernel::number::ParseRationalError;

use crate::property::PropertyCause;

/// A fault in a chain file, with its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
#[non_exhaustive]
pub struct ReadError {
    /// What is wrong.
    pub cause: Cause,
    /// The bytes at fault.
    pub span: Range<usize>,
    /// The line where the span starts, from 1.
    pub line: usize,
}

/// The kinds of fault in a chain file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Cause {
    #[error("there is nothing to read; the file is empty or was cut off")]
    Empty,
    #[error("this is not a chain; expected a `.tra`, `.pexp` or `.drn` file, or a countermodel in JSON")]
    UnknownFormat,
    #[error(
        "this looks like a model in the PRISM language, and a file of transitions is needed here; `riesz eval` reads a whole model, from its type on"
    )]
    PrismLanguage,
    #[error(
        "this is a model in the JANI language; if it is a DTMC or an MDP, give its PRISM source, or export it with `storm --jani MODEL --exact --buildfull --buildstateval --exportbuild chain.drn`"
    )]
    Jani,
    #[error(
        "the model's type is {0}, and only a DTMC or an MDP can be read; riesz has no continuous time, games or partial observation"
    )]
    NotDtmc(String),
    #[error("the model has intervals for its probabilities or rewards, and only single numbers can be read")]
    Intervals,
    #[error("the chain has parameters; give them values before exporting it")]
    Parametric,
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("state {state}: expected {expected}; the file may have been cut off")]
    Incomplete { state: usize, expected: &'static str },
    #[error("state {state}: {cause}")]
    Number { state: usize, cause: ParseRationalError },
    #[error("state {state} has a negative probability")]
    NegativeProbability { state: usize },
    #[error("the probabilities of state {state} sum to {sum}, which is above 1; the rates of a CTMC cannot be read")]
    RowAboveOne { state: usize, sum: String },
    #[error("state {state} is out of range; the chain has {states} states, counted from 0")]
    NoSuchState { state: String, states: usize },
    #[error("state {state} leads to state {target}, which is out of range; the chain has {states} states, from 0")]
    NoSuchTarget { state: usize, target: String, states: usize },
    #[error("state {state} is out of range for a file of this size; number the states from 0 without large gaps")]
    TooManyStates { state: String },
    #[error("the file is cut off {}: it has {found} of {declared} {what}", state.map_or("before its first state".into(), |state| format!("at state {state}")))]
    CutOff { state: Option<usize>, found: usize, declared: usize, what: &'static str },
    #[error(
        "the file is cut off in the row of state {state}; if that row is meant to lose mass, end it with a line break"
    )]
    CutOffInRow { state: usize },
    #[error(
        "the file seems cut off: its last row, of state {state}, alone sums to less than 1; \
        if that is meant, use a `.tra` file whose first line gives the numbers of states and transitions"
    )]
    LastRowShort { state: usize },
    #[error("the file has {found} {what}, but declares {declared}")]
    Surplus { found: usize, declared: usize, what: &'static str },
    #[error("this is for a chain of {declared} states, but the chain has {states}")]
    OtherChain { declared: usize, states: usize },
    #[error("state {state} is listed twice")]
    RepeatedState { state: usize },
    #[error("state {state} has a label that is not declared")]
    UndeclaredLabel { state: usize },
    #[error("state {state} has {found} values for {names} names")]
    ValueCount { state: usize, found: usize, names: usize },
    #[error("the chain has no transition from state {state} to state {target}")]
    NoSuchTransition { state: usize, target: usize },
    #[error("state {state} has no choice {choice}; a state's choices count from 0, without gaps")]
    NoSuchChoice { state: usize, choice: usize },
    #[error("this transition of state {state} has another action than the rest of its choice")]
    MixedActions { state: usize },
    #[error(
        "the rewards from state {state} to state {target} do not match the transitions there one for one, so the file \
        does not tell which is whose; list one for each action, zeros too, or export the model as `.drn`"
    )]
    UnclearReward { state: usize, target: usize },
    #[error(transparent)]
    Language(PropertyCause),
    #[error("the update {update} is outside the variable's range [{}..{}], at the state {state}", range.start(), range.end())]
    OutOfRange { update: String, range: RangeInclusive<i64>, state: String },
    #[error("these probabilities sum to {sum}, and not to 1, at the state {state}")]
    NotDistribution { sum: String, state: String },
    #[error("this probability is {value} at the state {state}")]
    NotProbability { value: String, state: String },
    #[error("this has no value at the state {state}: {cause}")]
    NoValue { cause: &'static str, state: String },
    #[error("bad JSON: {0}")]
    Json(String),
    #[error(transparent)]
    NotChain(ChainError),
    #[error("the file holds no countermodel{}", .0.as_ref().map(|name| format!(" named `{name}`")).unwrap_or_default())]
    NoCountermodel(Option<String>),
    #[error("the file holds several countermodels, first `{0}` and `{1}`")]
    SeveralCountermodels(String, String),
    #[error(transparent)]
    Stopped(Stop),
}

impl Cause {
    /// For a type of model that cannot be read.
    pub(crate) fn of_type(name: &str) -> Self {
        let name = format!("{name:.40}").to_uppercase();
        if ["IDTMC", "IMDP"].contains(&&*name) { Self::Intervals } else { Self::NotDtmc(name) }
    }
}

/// Something that reading changed or assumed. `first` is the first of the `count` states concerned.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are described above")]
pub enum Notice {
    /// Rows that rounding had put above 1 were scaled to sum to 1.
    Scaled { first: usize, count: usize },
    /// Rows sum to less than 1, by more than rounding.
    LosesMass { first: usize, count: usize },
    /// States without a row were given self-loops.
    SelfLoops { first: usize, count: usize },
    /// A name was taken already, or is not a name in the claim language.
    Renamed { from: String, to: String },
    /// The label `init` holds nowhere, so state 0 stands in.
    NoInitialState,
    /// States of a model in the PRISM language, where no command is enabled, were given self-loops.
    Deadlocks { first: String, count: usize },
    /// The probabilities of the command on this line, and perhaps of others, were off by rounding.
    ScaledCommand { line: usize },
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let states = |first: &usize, count: &usize| match count {
            1 => format!("state {first}"),
            _ => format!("state {first} and {} more", count - 1),
        };
        match self {
            Self::Scaled { first, count } => {
                write!(f, "rounding puts the row of {} above 1; scaled to sum to 1", states(first, count))
            }
            Self::LosesMass { first, count } => {
                write!(f, "the row of {} sums to less than 1; the rest of the mass is lost", states(first, count))
            }
            Self::SelfLoops { first, count } => {
                write!(f, "added a self-loop to {}, for which the file has no row", states(first, count))
            }
            Self::Renamed { from, to } => write!(f, "{from} is called `{to}` in terms"),
            Self::Deadlocks { first, count } => {
                let noun = if *count == 1 { "state:" } else { "states, first" };
                write!(f, "deadlocks detected and fixed with a self-loop in {count} {noun} {first}")
            }
            Self::ScaledCommand { line } => write!(
                f,
                "the probabilities on line {line} miss 1 by less than 0.00001, and are scaled to sum to 1; \
                a fraction such as 1/3 avoids this"
            ),
            Self::NoInitialState => f.write_str("no state has the label `init`, so state 0 is taken as initial"),
        }
    }
}

/// The states that a [`Notice`] will be about.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    first: usize,
    count: usize,
}

impl Tally {
    pub fn add(&mut self, state: usize) {
        self.first = if self.count == 0 { state } else { self.first };
        self.count += 1;
    }

    pub fn count(self) -> usize {
        self.count
    }

    pub fn notice(self, make: fn(usize, usize) -> Notice) -> Option<Notice> {
        (self.count > 0).then(|| make(self.first, self.count))
    }
}
