//! Texts: decoding them, and pointing at places in them.

mod decode;
mod diagnostic;

pub use decode::{DecodeError, decode};
pub use diagnostic::Diagnostic;

/// A named text: a file, standard input, or lines from the command line.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
}
