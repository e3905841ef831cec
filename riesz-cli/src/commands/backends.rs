//! `riesz backends`.

use clap::Args;
use riesz_backends::Backend;
use serde_json::json;

use crate::failure::{Failure, install_command};
use crate::output::Results;
use crate::show::{json_line, table};
use crate::status::Status;

#[derive(Debug, Args)]
pub struct Backends {
    /// One JSON object for each backend
    #[arg(long)]
    json: bool,
}

impl Backends {
    pub fn run(&self) -> Result<Status, Failure> {
        let backends =
            Backend::ALL.iter().map(|&backend| (backend, backend.oracle().is_ok(), backend == Backend::default()));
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
