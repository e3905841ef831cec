//! Reading what the user gives us. Every file goes through [`Stream`], and every text through [`Source`], whatever its format.

mod claims;
mod decode;
mod diagnostic;
pub mod proofs;
mod reading;
mod script;
mod source;
mod stream;

pub use claims::{ClaimOptions, Claims, Entry, nearest};
pub use decode::DecodeError;
pub use diagnostic::Diagnostic;
pub use reading::{Reading, warn};
pub use script::Script;
pub use source::{MAX_STORED_BYTES, Source};
pub use stream::{Stream, plain_or_packed, unpacked_name};
