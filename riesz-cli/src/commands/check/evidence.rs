//! Checks the certificates and countermodels that `prove --evidence` stored.

use std::collections::{HashMap, HashSet};

use riesz_core::evidence::{Header, ReadError};
use riesz_core::limits::Limits;
use riesz_core::parametric::evidence as parametric;
use riesz_core::portable;
use riesz_core::term::Claim;
use riesz_report::advice::nearest;
use riesz_report::check::{Finding, Stored, Unreadable, by_evidence, by_itself};

use super::{Check, Findings};
use crate::failure::Failure;
use crate::input::{Claims, Diagnostic, Source};
use crate::output::{self, printable};
use crate::watchdog::Task;
use crate::{interrupt, limits, show};

pub(super) fn check(
    command: &Check,
    claims: Option<&Claims>,
    stored: &Source,
    findings: &mut Findings,
) -> Result<(), Failure> {
    let records = read(stored)?;
    let Some(claims) = claims else { return check_alone(command, records, stored, findings) };
    let (records, limits) = (Records::new(&records), command.limits.limits());
    for entry in &claims.entries {
        let statement = &entry.statement;
        let finding = records.judge(&statement.name, &statement.claim, &limits)?;
        findings.add(&statement.name, &show::title(claims, entry), finding)?;
    }
    records.note_unclaimed(claims.entries.iter().map(|entry| entry.statement.name.as_str()), command);
    Ok(())
}

/// Only portable proofs hold their claims.
fn check_alone(command: &Check, records: Vec<Stored>, stored: &Source, findings: &mut Findings) -> Result<(), Failure> {
    let portable = |record| if let Stored::Portable(record) = record { Some(record) } else { None };
    let advice = format!("evidence is checked against its claims: riesz check CLAIMS.rz {}", stored.name);
    let mut records: Vec<_> = records.into_iter().map(portable).collect::<Option<_>>().ok_or(Failure::Usage(advice))?;
    if records.is_empty() {
        return Err(Failure::Empty { name: stored.name.clone(), what: "evidence" });
    }
    let (only, limits) = (&command.claims.only, command.limits.limits());
    if let Some(name) = only.iter().find(|name| records.iter().all(|record| record.name() != *name)) {
        let suggestion = nearest(name, records.iter().map(portable::Record::name)).map(str::to_owned);
        return Err(Failure::NoSuchClaim { name: name.clone(), suggestion });
    }
    records.retain(|record| only.is_empty() || only.iter().any(|name| name == record.name()));
    records.into_iter().try_for_each(|record| {
        let name = record.name().to_owned();
        findings.add(&name, &printable(&name), Task::start().run(|| by_itself(record, &limits.start())))
    })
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
        if interrupt::is_raised() {
            return Err(Failure::Interrupted);
        }
        Ok(Task::start().run(|| by_evidence(claim, self.named(name), &limits.start())))
    }

    pub fn named(&self, name: &str) -> &[&'a Stored] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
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
        match Stored::from_json(line) {
            Ok(record) => records.push(record),
            Err(_) if records.is_empty() && Header::from_json(line).is_err() && !line.contains("\"format\"") => {
                let advice = "this is not stored evidence; write that with `riesz prove --evidence`, and name it after the claims";
                return Err(Failure::Input(vec![whole_line(&advice)]));
            }
            Err(
                Unreadable::Plain(ReadError::Json(error))
                | Unreadable::Parametric(parametric::ReadError::Json(error))
                | Unreadable::Portable(portable::ReadError::Json(error)),
            ) => {
                diagnostics.push(Diagnostic::json(stored, number, offset, &error));
            }
            Err(Unreadable::Plain(error)) => diagnostics.push(whole_line(&error)),
            Err(Unreadable::Portable(error)) => diagnostics.push(whole_line(&error)),
            Err(Unreadable::Parametric(error)) => diagnostics.push(whole_line(&error)),
        }
    }
    if diagnostics.is_empty() { Ok(records) } else { Err(Failure::Input(diagnostics)) }
}
