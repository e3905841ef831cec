//! One method on one claim, at growing depths.

use std::time::Duration;

use anyhow::{Context, ensure};
use clap::ValueEnum;
use riesz_core::export::{self, ExportError};
use riesz_core::limits::Budget;
use serde_json::{Value, json};

use super::subject::Subject;
use crate::contestants::{Contestants, both_forms};

/// riesz stops itself at the limit, and gets this long to say so.
const GRACE: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Method {
    /// z3 on the paper's formula
    Phi,
    /// riesz prove --method paper
    Paper,
    /// The fastest SMT solver on the unrolled query
    Unrolled,
    /// riesz prove
    #[value(alias = "search")]
    Riesz,
}

#[derive(Clone)]
pub enum Outcome {
    Answered(Answer),
    /// The method does not take such a claim, or its program is missing.
    Inapplicable(String),
    Failed(String),
    /// It has failed at a lower depth.
    Untried,
}

#[derive(Clone, Default)]
pub struct Answer {
    pub is_valid: bool,
    pub seconds: f64,
    pub peak_bytes: Option<u64>,
    pub evidence_bytes: Option<u64>,
    solver: Option<&'static str>,
    stats: Value,
}

pub fn verdict(is_valid: bool) -> &'static str {
    if is_valid { "valid" } else { "invalid" }
}

impl Outcome {
    pub fn answer(&self) -> Option<&Answer> {
        if let Self::Answered(answer) = self { Some(answer) } else { None }
    }

    pub fn json(&self) -> Value {
        let mut json = match self {
            Self::Answered(it) => json!({
                "verdict": verdict(it.is_valid), "seconds": it.seconds, "solver": it.solver, "stats": it.stats,
                "peak_bytes": it.peak_bytes, "evidence_bytes": it.evidence_bytes,
            }),
            Self::Inapplicable(reason) => json!({"verdict": "inapplicable", "reason": reason}),
            Self::Failed(reason) => json!({"verdict": "unknown", "reason": reason}),
            Self::Untried => json!({"verdict": "unknown", "reason": "not tried, after a failure at a lower depth"}),
        };
        json.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
        json
    }
}

impl Method {
    pub fn name(self) -> String {
        self.to_possible_value().expect("no method is hidden").get_name().into()
    }

    /// An outcome for each depth. After a failure, no greater depth is tried.
    pub fn series(
        self,
        contestants: &Contestants,
        subject: &Subject,
        depths: &[usize],
    ) -> anyhow::Result<Vec<Outcome>> {
        let mut outcomes: Vec<Outcome> = Vec::new();
        for &depth in depths {
            outcomes.push(match (outcomes.last(), self) {
                (Some(Outcome::Failed(_) | Outcome::Untried), _) => Outcome::Untried,
                (Some(inapplicable @ Outcome::Inapplicable(_)), _) => inapplicable.clone(),
                (_, Self::Riesz | Self::Paper) => self.by_riesz(contestants, subject, depth)?,
                (_, Self::Phi | Self::Unrolled) => self.by_peers(contestants, subject, depth)?,
            });
        }
        if let Some(Outcome::Inapplicable(reason)) = outcomes.last() {
            eprintln!("{} does not apply to {}: {reason}", self.name(), subject.name);
        }
        Ok(outcomes)
    }

    fn by_riesz(self, contestants: &Contestants, subject: &Subject, depth: usize) -> anyhow::Result<Outcome> {
        if self == Self::Paper
            && let Ok(Err(error)) = subject.claim(depth).map(|claim| export::phi_size(&claim, &Budget::default()))
            && !is_too_large(&error)
        {
            return Ok(Outcome::Inapplicable(error.to_string()));
        }
        let (arguments, limit) = (subject.arguments(depth, contestants)?, contestants.limit + GRACE);
        let prove = || {
            let mut command = contestants.riesz();
            command.args([
                "prove",
                "--json",
                "--stats",
                "--jobs",
                "1",
                "--timeout",
                &contestants.limit.as_secs().to_string(),
            ]);
            command.args((self == Self::Paper).then_some("--method=paper"));
            command
        };
        let run = contestants.median(prove().args(&arguments), limit).context("cannot run riesz")?;
        let Some(run) = run else { return Ok(Outcome::Failed("timeout".into())) };
        let line: Value = serde_json::from_str(&run.output).unwrap_or_default();
        let Some(word @ ("valid" | "invalid")) = line["verdict"].as_str() else {
            let reason = line["reason"].as_str().or(line["error"].as_str());
            return Ok(Outcome::Failed(reason.unwrap_or("riesz gave no verdict").into()));
        };
        let mut answer = Answer {
            is_valid: word == "valid",
            seconds: run.seconds,
            stats: line["stats"].clone(),
            ..Answer::default()
        };
        if self == Self::Riesz {
            let evidence = contestants.scratch("evidence.jsonl");
            std::fs::write(&evidence, "")?;
            contestants.once(prove().arg("--evidence").arg(&evidence).args(&arguments), 2 * limit)?;
            answer.evidence_bytes = Some(evidence.metadata()?.len()).filter(|&bytes| bytes > 0);
            answer.peak_bytes = Some(run.peak_bytes);
        }
        Ok(Outcome::Answered(answer))
    }

    fn by_peers(self, contestants: &Contestants, subject: &Subject, depth: usize) -> anyhow::Result<Outcome> {
        let is_phi = self == Self::Phi;
        let peers: Vec<_> = contestants.peers.iter().copied().filter(|&peer| !is_phi || peer == "z3").collect();
        if peers.is_empty() {
            return Ok(Outcome::Inapplicable(
                if is_phi { "z3 is not on the PATH" } else { "no SMT solver is on the PATH" }.into(),
            ));
        }
        let claim = match subject.claim(depth) {
            Ok(claim) if is_phi && claim.is_parametric() => {
                return Ok(Outcome::Inapplicable(
                    "the formula asks about some values of the parameters, and not all".into(),
                ));
            }
            Ok(claim) => claim,
            Err(error) => return Ok(Outcome::Failed(error.to_string())),
        };
        let budget = &Budget::default();
        let scripts = match if is_phi {
            export::phi(&claim, budget).map(|it| vec![it])
        } else {
            export::smt2(&claim, budget).map(both_forms)
        } {
            Ok(scripts) if scripts.is_empty() => return Ok(Outcome::Failed("the query is too large".into())),
            Ok(scripts) => scripts,
            Err(error) if is_too_large(&error) => return Ok(Outcome::Failed("the script is too large".into())),
            Err(error) => return Ok(Outcome::Inapplicable(error.to_string())),
        };
        let mut answers = Vec::new();
        for peer in peers {
            answers.extend(contestants.theirs(peer, &scripts, contestants.limit)?.map(|run| Answer {
                is_valid: (run.output.trim() == "sat") == is_phi,
                seconds: run.seconds,
                solver: Some(peer),
                ..Answer::default()
            }));
        }
        ensure!(
            answers.iter().all(|it| it.is_valid == answers[0].is_valid),
            "the solvers disagree on {} at depth {depth}",
            subject.name
        );
        let fastest = answers.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds));
        Ok(fastest.map_or(Outcome::Failed("no answer within the limit".into()), Outcome::Answered))
    }
}

fn is_too_large(error: &ExportError) -> bool {
    matches!(error, ExportError::FormulaTooLarge(_) | ExportError::QueryTooLarge(_) | ExportError::Stopped(_))
}
