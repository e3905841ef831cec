//! What `eval` and `check` share: a model, the questions on it, and the evidence for their values.

pub mod evidence;
mod files;
mod job;
mod questions;

use std::cell::Cell;
use std::path::{Path, PathBuf};

use clap::Args;
pub use files::RoundingChoice;
pub use job::{Answer, Job, Request};
use job::{Model, Workshop};
use questions::Questions;
use riesz_core::dtmc::{Entry, Property, PropertyError, Sweep, Value};
use riesz_core::syntax::Place;
use riesz_report::advice::nearest;

use crate::failure::Failure;
use crate::input::{self, Diagnostic, MAX_STORED_BYTES, Source};
use crate::options::LimitOptions;
use crate::watchdog::Task;

#[derive(Debug, Args)]
#[command(next_help_heading = "The model and its properties")]
pub struct ModelOptions {
    /// Values for open constants, such as N=16,p=0.5; K=1:10 and K=2:2:8 sweep a range; may be repeated
    #[arg(long = "const", value_name = "NAME=VALUE,...")]
    constants: Vec<String>,

    /// Take only the property of this name, or of this number from 1; may be repeated
    #[arg(long, value_name = "NAME", visible_alias = "prop")]
    property: Vec<String>,

    /// A claims file whose definitions a term may use; may be repeated
    #[arg(long, value_name = "FILE.rz")]
    defs: Vec<PathBuf>,

    #[command(flatten)]
    pub files: files::ChainOptions,
}

/// What the command line says beside the options.
pub struct Arguments<'a> {
    pub model: &'a Path,
    pub questions: &'a str,
    /// Lines of definitions.
    pub expressions: &'a [String],
    /// The name of a countermodel.
    pub only: Option<&'a str>,
    pub limits: &'a LimitOptions,
}

/// A model and its questions, after reading.
pub struct Subject<'a> {
    options: &'a ModelOptions,
    limits: &'a LimitOptions,
    model: Model,
    questions: Questions,
    pub sweep: Sweep,
    /// What the model has charged to the budget.
    held: usize,
}

/// Where a job stands among the others.
pub struct Heading<'a> {
    pub name: &'a str,
    pub setting: &'a [(String, Value)],
    /// The names of all that are asked for in this setting.
    pub names: &'a [&'a str],
}

impl ModelOptions {
    pub fn is_used(&self) -> bool {
        !self.constants.is_empty() || !self.property.is_empty() || !self.defs.is_empty()
    }

    pub fn read<'a>(&'a self, arguments: &Arguments<'a>) -> Result<Subject<'a>, Failure> {
        let files = self.defs.iter().chain(self.files.paths()).map(PathBuf::as_path);
        let inputs = files.chain([arguments.model, Path::new(arguments.questions)]);
        if inputs.filter(|&path| path == Path::new("-")).count() > 1 {
            return Err(Failure::Usage("standard input can stand for only one file".into()));
        }
        let sweep: Sweep = self.constants.join(",").parse().map_err(|it| Failure::Usage(format!("--const: {it}")))?;
        let questions = Questions::read(arguments.questions, &self.defs, arguments.expressions)?;
        let source = input::read(arguments.model, MAX_STORED_BYTES)?;
        let (budget, _task) = (arguments.limits.limits().start(), Task::start());
        let free = budget.memory_left();
        let model = Model::read(arguments.model, source, &self.files, arguments.only, &budget)?;
        let held = free - budget.memory_left();
        let subject = Subject { options: self, limits: arguments.limits, model, questions, sweep, held };
        subject.check_names().map(|()| subject)
    }
}

pub(crate) fn fault_in(source: &Source, error: PropertyError) -> Failure {
    let line = Place::of(&source.text, error.span.start).line;
    Failure::Input(vec![Diagnostic::new(source, line, error.span, error.cause)])
}

impl Subject<'_> {
    fn check_names(&self) -> Result<(), Failure> {
        let (written, text) = (self.model.written(), self.questions.properties().map_or("", |source| &source.text));
        let is_known =
            |name: &str| written.is_some_and(|model| model.declares(name)) || Property::is_name_in(text, name);
        if let Some((name, _)) = self.sweep.ranges().iter().find(|(name, _)| !is_known(name)) {
            let open: Vec<_> = written.iter().flat_map(|model| model.open_constants()).collect();
            let known =
                if open.is_empty() { String::new() } else { format!("; the model leaves open {}", open.join(", ")) };
            return Err(Failure::Usage(format!("--const: there is no constant `{name}`{known}")));
        } else if self.questions.properties().is_none() && !self.options.property.is_empty() {
            return Err(Failure::Usage("--property picks among properties, and this is a term".into()));
        }
        Ok(())
    }

    /// Visits each question in each setting of the constants. One that cannot be read comes as its fault.
    pub fn for_each(
        &self,
        mut visit: impl FnMut(&Heading, Result<Job, Failure>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let told = Cell::default();
        for setting in self.sweep.settings() {
            let mut workshop =
                Workshop::new(&self.model, &setting, &self.options.files, (self.limits, self.held), &told)?;
            let Some(source) = self.questions.properties() else {
                let (name, setting) = (self.questions.text().trim(), &setting[..]);
                visit(&Heading { name, setting, names: &[name] }, Ok(Job::of_term(&mut workshop, &self.questions)))?;
                continue;
            };
            let task = Task::lasting(crate::limits::reading_time());
            let entries = task.run(|| Property::read_all(&source.text, workshop.scope(), &setting));
            let entries = self.chosen(entries.map_err(|error| fault_in(source, error))?, source)?;
            let names: Vec<_> = entries.iter().map(|entry| entry.name.as_str()).collect();
            for Entry { name, property, .. } in &entries {
                if crate::interrupt::is_raised() {
                    return Err(Failure::Interrupted);
                }
                let job = property.as_ref().map(|property| Job::of_property(&mut workshop, property));
                visit(
                    &Heading { name, setting: &setting, names: &names },
                    job.map_err(|it| fault_in(source, it.clone())),
                )?;
            }
        }
        Ok(())
    }

    fn chosen(&self, entries: Vec<Entry>, source: &Source) -> Result<Vec<Entry>, Failure> {
        let wanted = &self.options.property;
        let is_called =
            |name: &String, number: usize, entry: &Entry| *name == entry.name || *name == number.to_string();
        if entries.is_empty() {
            return Err(Failure::Empty { name: source.name.clone(), what: "property" });
        } else if let Some(name) =
            wanted.iter().find(|it| !(1..).zip(&entries).any(|(at, entry)| is_called(it, at, entry)))
        {
            let guess = nearest(name, entries.iter().map(|entry| entry.name.as_str()));
            let guess = guess.map(|guess| format!("; did you mean `{guess}`?")).unwrap_or_default();
            return Err(Failure::Usage(format!("no property is named `{name}`{guess}")));
        }
        let is_wanted =
            |(at, entry): &(_, Entry)| wanted.is_empty() || wanted.iter().any(|it| is_called(it, *at, entry));
        Ok((1..).zip(entries).filter(is_wanted).map(|(_, entry)| entry).collect())
    }
}
