//! Neural networks in ONNX, with properties in VNN-LIB.
//!
//! Each weight is the rational that its float stands for, and the arithmetic is that of the reals. A property says what
//! must not happen, so its claim is that the assertions imply falsehood: `unsat` if that is valid, and `sat` if
//! [`Property::witness`] accepts its countermodel.

mod arithmetic;
mod call;
mod error;
mod graph;
mod learn;
mod margin;
mod message;
mod operator;
mod precision;
mod property;
mod rearrange;
mod stored;
mod tensor;
mod window;
mod witness;

use std::path::{Path, PathBuf};

use riesz_core::limits::{Budget, Limits};
use riesz_core::term::Terms;

use self::precision::Precision;
use crate::smtlib::{ScriptError, vnnlib};
pub use error::{Fault, MAX_NETWORK_BYTES, NetworkError};
pub use property::{Counterexample, Note, Property};
pub use witness::{Witness, WitnessError};

/// A network, as one term for each output over the variables `X_0`, `X_1` and so on.
#[derive(Clone, Debug)]
pub struct Network {
    terms: Terms,
    ports: vnnlib::Ports,
    precision: Precision,
    notes: Vec<Note>,
    weight_files: Vec<PathBuf>,
}

impl Network {
    /// Reads the bytes of an ONNX file that holds all its weights.
    pub fn from_onnx(bytes: &[u8], budget: &Budget) -> Result<Self, NetworkError> {
        graph::read(bytes, None, budget)
    }

    /// Reads the bytes of an ONNX file whose weights may be in other files within `folder`.
    pub fn from_onnx_in(bytes: &[u8], folder: &Path, budget: &Budget) -> Result<Self, NetworkError> {
        graph::read(bytes, Some(folder), budget)
    }

    /// The other files from which weights were read.
    pub fn weight_files(&self) -> &[PathBuf] {
        &self.weight_files
    }

    /// Reads a property in VNN-LIB. In version 1, `X_i` and `Y_i` are the elements of all inputs and of all outputs, each
    /// in row-major order.
    pub fn with_property(self, text: &str, limits: Limits) -> Result<Property, ScriptError> {
        let Self { terms, ports, precision, notes, .. } = self;
        Ok(Property { reading: vnnlib::read(text, terms, ports, limits)?, precision, notes })
    }
}
