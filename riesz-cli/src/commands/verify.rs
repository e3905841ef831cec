//! `riesz verify`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use riesz_core::evidence::Record;
use riesz_core::limits::Stop;
use riesz_core::model::EvaluationError;
use riesz_core::number::Rational;
use riesz_core::{Prover, Reason, Verdict};
use riesz_formats::network::{Counterexample, Note, Property, WitnessError};
use serde::Serialize;

use crate::failure::{Failure, remedy};
use crate::input::network::{self, RECORD_NAME};
use crate::options::{BackendOption, JobsOption, LimitOptions};
use crate::output::{self, EvidenceFile, Overwrite, Results};
use crate::show::{self, statistics};
use crate::status::Status;
use crate::terminal::Progress;
use crate::watchdog::{self, Task};

#[derive(Debug, Args)]
#[command(after_help = "Examples:
  riesz verify network.onnx property.vnnlib
  riesz verify network.onnx property.vnnlib --evidence proof.jsonl
  riesz check network.onnx property.vnnlib proof.jsonl

The first line is unsat (exit code 0) if the network is safe, sat (1) if inputs follow that break the property, or unknown (3).")]
pub struct Verify {
    /// A piecewise-linear network in ONNX
    #[arg(value_name = "NETWORK.onnx")]
    network: PathBuf,

    /// What must not happen, in VNN-LIB
    #[arg(value_name = "PROPERTY.vnnlib")]
    property: PathBuf,

    /// One JSON object, with exact numbers
    #[arg(long)]
    json: bool,

    /// Store the evidence, for `riesz check`
    #[arg(long, value_name = "OUT.jsonl")]
    evidence: Option<PathBuf>,

    #[command(flatten)]
    overwrite: Overwrite,

    #[command(flatten)]
    backend: BackendOption,

    #[command(flatten)]
    limits: LimitOptions,

    #[command(flatten)]
    jobs: JobsOption,

    /// Count the work done: on standard error, and in JSON
    #[arg(long)]
    stats: bool,
}

#[derive(Serialize)]
struct Json<'a> {
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    inputs: Option<&'a [Rational]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    outputs: Option<&'a [Rational]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<statistics::Json>,
}

impl Verify {
    pub fn run(&self) -> Result<Status, Failure> {
        let (oracle, start) = (self.backend.oracle()?, Instant::now());
        let is_json = self.json;
        let unknown = move |stop: &Stop| {
            let (reason, seconds) = (Some(stop.to_string()), start.elapsed().as_micros() as f64 / 1e6);
            let (inputs, outputs, notes, stats) = Default::default();
            let json = Json { verdict: "unknown", inputs, outputs, reason, notes, seconds, stats };
            if is_json { show::json_line(&json) } else { "unknown\n".into() }
        };
        watchdog::answer_on_abort(unknown);
        let property = network::read(&self.network, &self.property).inspect_err(|failure| {
            if let Failure::Stopped { stop, .. } = failure {
                _ = Results::new().write(&unknown(stop));
            }
        })?;
        let mut evidence = EvidenceFile::create(self.evidence.as_deref(), self.overwrite)?;
        let budget = self.limits.limits().threads(self.jobs.wanted()).start();
        let progress = Progress::start(1000, "thousandths of the cases");
        let mut prover = Prover::new(oracle).with_threads(self.jobs.wanted()).with_progress(progress.counter());
        let task = Task::start();
        let verdict = prover.decide_within(property.claim(), &budget);
        let (work, mut notes, mut example) = (prover.statistics(), property.notes(), None);
        let verdict = match verdict {
            Verdict::Invalid(invalid) => match property.witness(invalid, &mut prover, &budget) {
                Ok(witness) => {
                    notes.extend(witness.notes);
                    example = Some(witness.example);
                    Ok(Verdict::Invalid(witness.invalid))
                }
                Err(WitnessError::Evaluation(EvaluationError::Stopped(stop))) => Ok(Verdict::Unknown(stop.into())),
                Err(WitnessError::Evaluation(error)) => Ok(Verdict::Unknown(Reason::Fault(error.into()))),
                Err(doubt) => Err(doubt),
            },
            other => Ok(other),
        };
        drop((task, progress));
        let (word, status, reason) = match &verdict {
            Ok(Verdict::Valid(_)) => ("unsat", Status::Success, None),
            Ok(Verdict::Invalid(_)) => ("sat", Status::Refuted, None),
            Ok(Verdict::Unknown(Reason::Stopped(Stop::Cancelled))) => return Err(Failure::Interrupted),
            Ok(Verdict::Unknown(reason @ Reason::Fault(_))) => ("unknown", Status::Fault, Some(reason.to_string())),
            Ok(Verdict::Unknown(reason)) => ("unknown", Status::Unknown, Some(reason.to_string())),
            Err(doubt) => ("unknown", Status::Unknown, Some(doubt.to_string())),
        };
        let results = Results::new();
        results.write(&if self.json {
            show::json_line(&Json {
                verdict: word,
                inputs: example.as_ref().map(|example| &example.inputs[..]),
                outputs: example.as_ref().map(|example| &example.outputs[..]),
                reason: reason.clone(),
                notes: notes.iter().map(Note::to_string).collect(),
                seconds: start.elapsed().as_micros() as f64 / 1e6,
                stats: self.stats.then(|| statistics::Json::new(self.backend.backend, work)),
            })
        } else {
            format!("{word}\n{}", example.as_ref().map(|example| assignment(&property, example)).unwrap_or_default())
        })?;
        if let (Some(_), Ok(verdict)) = (&self.evidence, &verdict)
            && let Some(record) = Record::new(RECORD_NAME, property.claim(), verdict)
        {
            evidence.write(&(record.to_json() + "\n"))?;
        }
        evidence.finish(true)?;
        results.finish()?;
        match reason {
            _ if self.json => {}
            Some(reason) => {
                let advice = if let Ok(Verdict::Unknown(Reason::Stopped(stop))) = &verdict { remedy(stop) } else { "" };
                output::note(format_args!("the answer is unknown: {reason}{advice}"));
            }
            None => notes.iter().for_each(output::note),
        }
        if self.stats {
            output::to_stderr(statistics::summary(self.backend.backend, work, start.elapsed()).trim_end());
        }
        // The program ends here, and freeing a large network would only delay that.
        std::mem::forget((property, verdict));
        Ok(status)
    }
}

/// The form of VNN-COMP, whose tools read floats. So each value is the double nearest to the exact one.
fn assignment(property: &Property, example: &Counterexample) -> String {
    let names = property.input_names().iter().chain(property.output_names());
    let pairs = names.zip(example.inputs.iter().chain(&example.outputs));
    format!(
        "({})\n",
        pairs.map(|(name, value)| format!("({name} {:?})", value.to_f64())).collect::<Vec<_>>().join("\n ")
    )
}
