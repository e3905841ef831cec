//! `riesz prove`.

mod paper;
mod parametric;
mod writer;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use riesz_backends::polynomial_oracle;
use riesz_core::evidence::Record;
use riesz_core::limits::Stop;
use riesz_core::model::System;
use riesz_core::number::Rational;
use riesz_core::parametric::Surveyor;
use riesz_core::{Prover, Reason, Statistics, Verdict};
use serde::Serialize;

use crate::batch;
use crate::countermodels::{CountermodelOptions, Export};
use crate::failure::Failure;
use crate::input::{ClaimOptions, Claims, Entry};
use crate::options::{BackendOption, JobsOption, LimitOptions};
use crate::output::{BAD, DOUBTFUL, GOOD, Overwrite, Results};
use crate::show::vacuity::{CONTRADICTORY, is_vacuous};
use crate::show::{self, countermodel, statistics};
use crate::status::Status;
use writer::Writer;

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

    /// How to decide
    #[arg(long, value_enum, default_value = "search", ignore_case = true)]
    method: paper::Method,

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

/// What was found beside a verdict.
#[derive(Default)]
struct Work {
    statistics: Statistics,
    time: Duration,
    is_vacuous: bool,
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

#[derive(Default, Serialize)]
struct Json<'a> {
    name: &'a str,
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    countermodel: Option<&'a System>,
    #[serde(skip_serializing_if = "Option::is_none")]
    counts: Option<&'a BTreeMap<String, usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    left: Option<&'a Rational>,
    #[serde(skip_serializing_if = "Option::is_none")]
    right: Option<&'a Rational>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    vacuous: bool,
    #[serde(flatten)]
    remarks: show::Remarks,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<statistics::Json>,
}

impl Prove {
    pub fn run(&self) -> Result<Status, Failure> {
        self.backend.oracle()?;
        if self.method == paper::Method::Paper && (self.evidence.is_some() || self.stats) {
            let advice = "it proves by derivations, which `riesz derive` stores";
            return Err(Failure::Usage(format!("--method paper has no --evidence or --stats; {advice}")));
        }
        let claims = self.claims.load(&self.files);
        if let (Err(failure), true) = (&claims, self.json) {
            show::report_unread(failure, "verdict");
        }
        let claims = claims?;
        let limits = self.limits.limits();
        let results = Results::new();
        let writer = Writer::new(self, &claims, &results)?;
        let start = || {
            let mut prover = Prover::new(self.backend.oracle()?);
            if claims.entries.len() == 1 {
                prover = prover.with_threads(self.jobs.wanted());
            }
            let mut surveyor = Surveyor::new(self.backend.oracle()?, polynomial_oracle());
            let oracle = self.backend.oracle()?;
            let (claims, results, limits) = (&claims, &results, &limits);
            Ok(move |entry: &Entry| {
                let (start, claim, budget) = (Instant::now(), &entry.statement.claim, limits.start());
                if self.method == paper::Method::Paper {
                    return self.by_paper(&oracle, claims, entry, &budget, results);
                }
                if claim.is_parametric() {
                    return self.parametric((&mut surveyor, &mut prover), claims, entry, &budget, results);
                }
                let verdict = prover.decide_within(claim, &budget);
                let verdict =
                    self.countermodels.shrunk(claim, verdict, &prover.statistics(), claims.entries.len(), &budget);
                let statistics = prover.statistics();
                let is_vacuous = matches!(&verdict, Verdict::Valid(valid) if !valid.certificate().premises_used(claim).is_empty())
                    && is_vacuous(&mut prover, claim, start, &budget);
                self.report(claims, entry, &verdict, Work { statistics, time: start.elapsed(), is_vacuous }, results)
            })
        };
        let status = batch::run(&claims.entries, self.jobs.threads(claims.entries.len()), start, writer);
        // The program ends here, and freeing a large file's claims one by one would only delay that.
        std::mem::forget(claims);
        status
    }

    /// `None` for a claim that Ctrl-C cut short.
    fn report(
        &self,
        claims: &Claims,
        entry: &Entry,
        verdict: &Verdict,
        Work { statistics, time, is_vacuous }: Work,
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
                vacuous: is_vacuous,
                remarks: self.explain.remarks_on(entry, verdict),
                seconds,
                stats: self.stats.then(|| statistics::Json::new(self.backend.backend, statistics)),
                ..Json::default()
            };
            match verdict {
                Verdict::Valid(_) => {}
                Verdict::Invalid(invalid) => {
                    json.countermodel = Some(invalid.system());
                    json.counts = Some(&invalid.system().counts).filter(|counts| !counts.is_empty());
                    (json.left, json.right) = countermodel::sides(&statement.claim, invalid).unzip();
                }
                Verdict::Unknown(reason) => json.reason = Some(reason.to_string()),
            }
            show::json_line(&json)
        } else {
            let gap = if statement.claim.modal_depth() > 0 && claims.entries.len() > 1 { "\n" } else { "" };
            show::headline(results.style(style), word, &show::title(claims, entry))
                + &self.explain.remarks_on(entry, verdict).lines()
                + &match verdict {
                    Verdict::Valid(_) if is_vacuous => CONTRADICTORY.into(),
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
