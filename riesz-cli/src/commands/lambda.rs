//! `riesz lambda`.

use std::path::PathBuf;

use clap::Args;
use riesz_core::Reason;
use riesz_core::lambda::{self, Confirmed, LambdaError};
use riesz_core::limits::Stop;
use riesz_core::model::Chain;
use riesz_core::number::Rational;
use riesz_report::Standing;
use serde::Serialize;

use crate::failure::Failure;
use crate::input::{ClaimOptions, Claims, Entry};
use crate::options::{BackendOption, LimitOptions};
use crate::output::{BAD, DOUBTFUL, GOOD, Results};
use crate::show::{self, countermodel};
use crate::status::Status;
use crate::watchdog::Task;

#[derive(Debug, Args)]
#[command(after_help = r"Each entry must be a variable, 1, the negation of one of these, or of the form <>A.

Examples:
  riesz lambda -e '|- 2*x, -2*y ; |- y, -x'
  riesz lambda -e '|- <>(x \/ y) ; |- -3*<>x' --json")]
pub struct Lambda {
    /// Files of hypersequents; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    claims: ClaimOptions,

    /// One JSON object for each hypersequent
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    backend: BackendOption,

    #[command(flatten)]
    limits: LimitOptions,
}

#[derive(Default, Serialize)]
struct Json<'a> {
    name: &'a str,
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    multipliers: Option<&'a [Rational]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    countermodel: Option<&'a Chain>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    remarks: show::Remarks,
}

impl Lambda {
    pub fn run(&self) -> Result<Status, Failure> {
        let (oracle, claims) = (self.backend.oracle()?, self.claims.load(&self.files)?);
        let (limits, results, mut status) = (self.limits.limits(), Results::new(), Status::Success);
        for entry in &claims.entries {
            let answer = Task::start().run(|| lambda::decide(&oracle, &entry.statement.claim, &limits.start()));
            status = status.max(self.report(&claims, entry, &answer, &results)?);
        }
        results.finish().map(|()| status)
    }

    fn report(
        &self,
        claims: &Claims,
        entry: &Entry,
        answer: &Result<Confirmed, LambdaError>,
        results: &Results,
    ) -> Result<Status, Failure> {
        let statement = &entry.statement;
        let judged = |verdict| {
            let standing = Standing::of(statement, verdict);
            (verdict, if standing.is_success() { GOOD } else { BAD }, standing.into())
        };
        let (verdict, style, status) = match answer {
            Ok(Confirmed::Multipliers(_)) => judged("valid"),
            Ok(Confirmed::Refuted(_)) => judged("invalid"),
            Err(LambdaError::Unknown(Reason::Stopped(Stop::Cancelled))) => return Err(Failure::Interrupted),
            Err(LambdaError::Unknown(Reason::Fault(_))) => ("unknown", BAD, Status::Fault),
            Err(LambdaError::Unknown(_)) => ("unknown", DOUBTFUL, Status::Unknown),
            Err(_) => ("refused", BAD, Status::BadInput),
        };
        let (name, line, file, remarks) =
            (&*statement.name, statement.line, claims.file(entry), show::ExplainOption::default().remarks(entry));
        let mut json = Json { name, line, file, verdict, remarks, ..Json::default() };
        let details = match answer {
            Ok(Confirmed::Multipliers(multipliers)) => {
                json.multipliers = Some(multipliers);
                format!(
                    "  multipliers: {}\n",
                    multipliers.iter().map(Rational::to_string).collect::<Vec<_>>().join(", ")
                )
            }
            Ok(Confirmed::Refuted(invalid)) => {
                json.countermodel = Some(invalid.countermodel());
                countermodel::explanation(&statement.claim, invalid, results.is_terminal())
            }
            Err(error) => format!("  {}\n", json.reason.insert(explain(error))),
        };
        let details =
            [&show::pointer(claims, entry, status), Standing::of(statement, verdict).line(), &details].concat();
        let text = || show::headline(results.style(style), verdict, &show::title(claims, entry)) + &details;
        results.write(&if self.json { show::json_line(&json) } else { text() }).map(|()| status)
    }
}

fn explain(error: &LambdaError) -> String {
    match error {
        LambdaError::Entry(position) => format!(
            "sequent {} is not basic: each entry must be a variable, 1, the negation of one of these, or of the form <>A; \
             `riesz derive` takes other terms apart",
            position + 1
        ),
        LambdaError::Unknown(_) => error.to_string(),
        _ => format!("{error}; `riesz derive` and `riesz prove` take other claims"),
    }
}
