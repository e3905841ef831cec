//! Stored proofs: derivations as JSON or text, and equational proofs.

use riesz_core::calculus::format::{self, Document};
use riesz_report::advice::nearest;

use super::{Diagnostic, Source};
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
    if let Some(name) = only.iter().find(|name| documents.iter().all(|document| document.name() != *name)) {
        let advice =
            nearest(name, documents.iter().map(Document::name)).map(|near| format!("; did you mean `{near}`?"));
        return Err(Failure::Usage(format!("no proof is named `{name}`{}", advice.unwrap_or_default())));
    }
    documents.retain(|document| only.is_empty() || only.iter().any(|name| name == document.name()));
    Ok(())
}
