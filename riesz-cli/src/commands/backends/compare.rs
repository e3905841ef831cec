//! `riesz backends --compare`: runs the user's problems on each backend, one at a time.

mod summary;

use std::cell::Cell;
use std::time::{Duration, Instant};

use riesz_backends::Backend;
use riesz_core::limits::{Limits, Stop};
use riesz_core::{Reason, Verdict};
use riesz_formats::smtlib::{Problem as ScriptProblem, Reply, Runner};
use riesz_report::{Obstacle, Outcome, Solver};

use super::Backends;
use crate::batch;
use crate::failure::Failure;
use crate::input::{Claims, Entry, Source, folders};
use crate::output::Progress;
use crate::status::Status;
use crate::{interrupt, limits, show};
use summary::Summary;

/// A short run is repeated, since its first also pays for buffers and caches. The least time counts.
const MOST_RUNS: usize = 3;
const ENOUGH_TIME: Duration = Duration::from_millis(100);

enum Problem<'a> {
    Claim(&'a Claims, &'a Entry),
    Script(&'a Source),
}

impl Problem<'_> {
    fn title(&self) -> String {
        match self {
            Self::Claim(claims, entry) => show::title(claims, entry),
            Self::Script(script) => crate::output::printable(&script.name).into(),
        }
    }
}

enum Answer {
    /// A verdict, or all the answers of a script.
    Decided(String),
    Unknown(String),
    /// A fault in riesz or in the backend.
    Fault(String),
    /// An error in a script.
    Refused(String),
}

/// One backend on one problem.
struct Trial {
    answer: Answer,
    time: Duration,
}

pub(super) fn run(command: &Backends) -> Result<Status, Failure> {
    let files = folders::expand(&command.files, &["rz", "smt2"])?;
    let (scripts, texts): (Vec<_>, Vec<_>) = command.claims.read(&files)?.into_iter().partition(Source::is_script);
    let claims = (!texts.is_empty() || scripts.is_empty()).then(|| command.claims.parse(texts)).transpose()?;
    let of_claims =
        claims.iter().flat_map(|claims| claims.entries.iter().map(move |entry| Problem::Claim(claims, entry)));
    let problems: Vec<_> = of_claims.chain(scripts.iter().map(Problem::Script)).collect();
    let backends: Vec<_> = Backend::ALL.iter().copied().filter(|backend| backend.oracle().is_ok()).collect();
    // Each problem goes to all backends in a row, so that a change in the machine's load falls on all alike.
    let trials: Vec<_> = problems.iter().flat_map(|problem| (0..backends.len()).map(move |at| (problem, at))).collect();
    let (limits, backends) = (&command.limits.limits(), &backends);
    let start = || {
        let mut solvers = backends.iter().map(|it| it.oracle().map(Solver::new)).collect::<Result<Vec<_>, _>>()?;
        Ok(move |&(problem, at): &(&Problem, usize)| {
            least_time(|| match problem {
                Problem::Claim(_, entry) => on_claim(&mut solvers[at], entry, limits),
                Problem::Script(script) => on_script(backends[at], script, limits),
            })
        })
    };
    let summary = Summary::new(&problems, backends, command.json, Progress::start(trials.len(), "runs"));
    batch::run(&trials, 1, start, summary)
}

/// `None` if Ctrl-C cut the work short.
fn least_time(mut attempt: impl FnMut() -> Answer) -> Option<Trial> {
    let (begin, mut trials) = (Instant::now(), Vec::new());
    while trials.len() < MOST_RUNS && (trials.is_empty() || begin.elapsed() < ENOUGH_TIME) {
        let start = Instant::now();
        trials.push(Trial { answer: attempt(), time: start.elapsed() });
    }
    trials.into_iter().min_by_key(|trial| trial.time).filter(|_| !interrupt::is_raised())
}

fn on_claim(solver: &mut Solver, entry: &Entry, limits: &Limits) -> Answer {
    let decided = solver.decide(&entry.statement.claim, &limits.start());
    match decided.outcome {
        Outcome::Unknown(undecided) if undecided.obstacle == Obstacle::Fault => Answer::Fault(undecided.reason),
        Outcome::Unknown(undecided) => Answer::Unknown(undecided.reason),
        _ => Answer::Decided(decided.word().into()),
    }
}

/// The time-out is for the whole script, where a runner would give it to each command.
fn on_script(backend: Backend, script: &Source, limits: &Limits) -> Answer {
    thread_local!(static DUE: Cell<Option<Instant>> = const { Cell::new(None) });
    let is_over = || interrupt::is_raised() || DUE.get().is_some_and(|due| Instant::now() > due);
    DUE.set(limits::time().and_then(|time| Instant::now().checked_add(time)));
    let (oracle, mut answers) = (backend.oracle().expect("only built backends are compared"), Vec::new());
    for response in Runner::new(script.text.as_bytes(), oracle, limits.clone().cancel_when(is_over)) {
        match &response.reply {
            _ if is_over() => return Answer::Unknown(Stop::Timeout.to_string()),
            Reply::Error(error) => match &error.problem {
                ScriptProblem::Stopped(stop) => return Answer::Unknown(stop.to_string()),
                // As for `get-model` after `unsat`, which leaves the answers as they are.
                ScriptProblem::NoAnswer(_) => {}
                _ => return Answer::Refused(format!("{}: {error}", script.name)),
            },
            Reply::Answer { verdict, .. } => match verdict.as_deref() {
                Some(Verdict::Unknown(fault @ Reason::Fault(_))) => return Answer::Fault(fault.to_string()),
                Some(Verdict::Unknown(reason)) => return Answer::Unknown(reason.to_string()),
                _ => answers.push(response.to_string()),
            },
            _ => {}
        }
    }
    if answers.is_empty() {
        return Answer::Refused(format!("{} holds no `check-sat`", script.name));
    }
    Answer::Decided(answers.join(" "))
}
