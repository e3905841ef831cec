//! Writing: results to standard output or to a file, and everything else to standard error.

mod evidence;
mod file;
mod guard;
mod responses;
mod results;

pub use evidence::{Earlier, EvidenceFile};
pub use file::OutputFile;
pub use guard::{OutputKind, Overwrite, start};
pub use responses::Responses;
pub use results::Results;

pub use crate::terminal::{BAD, DOUBTFUL, GOOD, Progress, error, note, printable, to_stderr, warning};

/// Before the program ends abruptly: writes the results that are waiting, and removes temporary files.
pub fn salvage() {
    results::flush_current();
    file::remove_temporaries();
}
