//! Loads files for every front end, however they were packed and saved. This interface may change in any release.

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "not part of the documented interface")]

mod decode;
mod error;
pub mod identity;
mod include;
mod model;
mod source;
mod stream;
mod unpack;

pub use decode::{DecodeError, Decoded, decode, tidy};
pub use error::LoadError;
pub use include::{Includes, Library, read_claims};
pub use model::ModelFiles;
pub use source::{Host, MAX_STORED_BYTES, Source};
pub use stream::{Stream, has_ending};
pub use unpack::{Unpacked, unpack};
