//! Stored proofs: derivations as JSON or text, and equational proofs.

use riesz_core::calculus::format::{self, Document};

use super::{Diagnostic, Selection, Source};
use crate::failure::Failure;
use crate::watchdog::Task;

/// Reads all proofs of a source. Fails unless there is one.
pub fn read(source: &Source) -> Result<Vec<Document>, Failure> {
    let diagnostic = |error: &format::ReadError| Diagnostic::new(source, error.line, error.span.clone(), &error.cause);
    match Task::start().run(|| format::read(&source.text)) {
        Ok(documents) if documents.is_empty() => Err(Failure::Empty { name: source.name.clone(), what: "derivations" }),
        Ok(documents) => Ok(documents),
        Err(errors) => Err(Failure::Input(errors.iter().map(diagnostic).collect())),
    }
}

/// Keeps the proofs with these names, or all if none is given.
pub fn select(documents: &mut Vec<Document>, only: &[String]) -> Result<(), Failure> {
    let only = Selection::new(only);
    only.require(documents.iter().map(Document::name), "proof")?;
    documents.retain(|document| only.takes(document.name()));
    Ok(())
}
