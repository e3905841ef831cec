//! Reading what the user gives us. Every file goes through [`Stream`], and every text through [`Source`], whatever its format.

mod claims;
pub mod network;
pub mod proofs;
mod reading;
mod script;
mod source;
mod stream;

pub use claims::{ClaimOptions, Claims, Entry};
pub use reading::{Reading, warn};
pub use script::Script;
pub use source::MAX_STORED_BYTES;
pub use stream::{Stream, plain_or_packed, unpacked_name};

pub use crate::text::{Diagnostic, Source};
