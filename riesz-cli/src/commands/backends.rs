//! `riesz backends`.

mod compare;

use std::path::PathBuf;

use clap::Args;
use riesz_backends::Backend;
use serde_json::json;

use crate::failure::{Failure, install_command};
use crate::input::ClaimOptions;
use crate::options::{LimitOptions, default_backend};
use crate::output::{self, Results};
use crate::show::{json_line, table};
use crate::status::Status;

#[derive(Debug, Args)]
#[command(after_help = "Examples:
  riesz backends
  riesz backends --compare laws.rz problems/ --timeout 10")]
pub struct Backends {
    /// Files of claims, SMT-LIB scripts, or folders of both; - is standard input
    #[arg(value_name = "FILE", requires = "compare")]
    files: Vec<PathBuf>,

    /// Run each claim and each script on every backend of this build, and say which to choose
    #[arg(long)]
    compare: bool,

    #[command(flatten)]
    claims: ClaimOptions,

    #[command(flatten)]
    limits: LimitOptions,

    /// One JSON object for each backend
    #[arg(long)]
    json: bool,
}

impl Backends {
    pub fn run(&self) -> Result<Status, Failure> {
        if self.compare {
            return compare::run(self);
        } else if !self.claims.expressions.is_empty() || !self.claims.only.is_empty() || !self.claims.counts.is_empty()
        {
            return Err(Failure::Usage("claims are for `riesz backends --compare`".into()));
        }
        // The list is where one looks to mend a wrong name, so that is no error here.
        let default =
            default_backend().inspect_err(|failure| output::warning(output::printable(&failure.to_string()))).ok();
        let backends =
            Backend::ALL.iter().map(|&backend| (backend, backend.oracle().is_ok(), Some(backend) == default));
        let text = if self.json {
            backends
                .map(|(backend, built, default)| {
                    json_line(&json!({"name": backend.name(), "available": built, "default": default}))
                })
                .collect()
        } else {
            let row = |(backend, built, default): (Backend, bool, bool)| match (built, default) {
                (false, _) => vec![backend.to_string(), "not built".into(), install_command(backend)],
                (_, true) => vec![backend.to_string(), "default".into(), description(backend).into()],
                _ => vec![backend.to_string(), "available".into(), description(backend).into()],
            };
            table::aligned("", &backends.map(row).collect::<Vec<_>>())
        };
        let results = Results::new();
        results.write(&text)?;
        results.finish().map(|()| Status::Success)
    }
}

fn description(backend: Backend) -> &'static str {
    match backend {
        Backend::Auto => "exact while its pivots are cheap, and float once they are not",
        Backend::Exact => "an incremental simplex over exact rationals",
        Backend::Float => "a simplex over floats; its basis is confirmed exactly",
        Backend::Minilp => "as float, from a basis that the solver minilp suggests",
        Backend::Z3 => "the SMT solver z3; also decides claims with parameters",
        _ => "",
    }
}
