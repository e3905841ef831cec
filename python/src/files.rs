//! Problems in other tools' formats: scripts and networks.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use riesz_core::limits::MAX_SOURCE_BYTES;
use riesz_core::model;
use riesz_core::number::{BigRational, Rational};
use riesz_core::syntax::Place;
use riesz_core::{Prover, Reason, Verdict};
use riesz_formats::network::{Fault, MAX_NETWORK_BYTES, Network, Note, WitnessError};
use riesz_formats::smtlib::{Problem, Reply, Runner, ScriptError};
use riesz_text::{Host, LoadError, Stream};

use crate::errors::{self, InternalError};
use crate::work::{self, Settings, is_interrupted};

/// Gathers what was assumed in reading files.
#[derive(Default)]
pub struct Notes(pub RefCell<Vec<String>>);

impl Host for Notes {
    fn note(&self, assumption: String) {
        self.0.borrow_mut().push(assumption);
    }
}

pub fn unloaded(error: LoadError) -> PyErr {
    match &error {
        LoadError::Read { cause, .. } => std::io::Error::new(cause.kind(), error.to_string()).into(),
        LoadError::Model { text, error: fault, .. } => {
            errors::at(fault.line, Place::of(text, fault.span.start).column, &error)
        }
        LoadError::Stopped(stop) => errors::stopped(stop.clone()),
        _ => errors::input(error),
    }
}

fn script(error: ScriptError) -> PyErr {
    match error.problem {
        Problem::Stopped(stop) => errors::stopped(stop),
        problem => errors::at(error.line, error.column, problem),
    }
}

/// The text, and the warnings.
#[pyfunction]
pub fn read_text(
    py: Python<'_>,
    path: PathBuf,
    is_script: bool,
    settings: Settings,
) -> PyResult<(String, Vec<String>)> {
    work::run(py, || {
        let (notes, read) = (Notes::default(), if is_script { Notes::verbatim } else { Notes::read });
        let source =
            Stream::file(&path).and_then(|it| read(&notes, it, MAX_SOURCE_BYTES as u64, &settings.limits.start()));
        Ok((source.map_err(unloaded)?.text, notes.0.take()))
    })
}

#[pyfunction]
pub fn smt(py: Python<'_>, text: &str, settings: Settings) -> PyResult<Vec<String>> {
    work::run(py, || {
        let runner = Runner::new(text.as_bytes(), settings.oracle()?, settings.limits.clone());
        let responses = runner.take_while(|_| !is_interrupted()).map(|response| match &response.reply {
            Reply::Error(error) => Err(script(error.clone())),
            Reply::Answer { verdict: Some(verdict), .. } => match &**verdict {
                Verdict::Unknown(fault @ Reason::Fault(_)) => Err(InternalError::new_err(fault.to_string())),
                _ => Ok(response.to_string()),
            },
            _ => Ok(response.to_string()),
        });
        responses.collect()
    })
}

/// The verdict, any inputs and outputs, and any reason.
type Verification = (&'static str, Option<[Vec<BigRational>; 2]>, Option<String>, Vec<String>);

#[pyfunction]
pub fn verify(py: Python<'_>, network: PathBuf, property: &str, settings: Settings) -> PyResult<Verification> {
    work::run(py, || {
        let budget = settings.limits.start();
        let bytes =
            Stream::file(&network).and_then(|it| it.into_bytes(MAX_NETWORK_BYTES as u64, &budget)).map_err(unloaded)?;
        let folder = network.parent().unwrap_or(Path::new(""));
        let network = Network::from_onnx_in(&bytes, folder, &budget).map_err(|error| match error.fault {
            Fault::Stopped(stop) => errors::stopped(stop),
            _ => errors::input(error),
        })?;
        let property = network.with_property(property, settings.limits.clone()).map_err(script)?;
        let unknown = |reason: &dyn ToString| ("unknown", None, Some(reason.to_string()), Vec::new());
        let notes = |more: &[Note]| property.notes().iter().chain(more).map(Note::to_string).collect();
        let mut prover = Prover::new(settings.oracle()?);
        Ok(match prover.decide_within(property.claim(), &budget) {
            Verdict::Valid(_) => ("unsat", None, None, notes(&[])),
            Verdict::Invalid(invalid) => match property.witness(invalid, &mut prover, &budget) {
                Ok(witness) => {
                    let values = [witness.example.inputs, witness.example.outputs];
                    (
                        "sat",
                        Some(values.map(|it| it.iter().map(Rational::to_big).collect())),
                        None,
                        notes(&witness.notes),
                    )
                }
                Err(WitnessError::Evaluation(model::EvaluationError::Stopped(stop))) => unknown(&stop),
                Err(WitnessError::Evaluation(error)) => return Err(InternalError::new_err(error.to_string())),
                Err(doubt) => unknown(&doubt),
            },
            Verdict::Unknown(Reason::Stopped(stop)) => unknown(&stop),
            Verdict::Unknown(reason) => return Err(errors::undecided(reason.into())),
        })
    })
}
