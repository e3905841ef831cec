//! Models in the PRISM language.
//!
//! `syntax` reads a `PrismModel`, `instance` gives its constants their values, and `explore` builds its states, as far as
//! an `Extent` says.

mod explore;
mod extent;
mod initial;
mod instance;
mod moves;
mod syntax;

pub use extent::Extent;
pub use instance::Instance;
pub use syntax::PrismModel;
