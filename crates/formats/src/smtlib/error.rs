//! What can be wrong with a script.

use riesz_core::limits::{MAX_DIGITS, MAX_SOURCE_BYTES, MAX_TERMS, Stop};

/// A faulty command, and where the fault is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line} column {column}: {problem}")]
#[non_exhaustive]
pub struct ScriptError {
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
    /// The cause.
    pub problem: Problem,
}

/// The cause of a [`ScriptError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Problem {
    #[error("the input cannot be read: {0}")]
    Unreadable(String),
    #[error("the input ends inside {0}")]
    Unclosed(&'static str),
    #[error("this text is outside any command; a command starts with `(`")]
    OutsideCommand,
    #[error("the command is past the limit of {MAX_SOURCE_BYTES} bytes")]
    TooLong,
    #[error("the text is not UTF-8")]
    NotUtf8,
    #[error("`{0}` is no symbol and no number; a number is written like 3, 0.25, (/ 1 3) or (- 2)")]
    BadToken(String),
    #[error("a number is past the limit of {MAX_DIGITS} digits")]
    TooManyDigits,
    #[error("the script is past the limit of {MAX_TERMS} terms")]
    TooManyTerms,
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("the command `{0}` is not supported")]
    UnsupportedCommand(String),
    #[error("the logic {0} is not supported; use QF_LRA or QF_RDL")]
    UnsupportedLogic(String),
    #[error("the sort `{0}` is not supported; the sorts are Real and Bool")]
    UnsupportedSort(String),
    #[error("`{0}` is outside quantifier-free linear real arithmetic")]
    UnsupportedSymbol(String),
    #[error("`{0}` is declared with arguments; uninterpreted functions are not supported")]
    Uninterpreted(String),
    #[error("`{0}` is not declared")]
    Undeclared(String),
    #[error("`{0}` is already declared")]
    Redeclared(String),
    #[error("`{0}` is bound twice in one list")]
    BoundTwice(String),
    #[error("`{name}` takes {expected}, but has {found}")]
    Arity { name: String, expected: String, found: usize },
    #[error("expected a term of sort {expected}, but found one of sort {found}")]
    WrongSort { expected: &'static str, found: &'static str },
    #[error("this is not linear: {0}")]
    NotLinear(&'static str),
    #[error("division by zero")]
    DivisionByZero,
    #[error("`:named` cannot stand in the body of a function with arguments")]
    NamedInFunction,
    #[error("`pop` asks for more levels than the {0} that were pushed")]
    PopTooFar(u64),
    #[error("this needs a `check-sat` that answered {0}, with no change to the assertions since")]
    NoAnswer(&'static str),
    #[error(
        "`{name}` is no input or output of the network, which has {inputs} inputs from X_0 and {outputs} outputs from Y_0"
    )]
    NoSuchPort { name: String, inputs: usize, outputs: usize },
    #[error("the network has {inputs} inputs, but the property does not declare X_{position}")]
    MissingInput { position: usize, inputs: usize },
    #[error("the declared {what}s must be those of the network, which are {tensors}")]
    OtherTensors { what: &'static str, tensors: String },
    #[error("an output of `{operator}` is not piecewise linear: {reason}")]
    Squashed { operator: &'static str, reason: &'static str },
    #[error("reading the command ran into a limit: {0}")]
    Stopped(#[from] Stop),
    #[error("`{0}` cannot change while a level is pushed")]
    OptionAfterPush(String),
    #[error("this needs `(set-option {0} true)` before the first assertion")]
    NeedsOption(&'static str),
}

/// A problem, at this offset within the text of its command.
#[derive(Debug)]
pub(super) struct Misstep(pub u32, pub Problem);
