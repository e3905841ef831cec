//! Checks the evidence that `verify --evidence` stored.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;

use riesz_core::Verdict;
use riesz_core::limits::Budget;
use riesz_core::model::EvaluationError;
use riesz_formats::network::{Property, WitnessError};
use riesz_report::check::{Finding, Stored};

use super::evidence::{self, Records};
use super::{Check, Findings};
use crate::failure::Failure;
use crate::input::Source;
use crate::input::network::{self, RECORD_NAME};
use crate::output;
use crate::watchdog::Task;

pub(super) fn check(
    command: &Check,
    files: &[PathBuf],
    stored: &Source,
    findings: &mut Findings,
) -> Result<(), Failure> {
    let [network, property] = files else {
        return Err(Failure::Usage("write riesz check NETWORK.onnx PROPERTY.vnnlib EVIDENCE.jsonl".into()));
    };
    let (title, property) = (property.display().to_string(), network::read(network, property)?);
    let all = evidence::read(stored)?;
    let (records, cores) = (Records::new(&all), thread::available_parallelism().unwrap_or(NonZeroUsize::MIN));
    let limits = command.limits.limits().threads(cores);
    let finding = match records.judge(RECORD_NAME, property.claim(), &limits)? {
        accepted @ Finding::Accepted("invalid") if property.has_thresholds() => Task::start()
            .run(|| on_threshold(&property, &records.named(RECORD_NAME), &limits.start()))
            .unwrap_or(accepted),
        other => other,
    };
    property.notes().iter().for_each(output::note);
    records.note_unclaimed([RECORD_NAME].into_iter(), command);
    findings.add(RECORD_NAME, &title, finding.on_satisfiability())
}

/// What is left to say of accepted countermodels, unless one of them is off the irrational thresholds.
fn on_threshold(property: &Property, records: &[&Stored], budget: &Budget) -> Option<Finding> {
    for record in records {
        if let Stored::Plain(record) = record
            && let Ok(Verdict::Invalid(invalid)) = record.clone().check(property.claim(), budget)
        {
            match property.is_off_thresholds(&invalid, budget) {
                Ok(true) => return None,
                Err(EvaluationError::Stopped(stop)) => return Some(Finding::Unknown(stop.into())),
                _ => {}
            }
        }
    }
    Some(match budget.poll() {
        Ok(()) => Finding::Rejected(WitnessError::OnThreshold.to_string()),
        Err(stop) => Finding::Unknown(stop.into()),
    })
}
