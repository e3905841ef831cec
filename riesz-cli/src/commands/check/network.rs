//! Checks the evidence that `verify --evidence` stored.

use std::path::PathBuf;

use super::evidence::{self, Records};
use super::{Check, Findings};
use crate::failure::Failure;
use crate::input::Source;
use crate::input::network::{self, RECORD_NAME};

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
    let records = evidence::read(stored)?;
    let records = Records::new(&records);
    let finding = records.judge(RECORD_NAME, property.claim(), &command.limits.limits())?;
    records.note_unclaimed([RECORD_NAME].into_iter(), command);
    findings.add(RECORD_NAME, &title, finding.on_satisfiability())
}
