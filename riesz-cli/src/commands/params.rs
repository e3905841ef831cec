//! `riesz params`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;
use riesz_core::limits::Stop;
use riesz_core::number::Rational;
use riesz_report::{Solver, Standing, Surveyed, SurveyedJson};
use serde::Serialize;

use crate::batch::{self, Sink};
use crate::failure::Failure;
use crate::input::{ClaimOptions, Claims, Entry};
use crate::options::{BackendOption, JobsOption, LimitOptions};
use crate::output::{BAD, DOUBTFUL, EvidenceFile, GOOD, Overwrite, Progress, Results, printable};
use crate::show;
use crate::show::undecided::advise;
use crate::status::Status;

#[derive(Debug, Args)]
#[command(after_help = r"Examples:
  riesz params -e 'param c' -e '|x + y| <= c*(|x| \/ |y|)'
  riesz params -e 'param q where 0 < q < 1' -e '|q*<>x| <= q^2*<>|x|'
  riesz params program.mps

The exit code is 0 if every answer is `always`, and 1 if a claim fails for some allowed values.
A linear program gives 0 with any answer but `unknown`.")]
pub struct Params {
    /// Files of claims, or linear programs in the MPS format; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    claims: ClaimOptions,

    /// One JSON object for each claim
    #[arg(long)]
    json: bool,

    /// Store the proofs and countermodels at the ends of each interval, for `riesz check`
    #[arg(long, value_name = "OUT.jsonl")]
    evidence: Option<PathBuf>,

    #[command(flatten)]
    overwrite: Overwrite,

    #[command(flatten)]
    explain: show::ExplainOption,

    #[command(flatten)]
    backend: BackendOption,

    #[command(flatten)]
    limits: LimitOptions,

    #[command(flatten)]
    jobs: JobsOption,
}

struct Report {
    text: String,
    evidence: Option<String>,
    answer: &'static str,
    status: Status,
}

#[derive(Serialize)]
struct Json<'a> {
    name: &'a str,
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(flatten)]
    surveyed: SurveyedJson<'a>,
    /// Of a linear program.
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<BTreeMap<&'a str, &'a Rational>>,
    #[serde(flatten)]
    remarks: show::Remarks,
    seconds: f64,
}

impl Params {
    pub fn run(&self) -> Result<Status, Failure> {
        self.backend.oracle()?;
        let claims = self.claims.load(&self.files);
        if let (Err(failure), true) = (&claims, self.json) {
            show::report_unread(failure, "answer");
        }
        let claims = claims?;
        let limits = self.limits.limits();
        let (claims, results, limits) = (&claims, &Results::new(), &limits);
        let writer = SurveyWriter {
            command: self,
            claims,
            results,
            evidence: EvidenceFile::create(self.evidence.as_deref(), self.overwrite)?,
            progress: Progress::start(claims.entries.len(), "claims"),
            counts: Surveyed::WORDS.map(|word| (0, word)),
            status: Status::Success,
        };
        let start = || {
            let mut solver = Solver::new(self.backend.oracle()?);
            Ok(move |entry: &Entry| {
                self.report(claims, entry, solver.survey(&entry.statement.claim, &limits.start()), results)
            })
        };
        batch::run(&claims.entries, self.jobs.threads(claims.entries.len()), start, writer)
    }

    /// `None` for a claim that Ctrl-C cut short.
    fn report(&self, claims: &Claims, entry: &Entry, mut surveyed: Surveyed, results: &Results) -> Option<Report> {
        let (statement, answer) = (&entry.statement, surveyed.word());
        let standing = Standing::of(statement, answer);
        let (style, status) = match (&mut surveyed.outcome, answer) {
            (Err(undecided), _) => (DOUBTFUL, advise(undecided)?),
            _ if standing.is_success() || entry.objective.is_some() => (GOOD, Status::Success),
            (_, "sometimes") => (DOUBTFUL, Status::Refuted),
            _ => (BAD, Status::Refuted),
        };
        let text = if self.json {
            show::json_line(&Json {
                name: &statement.name,
                line: statement.line,
                file: claims.file(entry),
                surveyed: surveyed.json(),
                solution: entry.objective.as_ref().and_then(|_| surveyed.solution()),
                remarks: self.explain.remarks(entry),
                seconds: surveyed.time.as_micros() as f64 / 1e6,
            })
        } else {
            let summary = entry.objective.as_ref().zip(surveyed.outcome.as_ref().ok());
            let summary =
                summary.map(|(objective, (survey, _))| format!("  {}\n", printable(&objective.summary(survey))));
            show::headline(results.style(style), &format!("{answer:9}"), &show::title(claims, entry))
                + &show::pointer(claims, entry, status)
                + standing.line()
                + &self.explain.remarks(entry).lines()
                + &summary.unwrap_or_default()
                + &surveyed.explanation()
        };
        let evidence = self.evidence.as_ref().and_then(|_| surveyed.evidence(&statement.name, &statement.claim));
        Some(Report { text, evidence: evidence.map(|line| line + "\n"), answer, status })
    }
}

struct SurveyWriter<'a> {
    command: &'a Params,
    claims: &'a Claims,
    results: &'a Results,
    evidence: EvidenceFile,
    progress: Progress,
    counts: [(usize, &'static str); Surveyed::WORDS.len()],
    status: Status,
}

impl Sink<Entry, Report> for SurveyWriter<'_> {
    fn emit(&mut self, report: Report) -> Result<(), Failure> {
        self.progress.advance();
        let position = self.counts.iter().map(|(count, _)| count).sum();
        self.counts.iter_mut().filter(|(_, word)| *word == report.answer).for_each(|(count, _)| *count += 1);
        self.status = self.status.max(report.status);
        self.claims.store(&mut self.evidence, position, report.evidence.as_deref())?;
        self.results.write(&report.text)
    }

    fn given_up(&self, entry: &Entry, stop: Stop) -> Option<Report> {
        let time = crate::limits::time().filter(|_| stop == Stop::Timeout).unwrap_or_default();
        self.command.report(self.claims, entry, Surveyed { outcome: Err(stop.into()), time }, self.results)
    }

    fn finish(self, outcome: Result<(), Failure>) -> Result<Status, Failure> {
        drop(self.progress);
        self.evidence.finish(outcome.is_ok())?;
        if outcome.is_ok() && !self.command.json && self.claims.entries.len() > 1 {
            self.results.write(&show::totals("claims", &self.counts))?;
        }
        self.results.finish().and(outcome).map(|()| self.status)
    }
}
