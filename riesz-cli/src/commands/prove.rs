//! `riesz prove`.

mod writer;

use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use riesz_core::Statistics;
use riesz_report::{Decided, DecidedJson, Obstacle, Outcome, Solver, Standing};
use serde::Serialize;

use crate::batch;
use crate::countermodels::{CountermodelOptions, Export};
use crate::failure::Failure;
use crate::input::{ClaimOptions, Claims, Entry};
use crate::options::{BackendOption, JobsOption, LimitOptions};
use crate::output::{BAD, DOUBTFUL, Earlier, GOOD, Overwrite, Results};
use crate::show::undecided::advise;
use crate::show::{self, statistics};
use crate::status::Status;
use writer::Writer;

#[derive(Debug, Args)]
#[command(after_help = r"Examples:
  riesz prove -e '|<>x| <= <>|x|'
  riesz prove -e 'var p in [0, 1]' -e '<>^10 p <= 1'
  riesz prove laws.rz --json --evidence laws.jsonl
  riesz prove laws/ --quiet --evidence laws.jsonl --reuse --watch
  riesz prove -e '<>x <= x' --dot rise.dot --prism rise")]
pub struct Prove {
    /// Files of claims, or folders of .rz files; - is standard input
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

    /// Do not search again for a claim whose evidence in that file the kernel accepts
    #[arg(long, requires = "evidence")]
    reuse: bool,

    /// Print only the claims that fail, and the count
    #[arg(short, long)]
    quiet: bool,

    /// Run again whenever a file changes, until Ctrl-C
    #[arg(long)]
    watch: bool,

    #[command(flatten)]
    overwrite: Overwrite,

    #[command(flatten)]
    explain: show::ExplainOption,

    /// How to decide
    #[arg(long, value_enum, default_value = "search", ignore_case = true)]
    method: Method,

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Method {
    /// Clause learning, with lemmas about <> found as they are needed
    #[value(alias = "default")]
    Search,
    /// The decision procedure of Lucas and Mio, for comparison; it takes no premises, and is far slower
    Paper,
}

/// One claim's result, ready to be written.
struct Report {
    text: String,
    evidence: Option<String>,
    export: Option<Box<Export>>,
    standing: Standing,
    is_reused: bool,
    status: Status,
    statistics: Statistics,
    time: Duration,
}

#[derive(Serialize)]
struct Json<'a> {
    name: &'a str,
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(flatten)]
    decided: DecidedJson<'a>,
    #[serde(flatten)]
    remarks: show::Remarks,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    reused: bool,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<statistics::Json>,
}

impl Prove {
    pub fn run(&self) -> Result<Status, Failure> {
        self.backend.oracle()?;
        if self.method == Method::Paper && self.evidence.is_some() {
            let advice = "it proves by derivations, which `riesz derive` stores";
            return Err(Failure::Usage(format!("--method paper has no --evidence; {advice}")));
        }
        if self.watch {
            crate::watch::unless_watched(&self.files, &self.claims.expressions.join("\n"))?;
        }
        let parse = if self.explain.explain { ClaimOptions::parse_with_definitions } else { ClaimOptions::parse };
        let claims = self.claims.load_by(&self.files, parse);
        if let (Err(failure), true) = (&claims, self.json) {
            show::report_unread(failure, "verdict");
        }
        let claims = claims?;
        let limits = self.limits.limits();
        let results = Results::new();
        let writer = Writer::new(self, &claims, &results)?;
        let earlier = &self.evidence.as_deref().filter(|_| self.reuse).map(Earlier::read).transpose()?;
        let start = || {
            let mut solver = Solver::new(self.backend.oracle()?);
            if claims.entries.len() == 1 {
                solver.prover = solver.prover.with_threads(self.jobs.wanted());
            }
            // As with the claims below, freeing its buffers would only delay the end.
            let (mut solver, claims, results, limits) = (ManuallyDrop::new(solver), &claims, &results, &limits);
            Ok(move |entry: &Entry| {
                let (claim, budget) = (&entry.statement.claim, &limits.start());
                let mut stored = earlier.iter().flat_map(|earlier| earlier.candidates(&entry.statement.name, claim));
                let (mut decided, is_reused) =
                    match (stored.find_map(|line| solver.reuse(claim, line, budget)), self.method) {
                        (Some(decided), _) => (decided, true),
                        (None, Method::Search) => (solver.decide(claim, budget), false),
                        (None, Method::Paper) => (solver.decide_by_paper(claim, budget), false),
                    };
                if !is_reused && !self.countermodels.no_shrink {
                    decided.shrink(claims.entries.len(), budget);
                }
                let remarks = self.explain.remarks_on(entry, &decided, budget);
                self.report(claims, entry, (decided, remarks, is_reused), results)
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
        (mut decided, remarks, is_reused): (Decided, show::Remarks, bool),
        results: &Results,
    ) -> Option<Report> {
        let (statement, word) = (&entry.statement, decided.word());
        let standing = Standing::of(statement, word);
        let status = match &mut decided.outcome {
            Outcome::Unknown(undecided) if undecided.obstacle == Obstacle::Inapplicable => {
                undecided.reason += "; leave out --method paper";
                Status::Unknown
            }
            Outcome::Unknown(undecided) => advise(undecided)?,
            _ => standing.into(),
        };
        let Decided { statistics, time, .. } = decided;
        let text = if self.quiet && status == Status::Success {
            String::new()
        } else if self.json {
            show::json_line(&Json {
                name: &statement.name,
                line: statement.line,
                file: claims.file(entry),
                decided: decided.json(),
                remarks,
                reused: is_reused,
                seconds: time.as_micros() as f64 / 1e6,
                stats: self.stats.then(|| {
                    statistics::Json::new(self.backend.backend, statistics)
                        .of_paper((self.method == Method::Paper).then_some(statistics))
                }),
            })
        } else {
            let style = match status {
                Status::Success => GOOD,
                Status::Unknown => DOUBTFUL,
                _ => BAD,
            };
            let has_table = word == "invalid" && statement.claim.modal_depth() > 0;
            show::headline(results.style(style), word, &show::title(claims, entry))
                + &show::pointer(claims, entry, status)
                + standing.line()
                + &remarks.lines()
                + &decided.explanation(&statement.claim, results.is_terminal())
                + if has_table && claims.entries.len() > 1 { "\n" } else { "" }
        };
        let evidence = self.evidence.as_ref().and_then(|_| decided.evidence(&statement.name, &statement.claim));
        let export = decided.invalid().and_then(|invalid| self.countermodels.export(claims, entry, invalid));
        Some(Report {
            text,
            evidence: evidence.map(|line| line + "\n"),
            export,
            standing,
            is_reused,
            status,
            statistics,
            time,
        })
    }
}
