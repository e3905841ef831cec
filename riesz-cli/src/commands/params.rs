//! `riesz params`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use riesz_backends::polynomial_oracle;
use riesz_core::Prover;
use riesz_core::limits::Stop;
use riesz_core::oracle::Real;
use riesz_core::parametric::evidence::Record;
use riesz_core::parametric::{Answer, Doubt, Survey, Surveyor};
use serde::Serialize;

use crate::batch::{self, Sink};
use crate::failure::Failure;
use crate::input::{ClaimOptions, Claims, Entry};
use crate::options::{BackendOption, JobsOption, LimitOptions};
use crate::output::{BAD, DOUBTFUL, EvidenceFile, GOOD, Overwrite, Progress, Results};
use crate::show;
use crate::show::parametric::{self, FailureJson, Trust, ValuesJson};
use crate::show::vacuity::is_vacuous;
use crate::status::Status;

const ANSWERS: [&str; 4] = ["always", "sometimes", "never", "unknown"];

#[derive(Debug, Args)]
#[command(after_help = r"Examples:
  riesz params -e 'param c' -e '|x + y| <= c*(|x| \/ |y|)'
  riesz params -e 'param q where 0 < q < 1' -e '|q*<>x| <= q^2*<>|x|'

The exit code is 0 if every answer is `always`, and 1 if a claim fails for some allowed values.")]
pub struct Params {
    /// Files of claims; - is standard input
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
    /// A position in [`ANSWERS`].
    answer: usize,
    status: Status,
}

#[derive(Serialize)]
struct Json<'a> {
    name: &'a str,
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    answer: &'static str,
    #[serde(flatten)]
    survey: Option<SurveyJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    remarks: show::Remarks,
    seconds: f64,
}

#[derive(Serialize)]
struct SurveyJson<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<ValuesJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    interval: Option<[Option<&'a Real>; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    open: Option<[bool; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    counterexample: Option<FailureJson<'a>>,
    #[serde(flatten)]
    trust: Trust,
}

impl<'a> SurveyJson<'a> {
    fn new(survey: &'a Survey, trust: Trust) -> Self {
        let ends = survey.interval.as_ref().map(|interval| interval.ends.each_ref().map(Option::as_ref));
        Self {
            witness: survey.witness.as_ref().map(ValuesJson),
            interval: ends.map(|ends| ends.map(|end| end.map(|end| &end.value))),
            open: ends
                .map(|ends| ends.map(|end| end.is_some_and(|end| end.is_open)))
                .filter(|open| open.contains(&true)),
            counterexample: survey.counterexample.as_ref().map(Into::into),
            trust,
        }
    }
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
            counts: ANSWERS.map(|word| (0, word)),
            status: Status::Success,
        };
        let start = || {
            let mut surveyor = Surveyor::new(self.backend.oracle()?, polynomial_oracle());
            let mut prover = Prover::new(self.backend.oracle()?);
            Ok(move |entry: &Entry| {
                let (start, claim, budget) = (Instant::now(), &entry.statement.claim, limits.start());
                let survey = surveyor.survey(claim, &budget);
                let is_always = survey.as_ref().is_ok_and(|survey| survey.answer == Answer::Always);
                let is_vacuous = is_always && is_vacuous(&mut prover, claim, start, &budget);
                self.report(claims, entry, &survey, (start.elapsed(), is_vacuous), results)
            })
        };
        batch::run(&claims.entries, self.jobs.threads(claims.entries.len()), start, writer)
    }

    /// `None` for a claim that Ctrl-C cut short.
    fn report(
        &self,
        claims: &Claims,
        entry: &Entry,
        survey: &Result<Survey, Doubt>,
        (time, has_contradictory_premises): (Duration, bool),
        results: &Results,
    ) -> Option<Report> {
        let statement = &entry.statement;
        let (answer, style, status, reason) = match survey.as_ref().map(|survey| survey.answer) {
            Ok(Answer::Always) => (0, GOOD, Status::Success, None),
            Ok(Answer::Sometimes) => (1, DOUBTFUL, Status::Refuted, None),
            Ok(Answer::Never) => (2, BAD, Status::Refuted, None),
            Err(doubt) => parametric::unknown(doubt).map(|(status, reason)| (3, DOUBTFUL, status, Some(reason)))?,
        };
        let survey = survey.as_ref().ok();
        let trust =
            |it: &Survey| Trust::new(it.basis, it.is_vacuous).with_contradictory_premises(has_contradictory_premises);
        let text = if self.json {
            show::json_line(&Json {
                name: &statement.name,
                line: statement.line,
                file: claims.file(entry),
                answer: ANSWERS[answer],
                survey: survey.map(|it| SurveyJson::new(it, trust(it))),
                reason,
                remarks: self.explain.remarks(entry),
                seconds: time.as_micros() as f64 / 1e6,
            })
        } else {
            show::headline(results.style(style), &format!("{:9}", ANSWERS[answer]), &show::title(claims, entry))
                + &self.explain.remarks(entry).lines()
                + &survey.map_or_else(
                    || format!("  {}\n", reason.unwrap_or_default()),
                    |it| explanation(it) + &trust(it).lines(),
                )
        };
        let record = survey
            .filter(|_| self.evidence.is_some())
            .map(|it| Record::of_survey(&statement.name, &statement.claim, it));
        Some(Report { text, evidence: record.map(|record| record.to_json() + "\n"), answer, status })
    }
}

struct SurveyWriter<'a> {
    command: &'a Params,
    claims: &'a Claims,
    results: &'a Results,
    evidence: EvidenceFile,
    progress: Progress,
    counts: [(usize, &'static str); ANSWERS.len()],
    status: Status,
}

impl Sink<Entry, Report> for SurveyWriter<'_> {
    fn emit(&mut self, report: Report) -> Result<(), Failure> {
        self.progress.advance();
        self.counts[report.answer].0 += 1;
        self.status = self.status.max(report.status);
        self.evidence.write(report.evidence.as_deref())?;
        self.results.write(&report.text)
    }

    fn given_up(&self, entry: &Entry, stop: Stop) -> Option<Report> {
        let time = crate::limits::time().filter(|_| stop == Stop::Timeout).unwrap_or_default();
        self.command.report(self.claims, entry, &Err(stop.into()), (time, false), self.results)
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

fn explanation(survey: &Survey) -> String {
    match (&survey.interval, &survey.witness, &survey.counterexample) {
        (Some(interval), ..) => {
            let proviso = if interval.is_all_allowed { "" } else { ", as far as the conditions allow" };
            format!("  valid exactly for {} in {interval}{proviso}\n", interval.parameter)
        }
        (_, Some(witness), Some(failure)) => {
            format!(
                "  valid for {}\n  invalid for {}\n",
                parametric::values(witness),
                parametric::values(&failure.values)
            )
        }
        _ => String::new(),
    }
}
