//! `riesz check`.

mod evidence;
mod network;
mod proofs;
mod script;
mod values;

use std::path::PathBuf;

use clap::Args;
use riesz_core::calculus::format::{self, OpenLeaf};
use riesz_report::check::Finding;
use riesz_report::parametric::Trust;
use serde::Serialize;

use crate::failure::Failure;
use crate::input::{self, ClaimOptions, Claims, Entry, MAX_STORED_BYTES};
use crate::options::LimitOptions;
use crate::output::{BAD, DOUBTFUL, GOOD, Results, printable};
use crate::show::undecided::advise;
use crate::show::{self, derivation::open_leaf};
use crate::status::Status;
use crate::valuing::ModelOptions;

#[derive(Debug, Args)]
#[command(
    override_usage = "riesz check [OPTIONS] [CLAIMS.rz]... <EVIDENCE.jsonl>",
    after_help = "Examples:
  riesz prove laws.rz --evidence laws.jsonl
  riesz check laws.rz laws.jsonl
  riesz check problem.smt2 problem.jsonl
  riesz check network.onnx property.vnnlib proof.jsonl
  riesz export --to proof laws.rz | riesz check -
  riesz check model.prism model.props values.jsonl --const N=16
  riesz derive laws.rz | riesz check -"
)]
pub struct Check {
    /// The files of claims, one SMT-LIB script, a network and its property, or a model and its properties; and last the file to check; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    claims: ClaimOptions,

    /// One JSON object for each result
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    limits: LimitOptions,

    #[command(flatten)]
    model: ModelOptions,
}

/// Writes findings as they come, and counts them.
struct Findings {
    results: Results,
    json: bool,
    counts: [usize; 4],
    status: Status,
}

#[derive(Serialize)]
struct Json<'a> {
    name: &'a str,
    #[serde(flatten)]
    place: Option<show::Place<'a>>,
    result: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    verdict: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    open: &'a [OpenLeaf],
    #[serde(flatten)]
    trust: Option<Trust>,
}

impl Findings {
    fn add(&mut self, name: &str, title: &str, finding: Finding) -> Result<(), Failure> {
        self.add_at(name, title, None, finding)
    }

    fn add_claim(&mut self, claims: &Claims, entry: &Entry, finding: Finding) -> Result<(), Failure> {
        self.add_at(&entry.statement.name, &show::title(claims, entry), Some((claims, entry)), finding)
    }

    fn add_at(
        &mut self,
        name: &str,
        title: &str,
        claim: Option<(&Claims, &Entry)>,
        mut finding: Finding,
    ) -> Result<(), Failure> {
        if let Finding::Unknown(undecided) = &mut finding {
            advise(undecided).ok_or(Failure::Interrupted)?;
        }
        let finding = &finding;
        let (position, result, style, status, verdict, reason) = match finding {
            Finding::Accepted(verdict) => (0, "accepted", GOOD, Status::Success, Some(*verdict), None),
            Finding::Rejected(reason) => (1, "rejected", BAD, Status::Refuted, None, Some(reason.as_str())),
            Finding::Unknown(it) => (2, "unknown", DOUBTFUL, Status::Unknown, None, Some(it.reason.as_str())),
            Finding::Trusted(_) => (0, "accepted", GOOD, Status::Success, Some("valid"), None),
            Finding::Open(_) => (3, "open", DOUBTFUL, Status::Unknown, None, None),
        };
        let trust = if let Finding::Trusted(trust) = finding { Some(*trust) } else { None };
        let open = if let Finding::Open(leaves) = finding { &leaves[..] } else { &[] };
        self.counts[position] += 1;
        self.status = self.status.max(status);
        let style = self.results.style(style);
        let place = claim.map(|(claims, entry)| show::Place { line: entry.statement.line, file: claims.file(entry) });
        let headline = || {
            let pointer = claim.map(|(claims, entry)| show::pointer(claims, entry, status));
            show::headline(style, result, title) + &pointer.unwrap_or_default()
        };
        self.results.write(&match (self.json, verdict) {
            (true, _) => show::json_line(&Json { name, place, result, verdict, reason, open, trust }),
            (_, Some(verdict)) => {
                show::headline(style, result, &format!("{title}  ({verdict})"))
                    + &trust.map(Trust::lines).unwrap_or_default()
            }
            _ if !open.is_empty() => {
                let leaves = open.iter().map(|leaf| format!("  {}\n", printable(&open_leaf(leaf))));
                headline() + &leaves.collect::<String>()
            }
            _ => format!("{}  {}\n", headline(), printable(reason.unwrap_or_default())),
        })
    }

    fn finish(self) -> Result<Status, Failure> {
        let [accepted, rejected, unknown, open] = self.counts;
        if !self.json && accepted + rejected + unknown + open > 1 {
            self.results.write(&show::totals(
                "checked",
                &[(accepted, "accepted"), (rejected, "rejected"), (unknown, "unknown"), (open, "open")],
            ))?;
        }
        self.results.finish().map(|()| self.status)
    }
}

impl Check {
    pub fn run(&self) -> Result<Status, Failure> {
        let Some((stored, claim_files)) = self.files.split_last() else {
            return Err(Failure::Usage("name a file to check".into()));
        };
        let stored = input::read(stored, MAX_STORED_BYTES)?;
        let mut findings =
            Findings { results: Results::new(), json: self.json, counts: [0; 4], status: Status::Success };
        if values::is_meant(self, claim_files, &stored) {
            return values::check(self, claim_files, &stored, &mut findings).and_then(|()| findings.finish());
        }
        if claim_files.iter().any(|file| input::network::is_part(file)) {
            return network::check(self, claim_files, &stored, &mut findings).and_then(|()| findings.finish());
        }
        let sources = self.claims.read(claim_files)?;
        if let [script] = &sources[..]
            && script.is_script()
        {
            return script::check(self, script, &stored, &mut findings).and_then(|()| findings.finish());
        }
        let claims = (!sources.is_empty()).then(|| self.claims.parse(sources)).transpose()?;
        let check = if format::starts_like_proofs(&stored.text) { proofs::check } else { evidence::check };
        check(self, claims.as_ref(), &stored, &mut findings)?;
        findings.finish()
    }
}
