//! `riesz derive`.

mod complete;

use std::io::{IsTerminal, stdout};
use std::path::PathBuf;

use anstyle::Style;
use clap::{Args, ValueEnum};
use riesz_core::calculus::{Error, Inapplicable, Scaling};
use riesz_report::Standing;
use riesz_report::derive::{Found, find};

use crate::batch;
use crate::failure::Failure;
use crate::input::{ClaimOptions, Entry};
use crate::options::{BackendOption, JobsOption, LimitOptions};
use crate::output::Progress;
use crate::show;
use crate::show::derivation::{Format, FormatOption, Printer, classify, reason};
use crate::status::Status;

#[derive(Debug, Args)]
#[command(after_help = r"Examples:
  riesz derive -e '(2x - 2y) \/ (y - x) >= 0'
  riesz derive -e '|- 3*<>x ; |- -<>x' --without t
  riesz derive -e 'param a' -e '|a*x| <= (1 + a^2)*|x|'
  riesz derive --complete sketch.txt
  riesz derive laws.rz --only triangle --format latex > triangle.tex")]
pub struct Derive {
    /// Files of claims; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    claims: ClaimOptions,

    /// Read the files as prederivations, and close each open leaf that is valid
    #[arg(long, requires = "files", conflicts_with = "expressions")]
    complete: bool,

    /// Leave out these rules; CAN and M are always left out
    #[arg(long, value_name = "RULE", value_enum, value_delimiter = ',', ignore_case = true)]
    without: Vec<Dispensable>,

    #[command(flatten)]
    format: FormatOption,

    #[command(flatten)]
    backend: BackendOption,

    #[command(flatten)]
    limits: LimitOptions,

    #[command(flatten)]
    jobs: JobsOption,
}

/// A rule that every derivation can do without.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Dispensable {
    Can,
    M,
    T,
}

pub fn scaling(without: &[Dispensable]) -> Scaling {
    if without.contains(&Dispensable::T) { Scaling::WithoutT } else { Scaling::WithT }
}

impl Derive {
    pub fn run(&self) -> Result<Status, Failure> {
        if self.complete {
            return self.complete();
        }
        self.backend.oracle()?;
        let claims = self.claims.load(&self.files)?;
        let (limits, scaling) = (&self.limits.limits(), scaling(&self.without));
        let (mut printer, mut status) = (Printer::new(self.format.or(Format::Text)), Status::Success);
        let (entries, positions) = (&claims.entries, Vec::from_iter(0..claims.entries.len()));
        let progress = &Progress::start(entries.len(), "claims");
        let start = || {
            let oracle = self.backend.oracle()?;
            Ok(move |&position: &usize| {
                let entry = &entries[position];
                let outcome = find(&oracle, &entry.statement.claim, scaling, stdout().is_terminal(), &limits.start());
                progress.advance();
                outcome.as_ref().err().is_none_or(|error| classify(error).is_some()).then_some((entry, outcome))
            })
        };
        let emit = |(entry, outcome): (&Entry, Result<Found, Error>)| {
            let statement = &entry.statement;
            let ((word, own_status), explanation) = match outcome {
                Ok(Found::Proofs(proofs, remark)) => {
                    proofs.iter().try_for_each(|proof| printer.proof(&statement.name, proof))?;
                    let standing = Standing::of(statement, "valid");
                    let remark = remark + standing.line();
                    if remark.is_empty() {
                        return Ok(());
                    }
                    (("valid", standing.into()), remark)
                }
                Ok(Found::Invalid(explanation)) => {
                    (("invalid", Standing::of(statement, "invalid").into()), explanation)
                }
                Err(error) => (classify(&error).ok_or(Failure::Interrupted)?, explain(&error)),
            };
            status = status.max(own_status);
            let explanation = show::pointer(&claims, entry, own_status) + &explanation;
            printer.remark(&(show::headline(Style::new(), word, &show::title(&claims, entry)) + &explanation))
        };
        let outcome = batch::in_order(&positions, self.jobs.threads(entries.len()), start, emit);
        printer.finish().and(outcome).map(|()| status)
    }
}

fn explain(error: &Error) -> String {
    match error {
        Error::Inapplicable(Inapplicable::RealWeightsNeedT) => format!("  {error}\n"),
        Error::Inapplicable(_) => format!("  {error}; decide the claim with `riesz prove`\n"),
        _ => format!("  {}\n", reason(error)),
    }
}
