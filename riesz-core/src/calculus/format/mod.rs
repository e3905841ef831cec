//! Proofs as JSON, as text for people, and as LaTeX.
//!
//! ```
//! use riesz_core::calculus::format::{self, Proof};
//! use riesz_core::limits::Budget;
//!
//! let text = "derivation identity\n1. |- by init\n2. |- 2*x, -x, -x by id 1\n";
//! let document = format::read(text).unwrap().remove(0);
//! let Proof::Hmr(derivation) = document.check(&Budget::default()).unwrap() else { unreachable!() };
//! let mut json = Vec::new();
//! format::write_json(&mut json, "identity", &derivation).unwrap();
//! assert!(json.starts_with(br#"{"format":"riesz-derivation","version":1,"name":"identity""#));
//! ```

mod document;
mod draft;
mod entries;
mod equations;
mod error;
mod expected;
mod json;
mod latex;
mod lines;
mod names;
mod parameters;
mod repetition;
mod steps;
mod text;
mod words;
mod write;

use document::Content;
pub use document::{Document, Mistake, OpenLeaf, Proof, Refusal};
pub use error::{ReadCause, ReadError};
pub use expected::Mending;
pub use latex::{LATEX_END, LATEX_PREAMBLE};
#[doc(hidden)]
pub use text::Sketch;
pub use write::{write_json, write_latex, write_text};

pub use super::notation::Layout;
pub use super::notation::rules::rule_named;
#[doc(hidden)]
pub use super::notation::text::Speller;

/// Reads every proof in a text, which is JSON if it starts with `{`. On failure, returns the errors in order.
pub fn read(text: &str) -> Result<Vec<Document>, Vec<ReadError>> {
    let start = if text.starts_with('\u{feff}') { 3 } else { 0 };
    let read = if is_json(text[start..].trim_start()) { json::read } else { lines::read };
    read(text, start).map_err(|faults| error::locate(text, faults))
}

/// Whether a text starts like one that [`read`] is for, and so is neither claims nor other JSON.
pub fn starts_like_proofs(text: &str) -> bool {
    let text = text.trim_start_matches('\u{feff}').trim_start();
    if is_json(text) { json::starts_like_derivations(text) } else { lines::starts_like_proofs(text) }
}

/// Also true of JSON with something before it, so that the error is about that.
fn is_json(text: &str) -> bool {
    text.starts_with('{') || !lines::starts_like_proofs(text) && json::starts_like_derivations(text)
}
