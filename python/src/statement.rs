//! Reading claims, with the files that they include.

use std::path::Path;
use std::sync::Arc;

use pyo3::prelude::*;
use riesz_core::limits::{Limits, MAX_SOURCE_BYTES, Stop};
use riesz_core::syntax::{self, Cause, Place, Reader, SyntaxError, Warning};
use riesz_formats::mps;
use riesz_text::{Host, Includes, Library, LoadError, Source, Stream};

use crate::errors;
use crate::files::Notes;
use crate::work::{self, Settings, is_interrupted};

/// One claim, as it was read.
#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub struct Statement {
    pub read: Arc<syntax::Statement>,
    /// If the claim is that of a linear program.
    pub objective: Option<mps::Objective>,
    #[pyo3(get)]
    pub text: String,
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[pymethods]
impl Statement {
    #[getter]
    fn name(&self) -> &str {
        &self.read.name
    }

    #[getter]
    fn line(&self) -> usize {
        self.read.line
    }

    #[getter]
    fn expected(&self) -> &'static str {
        expected(&self.read)
    }

    /// The names of the lemmas that it cites, directly or not.
    #[getter]
    fn cited(&self) -> Vec<&str> {
        self.read.claim.cited().into_iter().map(|citation| &*citation.name).collect()
    }
}

pub fn expected(statement: &syntax::Statement) -> &'static str {
    riesz_report::expected(statement).unwrap_or("valid")
}

/// Loads included files within the limits, and keeps what went wrong.
struct Files<'a> {
    limits: &'a Limits,
    notes: Notes,
    warnings: Vec<Warning>,
    /// The first error of the text that was read last. One that includes a faulty file has an error that quotes it.
    error: Option<SyntaxError>,
    stop: Option<Stop>,
}

impl Library for Files<'_> {
    fn load(&mut self, path: &Path) -> Result<Source, String> {
        let read = |stream| self.notes.read(stream, MAX_SOURCE_BYTES as u64, &self.limits.start());
        Stream::file(path).and_then(read).map_err(|error| {
            if let LoadError::Stopped(stop) = &error {
                self.stop = Some(stop.clone());
            }
            error.to_string()
        })
    }

    fn review(&mut self, source: &Source, warnings: Vec<Warning>, errors: Vec<SyntaxError>) -> Result<(), String> {
        (self.warnings, self.error) = (warnings, errors.into_iter().next());
        let Some(SyntaxError { line, column, cause, .. }) = &self.error else { return Ok(()) };
        if let Cause::Stopped(stop) = cause {
            self.stop = Some(stop.clone());
        }
        Err(format!("{}:{line}:{column}: {cause}", source.name))
    }
}

pub struct Remarks {
    /// What was assumed about the encodings of included files.
    pub notes: Vec<String>,
    pub warnings: Vec<Warning>,
}

/// Passes a source to a reader.
pub fn read_into(reader: &mut Reader, source: &Source, limits: &Limits) -> PyResult<Remarks> {
    let mut includes =
        Includes::new(Files { limits, notes: Notes::default(), warnings: Vec::new(), error: None, stop: None });
    _ = includes.read(reader, source);
    let Files { notes, warnings, error, stop, .. } = includes.library;
    stop.map(errors::stopped).or(error.map(errors::syntax)).map_or(Ok(Remarks { notes: notes.0.take(), warnings }), Err)
}

fn read_program(text: &str, limits: &Limits) -> PyResult<Statement> {
    let program = mps::Program::read(text, &limits.start()).map_err(|error| match error.cause {
        mps::Fault::Stopped(stop) => errors::stopped(stop),
        cause => errors::at(error.line, Place::of(text, error.span.start).column, cause),
    })?;
    let (read, warnings) = (program.statement().into(), program.warnings.iter().map(ToString::to_string).collect());
    Ok(Statement { read, objective: Some(program.objective), text: program.name, warnings })
}

/// The claims of a text. Its includes are found beside `path`, or if that is empty in the current folder.
#[pyfunction]
pub fn read(py: Python<'_>, text: String, path: String, settings: Settings) -> PyResult<Vec<Statement>> {
    work::run(py, || {
        let (source, limits) = (Source { name: path, text }, &settings.limits);
        if source.is_program() {
            return Ok(vec![read_program(&source.text, limits)?]);
        }
        let mut reader = Reader::new().keeping_definitions().within(limits.clone());
        let notes = read_into(&mut reader, &source, limits)?.notes;
        let statement = |read: syntax::Statement| {
            if let Some(breach) = riesz_report::first_breach(&read.claim, limits) {
                return Err(errors::at(read.line, 1, breach));
            }
            let warnings = notes.iter().cloned().chain(read.warnings.iter().map(ToString::to_string)).collect();
            Ok(Statement { text: source.text[read.span.clone()].into(), warnings, read: read.into(), objective: None })
        };
        reader.into_statements().into_iter().map(statement).collect()
    })
}

/// Fails unless the text is one term, after the definitions. Gives its warnings, and whether it is a scalar.
#[pyfunction]
pub fn check_term(py: Python<'_>, definitions: String, text: &str) -> PyResult<(Vec<String>, bool)> {
    work::run(py, || {
        let limits = Limits::default().cancel_when(is_interrupted);
        let mut reader = Reader::new().within(limits.clone());
        if !definitions.is_empty() {
            read_into(&mut reader, &Source { name: String::new(), text: definitions }, &limits)?;
        }
        let term = reader.read_term(text).map_err(errors::syntax)?;
        Ok((reader.take_warnings(text).iter().map(ToString::to_string).collect(), reader.terms().is_scalar(term)))
    })
}
