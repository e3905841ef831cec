//! Checks the evidence that `smt --evidence` stored.

use riesz_core::limits::Limits;
use riesz_core::number::Rational;
use riesz_core::term::Claim;
use riesz_formats::smtlib::{Judge, Queries, Query};
use riesz_report::check::{Finding, best_bound, by_evidence};
use riesz_report::{Obstacle, Undecided};

use super::evidence::{self, Records};
use super::{Check, Findings};
use crate::commands::smt::Aftermath;
use crate::failure::Failure;
use crate::input::{Selection, Source};
use crate::output::{self, printable};
use crate::watchdog::Task;

pub(super) fn check(command: &Check, script: &Source, stored: &Source, findings: &mut Findings) -> Result<(), Failure> {
    let (records, limits) = (evidence::read(stored)?, command.limits.limits());
    let (records, mut names) = (Records::new(&records), Vec::new());
    let (tidied, mut aftermath) = (script.tidied_script(), Aftermath::default());
    let only = Selection::new(&command.claims.only);
    let mut twins = Queries::new(tidied.as_deref().unwrap_or_default().as_bytes(), limits.clone()).flatten();
    for query in Queries::new(script.text.as_bytes(), limits.clone()) {
        match query {
            Err(error) => {
                output::error(printable(&format!("{}: {error}", script.name)));
                findings.status = findings.status.max(aftermath.status(&error.problem));
            }
            Ok(query) if only.takes(&query.name) => {
                let judge =
                    |query: &Query| query.claim.as_ref().map(|claim| records.judge(&query.name, claim, &limits));
                let (mut finding, mut query) = (judge(&query).transpose()?, query);
                if let Some(Finding::Rejected(_)) = finding
                    && let Some(twin) = twins.find(|twin| twin.name == query.name)
                    && let Some(accepted @ Finding::Accepted(_)) = judge(&twin).transpose()?
                {
                    (finding, query) = (Some(accepted), twin);
                }
                let unjudged = || {
                    Finding::Unknown(Undecided {
                        obstacle: Obstacle::TooHard,
                        reason: "an earlier command failed".into(),
                    })
                };
                let finding = finding.map_or_else(unjudged, Finding::on_satisfiability);
                let has_model = matches!(finding, Finding::Accepted("sat"));
                findings.add(&query.name, &format!("{}, line {}", query.name, query.line), finding)?;
                if has_model {
                    check_optima(&query, ByEvidence { records: &records, limits: &limits }, findings)?;
                }
                names.extend(query.objectives.claim_names(&query.name).flatten());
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

/// Adds one finding for all the objectives of a query.
fn check_optima(query: &Query, mut judge: ByEvidence, findings: &mut Findings) -> Result<(), Failure> {
    let Some(claim) = query.claim.as_ref().filter(|_| !query.objectives.is_empty()) else { return Ok(()) };
    let name = format!("{}, objectives", query.name);
    match Task::start().run(|| query.objectives.optima(&query.name, claim, &mut judge)) {
        Ok(optima) => {
            let values: Vec<_> = optima.iter().map(ToString::to_string).collect();
            findings.add(&name, &format!("{name} {}", values.join(", ")), Finding::Accepted("optimal"))
        }
        Err(finding) => findings.add(&name, &name, finding),
    }
}

struct ByEvidence<'a> {
    records: &'a Records<'a>,
    limits: &'a Limits,
}

impl Judge for ByEvidence<'_> {
    type Error = Finding;

    fn best_bound(&mut self, name: &str, claim: &Claim) -> Result<Option<Rational>, Finding> {
        best_bound(claim, &self.records.named(name), &self.limits.start())
    }

    fn is_refuted(&mut self, name: &str, claim: &Claim) -> Result<bool, Finding> {
        match by_evidence(claim, &self.records.named(name), &self.limits.start()) {
            Finding::Accepted(verdict) => Ok(verdict == "invalid"),
            other => Err(other),
        }
    }
}
