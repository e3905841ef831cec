//! `riesz params`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use riesz_backends::polynomial_oracle;
use riesz_core::oracle::Real;
use riesz_core::parametric::evidence::Record;
use riesz_core::parametric::{Answer, Doubt, Survey, Surveyor};
use serde::Serialize;

use crate::batch;
use crate::failure::Failure;
use crate::input::{ClaimOptions, Claims, Entry};
use crate::options::{BackendOption, JobsOption, LimitOptions};
use crate::output::{BAD, DOUBTFUL, GOOD, OutputFile, OutputKind, Overwrite, Progress, Results};
use crate::show;
use crate::show::parametric::{self, FailureJson, Trust, ValuesJson};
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

impl<'a> From<&'a Survey> for SurveyJson<'a> {
    fn from(survey: &'a Survey) -> Self {
        let ends = survey.interval.as_ref().map(|interval| interval.ends.each_ref().map(Option::as_ref));
        Self {
            witness: survey.witness.as_ref().map(ValuesJson),
            interval: ends.map(|ends| ends.map(|end| end.map(|end| &end.value))),
            open: ends
                .map(|ends| ends.map(|end| end.is_some_and(|end| end.is_open)))
                .filter(|open| open.contains(&true)),
            counterexample: survey.counterexample.as_ref().map(Into::into),
            trust: Trust::new(survey.basis, survey.is_vacuous),
        }
    }
}

impl Params {
    pub fn run(&self) -> Result<Status, Failure> {
        self.backend.oracle()?;
        let claims = self.claims.load(&self.files)?;
        let limits = self.limits.limits();
        let mut evidence = self
            .evidence
            .as_ref()
            .map(|path| OutputFile::create(path, OutputKind::EVIDENCE, self.overwrite))
            .transpose()?;
        let (results, mut status, mut counts) = (Results::new(), Status::Success, ANSWERS.map(|word| (0, word)));
        let progress = Progress::start(claims.entries.len(), "claims");

        let start = || {
            let mut surveyor = Surveyor::new(self.backend.oracle()?, polynomial_oracle());
            let (claims, results, limits, progress) = (&claims, &results, &limits, &progress);
            Ok(move |entry: &Entry| {
                let (start, survey) = (Instant::now(), surveyor.survey(&entry.statement.claim, &limits.start()));
                progress.advance();
                self.report(claims, entry, &survey, start.elapsed(), results)
            })
        };
        let emit = |report: Report| {
            counts[report.answer].0 += 1;
            status = status.max(report.status);
            // A file that has failed is not put back, so it is never kept.
            if let Some((line, mut file)) = report.evidence.and_then(|line| Some((line, evidence.take()?))) {
                file.write(&line)?;
                evidence = Some(file);
            }
            results.write(&report.text)
        };
        let outcome = batch::in_order(&claims.entries, self.jobs.threads(claims.entries.len()), start, emit);
        drop(progress);
        match evidence {
            Some(file) if outcome.is_ok() => file.finish()?,
            Some(file) => file.keep_partial(),
            None => {}
        }
        if outcome.is_ok() && !self.json && claims.entries.len() > 1 {
            results.write(&show::totals("claims", &counts))?;
        }
        results.finish().and(outcome).map(|()| status)
    }

    /// `None` for a claim that Ctrl-C cut short.
    fn report(
        &self,
        claims: &Claims,
        entry: &Entry,
        survey: &Result<Survey, Doubt>,
        time: Duration,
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
        let text = if self.json {
            show::json_line(&Json {
                name: &statement.name,
                line: statement.line,
                file: claims.file(entry),
                answer: ANSWERS[answer],
                survey: survey.map(Into::into),
                reason,
                remarks: self.explain.remarks(entry),
                seconds: time.as_micros() as f64 / 1e6,
            })
        } else {
            show::headline(results.style(style), &format!("{:9}", ANSWERS[answer]), &show::title(claims, entry))
                + &self.explain.remarks(entry).lines()
                + &survey.map_or_else(|| format!("  {}\n", reason.unwrap_or_default()), explanation)
        };
        let record = survey
            .filter(|_| self.evidence.is_some())
            .map(|it| Record::of_survey(&statement.name, &statement.claim, it));
        Some(Report { text, evidence: record.map(|record| record.to_json() + "\n"), answer, status })
    }
}

fn explanation(survey: &Survey) -> String {
    let finding = match (&survey.interval, &survey.witness, &survey.counterexample) {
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
    };
    finding + &Trust::new(survey.basis, survey.is_vacuous).lines()
}
