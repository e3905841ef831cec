//! Checks the evidence that `smt --evidence` stored.

use riesz_formats::smtlib::Queries;
use riesz_report::check::Finding;
use riesz_report::{Obstacle, Undecided};

use super::evidence::{self, Records};
use super::{Check, Findings};
use crate::failure::Failure;
use crate::input::Source;
use crate::output::{self, printable};
use crate::status::Status;

pub(super) fn check(command: &Check, script: &Source, stored: &Source, findings: &mut Findings) -> Result<(), Failure> {
    let (records, limits) = (evidence::read(stored)?, command.limits.limits());
    let (records, mut names) = (Records::new(&records), Vec::new());
    for query in Queries::new(script.text.as_bytes(), limits.clone()) {
        match query {
            Err(error) => {
                output::error(printable(&format!("{}: {error}", script.name)));
                findings.status = findings.status.max(Status::BadInput);
            }
            Ok(query) if command.claims.only.is_empty() || command.claims.only.contains(&query.name) => {
                let finding = query.claim.map(|claim| records.judge(&query.name, &claim, &limits)).transpose()?;
                let unjudged = || {
                    Finding::Unknown(Undecided {
                        obstacle: Obstacle::TooHard,
                        reason: "an earlier command failed".into(),
                    })
                };
                let finding = finding.map_or_else(unjudged, Finding::on_satisfiability);
                findings.add(&query.name, &format!("{}, line {}", query.name, query.line), finding)?;
                names.push(query.name);
            }
            Ok(_) => {}
        }
    }
    if names.is_empty() {
        return Err(Failure::Empty { name: script.name.clone(), what: "`check-sat` to check" });
    }
    records.note_unclaimed(names.iter().map(String::as_str), command);
    Ok(())
}
