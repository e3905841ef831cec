//! `riesz export`.

mod verdicts;

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use riesz_core::export::{self, ExportError};
use riesz_core::limits::{Budget, Stop};
use serde_json::json;

use crate::failure::Failure;
use crate::input::{ClaimOptions, Claims, CountValues, Entry};
use crate::options::{BackendOption, LimitOptions};
use crate::output::{self, Results, printable};
use crate::show;
use crate::status::Status;
use crate::watchdog::Task;

#[derive(Debug, Args)]
#[command(after_help = r"Examples:
  riesz export laws.rz --to latex > laws.tex
  riesz export laws.rz --to lean > Laws.lean
  riesz export problem.smt2 --to proof > problem.jsonl
  riesz export -e '|<>x| <= <>|x|' --to smt2 | z3 -in
  riesz export -e '|- <>x \/ <>x' --to phi --size
  riesz export -e 'count n' -e '<>^n x <= <>^n |x|' --to phi --size --count n=1:8")]
pub struct Export {
    /// Files of claims, or for --to proof one SMT-LIB script; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    claims: ClaimOptions,

    /// What to write
    #[arg(long, value_name = "FORM", ignore_case = true)]
    to: Target,

    /// For smt2 and phi: give only the size, without building anything; a count that --count leaves open runs from 0 to 4
    #[arg(long)]
    size: bool,

    /// With --size: one JSON object for each claim
    #[arg(long, requires = "size")]
    json: bool,

    #[command(flatten)]
    backend: BackendOption,

    #[command(flatten)]
    limits: LimitOptions,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Target {
    /// A proof or a countermodel on each line, with its claim, for `riesz check` and the verified checker
    Proof,
    /// A Lean file, with a theorem or a refutation for each claim
    Lean,
    /// A LaTeX document, with each claim and its proof or its countermodel
    Latex,
    /// An SMT-LIB query that is satisfiable exactly when the claim is false
    Smt2,
    /// The paper's formula in SMT-LIB, which is satisfiable exactly when the claim is valid
    Phi,
}

impl Export {
    pub fn run(&self) -> Result<Status, Failure> {
        match self.to {
            Target::Smt2 | Target::Phi => self.queries(),
            _ if self.size => Err(Failure::Usage("--size is for --to smt2 and --to phi".into())),
            _ => verdicts::Exporter::run(self),
        }
    }

    fn queries(&self) -> Result<Status, Failure> {
        let mut claims = self.claims.load(&self.files)?;
        if self.size {
            let open: BTreeSet<_> = claims.entries.iter().flat_map(|entry| entry.statement.claim.counts()).collect();
            let values: Vec<_> =
                open.into_iter().map(|name| CountValues { name: name.into(), values: 0..=4 }).collect();
            claims = claims.at_counts(&values)?;
        }
        let (limits, results) = (self.limits.limits(), Results::new());
        let (mut status, mut separator) = (Status::Success, "");
        for entry in &claims.entries {
            let (title, budget) = (show::title(&claims, entry), limits.start());
            let task = Task::start();
            let written = budget.poll().map_err(ExportError::from).and_then(|()| match (self.size, self.to) {
                (true, _) => self.size(&claims, entry, &budget),
                (_, Target::Smt2) => export::smt2(&entry.statement.claim, &budget),
                _ => export::phi(&entry.statement.claim, &budget),
            });
            drop(task);
            match written {
                Ok(size) if self.size => results.write(&size)?,
                Ok(script) => {
                    results.write(&format!("{}; {title}\n", std::mem::replace(&mut separator, "(reset)\n")))?;
                    results.write(&script)?;
                }
                Err(ExportError::Stopped(Stop::Cancelled)) => return results.finish().and(Err(Failure::Interrupted)),
                Err(error) => {
                    results.finish()?;
                    let counts = entry.statement.claim.counts();
                    let advice = counts
                        .first()
                        .map(|count| format!("; to take one value, add --count {count}=3"))
                        .unwrap_or_default();
                    output::error(format_args!("cannot export {title}: {}{advice}", printable(&error.to_string())));
                    let is_stopped = matches!(error, ExportError::Stopped(_));
                    status = status.max(if is_stopped { Status::Unknown } else { Status::BadInput });
                }
            }
        }
        results.finish().map(|()| status)
    }

    fn size(&self, claims: &Claims, entry: &Entry, budget: &Budget) -> Result<String, ExportError> {
        let statement = &entry.statement;
        let (text, counts) = match self.to {
            Target::Smt2 => export::smt2_size(&statement.claim, budget)
                .map(|size| (size.to_string(), [("states", size.states), ("terms", size.terms)]))?,
            _ => export::phi_size(&statement.claim, budget)
                .map(|size| (size.to_string(), [("quantifiers", size.quantifiers), ("atoms", size.atoms)]))?,
        };
        if !self.json {
            return Ok(format!("{}: {text}\n", show::title(claims, entry)));
        }
        let mut object = json!({"name": statement.name, "line": statement.line});
        counts.into_iter().for_each(|(key, count)| object[key] = json!(count));
        if !entry.setting.is_empty() {
            object["at"] = json!(entry.setting);
        }
        claims.file(entry).into_iter().for_each(|file| object["file"] = file.into());
        Ok(show::json_line(&object))
    }
}
