//! The errors and warnings of texts in the claim language, and of the files that they include.

use std::path::Path;

use riesz_core::limits::{MAX_SOURCE_BYTES, Stop};
use riesz_core::syntax::{Cause, Reader, SyntaxError, Warning};
use riesz_formats::mps;
use riesz_text::{Includes, Library};

use super::{Diagnostic, Source};
use crate::failure::Failure;
use crate::output::{self, printable};

/// More warnings on one text would bury the results.
const MOST_WARNINGS: usize = 10;

#[derive(Default)]
pub struct Reading(Includes<Errors>);

#[derive(Default)]
struct Errors {
    diagnostics: Vec<Diagnostic>,
    stop: Option<Stop>,
}

impl Reading {
    /// Reads a source, and shows its warnings. Its errors wait for [`finish`](Self::finish).
    pub fn read(&mut self, reader: &mut Reader, source: &Source) {
        _ = self.0.read(reader, source);
    }

    /// Reads a linear program, and shows its warnings.
    pub fn program(&mut self, source: &Source) -> Option<mps::Program> {
        match mps::Program::read(&source.text, &crate::limits::for_reading().start()) {
            Ok(program) => {
                program
                    .warnings
                    .iter()
                    .for_each(|it| Diagnostic::new(source, it.line, it.span.clone(), &it.cause).warn());
                return Some(program);
            }
            Err(error) => {
                self.0.library.diagnostics.push(Diagnostic::new(source, error.line, error.span, &error.cause));
                if let mps::Fault::Stopped(stop) = error.cause {
                    self.0.library.stop = Some(stop);
                }
            }
        }
        None
    }

    /// Starts on a new reader, which knows none of the files so far.
    pub fn forget_files(&mut self) {
        self.0.forget_files();
    }

    pub fn error(&mut self, source: &Source, error: &SyntaxError) {
        self.0.library.add(source, error);
    }

    /// Fails if there was an error.
    pub fn finish(self) -> Result<(), Failure> {
        let Errors { diagnostics, stop } = self.0.library;
        match stop {
            _ if diagnostics.is_empty() => Failure::of_denied_warnings(),
            Some(stop) if diagnostics.len() == 1 => Err(Failure::Stopped { stop, place: diagnostics }),
            _ => Err(Failure::Input(diagnostics)),
        }
    }
}

impl Errors {
    fn add(&mut self, source: &Source, error: &SyntaxError) {
        if let Cause::Stopped(stop) = &error.cause
            && self.stop.replace(stop.clone()).is_some()
        {
            // All that is read after a limit has passed would repeat it.
            return;
        }
        self.diagnostics.push(Diagnostic::syntax(source, error));
    }
}

impl Library for Errors {
    fn load(&mut self, path: &Path) -> Result<Source, String> {
        if !path.is_file() {
            return Err(format!("there is no file {}", crate::identity::resolved(path).display()));
        }
        // With a folder in front, a file called `-` is not standard input.
        let path = if path == Path::new("-") { Path::new("./-") } else { path };
        super::read(path, MAX_SOURCE_BYTES as u64).map_err(|failure| failure.to_string())
    }

    fn review(&mut self, source: &Source, warnings: Vec<Warning>, errors: Vec<SyntaxError>) -> Result<(), String> {
        if errors.is_empty() {
            warn(source, &warnings);
        }
        errors.iter().for_each(|error| self.add(source, error));
        Ok(())
    }
}

pub fn warn(source: &Source, warnings: &[Warning]) {
    for warning in warnings.iter().take(MOST_WARNINGS) {
        Diagnostic::new(source, warning.line, warning.span.clone(), &warning.concern).warn();
    }
    if let more @ 1.. = warnings.len().saturating_sub(MOST_WARNINGS) {
        output::warning(format_args!("{} has {more} more places like these", printable(&source.name)));
    }
}
