//! What can be wrong with a network.

use riesz_core::limits::{MAX_TERMS, Stop};

/// The size in bytes of an ONNX file, together with the weights that it keeps in other files.
pub const MAX_NETWORK_BYTES: usize = 256 << 20;

/// A network that cannot be read, and where the fault is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{fault}", place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default())]
#[non_exhaustive]
pub struct NetworkError {
    /// The node or the tensor, unless the fault is one of the whole file.
    pub place: Option<String>,
    /// The cause.
    pub fault: Fault,
}

impl From<Fault> for NetworkError {
    fn from(fault: Fault) -> Self {
        Self { place: None, fault }
    }
}

/// The cause of a [`NetworkError`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Fault {
    #[error("this is no ONNX model, or it is damaged or cut off ({0})")]
    Damaged(String),
    #[error("this is a pointer of Git LFS; fetch the network with `git lfs pull`")]
    LfsPointer,
    #[error("the network has {count} {what}s")]
    NotOne { what: &'static str, count: usize },
    #[error("the operator `{0}` is not supported")]
    UnsupportedOperator(String),
    #[error("the attribute `{0}` is not supported, or has another type")]
    UnsupportedAttribute(String),
    #[error("the element type {0} is not supported; use FLOAT, DOUBLE, FLOAT16 or BFLOAT16")]
    UnsupportedType(String),
    #[error("{0} is not supported")]
    Unsupported(&'static str),
    #[error("its numbers are in another file, and the model's folder is not known; give the model by its path")]
    ExternalData,
    #[error("its numbers are in `{0}`, which is not inside the model's folder")]
    OutsideFolder(String),
    #[error("its numbers are in `{path}`, which cannot be read: {cause}")]
    UnreadableWeights { path: String, cause: String },
    #[error("the network and its weights are past the size limit of {} MiB", MAX_NETWORK_BYTES >> 20)]
    TooManyBytes,
    #[error("the model names no opset, and the meaning of this operator depends on it")]
    NoOpset,
    #[error("the value of `{0}` is missing, or does not fit the inputs")]
    BadValue(&'static str),
    #[error("it computes with the result of `{0}`, which is not piecewise linear and so must come last")]
    NotLast(&'static str),
    #[error("it holds {0}, which is no real number")]
    NotFinite(String),
    #[error("its shape has {expected} elements, but it holds {found}")]
    ElementCount { expected: usize, found: usize },
    #[error("only the first dimension, the batch, may be without a size")]
    UnknownSize,
    #[error("`{0}` is used before it has a value")]
    Undefined(String),
    #[error("`{0}` is given two values")]
    Redefined(String),
    #[error("it has the wrong number of inputs or outputs")]
    Arity,
    #[error("the shapes {0:?} and {1:?} do not fit")]
    Shapes(Vec<i64>, Vec<i64>),
    #[error("{0} is outside the tensor")]
    OutOfBounds(i64),
    #[error("this is not linear: {0}")]
    NotLinear(&'static str),
    #[error("division by zero")]
    DivisionByZero,
    #[error("the network is past the limit of {MAX_TERMS} terms")]
    TooLarge,
    #[error(transparent)]
    Stopped(#[from] Stop),
}
