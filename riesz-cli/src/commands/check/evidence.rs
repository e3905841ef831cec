//! Checks the certificates and countermodels that `prove --evidence` stored.

use std::collections::HashSet;

use riesz_core::evidence::{Header, ReadError};
use riesz_core::limits::Limits;
use riesz_core::parametric::evidence as parametric;
use riesz_core::portable;
use riesz_core::term::Claim;
use riesz_report::check::{Finding, Index, Stored, Unreadable, by_itself};

use super::{Check, Findings};
use crate::failure::Failure;
use crate::input::{Claims, Diagnostic, Selection, Source};
use crate::output::{self, printable};
use crate::watchdog::Task;
use crate::{interrupt, limits};

/// A stored line, and what it holds.
type Line<'a> = (&'a str, Stored);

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
        findings.add_claim(claims, entry, finding)?;
    }
    records.note_unclaimed(claims.entries.iter().map(|entry| entry.statement.name.as_str()), command);
    Ok(())
}

/// Only portable proofs hold their claims.
fn check_alone(command: &Check, records: Vec<Line>, stored: &Source, findings: &mut Findings) -> Result<(), Failure> {
    let portable = |(_, record)| if let Stored::Portable(record) = record { Some(record) } else { None };
    let advice = format!("evidence is checked against its claims: riesz check CLAIMS.rz {}", stored.name);
    let mut records: Vec<_> = records.into_iter().map(portable).collect::<Option<_>>().ok_or(Failure::Usage(advice))?;
    if records.is_empty() {
        return Err(Failure::Empty { name: stored.name.clone(), what: "evidence" });
    }
    let (only, limits) = (Selection::new(&command.claims.only), command.limits.limits());
    only.require(records.iter().map(portable::Record::name), "claim")?;
    records.retain(|record| only.takes(record.name()));
    records.into_iter().try_for_each(|record| {
        let name = record.name().to_owned();
        findings.add(&name, &printable(&name), Task::start().run(|| by_itself(record, &limits.start())))
    })
}

pub(super) struct Records<'a> {
    all: &'a [Line<'a>],
    index: Index<'a>,
}

impl<'a> Records<'a> {
    pub fn new(all: &'a [Line]) -> Self {
        let (mut index, mut seen) = (Index::default(), HashSet::new());
        // A claim that many files have would otherwise be checked against each copy of its line.
        all.iter().filter(|(line, _)| seen.insert(line)).for_each(|(_, record)| index.add(record));
        Self { all, index }
    }

    pub fn judge(&self, name: &str, claim: &Claim, limits: &Limits) -> Result<Finding, Failure> {
        if interrupt::is_raised() {
            return Err(Failure::Interrupted);
        }
        Ok(Task::start().run(|| self.index.judge(name, claim, &limits.start())))
    }

    pub fn named(&self, name: &str) -> Vec<&'a Stored> {
        self.index.named(name).collect()
    }

    pub fn note_unclaimed<'n>(&self, claimed: impl Iterator<Item = &'n str>, command: &Check) {
        let claimed: HashSet<_> = claimed.collect();
        let mut unclaimed = self.all.iter().map(|(_, record)| record.name()).filter(|name| !claimed.contains(name));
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

pub(super) fn read(stored: &Source) -> Result<Vec<Line<'_>>, Failure> {
    let (mut records, mut diagnostics) = (Vec::new(), Vec::new());
    for (number, offset, line) in stored.lines() {
        let _task = Task::lasting(limits::reading_time());
        let whole_line =
            |message: &dyn ToString| Diagnostic::new(stored, number, offset..offset + line.len(), message.to_string());
        match Stored::from_json(line) {
            Ok(record) => records.push((line, record)),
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
