//! Answers one question: builds as much of the model as it needs, and evaluates it.

use std::cell::Cell;
use std::mem::{Discriminant, discriminant};
use std::path::Path;
use std::sync::atomic::Ordering;

use riesz_core::dtmc::{
    Cause, Certificates, Dtmc, EvaluationError, Extent, Instance, Notice, PrismModel, Property, ReadError, Scope, Value,
};
use riesz_core::limits::{Budget, Stop};
use riesz_report::advice::advice;
use riesz_report::query::Query;

use super::files::{ChainOptions, RoundingChoice, tell};
use super::questions::Questions;
use crate::failure::Failure;
use crate::input::{Diagnostic, Source};
use crate::options::LimitOptions;
use crate::output::{self, Progress, printable};
use crate::watchdog::Task;

pub enum Model {
    Stored(Box<Dtmc>),
    Written(Source, Box<PrismModel>),
}

fn fault_in(source: &Source, ReadError { cause, span, line, .. }: ReadError) -> Failure {
    match cause {
        Cause::Stopped(stop) => Failure::Stopped { stop, place: Vec::new() },
        cause => Failure::Input(vec![Diagnostic::new(source, line, span, cause)]),
    }
}

impl Model {
    pub fn read(
        path: &Path,
        source: Source,
        options: &ChainOptions,
        only: Option<&str>,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        if !PrismModel::is_meant_by(&source.text) {
            return options.load(path, source, only, budget).map(|model| Self::Stored(model.into()));
        } else if options.paths().next().is_some() || only.is_some() || options.rounding == RoundingChoice::Keep {
            let options = "--labels, --variables, --rewards, --only and --rounding";
            return Err(Failure::Usage(format!("{options} are for built models, and {} is a source", source.name)));
        }
        let model = PrismModel::read(&source.text).map_err(|error| fault_in(&source, error))?;
        Ok(Self::Written(source, model.into()))
    }

    pub fn written(&self) -> Option<&PrismModel> {
        if let Self::Written(_, model) = self { Some(model) } else { None }
    }
}

/// A model in one setting of its constants.
pub struct Workshop<'a> {
    model: &'a Model,
    instance: Option<Instance<'a>>,
    /// The latest build, and its bytes.
    built: Option<(Extent, Dtmc, usize)>,
    options: &'a ChainOptions,
    limits: &'a LimitOptions,
    held: usize,
    /// The kinds of notice that the user has had.
    told: &'a Cell<Vec<Discriminant<Notice>>>,
}

impl<'a> Workshop<'a> {
    pub fn new(
        model: &'a Model,
        setting: &[(String, Value)],
        options: &'a ChainOptions,
        (limits, held): (&'a LimitOptions, usize),
        told: &'a Cell<Vec<Discriminant<Notice>>>,
    ) -> Result<Self, Failure> {
        let (budget, _task) = (limits.limits().start(), Task::start());
        let instance = match model {
            Model::Written(source, model) => Some(model.instance(setting, &budget).map_err(|it| fault_in(source, it))?),
            Model::Stored(_) => None,
        };
        Ok(Self { model, instance, built: None, options, limits, held, told })
    }

    pub fn scope(&self) -> Scope {
        match (self.model, &self.instance) {
            (Model::Stored(model), _) => model.scope(),
            (_, instance) => instance.as_ref().map(Instance::scope).unwrap_or_default(),
        }
    }

    /// Its memory is charged to the budget.
    fn model(&mut self, extent: impl FnOnce(&Instance) -> Extent, budget: &Budget) -> Result<&Dtmc, Failure> {
        let (source, instance) = match (self.model, &self.instance) {
            (Model::Stored(model), _) => return Ok(model),
            (Model::Written(source, _), instance) => (source, instance.as_ref().expect("a source has an instance")),
        };
        let extent = extent(instance);
        self.built.take_if(|(earlier, ..)| *earlier != extent);
        if let Some((.., bytes)) = self.built {
            budget.charge(bytes);
        } else {
            let (free, progress) = (budget.memory_left(), Progress::counting("states"));
            let (counter, deadlocks) = (progress.counter(), self.options.deadlocks());
            let built = instance.build(&extent, deadlocks, budget, |it| counter.store(it as u64, Ordering::Relaxed));
            drop(progress);
            let (model, mut notices) = built.map_err(|error| match fault_in(source, error) {
                Failure::Stopped { stop: Stop::Cancelled, .. } => Failure::Interrupted,
                Failure::Stopped { stop, .. } => {
                    Failure::TooManyStates { stop, count: counter.load(Ordering::Relaxed) }
                }
                failure => failure,
            })?;
            let mut told = self.told.take();
            notices.retain(|notice| !told.contains(&discriminant(notice)));
            told.extend(notices.iter().map(discriminant));
            self.told.set(told);
            tell(&notices);
            self.built = Some((extent, model, free - budget.memory_left()));
        }
        Ok(&self.built.as_ref().expect("it has just been built").1)
    }
}

pub struct Job<'a, 'b> {
    workshop: &'b mut Workshop<'a>,
    /// `Err` for a term.
    question: Result<&'b Property, &'b Questions>,
}

pub struct Request<'a> {
    /// Whether the whole model is built, which gives its states other numbers than a part may have.
    pub is_whole: bool,
    /// `None` for all states, and empty for the initial ones.
    pub states: Option<&'a [usize]>,
    pub in_floats: bool,
    pub wants_strategy: bool,
    pub certificates: &'a Certificates,
}

pub struct Answer<'a> {
    pub model: &'a Dtmc,
    pub states: Vec<usize>,
    pub values: Vec<Value>,
    /// Whether the one value is that of the whole model.
    pub is_filtered: bool,
    pub strategy: Vec<usize>,
}

impl<'a, 'b> Job<'a, 'b> {
    pub fn of_property(workshop: &'b mut Workshop<'a>, property: &'b Property) -> Self {
        Self { workshop, question: Ok(property) }
    }

    pub fn of_term(workshop: &'b mut Workshop<'a>, term: &'b Questions) -> Self {
        Self { workshop, question: Err(term) }
    }

    pub fn answer(self, request: &Request) -> Result<Answer<'b>, Failure> {
        let (budget, _task) = (self.workshop.limits.limits().start(), Task::start());
        budget.charge(self.workshop.held);
        let extent =
            |it: &Instance| self.question.map_or(Extent::whole(), |property| it.extent(property, request.is_whole));
        let model = self.workshop.model(extent, &budget)?;
        let is_filtered = self.question.is_ok_and(Property::has_one_value);
        let states = match request.states {
            _ if is_filtered => model.initial_states()[..1].to_vec(),
            None => (0..model.state_count()).collect(),
            Some([]) => model.initial_states().to_vec(),
            Some(chosen) => chosen.to_vec(),
        };
        let failure = |error| match error {
            EvaluationError::Stopped(Stop::Cancelled) => Failure::Interrupted,
            EvaluationError::Stopped(stop) => Failure::TooHard { stop, may_floats_help: !request.in_floats },
            EvaluationError::Refused(reason) => Failure::Refused(reason),
            error => Failure::Usage(format!("{error}{}", advice(model, &error))),
        };
        Failure::of_denied_warnings()?;
        let strategy = match self.question {
            _ if !request.wants_strategy => Vec::new(),
            Ok(property) => property.strategy(model, &budget).map_err(failure)?,
            Err(_) => return Err(failure(EvaluationError::NoStrategy)),
        };
        let values = match self.question {
            Ok(it) => it.values(model, &states, request.in_floats, request.certificates, &budget).map_err(failure)?,
            Err(term) => term.with_term(model, |term| {
                term.warnings(model).iter().for_each(|warning| output::warning(printable(warning)));
                Failure::of_denied_warnings()?;
                term_values(model, term, &states, request, &budget).map_err(failure)
            })?,
        };
        Ok(Answer { model, states, values, is_filtered, strategy })
    }
}

fn term_values(
    model: &Dtmc,
    query: &Query,
    states: &[usize],
    request: &Request,
    budget: &Budget,
) -> Result<Vec<Value>, EvaluationError> {
    let (terms, term) = match query {
        Query::Term(terms, term) if !terms.has_infinity(*term) => (terms, *term),
        _ => return query.exact(model, states, budget),
    };
    let evaluation = model.evaluation(terms, term)?.with(request.certificates);
    let progress = Progress::start(evaluation.step_count(), "operations");
    let (advance, is_condition) = (|| progress.advance(), terms.is_proposition(term));
    if !request.in_floats {
        return Ok(query.values(evaluation.exact(states, budget, advance)?));
    }
    let values = evaluation.enclosed(states, budget, advance)?.into_iter();
    Ok(values.map(|it| if is_condition { Value::Truth(it.lower() > 0.0) } else { Value::Enclosed(it) }).collect())
}
