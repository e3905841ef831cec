//! Checks the values that `eval --evidence` stored. It builds the model again, and the certificates stand in for the solver.

use std::collections::HashMap;
use std::path::PathBuf;

use riesz_core::dtmc::Certificates;
use riesz_report::check::Finding;
use riesz_report::{Obstacle, Undecided};
use riesz_text::has_ending;

use super::{Check, Findings};
use crate::failure::Failure;
use crate::input::Source;
use crate::output::printable;
use crate::valuing::evidence::{Record, constants, stated};
use crate::valuing::{Arguments, Job, Request};

const LONGEST_SHOWN: usize = 60;

/// A model's name tells too, so that damaged evidence gets an error of its own.
pub(super) fn is_meant(command: &Check, files: &[PathBuf], stored: &Source) -> bool {
    let is_model = |path: &PathBuf| ["prism", "pm", "nm", "tra", "pexp", "drn"].iter().any(|it| has_ending(path, it));
    Record::is_meant_by(&stored.text) || command.model.is_used() || files.first().is_some_and(is_model)
}

pub(super) fn check(
    command: &Check,
    files: &[PathBuf],
    stored: &Source,
    findings: &mut Findings,
) -> Result<(), Failure> {
    let Some((model, questions)) =
        (if let [model, questions] = files { Some(model).zip(questions.to_str()) } else { None })
    else {
        let usage = "values are checked against their model and properties: riesz check MODEL PROPERTIES";
        return Err(Failure::Usage(format!("{usage} {}", stored.name)));
    };
    let (expressions, only) = (&command.claims.expressions, command.claims.only.first().map(String::as_str));
    let subject = command.model.read(&Arguments { model, questions, expressions, only, limits: &command.limits })?;
    let mut records = HashMap::<_, Vec<Record>>::new();
    for record in Record::read_all(stored)? {
        records.entry((record.name.clone(), record.constants.clone())).or_default().push(record);
    }
    subject.for_each(|heading, job| {
        let setting: String = heading.setting.iter().map(|(name, value)| format!("  {name}={value}")).collect();
        let stored = records.get(&(heading.name.into(), constants(heading.setting))).map_or(&[][..], Vec::as_slice);
        let finding = match (job, stored) {
            (Err(failure), _) => {
                Finding::Unknown(Undecided { obstacle: Obstacle::Inapplicable, reason: failure.cause() })
            }
            (_, []) => Finding::Rejected("there is no evidence for this property with these constants".into()),
            (Ok(job), [first, others @ ..]) if others.iter().all(|it| it.values == first.values) => judge(job, first)?,
            _ => Finding::Rejected("the evidence has several lines for it, with different values".into()),
        };
        let value = match stored.first().map(|record| &record.values[..]) {
            Some([only]) if only.value.len() <= LONGEST_SHOWN => format!("  {}", printable(&only.value)),
            _ => String::new(),
        };
        findings.add(heading.name, &format!("{}{setting}{value}", printable(heading.name)), finding)
    })
}

fn judge(job: Job, record: &Record) -> Result<Finding, Failure> {
    let states: Vec<_> = record.values.iter().filter(|_| record.whole).map(|value| value.state).collect();
    let certificates = &Certificates::stored(record.certificates.clone());
    let (is_whole, in_floats) = (record.whole, record.float);
    let request = Request { is_whole, states: Some(&states), in_floats, wants_strategy: false, certificates };
    let answer = match job.answer(&request) {
        Ok(answer) => answer,
        Err(Failure::Refused(reason) | Failure::Usage(reason)) => return Ok(Finding::Rejected(reason)),
        Err(Failure::TooHard { stop, .. } | Failure::TooManyStates { stop, .. }) => {
            return Ok(Finding::Unknown(stop.into()));
        }
        Err(failure) => return Err(failure),
    };
    let (found, count) = (stated(&answer), answer.model.state_count());
    Ok(Finding::Rejected(match found.iter().zip(&record.values).find(|(found, stored)| found != stored) {
        _ if count != record.states => format!("the model has {count} states, and not {}", record.states),
        Some((it, stored)) => {
            format!("state {} has the value {:.60}, and not {:.60}", it.state, it.value, stored.value)
        }
        None if found.len() != record.values.len() => "the values are not those of the initial states".into(),
        None if !certificates.take().is_empty() => "a certificate is left over".into(),
        None => return Ok(Finding::Accepted("value")),
    }))
}
