//! `riesz smt`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use riesz_core::evidence::Record;
use riesz_core::{Reason, Statistics, Verdict};
use riesz_formats::smtlib::{Problem, Reply, Response, Runner};
use serde::Serialize;

use crate::failure::Failure;
use crate::input::Script;
use crate::interrupt;
use crate::options::{BackendOption, LimitOptions};
use crate::output::{self, EvidenceFile, Overwrite, Responses};
use crate::show::{self, statistics};
use crate::status::Status;
use crate::watchdog::Task;

#[derive(Debug, Args)]
#[command(after_help = "Examples:
  riesz smt problem.smt2
  riesz smt problem.smt2 --evidence problem.jsonl && riesz check problem.smt2 problem.jsonl
  echo '(declare-const x Real) (assert (< 0 x 1)) (check-sat) (get-model)' | riesz smt")]
pub struct Smt {
    /// A script about linear real arithmetic; - is standard input, where each command is answered as it arrives
    #[arg(value_name = "FILE", default_value = "-")]
    file: PathBuf,

    /// One JSON object for each response
    #[arg(long)]
    json: bool,

    /// Store the evidence for each `check-sat`, for `riesz check`
    #[arg(long, value_name = "OUT.jsonl")]
    evidence: Option<PathBuf>,

    #[command(flatten)]
    overwrite: Overwrite,

    #[command(flatten)]
    backend: BackendOption,

    #[command(flatten)]
    limits: LimitOptions,

    /// Count the work done: in total on standard error, and for each `check-sat` in JSON
    #[arg(long)]
    stats: bool,
}

#[derive(Default, Serialize)]
struct Json<'a> {
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    response: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<statistics::Json>,
}

/// What has happened in a script that makes later commands fail through no fault of their own.
#[derive(Default)]
pub struct Aftermath {
    has_passed_limit: bool,
    lacks_answer: bool,
}

impl Aftermath {
    pub fn status(&mut self, problem: &Problem) -> Status {
        self.has_passed_limit |= matches!(problem, Problem::Stopped(_));
        let follows = self.has_passed_limit || self.lacks_answer && matches!(problem, Problem::NoAnswer(_));
        if follows { Status::Unknown } else { Status::BadInput }
    }
}

impl Smt {
    pub fn run(&self) -> Result<Status, Failure> {
        let (oracle, start) = (self.backend.oracle()?, Instant::now());
        let Script { reader, is_dialogue } = Script::open(&self.file, self.evidence.is_none())?;
        let mut evidence = EvidenceFile::create(self.evidence.as_deref(), self.overwrite)?;
        let mut runner = Runner::new(reader, oracle, self.limits.limits());
        let (mut results, mut status, mut total) =
            (Responses::new(self.overwrite), Status::Success, Statistics::default());
        let mut aftermath = Aftermath::default();
        // A file's next response takes reading and then deciding. A dialogue may wait for its input without end.
        let most_time = crate::limits::reading_time().filter(|_| !is_dialogue).and_then(|time| time.checked_mul(2));
        while let Some(response) = Task::lasting(most_time).run(|| runner.next()).filter(|_| !interrupt::is_raised()) {
            if let Reply::Answer { query, verdict, optimisation, .. } = &response.reply {
                total += verdict.as_ref().map(|_| runner.statistics()).unwrap_or_default();
                let settled = query.claim.as_ref().zip(verdict.as_ref()).filter(|_| self.evidence.is_some());
                match settled.and_then(|(claim, verdict)| Record::new(&query.name, claim, verdict)) {
                    Some(record) => evidence.write(&(record.to_json() + "\n"))?,
                    None => {
                        evidence.keep(&query.name, query.claim.as_ref())?;
                        let mut names = query.objectives.claim_names(&query.name).flatten();
                        names.try_for_each(|name| evidence.keep(&name, None))?;
                    }
                }
                if self.evidence.is_some() {
                    optimisation.evidence().try_for_each(|line| evidence.write(&(line + "\n")))?;
                }
            }
            let own = self.write(&response, runner.statistics(), &mut results)?;
            status = status.max(match &response.reply {
                Reply::Error(error) => aftermath.status(&error.problem),
                Reply::Answer { .. } => {
                    aftermath.lacks_answer = own == Status::Unknown;
                    own
                }
                _ => own,
            });
            if is_dialogue {
                results.finish()?;
            }
        }
        results.finish()?;
        if interrupt::is_raised() {
            evidence.finish(false)?;
            return Err(Failure::Interrupted);
        }
        evidence.finish(true)?;
        if self.stats {
            output::to_stderr(statistics::summary(self.backend.backend, total, start.elapsed()).trim_end());
        }
        // Freeing a large problem piece by piece takes a tenth of a short run.
        std::mem::forget(runner);
        Ok(status)
    }

    fn write(&self, response: &Response, work: Statistics, results: &mut Responses) -> Result<Status, Failure> {
        let mut json = Json { line: response.line, response: response.to_string(), ..Json::default() };
        let (status, reason) = match &response.reply {
            Reply::Answer { query, verdict, .. } => {
                json.name = Some(&query.name);
                json.stats =
                    verdict.as_ref().filter(|_| self.stats).map(|_| statistics::Json::new(self.backend.backend, work));
                match verdict.as_deref() {
                    Some(Verdict::Unknown(fault @ Reason::Fault(_))) => (Status::Fault, Some(fault.to_string())),
                    Some(Verdict::Unknown(reason)) => (Status::Unknown, Some(reason.to_string())),
                    Some(_) => (Status::Success, None),
                    None => (Status::Unknown, Some("an earlier command failed".into())),
                }
            }
            Reply::Error(error) => (Status::BadInput, Some(error.problem.to_string())),
            _ => (Status::Success, None),
        };
        if let Some(reason) = reason.as_ref().filter(|_| !self.json && json.name.is_some()) {
            output::note(format_args!("the answer on line {} is unknown: {reason}", json.line));
        }
        let text = if self.json { show::json_line(&Json { reason, ..json }) } else { json.response + "\n" };
        results.write(&response.channel, &text)?;
        Ok(status)
    }
}
