//! `riesz prove`.

mod parametric;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use riesz_backends::polynomial_oracle;
use riesz_core::evidence::Record;
use riesz_core::limits::Stop;
use riesz_core::model::Chain;
use riesz_core::number::Rational;
use riesz_core::parametric::Surveyor;
use riesz_core::{Prover, Reason, Statistics, Verdict};
use serde::Serialize;

use crate::batch;
use crate::countermodels::{CountermodelOptions, Export};
use crate::failure::Failure;
use crate::input::{ClaimOptions, Claims, Entry};
use crate::options::{BackendOption, JobsOption, LimitOptions};
use crate::output::{self, BAD, DOUBTFUL, GOOD, OutputFile, OutputKind, Overwrite, Progress, Results};
use crate::show::{self, countermodel, statistics};
use crate::status::Status;

#[derive(Debug, Args)]
#[command(after_help = r"Examples:
  riesz prove -e '|<>x| <= <>|x|'
  riesz prove -e 'var p in [0, 1]' -e '<>^10 p <= 1'
  riesz prove laws.rz --json --evidence laws.jsonl
  riesz prove -e '<>x <= x' --dot rise.dot --prism rise")]
pub struct Prove {
    /// Files of claims; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    claims: ClaimOptions,

    /// One JSON object for each claim
    #[arg(long)]
    json: bool,

    /// Store the proofs and countermodels, for `riesz check`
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

    /// Count the work done: in total on standard error, and for each claim in JSON
    #[arg(long)]
    stats: bool,

    #[command(flatten)]
    countermodels: CountermodelOptions,
}

/// One claim's result, ready to be written.
struct Report {
    text: String,
    evidence: Option<String>,
    export: Option<Box<Export>>,
    status: Status,
    statistics: Statistics,
    time: Duration,
}

#[derive(Default)]
struct Totals {
    valid: usize,
    invalid: usize,
    unknown: usize,
    status: Status,
    statistics: Statistics,
    time: Duration,
}

impl Totals {
    fn add(&mut self, report: &Report) {
        match report.status {
            Status::Success => self.valid += 1,
            Status::Refuted => self.invalid += 1,
            _ => self.unknown += 1,
        }
        self.status = self.status.max(report.status);
        self.statistics += report.statistics;
        self.time += report.time;
    }
}

#[derive(Default, Serialize)]
struct Json<'a> {
    name: &'a str,
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    countermodel: Option<&'a Chain>,
    #[serde(skip_serializing_if = "Option::is_none")]
    left: Option<&'a Rational>,
    #[serde(skip_serializing_if = "Option::is_none")]
    right: Option<&'a Rational>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    remarks: show::Remarks,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<statistics::Json>,
}

impl Prove {
    pub fn run(&self) -> Result<Status, Failure> {
        self.backend.oracle()?;
        let claims = self.claims.load(&self.files)?;
        let limits = self.limits.limits();
        let mut evidence = self
            .evidence
            .as_ref()
            .map(|path| OutputFile::create(path, OutputKind::EVIDENCE, self.overwrite))
            .transpose()?;
        let (results, mut totals, mut is_evidence_whole) = (Results::new(), Totals::default(), true);
        let mut exporter = self.countermodels.exporter(&claims, self.overwrite)?;
        let progress = Progress::start(claims.entries.len(), "claims");

        let start = || {
            let mut prover = Prover::new(self.backend.oracle()?);
            let mut surveyor = Surveyor::new(self.backend.oracle()?, polynomial_oracle());
            let (claims, results, limits, progress) = (&claims, &results, &limits, &progress);
            Ok(move |entry: &Entry| {
                let (start, claim, budget) = (Instant::now(), &entry.statement.claim, limits.start());
                if claim.is_parametric() {
                    return self
                        .parametric(&mut surveyor, claims, entry, &budget, results)
                        .inspect(|_| progress.advance());
                }
                let verdict = prover.decide_within(claim, &budget);
                let verdict =
                    self.countermodels.shrunk(claim, verdict, &prover.statistics(), claims.entries.len(), &budget);
                progress.advance();
                self.report(claims, entry, &verdict, (prover.statistics(), start.elapsed()), results)
            })
        };
        let emit = |report: Report| {
            totals.add(&report);
            if let (Some(file), Some(line)) = (&mut evidence, &report.evidence) {
                file.write(line).inspect_err(|_| is_evidence_whole = false)?;
            }
            report.export.iter().try_for_each(|export| exporter.write(export))?;
            results.write(&report.text)
        };
        let outcome = batch::in_order(&claims.entries, self.jobs.threads(claims.entries.len()), start, emit);
        drop(progress);
        match (evidence, &outcome) {
            (Some(file), Ok(())) => file.finish()?,
            (Some(file), Err(_)) if is_evidence_whole => file.keep_partial(),
            _ => {}
        }
        exporter.finish(outcome.is_ok())?;
        if outcome.is_ok() && !self.json && claims.entries.len() > 1 {
            results.write(&show::totals(
                "claims",
                &[(totals.valid, "valid"), (totals.invalid, "invalid"), (totals.unknown, "unknown")],
            ))?;
        }
        results.finish().and(outcome)?;
        if self.stats {
            output::to_stderr(statistics::summary(self.backend.backend, totals.statistics, totals.time).trim_end());
        }
        // The program ends here, and freeing a large file's claims one by one would only delay that.
        std::mem::forget(claims);
        Ok(totals.status)
    }

    /// `None` for a claim that Ctrl-C cut short.
    fn report(
        &self,
        claims: &Claims,
        entry: &Entry,
        verdict: &Verdict,
        (statistics, time): (Statistics, Duration),
        results: &Results,
    ) -> Option<Report> {
        let statement = &entry.statement;
        let (word, style, status) = match verdict {
            Verdict::Valid(_) => ("valid", GOOD, Status::Success),
            Verdict::Invalid(_) => ("invalid", BAD, Status::Refuted),
            Verdict::Unknown(Reason::Stopped(Stop::Cancelled)) => return None,
            Verdict::Unknown(Reason::Fault(_)) => ("unknown", BAD, Status::Fault),
            Verdict::Unknown(_) => ("unknown", DOUBTFUL, Status::Unknown),
        };
        let text = if self.json {
            let (name, line, file, seconds) =
                (&*statement.name, statement.line, claims.file(entry), time.as_micros() as f64 / 1e6);
            let mut json = Json {
                name,
                line,
                file,
                verdict: word,
                remarks: self.explain.remarks(entry),
                seconds,
                stats: self.stats.then(|| statistics.into()),
                ..Json::default()
            };
            match verdict {
                Verdict::Valid(_) => {}
                Verdict::Invalid(invalid) => {
                    json.countermodel = Some(invalid.countermodel());
                    (json.left, json.right) = countermodel::sides(&statement.claim, invalid).unzip();
                }
                Verdict::Unknown(reason) => json.reason = Some(reason.to_string()),
            }
            show::json_line(&json)
        } else {
            let gap = if statement.claim.modal_depth() > 0 && claims.entries.len() > 1 { "\n" } else { "" };
            show::headline(results.style(style), word, &show::title(claims, entry))
                + &self.explain.remarks(entry).lines()
                + &match verdict {
                    Verdict::Valid(_) => String::new(),
                    Verdict::Invalid(invalid) => {
                        countermodel::explanation(&statement.claim, invalid, results.is_terminal()) + gap
                    }
                    Verdict::Unknown(reason) => format!("  {reason}\n"),
                }
        };
        let record = self.evidence.as_ref().and_then(|_| Record::new(&statement.name, &statement.claim, verdict));
        let export = match verdict {
            Verdict::Invalid(invalid) => self.countermodels.export(claims, entry, invalid),
            _ => None,
        };
        Some(Report { text, evidence: record.map(|record| record.to_json() + "\n"), export, status, statistics, time })
    }
}
