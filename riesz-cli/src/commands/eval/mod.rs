//! `riesz eval`.

mod files;

use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Args;
use riesz_core::dtmc::{Dtmc, EvaluationError};
use riesz_core::limits::{Budget, MAX_SOURCE_BYTES, Stop};
use riesz_core::number::Rational;
use riesz_core::syntax::{Cause, Reader};
use riesz_core::term::{Term, Terms};

use crate::failure::{Failure, remedy};
use crate::input::{self, MAX_STORED_BYTES, Reading, Source, nearest};
use crate::options::LimitOptions;
use crate::output::{self, Progress, Results};
use crate::show::abridged_number;
use crate::status::Status;
use crate::watchdog::Task;

/// How many of the chain's names an error lists.
const MOST_NAMES: usize = 60;

#[derive(Debug, Args)]
#[command(
    mut_arg("timeout", |timeout| timeout.help("Seconds for reading and evaluating; 0 lifts the limit")),
    mut_arg("memory", |memory| memory.help("Memory for the chain and its vectors, such as 8GiB; 0 lifts the limit")),
    after_help = r"Examples:
  riesz eval die.tra '<>^3 six'
  riesz eval die.tra 'iterate(20, U = six, six \/ <>U)' --all
  riesz eval big.drn 'reach(1000, goal)' --defs examples/reachability.rz --float
  riesz prove -e '<>x <= x' --json | riesz eval - '<>x - x'"
)]
pub struct Eval {
    /// A DTMC from PRISM (.tra, .pexp) or Storm (.tra, .drn), or a countermodel in JSON; - is standard input
    chain: PathBuf,

    /// A term or a condition over the chain's labels (1 or 0), state variables and rewards
    #[arg(allow_hyphen_values = true)]
    term: String,

    /// A claims file whose definitions the term may use; may be repeated
    #[arg(long, value_name = "FILE.rz")]
    defs: Vec<PathBuf>,

    /// A line of definitions, in place of a file; repeat it for more lines
    #[arg(short, long = "expr", value_name = "TEXT")]
    expressions: Vec<String>,

    /// Show this state, counted from 0; may be repeated [default: the initial states]
    #[arg(long, value_name = "N")]
    state: Vec<usize>,

    /// Show every state
    #[arg(long, conflicts_with = "state")]
    all: bool,

    /// Compute in floating point, which is much faster on large chains and over many steps
    #[arg(long)]
    float: bool,

    /// One JSON object, with the values as strings
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    limits: LimitOptions,

    #[command(flatten)]
    files: files::ChainOptions,
}

/// Why there are no values.
enum Problem {
    Failed(Failure),
    Stopped(Stop),
}

impl From<Failure> for Problem {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

enum Values {
    Exact(Vec<Rational>),
    Float(Vec<f64>),
    /// Of a condition.
    Truth(Vec<bool>),
}

impl Eval {
    pub fn run(&self) -> Result<Status, Failure> {
        let inputs = [&self.chain].into_iter().chain(&self.defs).chain(self.files.paths());
        if inputs.filter(|&path| path == Path::new("-")).count() > 1 {
            return Err(Failure::Usage("standard input can stand for only one file".into()));
        }
        let (terms, term) = self.term()?;
        let source = Source::read(&self.chain, MAX_STORED_BYTES)?;
        let (budget, task) = (self.limits.limits().start(), Task::start());
        let chain = self.files.load(&self.chain, source, &budget);
        let float_may_help = chain.is_ok() && !self.float;
        let outcome = chain.and_then(|chain| self.evaluate(&chain, &terms, term, &budget));
        drop(task);
        let stop = match outcome {
            Ok((states, values)) => return self.show(&states, &values).map(|()| Status::Success),
            Err(Problem::Failed(failure)) => return Err(failure),
            Err(Problem::Stopped(Stop::Cancelled)) => return Err(Failure::Interrupted),
            Err(Problem::Stopped(stop)) => stop,
        };
        output::error(format_args!("{stop}{}{}", remedy(&stop), if float_may_help { ", or use --float" } else { "" }));
        Ok(Status::Unknown)
    }

    fn term(&self) -> Result<(Terms, Term), Failure> {
        let read = |path: &PathBuf| Source::read(path, MAX_SOURCE_BYTES as u64);
        let mut sources = self.defs.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        sources.push(Source { name: "-e".into(), text: self.expressions.join("\n") });
        let (start, _task) = (Instant::now(), Task::lasting(crate::limits::reading_time()));
        let (mut reader, mut reading) = (Reader::new().within(crate::limits::for_reading()), Reading::default());
        sources.iter().for_each(|source| reading.read(&mut reader, source));
        let source = Source { name: "the term".into(), text: self.term.clone() };
        let term = match reader.read_term(&source.text) {
            Err(error) if error.cause == Cause::ConditionAsTerm => {
                reader.read_condition(&source.text).map(|it| it.term())
            }
            term => term,
        };
        input::warn(&source, &reader.take_warnings(&source.text));
        let term = term.inspect_err(|error| reading.error(&source, error)).unwrap_or(Term::ZERO);
        crate::limits::note_reading(start.elapsed());
        reading.finish().map(|()| (reader.into_terms(), term))
    }

    fn evaluate(
        &self,
        chain: &Dtmc,
        terms: &Terms,
        term: Term,
        budget: &Budget,
    ) -> Result<(Vec<usize>, Values), Problem> {
        let states = match &self.state[..] {
            _ if self.all => (0..chain.state_count()).collect(),
            [] => chain.initial_states().to_vec(),
            chosen => chosen.to_vec(),
        };
        if self.float && terms.has_condition(term) {
            output::note("with --float, rounding may decide a comparison whose sides are nearly equal");
        }
        let values = chain.evaluation(terms, term).and_then(|evaluation| {
            let progress = Progress::start(evaluation.step_count(), "operations");
            if self.float {
                evaluation.float(&states, budget, || progress.advance()).map(Values::Float)
            } else {
                evaluation.exact(&states, budget, || progress.advance()).map(Values::Exact)
            }
        });
        let error = match values {
            Ok(Values::Exact(values)) if terms.is_proposition(term) => {
                return Ok((states, Values::Truth(values.iter().map(Rational::is_positive).collect())));
            }
            Ok(Values::Float(values)) if terms.is_proposition(term) => {
                return Ok((states, Values::Truth(values.iter().map(|&value| value > 0.0).collect())));
            }
            Ok(values) => return Ok((states, values)),
            Err(error) => error,
        };
        let advice = match &error {
            EvaluationError::Stopped(stop) => return Err(Problem::Stopped(stop.clone())),
            EvaluationError::UnknownVariable(name) => known_names(chain, name),
            EvaluationError::Overflow => "; leave out --float".into(),
            _ => String::new(),
        };
        Err(Failure::Usage(format!("{error}{advice}")).into())
    }

    fn show(&self, states: &[usize], values: &Values) -> Result<(), Failure> {
        let results = Results::new();
        let width = states.iter().max().map_or(0, |state| state.to_string().len());
        let mut text = String::from(if self.json { r#"{"values":["# } else { "" });
        for (position, state) in states.iter().enumerate() {
            let value = match values {
                Values::Truth(values) => values[position].to_string(),
                Values::Float(values) => float_text(values[position]),
                Values::Exact(values) if self.json => values[position].to_string(),
                Values::Exact(values) => exact_text(&values[position], results.is_terminal()),
            };
            text += &match (self.json, position) {
                (true, 0) => format!(r#"{{"state":{state},"value":"{value}"}}"#),
                (true, _) => format!(r#",{{"state":{state},"value":"{value}"}}"#),
                (false, _) => format!("s{state:<width$}  {value}\n"),
            };
            if text.len() > 1 << 15 {
                results.write(&std::mem::take(&mut text))?;
            }
            if crate::interrupt::is_raised() {
                return results.write(&text).and(results.finish()).and(Err(Failure::Interrupted));
            }
        }
        results.write(&(text + if self.json { "]}\n" } else { "" }))?;
        results.finish()
    }
}

fn known_names(chain: &Dtmc, unknown: &str) -> String {
    let names: Vec<_> = chain.variables().take(MOST_NAMES).collect();
    if names.is_empty() {
        return "; it has no names at all, so give its files with --labels, --variables or --rewards".into();
    }
    let guess = nearest(unknown, chain.variables()).filter(|_| unknown.chars().count() > 1);
    let guess = guess.map_or("; it".into(), |name| format!("; did you mean `{name}`? It"));
    match chain.variables().len() - names.len() {
        0 => format!("{guess} has: {}", names.join(", ")),
        more => format!("{guess} has: {}, and {more} more", names.join(", ")),
    }
}

/// The shortest text that reads back as this float.
fn float_text(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

/// A fraction is followed by a decimal, since few people can read the size of 4294952655/4294967296.
fn exact_text(value: &Rational, abridge: bool) -> String {
    let (exact, float) = (if abridge { abridged_number(value, 200) } else { value.to_string() }, value.to_f64());
    if value.is_integer() || !float.is_normal() {
        return exact;
    }
    let rounded = float_text(format!("{float:.11e}").parse().unwrap_or(float));
    format!("{exact}  ({}{rounded})", if rounded.parse().as_ref() == Ok(value) { "" } else { "about " })
}
