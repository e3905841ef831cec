//! Checks the certificates and countermodels that `prove --evidence` stored.

use std::collections::{HashMap, HashSet};

use riesz_core::Verdict;
use riesz_core::evidence::{CheckError, Header, ReadError, Record};
use riesz_core::kernel::Rejection;
use riesz_core::limits::{Limits, Stop};
use riesz_core::term::Claim;

use super::{Check, Finding, Findings, parametric};
use crate::failure::Failure;
use crate::input::{Claims, Diagnostic, Source};
use crate::output::{self, printable};
use crate::watchdog::Task;
use crate::{interrupt, limits, show};

pub(super) enum Stored {
    Plain(Record),
    Parametric(parametric::Record),
}

impl Stored {
    fn name(&self) -> &str {
        match self {
            Self::Plain(record) => record.name(),
            Self::Parametric(record) => record.name(),
        }
    }
}

pub(super) fn check(
    command: &Check,
    claims: Option<&Claims>,
    stored: &Source,
    findings: &mut Findings,
) -> Result<(), Failure> {
    let records = read(stored)?;
    let Some(claims) = claims else {
        return Err(match records.is_empty() {
            true => Failure::Empty { name: stored.name.clone(), what: "evidence" },
            false => {
                Failure::Usage(format!("evidence is checked against its claims: riesz check CLAIMS.rz {}", stored.name))
            }
        });
    };
    let (records, limits) = (Records::new(&records), command.limits.limits());
    for entry in &claims.entries {
        let statement = &entry.statement;
        let finding = records.judge(&statement.name, &statement.claim, &limits)?;
        findings.add(&statement.name, &show::title(claims, entry), &finding)?;
    }
    records.note_unclaimed(claims.entries.iter().map(|entry| entry.statement.name.as_str()), command);
    Ok(())
}

pub(super) struct Records<'a> {
    all: &'a [Stored],
    by_name: HashMap<&'a str, Vec<&'a Stored>>,
}

impl<'a> Records<'a> {
    pub fn new(all: &'a [Stored]) -> Self {
        let mut by_name: HashMap<_, Vec<_>> = HashMap::new();
        all.iter().for_each(|record| by_name.entry(record.name()).or_default().push(record));
        Self { all, by_name }
    }

    pub fn judge(&self, name: &str, claim: &Claim, limits: &Limits) -> Result<Finding, Failure> {
        judge(claim, self.by_name.get(name).map_or(&[], Vec::as_slice), limits)
    }

    pub fn note_unclaimed<'n>(&self, claimed: impl Iterator<Item = &'n str>, command: &Check) {
        let claimed: HashSet<_> = claimed.collect();
        let mut unclaimed = self.all.iter().map(Stored::name).filter(|name| !claimed.contains(name));
        if let Some(first) = unclaimed.next().filter(|_| command.claims.only.is_empty()) {
            let others = Some(unclaimed.count()).filter(|&count| count > 0).map(|count| format!(" and {count} more"));
            output::note(format_args!(
                "not checked, for want of a claim: the evidence for `{}`{}",
                printable(first),
                others.unwrap_or_default()
            ));
        }
    }
}

pub(super) fn read(stored: &Source) -> Result<Vec<Stored>, Failure> {
    let (mut records, mut diagnostics) = (Vec::new(), Vec::new());
    for (number, offset, line) in stored.lines() {
        let _task = Task::lasting(limits::reading_time());
        let whole_line =
            |message: &dyn ToString| Diagnostic::new(stored, number, offset..offset + line.len(), message.to_string());
        match Record::from_json(line) {
            Ok(record) => records.push(Stored::Plain(record)),
            Err(ReadError::UnknownFormat(format)) if format == parametric::FORMAT => {
                match parametric::Record::from_json(line) {
                    Ok(record) => records.push(Stored::Parametric(record)),
                    Err(parametric::ReadError::Json(error)) => {
                        diagnostics.push(Diagnostic::json(stored, number, offset, &error));
                    }
                    Err(error) => diagnostics.push(whole_line(&error)),
                }
            }
            Err(_) if records.is_empty() && Header::from_json(line).is_err() && !line.contains("\"format\"") => {
                let advice = "this is not stored evidence; write that with `riesz prove --evidence`, and name it after the claims";
                return Err(Failure::Input(vec![whole_line(&advice)]));
            }
            Err(ReadError::Json(error)) => diagnostics.push(Diagnostic::json(stored, number, offset, &error)),
            Err(error) => diagnostics.push(whole_line(&error)),
        }
    }
    if diagnostics.is_empty() { Ok(records) } else { Err(Failure::Input(diagnostics)) }
}

/// Claims of different files can share a name, so only the records that were made for this claim count. All must check.
fn judge(claim: &Claim, named: &[&Stored], limits: &Limits) -> Result<Finding, Failure> {
    if interrupt::is_raised() {
        return Err(Failure::Interrupted);
    }
    let mut accepted = None;
    let _task = Task::start();
    for &stored in named {
        let finding = match stored {
            Stored::Plain(record) => judge_plain(claim, record, limits)?,
            Stored::Parametric(record) => parametric::judge(claim, record, limits)?,
        };
        match finding {
            None => {}
            Some(Finding::Accepted(_)) => accepted = finding,
            Some(finding) => return Ok(finding),
        }
    }
    Ok(accepted.unwrap_or_else(|| match named {
        [] => Finding::Rejected("there is no evidence for this claim".into()),
        _ => Finding::Rejected(format!("{} of the same name", CheckError::OtherClaim)),
    }))
}

/// `None` if the record belongs to another claim.
fn judge_plain(claim: &Claim, record: &Record, limits: &Limits) -> Result<Option<Finding>, Failure> {
    Ok(Some(match record.clone().check(claim, &limits.start()) {
        Ok(Verdict::Valid(_)) => Finding::Accepted("valid"),
        Ok(_) => Finding::Accepted("invalid"),
        Err(CheckError::OtherClaim) => return Ok(None),
        Err(CheckError::Rejected(Rejection::Stopped(Stop::Cancelled))) => return Err(Failure::Interrupted),
        Err(CheckError::Rejected(Rejection::Stopped(stop))) => Finding::Unknown(stop.to_string()),
        Err(error) => Finding::Rejected(error.to_string()),
    }))
}
