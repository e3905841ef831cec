//! Reading what the user gives us. Every file goes through [`Program`], and every text through [`Source`], whatever its format.

mod claims;
mod counts;
pub mod folders;
pub mod network;
pub mod proofs;
mod reading;
mod script;
mod selection;
mod source;

pub use claims::{ClaimOptions, Claims, Entry};
pub use counts::CountValues;
pub use reading::{Reading, warn};
pub use riesz_text::{MAX_STORED_BYTES, Source};
pub use script::Script;
pub use selection::Selection;
pub use source::{Program, read};

pub use crate::diagnostic::Diagnostic;
