//! The language server behind `riesz lsp`. This interface may change in any release.
//!
//! One thread reads the editor's messages, and never searches. Each version of a document gets a thread of its own,
//! which reads it and decides its claims until an edit cancels it.

#![forbid(unsafe_code)]

mod analysis;
mod answer;
mod navigation;
mod reading;
mod server;
mod text;

pub use analysis::Settings;
pub use server::{ServerError, serve};
