//! Markov chains and decision processes.

use std::path::PathBuf;

use pyo3::prelude::*;
use riesz_core::dtmc::{
    Annotation, Cause, Deadlocks, Dtmc, EvaluationError, Extent, Loader, PrismModel, Property, PropertyError,
    ReadError, Rounding, Scope, Sweep, Value, to_prism,
};
use riesz_core::limits::Budget;
use riesz_core::number::BigRational;
use riesz_core::syntax::{Place, Reader};
use riesz_report::advice::advice;
use riesz_report::query::{Query, choice_definitions, rounded_rows, uses_choices};
use riesz_text::{Host, LoadError, MAX_STORED_BYTES, ModelFiles, Source, Stream};

use crate::errors::{self, InternalError};
use crate::files::{Notes, unloaded};
use crate::statement::{Remarks, read_into};
use crate::work::{self, Settings};

#[derive(IntoPyObject)]
enum Number {
    Exact(BigRational),
    Truth(bool),
    Infinite(f64),
}

#[pyclass(frozen)]
pub struct Model {
    model: Dtmc,
    scope: Scope,
    constants: Vec<(String, Value)>,
    #[pyo3(get)]
    notices: Vec<String>,
}

impl Model {
    fn build(source: &Source, constants: Vec<(String, Value)>, budget: &Budget) -> PyResult<Self> {
        let fault = |error: ReadError| match error.cause {
            Cause::Stopped(stop) => errors::stopped(stop),
            _ => {
                unloaded(LoadError::Model { name: source.name.clone(), text: source.text.clone(), error: error.into() })
            }
        };
        let written = PrismModel::read(&source.text).map_err(fault)?;
        let instance = written.instance(&constants, budget).map_err(fault)?;
        let (model, notices) = instance.build(&Extent::whole(), Deadlocks::SelfLoop, budget, |_| ()).map_err(fault)?;
        let notices = notices.iter().map(ToString::to_string).collect();
        Ok(Self { model, scope: instance.scope(), constants, notices })
    }

    fn property(&self, text: &str) -> PyResult<Property> {
        let fault = |error: PropertyError| {
            let Place { line, column } = Place::of(text, error.span.start);
            errors::at(line, column, error.cause)
        };
        match &Property::read_all(text, self.scope.clone(), &self.constants).map_err(fault)?[..] {
            [entry] => entry.property.clone().map_err(fault),
            _ => Err(errors::at(1, 1, "expected one property only")),
        }
    }
}

#[pymethods]
impl Model {
    #[new]
    fn new(py: Python<'_>, path: PathBuf, constants: &str, keeps_rounding: bool, settings: Settings) -> PyResult<Self> {
        let rounding = if keeps_rounding { Rounding::Keep } else { Rounding::Scale };
        let sweep: Sweep = constants.parse().map_err(errors::input)?;
        let constants = sweep.settings().next().filter(|_| sweep.settings().len() == 1);
        let constants = constants.ok_or_else(|| errors::input("a constant takes one value, and not a range"))?;
        work::run(py, || {
            let (notes, budget) = (Notes::default(), settings.limits.start());
            let source =
                Stream::file(&path).and_then(|it| notes.read(it, MAX_STORED_BYTES, &budget)).map_err(unloaded)?;
            let mut this = if PrismModel::is_meant_by(&source.text) {
                Self::build(&source, constants, &budget)?
            } else {
                let files = ModelFiles { rounding, ..ModelFiles::default() };
                let (model, notices) = files.load(&notes, &path, source, &budget).map_err(unloaded)?;
                let notices = notices.iter().map(ToString::to_string).chain(rounded_rows(&model, rounding)).collect();
                Self { scope: model.scope(), model, constants, notices }
            };
            this.notices.splice(..0, notes.0.take());
            Ok(this)
        })
    }

    /// From the text of a `.pexp` file, which the user has not seen.
    #[staticmethod]
    fn of_text(py: Python<'_>, text: &str, settings: Settings) -> PyResult<Self> {
        work::run(py, || {
            let loader = Loader::read(text, None, &settings.limits.start()).map_err(|error| match error.cause {
                Cause::Stopped(stop) => errors::stopped(stop),
                cause => errors::input(cause),
            })?;
            let (model, notices) = loader.finish(Deadlocks::SelfLoop);
            let notices =
                notices.iter().map(ToString::to_string).chain(rounded_rows(&model, Rounding::Scale)).collect();
            Ok(Self { scope: model.scope(), model, constants: Vec::new(), notices })
        })
    }

    #[getter]
    fn state_count(&self) -> usize {
        self.model.state_count()
    }

    #[getter]
    fn initial_states(&self) -> Vec<usize> {
        self.model.initial_states().to_vec()
    }

    /// The labels, the state variables, the reward structures and the actions.
    #[getter]
    fn names(&self) -> [Vec<&str>; 4] {
        let names = |kind| self.model.names(kind).collect::<Vec<_>>();
        let rewards = [Annotation::StateRewards, Annotation::TransitionRewards].map(names).concat();
        [names(Annotation::Labels), names(Annotation::StateVariables), rewards, self.model.actions().collect()]
    }

    /// The values, and the warnings.
    fn evaluate(
        &self,
        py: Python<'_>,
        definitions: &str,
        text: &str,
        states: Vec<usize>,
        settings: Settings,
    ) -> PyResult<(Vec<Number>, Vec<String>)> {
        work::run(py, || {
            let (budget, mut reader) = (settings.limits.start(), Reader::new().within(settings.limits.clone()));
            let mut read = |text: &str| {
                read_into(&mut reader, &Source { name: String::new(), text: text.into() }, &settings.limits)
            };
            if uses_choices([definitions, text].into_iter()) {
                read(&choice_definitions(&self.model).map_err(errors::input)?)?;
            }
            let Remarks { notes, warnings: doubts } = read(definitions)?;
            let (query, warnings) = match Query::read_term(reader, text).map_err(errors::syntax)? {
                Some(term) => term,
                None => (Query::Property(self.property(text)?), Vec::new()),
            };
            let values = query.exact(&self.model, &states, &budget).map_err(|error| match error {
                EvaluationError::Stopped(stop) => errors::stopped(stop),
                EvaluationError::Refused(_) => InternalError::new_err(error.to_string()),
                error => errors::input(format_args!("{error}{}", advice(&self.model, &error))),
            })?;
            let number = |value| match value {
                Value::Exact(number) => Number::Exact(number.to_big()),
                Value::Truth(truth) => Number::Truth(truth),
                _ => Number::Infinite(f64::INFINITY),
            };
            let warnings = doubts.iter().chain(&warnings).map(ToString::to_string).chain(query.warnings(&self.model));
            Ok((values.into_iter().map(number).collect(), notes.into_iter().chain(warnings).collect()))
        })
    }
}

/// A countermodel in JSON, in the PRISM language.
#[pyfunction]
pub fn prism_model(countermodel: &str) -> PyResult<String> {
    serde_json::from_str(countermodel).map(|system| to_prism(&system)).map_err(errors::input)
}
